package facets

import (
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

// literal reads Theorems 2 to 4 word for word, with sets and every order of the customers.
type literal struct {
	in      *spsp.Instance
	levels  []int         // L
	product int           // i, or -1
	bought  map[int][]int // Pᵏ, for k₂ … kₙ
	heads   []int         // the customers who buy i
}

// better is B(k,P).
func (l literal) better(k int, set []int) []int {
	return slices.DeleteFunc(slices.Clone(l.in.List(k)), func(i int) bool {
		return slices.ContainsFunc(set, func(j int) bool { return !l.in.Prefers(k, i, j) })
	})
}

// worse is B̄(k,P).
func (l literal) worse(k int, set []int) []int {
	return slices.DeleteFunc(slices.Clone(l.in.List(k)), func(i int) bool {
		return slices.ContainsFunc(set, func(j int) bool { return !l.in.Prefers(k, j, i) })
	})
}

func subset(a, b []int) bool {
	return !slices.ContainsFunc(a, func(i int) bool { return !slices.Contains(b, i) })
}

func someOrder(done, left []int, works func([]int) bool) bool {
	if len(left) == 0 {
		return works(done)
	}
	for at, k := range left {
		if someOrder(append(done, k), slices.Delete(slices.Clone(left), at, at+1), works) {
			return true
		}
	}
	return false
}

func (l literal) chain(order []int) bool {
	sigma := l.in.CustomerLevel
	for q, kq := range order {
		for _, kr := range order[:q] {
			allowed := l.worse(kq, l.bought[kr])
			if sigma(kr) == sigma(kq) {
				allowed = append(allowed, l.better(kr, l.bought[kr])...)
			}
			overlap := slices.ContainsFunc(l.bought[kq], func(j int) bool { return slices.Contains(l.bought[kr], j) })
			if sigma(kr) > sigma(kq) || overlap || !subset(l.bought[kq], allowed) {
				return false
			}
		}
	}
	return true
}

func (l literal) member(order []int) bool {
	if l.product < 0 {
		return len(order) > 0 && l.chain(order)
	}
	first, last, sigma := l.levels[0], l.levels[len(l.levels)-1], l.in.CustomerLevel
	head := first == 1 && len(l.heads) == 0 || len(l.heads) == 1 && sigma(l.heads[0]) == first-1
	tail := last == l.in.NumLevels() && len(order) == 0 ||
		last < l.in.NumLevels() && len(order) > 0 && sigma(order[0]) == last && subset(l.bought[order[0]], l.worse(order[0], []int{l.product}))
	return last-first+1 == len(l.levels) && head && tail && l.chain(order)
}

func (l literal) blocks(k0, i0 int) bool {
	sigma, sets := l.in.CustomerLevel, maps.Clone(l.bought)
	if l.product >= 0 && (i0 == l.product || sigma(k0) < slices.Max(l.levels)) {
		return false
	}
	for _, k := range l.heads {
		sets[k] = []int{l.product}
	}
	for k, set := range sets {
		if sigma(k) >= sigma(k0) && !slices.Contains(l.better(k, set), i0) || sigma(k) <= sigma(k0) && !slices.Contains(l.worse(k0, set), i0) {
			return false
		}
	}
	return true
}

func (l literal) saidFacet() bool {
	for k0 := range l.in.Customers() {
		if slices.ContainsFunc(l.in.List(k0), func(i0 int) bool { return l.blocks(k0, i0) }) {
			return false
		}
	}
	atLevel := map[int]int{}
	for k, set := range l.bought {
		atLevel[l.in.CustomerLevel(k)] += len(set)
	}
	return l.product >= 0 || atLevel[slices.Min(slices.Collect(maps.Keys(atLevel)))] >= 2
}

func literalVerdict(in *spsp.Instance, variables []int) Verdict {
	l := literal{in: in, product: -1, bought: map[int][]int{}}
	for _, index := range slices.Backward(variables) {
		switch v := in.Variable(index); {
		case v.Kind == spsp.Price && l.product >= 0 && v.Product != l.product:
			return OutsideFamily
		case v.Kind == spsp.Price:
			l.product, l.levels = v.Product, slices.Insert(l.levels, 0, v.Level)
		case v.Product == l.product:
			l.heads = append(l.heads, v.Customer)
		default:
			l.bought[v.Customer] = append(l.bought[v.Customer], v.Product)
		}
	}
	switch {
	case !someOrder(nil, slices.Sorted(maps.Keys(l.bought)), l.member):
		return OutsideFamily
	case l.saidFacet():
		return Agrees
	}
	return Denied
}

// sums returns each maximal clique and row, and each again with one variable more or less.
func sums(t *rapid.T, g *intersection.Graph) (all [][]int) {
	for f, err := range All(t.Context(), g, Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, slices.Clone(f.Variables))
	}
	for row := range g.Instance().Rows() {
		all = append(all, row.Variables)
	}
	for _, sum := range all {
		v := rapid.IntRange(0, g.Instance().NumVariables()-1).Draw(t, "variable")
		if at, found := slices.BinarySearch(sum, v); !found {
			all = append(all, slices.Insert(slices.Clone(sum), at, v))
		}
		all = append(all, slices.Delete(slices.Clone(sum), v%len(sum), v%len(sum)+1))
	}
	return all
}

func TestVerdictsEqualALiteralReading(t *testing.T) {
	seen := map[Verdict]int{}
	spsptest.Check(t, 400, func(t *rapid.T) {
		g := drawGraph(t, spsptest.Shape{Customers: 5, Products: 4, Budget: 3}, intersection.AllEdges)
		in, classifier := g.Instance(), NewClassifier(g.Instance())
		for _, sum := range sums(t, g) {
			want := literalVerdict(in, sum)
			if seen[want]++; classifier.Classify(sum) != want {
				t.Fatalf("%v: the reading is %+v, want %s", spsptest.Names(in, sum), classifier.Read(sum), want)
			}
		}
	})
	if min(seen[Agrees], seen[Denied], seen[OutsideFamily]) < 1000 {
		t.Errorf("too few of some verdict were tried: %v", seen)
	}
}

func TestRowsAreRecognised(t *testing.T) {
	spsptest.Check(t, 300, func(t *rapid.T) {
		shape := spsptest.Shape{Customers: 4, Products: 3, Budget: 3, ByProduct: rapid.Bool().Draw(t, "by product")}
		g := drawGraph(t, shape, intersection.AllEdges)
		in, classifier := g.Instance(), NewClassifier(g.Instance())
		for _, sum := range sums(t, g) {
			var want []spsp.RowFamily
			for row := range in.Rows() {
				if slices.Equal(row.Variables, sum) {
					want = append(want, row.Family)
				}
			}
			got := classifier.Read(sum)
			if !slices.Equal(got.Rows, want) || (got.Printed == NotApplicable) != in.BudgetsByProduct() {
				t.Fatalf("%v has the class %+v, want the rows %v", spsptest.Names(in, sum), got, want)
			}
		}
	})
}
