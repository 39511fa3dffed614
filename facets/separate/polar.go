package separate

import (
	"cmp"
	"math/big"
	"slices"

	"example.com/spsp/facets/internal/stable"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope"
)

// polar maximises a·x over the a ≥ 0 with a·s ≤ 1 for each stable set s of one component, and
// generates those rows as it needs them. A maximum over 1 is reached at a facet a·x ≤ 1 of the
// component. Otherwise the rows' multipliers are stable sets that cover the point.
type polar struct {
	*separator
	nodes   []int // the component; a node's place here is its variable in the program
	program *polytope.Program
	sets    []bitset.Set // those of the rows; nil for a ≥ 0
}

// cover returns a mixture that gives the point on a component, or else a violated facet of its subgraph.
func (s *separator) cover(component []int) (mixture, polytope.Inequality, error) {
	if len(component) > stable.Large {
		if starts := s.arcs(component); starts != nil {
			return s.sweep(starts), polytope.Inequality{}, nil
		}
	}
	objective := polytope.Vector{}
	for at, v := range component {
		objective[at] = s.point[v]
	}
	p := &polar{separator: s, nodes: component, program: polytope.NewProgram(len(component), objective)}
	for at, v := range component {
		p.program.Add(polytope.Nonnegative(at), polytope.AtMost)
		p.program.Add(polytope.Sum([]int{at}, 1), polytope.AtMost)
		p.sets = append(p.sets, nil, s.setOf(v))
	}
	err := p.estimate()
	for added := true; err == nil && added; {
		var best polytope.Optimum
		if best, err = p.program.Solve(s.ctx); err != nil {
			break
		} else if best.Value.Cmp(big.NewRat(1, 1)) <= 0 {
			return p.mixture(best), polytope.Inequality{}, nil
		}
		q := p.inequality(best.Point)
		if added, err = p.generate(q); err == nil && !added {
			return nil, q, nil
		}
	}
	return nil, polytope.Inequality{}, err
}

// estimate generates rows in floating point, until the answer is clear but for rounding.
func (p *polar) estimate() error {
	const (
		unit      = 1 << 40
		tolerance = 1e-6 // above the LP engine's own, or a row could come twice
	)
	for {
		a, err := p.program.Estimate(p.ctx)
		value, terms := 0.0, []polytope.Term(nil)
		for at, coefficient := range a {
			if value += coefficient * p.rough[p.nodes[at]]; coefficient*unit >= 1 {
				terms = append(terms, polytope.Term{Variable: p.nodes[at], Coefficient: big.NewInt(int64(coefficient * unit))})
			}
		}
		if err != nil || value <= 2-nearlyOne {
			return err
		}
		if added, err := p.generate(polytope.Inequality{Terms: terms, RHS: big.NewInt(unit + unit/int64(1/tolerance))}); !added {
			return err
		}
	}
}

// inequality returns a·x ≤ 1 in whole numbers.
func (p *polar) inequality(a polytope.Vector) polytope.Inequality {
	denominator := exact.Denominator(a)
	q := polytope.Inequality{RHS: denominator.Big()}
	for _, at := range a.Support() {
		q.Terms = append(q.Terms, polytope.Term{Variable: p.nodes[at], Coefficient: exact.Scaled(a[at], denominator).Big()})
	}
	return q
}

// generate adds the row of a stable set that violates q, and reports whether there is one. It makes the set
// maximal with the nodes that most need covering.
func (p *polar) generate(q polytope.Inequality) (bool, error) {
	nodes, err := p.checker.Heaviest(p.ctx, q)
	if nodes == nil {
		return false, err
	}
	set := p.setOf(nodes...)
	for _, v := range slices.SortedStableFunc(slices.Values(p.nodes), func(a, b int) int { return cmp.Compare(p.rough[b], p.rough[a]) }) {
		if !set.Meets(p.edges.Neighbours(v)) {
			set.Add(v)
		}
	}
	var places []int
	for at, v := range p.nodes {
		if set.Has(v) {
			places = append(places, at)
		}
	}
	p.sets = append(p.sets, set)
	p.program.Add(polytope.Sum(places, 1), polytope.AtMost)
	return true, nil
}

// mixture turns multipliers that cover the point into a mixture that equals it.
func (p *polar) mixture(best polytope.Optimum) (m mixture) {
	for at := range p.sets {
		row := (at + 2*len(p.nodes)) % len(p.sets) // The single nodes go last.
		if weight := best.Multipliers[row]; weight != nil && weight.Sign() > 0 && p.sets[row] != nil {
			m = append(m, part{weight, p.sets[row]})
		}
	}
	if rest := new(big.Rat).Sub(big.NewRat(1, 1), best.Value); rest.Sign() > 0 {
		m = append(m, part{rest, p.setOf()})
	}
	for _, v := range p.nodes {
		surplus := new(big.Rat).Neg(p.point[v])
		for _, part := range m {
			if part.set.Has(v) {
				surplus.Add(surplus, part.weight)
			}
		}
		m = m.flip(v, surplus, 0, func(set bitset.Set) bool { return set.Has(v) })
	}
	return m
}
