package intersection

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"example.com/spsp/internal/index"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
)

// pricing is the source of an instance's graphs: that of Proposition 11, whose nodes are the instance's
// variables, and the priced graph, which splits each x[k,i] into a y[k,i,l] for each level that k can pay.
type pricing struct {
	in    *spsp.Instance
	first []int // nil unless priced: the node of y[k,i,1], by the index of x[k,i]; then the number of y's
}

// boxed is that source with all its edges. Without those between customers, disjoint boxes need not be adjacent.
type boxed struct{ pricing }

// Subproblem reads and spells the variables x[k,i] and v[i,l] of the graph that [New] makes, without building it.
func Subproblem(in *spsp.Instance) Source { return pricing{in: in} }

func (s pricing) isPriced() bool { return s.first != nil }

// hasLevel reports whether a node stands for one price, as all but an x do.
func (s pricing) hasLevel(v spsp.Variable) bool { return v.Kind == spsp.Price || s.isPriced() }

// node returns the first node of one of the instance's variables.
func (s pricing) node(variable int) int {
	if !s.isPriced() {
		return variable
	}
	x := min(variable, s.in.NumPurchases())
	return s.first[x] + variable - x
}

// NumVariables returns the number of nodes.
func (s pricing) NumVariables() int { return s.node(s.in.NumVariables()) }

// Variable describes a node. A y is of the kind [spsp.Purchase], and its Level is that of the price paid.
func (s pricing) Variable(node int) spsp.Variable {
	if !s.isPriced() {
		return s.in.Variable(node)
	}
	index.Check("variable", node, s.NumVariables())
	after, _ := slices.BinarySearch(s.first, node+1)
	x, past := after-1, node-s.first[after-1]
	if x == s.in.NumPurchases() {
		return s.in.Variable(x + past)
	}
	y := s.in.Variable(x)
	y.Level = past + 1
	return y
}

// About describes the instance.
func (s pricing) About() About {
	in := s.in
	customers, products, levels := Index{Of: "customers"}, Index{Of: "products"}, Index{Of: "levels"}
	for _, c := range in.Customers() {
		customers.Names = append(customers.Names, c.Name)
	}
	for _, p := range in.Products() {
		products.Names = append(products.Names, p.Name)
	}
	for _, price := range in.Levels() {
		levels.Names = append(levels.Names, price.String())
	}
	key := []string{"x[k,i]: customer k buys product i. v[i,l]: product i has price level l.", "v[i,a..b] is the sum over levels a to b."}
	if s.isPriced() {
		key = []string{
			"y[k,i,l]: customer k buys product i at price level l. v[i,l]: product i has price level l.",
			"y[k,i,a..b] and v[i,a..b] are sums over levels a to b.",
		}
	}
	return About{
		Title: cmp.Or(in.Definition().Name, "Instance"),
		Size: words.Count(len(in.Customers()), "customer") + ", " + words.Count(len(in.Products()), "product") + ", " +
			words.Count(in.NumLevels(), "budget level"),
		Key:      key,
		LaTeXKey: "$x_{i}^{k}$: customer $k$ buys product $i$. $v_{i}^{l}$: product $i$ has price level $l$.",
		Indices:  []Index{customers, products, levels},
	}
}

// Customer returns the name of customer k as a sentence has it. Whoever prints it must escape it.
func Customer(in *spsp.Instance, k int) string { return words.Cut(in.Customers()[k].Name) }

// Product is [Customer] for product i.
func Product(in *spsp.Instance, i int) string { return words.Cut(in.Products()[i].Name) }

func (s pricing) buys(x spsp.Variable) string {
	return Customer(s.in, x.Customer) + " buys " + Product(s.in, x.Product)
}

// Spell writes x[2,1], y[2,1,3] or a run v[1,3..7]. In LaTeX they are x_{1}^{2}, y_{1,3}^{2} and a \sum.
func (s pricing) Spell(first, length int, style notation.Style) string {
	v := s.Variable(first)
	last := v.Level + length - 1
	if style == notation.Event {
		return s.event(v, last)
	}
	k, i, l, sum := strconv.Itoa(v.Customer+1), strconv.Itoa(v.Product+1), strconv.Itoa(v.Level), ""
	if length > 1 && style == notation.LaTeX {
		sum, l = fmt.Sprintf(`\sum_{l=%d}^{%d} `, v.Level, last), "l"
	} else if length > 1 {
		l += ".." + strconv.Itoa(last)
	}
	switch latex := style == notation.LaTeX; {
	case v.Kind == spsp.Price && latex:
		return sum + "v_{" + i + "}^{" + l + "}"
	case v.Kind == spsp.Price:
		return "v[" + i + "," + l + "]"
	case s.isPriced() && latex:
		return sum + "y_{" + i + "," + l + "}^{" + k + "}"
	case s.isPriced():
		return "y[" + k + "," + i + "," + l + "]"
	case latex:
		return "x_{" + i + "}^{" + k + "}"
	}
	return "x[" + k + "," + i + "]"
}

// event says what it means for a variable to be 1, or one of its run up to the last level.
func (s pricing) event(v spsp.Variable, last int) string {
	price, at := s.in.Price(v.Level).String(), " at "
	if last > v.Level {
		price, at = fmt.Sprintf("from %s to %s", price, s.in.Price(last)), " at a price "
	}
	switch {
	case v.Kind == spsp.Price:
		return Product(s.in, v.Product) + " costs " + price
	case s.isPriced():
		return s.buys(v) + at + price
	}
	return s.buys(v)
}

// Follows reports whether a node is the one before it at the next level.
func (s pricing) Follows(node int) bool {
	v := s.Variable(node)
	return s.hasLevel(v) && v.Level > 1
}

// Reason mentions neither node's price, so it is the same for a whole run.
func (s pricing) Reason(a, b int) string {
	u, v := s.Variable(min(a, b)), s.Variable(max(a, b)) // A purchase comes before a price.
	switch {
	case u.Product == v.Product && s.hasLevel(u):
		return Product(s.in, u.Product) + " has at most one price"
	case u.Product == v.Product:
		return fmt.Sprintf("%s only if it costs at most %s", s.buys(u), s.in.Price(u.Level))
	case u.Customer == v.Customer:
		return Customer(s.in, u.Customer) + " buys at most one product"
	case !passesOver(s.in, u, v):
		u, v = v, u
	}
	reason := fmt.Sprintf("%s only if %s, a better choice, is not on sale at %s or less",
		s.buys(u), Product(s.in, v.Product), s.in.Price(s.in.Level(u.Customer, v.Product)))
	if !s.hasLevel(v) {
		reason += fmt.Sprintf("; then %s, with %s, cannot buy %s", Customer(s.in, v.Customer), s.in.Price(v.Level), Product(s.in, v.Product))
	}
	return reason
}

// Box returns the price lists that allow a node, with an axis for each product.
func (s boxed) Box(node int) []Side {
	in, v := s.in, s.Variable(node)
	sides := []Side{{v.Product, v.Level, false}}
	if v.Kind == spsp.Purchase {
		for _, j := range in.List(v.Customer)[:in.Rank(v.Customer, v.Product)] {
			sides = append(sides, Side{j, in.Level(v.Customer, j), true})
		}
	}
	if s.hasLevel(v) && v.Level > 1 {
		sides = append(sides, Side{v.Product, v.Level - 1, true})
	}
	return sides
}
