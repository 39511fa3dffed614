package sll

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/claims"
	"example.com/spsp/facets/hull"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// Claims is the [claims.Suite] on the hull S of SLL1 or SLL2. P is its projection onto x and v.
// docs/theorems.md has the proofs.
type Claims struct {
	Formulation model.Formulation
	AllEdges    bool
}

// The places of the claims.
const (
	faces = iota
	keepsFacets
	cutFacets
	numClaims
)

// Claims lists them.
func (c Claims) Claims() []claims.Claim {
	id, cuts := "sll2", "3.26"
	if c.Formulation == model.SLL1 {
		id, cuts = "sll1", "3.13"
	}
	return []claims.Claim{
		faces:       {ID: id + "-faces", Statement: "a facet of P loses one dimension in S for each z that is 0 on it", Proved: true},
		keepsFacets: {ID: id + "-keeps-facets", Statement: "each facet of P but the bounds is a facet of S", Proved: id == "sll1" || c.AllEdges},
		cutFacets:   {ID: "cuts-" + cuts + "-facets", Statement: "a member of (" + cuts + ") is a facet of S exactly where no Q has a level", Proved: true},
	}
}

// trial is the testing of the claims on one instance.
type trial struct {
	*Polytope
	hull     *polytope.Polyhedron
	limit    float64 // of the cases of a claim
	findings []claims.Finding
}

// caseWork is about what a case costs for each variable, in the units of limits.ClaimWork.
const caseWork = 2000

// Test tests them.
func (c Claims) Test(ctx context.Context, p claims.Problem, cases int64) ([]claims.Finding, error) {
	in := p.Instance
	if in == nil {
		return nil, errors.New("only an instance has SLL1 and SLL2")
	} else if in.CanRunOut() || in.NumLevels() > 0 && in.Price(1).Cmp(spsp.Money{}) == 0 {
		return slices.Repeat([]claims.Finding{{Reason: "it assumes positive budgets, and stock that cannot run out"}}, numClaims), nil
	}
	m, _ := model.InMoney(in, pricing.EnvyFree, c.Formulation, c.AllEdges) // Only rationed stock can be refused.
	s, err := New(m)
	if err != nil {
		return slices.Repeat([]claims.Finding{{Reason: err.Error()}}, numClaims), nil
	}
	return s.test(ctx, cases)
}

func (p *Polytope) test(ctx context.Context, cases int64) ([]claims.Finding, error) {
	t := &trial{Polytope: p, hull: polytope.New(p), limit: float64(cases), findings: make([]claims.Finding, numClaims)}
	if cases == 0 {
		t.limit = math.Floor(limits.ClaimWork / caseWork / float64(1+p.NumVariables()))
	} else if cases < 0 {
		t.limit = 1 << 53 // Cases are counted in a float64.
	}
	var stop error
	for claim, err := range []error{faces: t.checkFacets(ctx), cutFacets: t.checkCuts(ctx)} {
		switch limit, atLimit := errors.AsType[*limits.Error](err); {
		case err == nil:
		case errors.Is(err, polytope.ErrCertificate):
			return nil, err
		case atLimit:
			t.findings[claim].Reason = "too large: " + limit.What
		case ctx.Err() != nil:
			t.findings[claim].Reason, stop = claims.Stopped, ctx.Err()
		default:
			t.findings[claim].Reason = err.Error()
		}
	}
	t.findings[keepsFacets].Reason = t.findings[faces].Reason
	return t.findings, stop
}

func (t *trial) tooMany(cases float64, what string) error {
	if cases > t.limit {
		return fmt.Errorf("too large: more than %.0f %s", t.limit, what)
	}
	return nil
}

// checkFacets holds the dimension that each facet of P has in S against the first two claims.
func (t *trial) checkFacets(ctx context.Context) error {
	description, err := hull.Describe(ctx, t.graph, hull.Options{Threads: 1, MostWork: limits.ConjectureHullWork})
	if err != nil {
		return err
	} else if err := t.tooMany(float64(len(description.Facets)), "facets of P"); err != nil {
		return err
	}
	var sets [][]int
	for set, err := range cliques.Maximal(ctx, t.graph.Adjacency().Complement(), cliques.Options{Threads: 1}) {
		if err != nil {
			return err
		}
		sets = append(sets, set.Nodes)
	}
	for _, f := range description.Facets {
		r, err := t.hull.Check(ctx, f.Inequality)
		if err != nil {
			return err
		}
		unpaid := t.unpaid(f.Inequality, sets)
		t.record(faces, r.Valid && r.Dimension == t.NumVariables()-1-len(unpaid), f.Inequality, r, unpaid)
		if f.Kind != hull.Nonnegativity {
			t.record(keepsFacets, r.Verdict == polytope.Facet, f.Inequality, r, unpaid)
		}
	}
	return nil
}

// unpaid returns the z's that are 0 wherever a facet of P is tight, given the maximal stable sets. A
// tight set stays so as it grows, by anything but the variable of a bound.
func (t *trial) unpaid(facet polytope.Inequality, sets [][]int) []int {
	unpaid := bitset.New(t.NumVariables())
	unpaid.AddRange(t.in.NumVariables(), t.NumVariables())
	for _, set := range sets {
		if first := facet.Terms[0]; first.Coefficient.Sign() < 0 {
			set = slices.DeleteFunc(slices.Clone(set), func(node int) bool { return node == first.Variable })
		}
		if facet.At(set).Cmp(facet.RHS) != 0 {
			continue
		}
		prices, _ := slices.BinarySearch(set, t.in.NumPurchases())
		for _, x := range set[:prices] {
			if slices.ContainsFunc(set[prices:], func(v int) bool { return t.in.Variable(v).Product == t.in.Variable(x).Product }) {
				unpaid.Remove(t.model.Payment(x))
			}
		}
	}
	return slices.Collect(unpaid.All())
}

// record counts a case, and keeps the first that fails.
func (t *trial) record(claim int, holds bool, q polytope.Inequality, truth polytope.Result, unpaid []int) {
	f := &t.findings[claim]
	f.Checked++
	if holds || f.Explain != nil {
		return
	}
	f.Explain = func() *claims.Counterexample {
		e := &claims.Counterexample{
			Instance: t.in, Variables: notation.Each(t, q.Variables(), notation.Name), Inequality: notation.Over(t).Text(q),
			Says: "It is a facet of P, and so of S.", Evidence: "It is not valid for S.",
		}
		switch claim {
		case faces:
			e.Says = fmt.Sprintf("It is a facet of P, and its face in S has dimension %d.", t.NumVariables()-1-len(unpaid))
		case cutFacets:
			e.Says = "It is a cut, and a facet of S exactly if no Q has a level."
		}
		if truth.Valid {
			e.FaceDimension = &truth.Dimension
			e.Evidence = fmt.Sprintf("Its face has dimension %d, where S has %d.", truth.Dimension, t.NumVariables())
		}
		if len(unpaid) > 0 {
			e.ExtendedBy = t.Spell(unpaid[0], 1, notation.Name)
			e.Evidence += " At each of its tight points, " + e.ExtendedBy + " is 0."
		}
		return e
	}
}
