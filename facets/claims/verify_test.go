package claims

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/cliques"
	"example.com/spsp/facets"
	"example.com/spsp/facets/corrected"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/ranktest"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

func mustVerify(t rapid.TB, in *spsp.Instance, opt Options) []Result {
	results, err := Verify(context.Background(), in, opt)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func indices(t rapid.TB, in *spsp.Instance, names ...string) (variables []int) {
	for _, name := range names {
		index, err := notation.Lookup(intersection.Subproblem(in), name)
		if err != nil {
			t.Fatal(err)
		}
		variables = append(variables, index)
	}
	return variables
}

// checkEvidence checks a counterexample against the rules of the edges, and against
// the rank of all the integer points.
func checkEvidence(t rapid.TB, e *Counterexample) {
	in, sum := e.Instance, indices(t, e.Instance, e.Variables...)
	if e.ViolatedBy != nil {
		point := indices(t, in, e.ViolatedBy...)
		if intersection.Adjacent(in, point[0], point[1]) || !slices.Contains(sum, point[0]) || !slices.Contains(sum, point[1]) {
			t.Errorf("%v does not violate %s", e.ViolatedBy, e.Inequality)
		}
		return
	}
	if e.ExtendedBy != "" {
		u := indices(t, in, e.ExtendedBy)[0]
		if slices.ContainsFunc(sum, func(v int) bool { return !intersection.Adjacent(in, u, v) }) {
			t.Errorf("%s does not extend %s", e.ExtendedBy, e.Inequality)
		}
	}
	g, err := intersection.New(in, intersection.AllEdges)
	if err != nil {
		t.Fatal(err)
	}
	points, err := facets.IntegerPoints(g.Adjacency())
	if err != nil {
		t.Fatal(err)
	}
	var tight [][]int
	for generator := range points {
		point := bitset.New(g.NumVariables(), generator.Vector.Support()...)
		if point.Shared(bitset.New(g.NumVariables(), sum...)) == 1 && point.Len() <= 2 { // The larger add no rank.
			tight = append(tight, slices.Collect(point.All()))
		}
	}
	if want := ranktest.Dimension(g.NumVariables(), tight); *e.FaceDimension != want || (e.ExtendedBy == "") != (want == in.NumVariables()-1) {
		t.Errorf("%s has dimension %d, but the evidence is: %s", e.Inequality, want, e.Evidence)
	}
}

func TestProvedClaimsHoldAndEvidenceIsSound(t *testing.T) {
	spsptest.Check(t, 100, func(rt *rapid.T) {
		in := spsptest.Instances(spsptest.Shape{Customers: 4, Products: 4, Budget: 3, ByProduct: rapid.Bool().Draw(rt, "by product")}).Draw(rt, "instance")
		for c, r := range mustVerify(rt, in, Options{}) {
			if applies := !in.BudgetsByProduct() || claim(c) < theorem2 || claim(c) == cutFacets; applies == (r.Status == Skipped) || r.Proved && r.Status == Refuted {
				rt.Fatalf("%+v", r)
			}
			if r.Status == Refuted {
				checkEvidence(rt, r.Counterexample)
			}
		}
	})
}

func TestALimitSkipsButNeverMisleads(t *testing.T) {
	spsptest.Check(t, 100, func(rt *rapid.T) {
		in := spsptest.Instances(spsptest.Shape{Customers: 5, Products: 4, Budget: 3}).Draw(rt, "instance")
		whole := mustVerify(rt, in, Options{Cases: -1})
		for c, r := range mustVerify(rt, in, Options{Cases: rapid.Int64Range(1, 200).Draw(rt, "cases")}) {
			switch {
			case r.Status == Skipped && strings.HasPrefix(r.Reason, "too large"):
			case r.Status != whole[c].Status, r.Status == Holds && r.Checked != whole[c].Checked, r.Status == Refuted && r.Checked == 0:
				rt.Fatalf("got %+v, but without a limit %+v", r, whole[c])
			}
		}
	})
}

func TestALongListIsSkippedOrRefuted(t *testing.T) {
	list := make([]int, 40)
	for i := range list {
		list[i] = i + 1
	}
	results := mustVerify(t, spsptest.Small(t, []int{1, 2}, list, list[1:]), Options{Cases: 5000})
	for c, want := range map[claim]Status{theorem2: Skipped, theorem3Sufficient: Refuted, theorem4Valid: Refuted, lemma7: Holds} {
		if results[c].Status != want {
			t.Errorf("got %+v, want it %s", results[c], want)
		}
	}
}

func TestNothingHoldsOnceStopped(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	results, verifyErr := Verify(ctx, spsptest.Small(t, []int{1, 2}, []int{1, 2}, []int{2}), Options{})
	survey, sweepErr := Sweep(ctx, Scope{Customers: 2, Products: 2}, SweepOptions{})
	if !errors.Is(verifyErr, context.Canceled) || !errors.Is(sweepErr, context.Canceled) {
		t.Fatal(verifyErr, sweepErr)
	}
	for _, r := range append(results, survey.Claims...) {
		if r.Status != Skipped {
			t.Errorf("%+v", r)
		}
	}
}

// A fault is the thesis's suite with one part broken.
type fault func(*trial)

func (fault) Claims() []Claim { return table[:] }

func (do fault) Test(ctx context.Context, p Problem, cases int64) ([]Finding, error) {
	g, err := intersection.New(p.Instance, intersection.AllEdges)
	if err != nil {
		return nil, err
	}
	t := newTrial(ctx, g, cases)
	do(t)
	return t.run()
}

// withEdges makes the graph by another rule than Proposition 11.
func withEdges(adjacent func(in *spsp.Instance, a, b int) bool) fault {
	return func(t *trial) {
		for a := range t.in.NumVariables() {
			row := t.adjacency.Neighbours(a)
			clear(row)
			for b := range t.in.NumVariables() {
				if a != b && adjacent(t.in, min(a, b), max(a, b)) {
					row.Add(b)
				}
			}
		}
	}
}

func withoutRule(rule intersection.Rule) fault {
	return withEdges(func(in *spsp.Instance, a, b int) bool {
		return intersection.Adjacent(in, a, b) && intersection.RuleBetween(in, a, b) != rule
	})
}

func withRank(wrong func(dimension, nodes int) int) fault {
	return func(t *trial) {
		rank := t.rank
		t.rank = func(clique []int) (int, error) {
			dimension, err := rank(clique)
			return wrong(dimension, t.in.NumVariables()), err
		}
	}
}

// withTheorem has the corrected theorems give other sums in place of each of theirs.
func withTheorem(instead func(r facets.Reading, sum []int) [][]int) fault {
	return func(m *trial) {
		m.generate = func(ctx context.Context, g *intersection.Graph, opt cliques.Options) iter.Seq2[cliques.Clique, error] {
			return func(yield func(cliques.Clique, error) bool) {
				for c, listErr := range corrected.Cliques(ctx, g, opt) {
					r := facets.NewClassifier(g.Instance()).Read(c.Nodes)
					for _, sum := range instead(r, c.Nodes) {
						if !yield(cliques.Clique{Nodes: sum}, listErr) {
							return
						}
					}
				}
			}
		}
	}
}

func TestEachFaultRefutesTheRightClaim(t *testing.T) {
	for name, broken := range map[string]struct {
		do      fault
		refuted claim
		alone   bool // no other proved claim may fall
	}{
		"no point 1": {do: withoutRule(intersection.OnePurchase), refuted: proposition11},
		"no point 3": {do: withoutRule(intersection.RulesOut), refuted: proposition11},
		"no point 4": {do: withoutRule(intersection.OverBudget), refuted: proposition11},
		"no point 5": {do: withoutRule(intersection.BetterAffordable), refuted: proposition11},
		"no point 6": {do: withoutRule(intersection.OnePrice), refuted: proposition11},
		"point 4 with ≥": {refuted: proposition11, do: withEdges(func(in *spsp.Instance, a, b int) bool {
			s, u := in.Variable(a), in.Variable(b)
			return intersection.Adjacent(in, a, b) || s.Kind != u.Kind && s.Product == u.Product && s.Level == u.Level
		})},
		"no edges between customers": {do: withoutRule(intersection.RulesOut), refuted: theorem2},
		"no edges at level 2": {refuted: lemma7, do: withEdges(func(in *spsp.Instance, a, b int) bool {
			u := in.Variable(b)
			return intersection.Adjacent(in, a, b) && (u.Kind != spsp.Price || u.Level != 2)
		})},
		"a rank that is one short":   {withRank(func(dimension, _ int) int { return dimension - 1 }), padberg, true},
		"a rank that is always full": {withRank(func(_, nodes int) int { return nodes - 1 }), padberg, true},
		"no heads": {withTheorem(func(r facets.Reading, sum []int) [][]int {
			if len(r.Heads) > 0 {
				return nil
			}
			return [][]int{sum}
		}), correctedPrice, true},
		"each price clique twice": {withTheorem(func(r facets.Reading, sum []int) [][]int {
			if r.Product >= 0 {
				return [][]int{sum, sum}
			}
			return [][]int{sum}
		}), correctedPrice, true},
		"no exception for level M": {withTheorem(func(r facets.Reading, sum []int) [][]int {
			if r.Product < 0 && r.Poorest < 2 {
				return nil
			}
			return [][]int{sum}
		}), correctedPurchase, true},
		"purchase cliques that are not maximal": {withTheorem(func(r facets.Reading, sum []int) [][]int {
			if r.Product < 0 {
				return [][]int{sum[:1]}
			}
			return [][]int{sum}
		}), correctedPurchase, true},
	} {
		t.Run(name, func(t *testing.T) {
			survey, err := Sweep(t.Context(), Scope{Customers: 3, Products: 2}, SweepOptions{Threads: 1, Options: Options{Suite: broken.do}})
			if err != nil {
				t.Fatal(err)
			}
			for c, r := range survey.Claims {
				if want := claim(c) == broken.refuted; r.Proved && (want || broken.alone) && want != (r.Status == Refuted) {
					t.Errorf("%s is %s", r.ID, r.Status)
				}
			}
		})
	}
}
