package sll2

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/index"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
)

// Polytope is S for one instance. Its variables are the instance's, and then a z for each x. It is
// the [intersection.Source] that reads and spells them. Goroutines may share it.
type Polytope struct {
	intersection.Source // of the x's and v's
	graph               *intersection.Graph
	in                  *spsp.Instance
	scale               exact.Int   // makes every amount whole
	amounts             []exact.Int // bˡ times the scale, from b⁰
}

// New returns S over a graph that [intersection.New] has built, with either choice of edges.
func New(g *intersection.Graph) (*Polytope, error) {
	in := g.Instance()
	if in == nil {
		return nil, errors.New("only an instance has SLL2's polytope")
	}
	scale := new(big.Rat).SetInt(spsp.Quantum(in.Levels()).Rat().Denom())
	p := &Polytope{Source: g.Source, graph: g, in: in, scale: exact.FromBig(scale.Num())}
	for l := range in.NumLevels() + 1 {
		p.amounts = append(p.amounts, exact.FromBig(new(big.Rat).Mul(in.Price(l).Rat(), scale).Num()))
	}
	return p, nil
}

// NumVariables returns the number of x's, v's and z's together.
func (p *Polytope) NumVariables() int { return p.in.NumVariables() + p.in.NumPurchases() }

// Dimension returns that of S: the number of variables, less the z's whose budget is 0.
func (p *Polytope) Dimension() int {
	dimension := p.NumVariables()
	for x := range p.in.NumPurchases() {
		if p.amounts[p.in.Variable(x).Level].Sign() == 0 {
			dimension--
		}
	}
	return dimension
}

// z returns the variable of what is paid for the purchase x.
func (p *Polytope) z(x int) int { return p.in.NumVariables() + x }

// purchase returns the x of a z, or a negative number for any other variable.
func (p *Polytope) purchase(variable int) int {
	index.Check("variable", variable, p.NumVariables())
	return variable - p.in.NumVariables()
}

// levelAt returns the level of product i at a vertex, which is in rising order, or 0 for none.
func (p *Polytope) levelAt(vertex []int, i int) int {
	first := p.in.V(i, 1)
	if at, _ := slices.BinarySearch(vertex, first); at < len(vertex) && vertex[at] < first+p.in.NumLevels() {
		return vertex[at] - first + 1
	}
	return 0
}

// Cut returns the member of (3.26) for the purchase x[k,i], by its index, in whole numbers:
//
//	z ≤ bʳ x + Σ_{r < l ≤ σ} (bˡ − bʳ) v[i,l] + Σ_{l ∈ Q} (bˡ − bʳ)(x + v[i,l] − 1)
//
// r is from 0 to the level σ of the budget, and q holds rising levels from 1 to r − 1.
func (p *Polytope) Cut(x, r int, q []int) (inequality.Inequality, error) {
	if err := index.All("purchase", []int{x}, p.in.NumPurchases()); err != nil {
		return inequality.Inequality{}, err
	}
	v, levels := p.in.Variable(x), slices.Concat([]int{0}, q)
	if r < 0 || r > v.Level {
		return inequality.Inequality{}, fmt.Errorf("r is %d, and must be from 0 to %d", r, v.Level)
	}
	var rhs exact.Int
	for at, l := range q {
		if l <= levels[at] || l >= r {
			return inequality.Inequality{}, fmt.Errorf("the levels %v of Q must rise, from 1 to r − 1 = %d", q, r-1)
		}
		rhs = rhs.Add(p.amounts[r].Sub(p.amounts[l]))
	}
	cut := inequality.Inequality{RHS: rhs.Big()}
	add := func(variable int, coefficient exact.Int) {
		if coefficient.Sign() != 0 {
			cut.Terms = append(cut.Terms, inequality.Term{Variable: variable, Coefficient: coefficient.Big()})
		}
	}
	add(x, rhs.Sub(p.amounts[r]))
	for l := 1; l <= v.Level; l++ {
		if l > r || slices.Contains(q, l) {
			add(p.in.V(v.Product, l), p.amounts[r].Sub(p.amounts[l]))
		}
	}
	add(p.z(x), p.scale)
	return cut, nil
}

// About describes the instance.
func (p *Polytope) About() intersection.About {
	about := p.Source.About()
	about.Key = append(about.Key, "z[k,i]: what customer k pays for product i.")
	return about
}

// Spell writes a z as z[k,i], or in LaTeX as z_{i}^{k}.
func (p *Polytope) Spell(first, length int, style intersection.Style) string {
	x := p.purchase(first)
	switch {
	case x < 0:
		return p.Source.Spell(first, length, style)
	case style == intersection.Event:
		v := p.in.Variable(x)
		return words.Cut(p.in.Customers()[v.Customer].Name) + " pays the price of " + words.Cut(p.in.Products()[v.Product].Name)
	}
	return "z" + p.Source.Spell(x, 1, style)[len("x"):]
}

// Follows reports whether a variable continues a run, as no z does.
func (p *Polytope) Follows(variable int) bool {
	return p.purchase(variable) < 0 && p.Source.Follows(variable)
}

// Scan reads a z in every way that an x is read.
func (p *Polytope) Scan(text string) (variables []int, length int, err error) {
	if !strings.ContainsAny(text[:min(1, len(text))], "zZ") {
		return p.Source.Scan(text)
	}
	variables, length, err = p.Source.Scan("x" + text[1:])
	if fault, ok := errors.AsType[*spsp.VariableError](err); ok {
		fault.Reason = strings.Replace(fault.Reason, "a variable is written x[customer,product] or v[product,level]", "a payment is written z[customer,product]", 1)
	}
	for at, x := range variables {
		variables[at] = p.z(x)
	}
	return variables, length, err
}

// Box returns nil: a z is no box.
func (*Polytope) Box(int) []intersection.Side { return nil }
