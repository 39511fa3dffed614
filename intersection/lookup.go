package intersection

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/spsp/internal/subscript"
)

var forms = []string{"x[customer,product]", "v[product,level]", "y[customer,product,level]"}

// Scan reads x[k,i], v[i,l], the priced graph's y[k,i,l], or a run such as v[i,a..b], also as x_1_2 or in LaTeX.
// The priced graph takes x[k,i] for the sum of that purchase's y's. A customer or a product is given by its
// number, from 1, or else by its name. A name in quotes is never taken for a number.
func (s pricing) Scan(text string) (nodes []int, length int, err error) {
	own := forms
	if !s.isPriced() {
		own = forms[:2]
	}
	letter, indices, length, err := subscript.Scan(text, own...)
	if err != nil {
		return nil, 0, err
	} else if letter == 0 {
		return nil, 0, ofAnotherPolytope(text)
	}
	first, end, err := s.lookUp(letter, indices)
	for node := first; node < end; node++ {
		nodes = append(nodes, node)
	}
	return nodes, length, err
}

// ofAnotherPolytope returns an error if text starts with a y or a z that has indices.
func ofAnotherPolytope(text string) error {
	if len(text) > 1 && strings.Contains("[_^", text[1:2]) {
		if owner := map[byte]string{'y': "priced", 'z': "sll1 and sll2"}[text[0]]; owner != "" {
			return fmt.Errorf("%c is a variable of --polytope %s", text[0], owner)
		}
	}
	return nil
}

// lookUp returns the range of nodes that a letter and its indices stand for.
func (s pricing) lookUp(letter byte, indices []subscript.Index) (first, end int, err error) {
	in, k, cut := s.in, 0, ""
	if in.IsTruncated() {
		cut = "; --reduce may have cut it from the file's lists"
	}
	if letter != 'v' {
		if k, err = indices[0].Position(len(in.Customers()), func(k int) string { return in.Customers()[k].Name }, "customer"); err != nil {
			return 0, 0, err
		}
		indices = indices[1:]
	}
	i, err := indices[0].Position(len(in.Products()), func(i int) string { return in.Products()[i].Name }, "product")
	switch {
	case err != nil:
		return 0, 0, err
	case letter == 'v' && len(in.Listers(i)) == 0:
		return 0, 0, indices[0].Errorf("nobody lists product %q%s", Product(in, i), cut)
	case letter != 'v' && in.X(k, i) < 0:
		return 0, 0, indices[0].Errorf("customer %q does not list product %q%s", Customer(in, k), Product(in, i), cut)
	case letter == 'x':
		return s.node(in.X(k, i)), s.node(in.X(k, i) + 1), nil
	}
	from, to, err := s.levels(indices[1])
	switch {
	case err != nil:
		return 0, 0, err
	case letter == 'v':
		first = s.node(in.V(i, from))
	case to > in.Level(k, i):
		return 0, 0, indices[1].Errorf("customer %q pays at most %s for product %q, which is level %d",
			Customer(in, k), in.Price(in.Level(k, i)), Product(in, i), in.Level(k, i))
	default:
		first = s.node(in.X(k, i)) + from - 1
	}
	return first, first + to - from + 1, nil
}

// levels reads one level or a run of them.
func (s pricing) levels(index subscript.Index) (from, to int, err error) {
	low, high, isRun := strings.Cut(strings.ReplaceAll(index.Text, "…", ".."), "..")
	if !isRun {
		high = low
	}
	from, _ = strconv.Atoi(strings.TrimSpace(low)) // No number is 0, and no level.
	to, _ = strconv.Atoi(strings.TrimSpace(strings.TrimPrefix(high, ".")))
	switch {
	case min(from, to) < 1 || max(from, to) > s.in.NumLevels():
		return 0, 0, index.Errorf("the levels are numbered from 1 to %d", s.in.NumLevels())
	case from > to:
		return 0, 0, index.Errorf("a run of levels rises; write %d..%d", to, from)
	}
	return from, to, nil
}
