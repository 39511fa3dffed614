package sll

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"example.com/spsp/internal/exact"
	"example.com/spsp/lpcheck/internal/enumerate"
	"example.com/spsp/polytope"
)

// summand is what (3.13) and (3.26) allow for the purchase x, given a level r up to the budget's
// σ and some levels Q below r:
//
//	bʳ x + Σ_{r < l ≤ σ} (bˡ − bʳ) v[i,l] + Σ_{l ∈ Q} (bˡ − bʳ)(x + v[i,l] − 1)
type summand struct {
	x, r int
	q    uint64 // bit l−1 is level l
}

// summands returns all 2^σ of a purchase.
func (p *Polytope) summands(x int) []summand {
	all := []summand{{x: x}}
	for r := 1; r <= p.in.Variable(x).Level; r++ {
		for q := range uint64(1) << (r - 1) {
			all = append(all, summand{x, r, q})
		}
	}
	return all
}

// cut returns the inequality that z is at most the sum of one summand for each of its purchases.
func (p *Polytope) cut(z int, summands []summand) polytope.Inequality {
	coefficients, rhs := map[int]exact.Int{z: p.scale}, exact.Int{}
	for _, s := range summands {
		v, onX := p.in.Variable(s.x), p.amounts[s.r].Neg()
		for l := 1; l <= v.Level; l++ {
			if saving := p.amounts[s.r].Sub(p.amounts[l]); l > s.r {
				coefficients[p.in.V(v.Product, l)] = saving
			} else if s.q>>(l-1)&1 == 1 {
				coefficients[p.in.V(v.Product, l)], onX, rhs = saving, onX.Add(saving), rhs.Add(saving)
			}
		}
		coefficients[s.x] = onX
	}
	cut := polytope.Inequality{RHS: rhs.Big()}
	for _, variable := range slices.Sorted(maps.Keys(coefficients)) {
		if c := coefficients[variable]; c.Sign() != 0 {
			cut.Terms = append(cut.Terms, polytope.Term{Variable: variable, Coefficient: c.Big()})
		}
	}
	return cut
}

// mostLevels keeps a purchase's summands within memory, where the cases have no limit.
const mostLevels = 20

// checkCuts tests every member of the formulation's family.
func (t *trial) checkCuts(ctx context.Context) error {
	members := 0.0
	for z := t.in.NumVariables(); z < t.NumVariables(); z++ {
		levels := 0
		for x, end := t.model.Purchases(z); x < end; x++ {
			levels += t.in.Variable(x).Level
		}
		members += math.Ldexp(1, levels)
	}
	if err := t.tooMany(members, "cuts"); err != nil {
		return err
	} else if t.in.NumLevels() > mostLevels {
		return fmt.Errorf("too large: %.3g cuts", members)
	}
	for z := t.in.NumVariables(); z < t.NumVariables(); z++ {
		var choices [][]summand
		for x, end := t.model.Purchases(z); x < end; x++ {
			choices = append(choices, t.summands(x))
		}
		for summands := range enumerate.Combinations(choices) {
			cut := t.cut(z, summands)
			r, err := t.hull.Check(ctx, cut)
			if err != nil {
				return err
			}
			hasQ := slices.ContainsFunc(summands, func(s summand) bool { return s.q != 0 })
			t.record(cutFacets, r.Valid && hasQ != (r.Verdict == polytope.Facet), cut, r, nil)
		}
	}
	return nil
}
