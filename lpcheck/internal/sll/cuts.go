package sll

import (
	"context"
	"maps"
	"math"
	"math/bits"
	"slices"

	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope"
)

// cut returns a member of (3.13) or (3.26), and whether any of its Q has a level. It says that z is at most
// a summand for each of its purchases x, which has a level r up to the budget's σ and some levels Q below r:
//
//	bʳ x + Σ_{r < l ≤ σ} (bˡ − bʳ) v[i,l] + Σ_{l ∈ Q} (bˡ − bʳ)(x + v[i,l] − 1)
//
// Each purchase takes σ bits of member for a set of levels. The highest of those is r, and the others are Q.
func (p *Polytope) cut(z int, member uint64) (cut polytope.Inequality, hasQ bool) {
	coefficients, rhs := map[int]exact.Int{z: p.scale}, exact.Int{}
	for x, end := p.model.Purchases(z); x < end; x++ {
		v := p.in.Variable(x)
		r := bits.Len64(member & (1<<v.Level - 1))
		onX := p.amounts[r].Neg()
		for l := 1; l <= v.Level; l, member = l+1, member>>1 {
			if saving := p.amounts[r].Sub(p.amounts[l]); l > r {
				coefficients[p.in.V(v.Product, l)] = saving
			} else if l < r && member&1 == 1 {
				coefficients[p.in.V(v.Product, l)], onX, rhs, hasQ = saving, onX.Add(saving), rhs.Add(saving), true
			}
		}
		coefficients[x] = onX
	}
	for _, variable := range slices.Sorted(maps.Keys(coefficients)) {
		if c := coefficients[variable]; c.Sign() != 0 {
			cut.Terms = append(cut.Terms, polytope.Term{Variable: variable, Coefficient: c.Big()})
		}
	}
	cut.RHS = rhs.Big()
	return cut, hasQ
}

// checkCuts tests every member of the formulation's family.
func (t *trial) checkCuts(ctx context.Context) error {
	members, all := make([]float64, t.NumVariables()), 0.0
	for z := t.in.NumVariables(); z < t.NumVariables(); z++ {
		members[z] = 1
		for x, end := t.model.Purchases(z); x < end; x++ {
			members[z] = math.Ldexp(members[z], t.in.Variable(x).Level)
		}
		all += members[z]
	}
	if err := t.tooMany(all, "cuts"); err != nil {
		return err
	}
	for z, count := range members {
		for member := range uint64(count) {
			cut, hasQ := t.cut(z, member)
			r, err := t.hull.Check(ctx, cut)
			if err != nil {
				return err
			}
			t.record(cutFacets, r.Valid && hasQ != (r.Verdict == polytope.Facet), cut, r, nil)
		}
	}
	return nil
}
