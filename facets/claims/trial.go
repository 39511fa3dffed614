package claims

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"

	"example.com/spsp/cliques"
	"example.com/spsp/facets"
	"example.com/spsp/facets/corrected"
	"example.com/spsp/facets/internal/certify"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// trial is the testing of all the thesis's claims on one instance.
type trial struct {
	ctx        context.Context
	in         *spsp.Instance
	limit      int64
	classifier *facets.Classifier

	// The code that is on trial too. Tests break it.
	g         *intersection.Graph
	adjacency *cliques.Graph
	rank      func(clique []int) (dimension int, err error)
	generate  func(context.Context, *intersection.Graph, cliques.Options) iter.Seq2[cliques.Clique, error]

	set      bitset.Set // scratch, as is sum
	sum      []int
	backward bool // the way in which checkSmaller went through the last clique

	findings  [numClaims]Finding
	witnesses [numClaims]witness
	err       error // ctx ended a search, or a certificate failed its own check
}

// witness is the shortest case of a claim that failed.
type witness struct {
	variables []int
	fault     string // what is wrong with it, where the variables alone do not tell
}

func newTrial(ctx context.Context, g *intersection.Graph, cases int64) *trial {
	in := g.Instance()
	return &trial{
		ctx: ctx, in: in, limit: caseLimit(in, cases), classifier: facets.NewClassifier(in), set: bitset.New(in.NumVariables()),
		g: g, adjacency: g.Adjacency(), rank: certify.New(g.Adjacency()).Dimension, generate: corrected.Cliques,
	}
}

func (t *trial) run() ([]Finding, error) {
	t.checkEdges()
	t.checkCuts()
	if t.in.BudgetsByProduct() {
		t.checkCliques()
		for c := theorem2; c < cutFacets; c++ {
			t.findings[c] = Finding{Reason: "it assumes one budget for each customer, and this instance has budgets by product"}
		}
	} else {
		t.checkRows()
		t.checkMembers()
		t.checkCorrected(t.checkCliques())
	}
	if t.err != nil && !isStop(t.ctx, t.err) {
		return nil, t.err
	}
	return t.findings[:], t.err
}

// caseLimit returns the limit for an instance. A case reads about two rows of the adjacency
// matrix for each of its variables, which are a run of levels and a few purchases.
func caseLimit(in *spsp.Instance, asked int64) int64 {
	switch {
	case asked < 0:
		return math.MaxInt64
	case asked > 0:
		return asked
	}
	const overhead, fewest = 400, 2000
	longest := 0
	for k := range in.Customers() {
		longest = max(longest, len(in.List(k)))
	}
	cost := overhead + 2*int64(in.NumLevels()+longest)*int64(1+in.NumVariables()/64)
	return max(limits.ClaimWork/cost, fewest)
}

// record counts one case of a claim.
func (t *trial) record(c claim, holds bool, variables []int) {
	if t.findings[c].Checked++; !holds {
		t.refute(c, variables, "")
	}
}

func (t *trial) isRefuted(c claim) bool { return t.findings[c].Explain != nil }

// refute keeps a failed case, unless one as short is known.
func (t *trial) refute(c claim, variables []int, fault string) {
	w := &t.witnesses[c]
	if !t.isRefuted(c) {
		t.findings[c].Explain = func() *Counterexample { return t.explain(c, *w) }
	} else if len(variables) >= len(w.variables) {
		return
	}
	*w = witness{append(w.variables[:0], variables...), fault}
}

// dimension returns the dimension of a sum's face, and whether the sum is valid at all.
func (t *trial) dimension(variables []int) (dimension int, valid bool) {
	dimension, err := t.rank(variables)
	if err != nil && !errors.Is(err, certify.ErrNotClique) {
		t.err = fmt.Errorf("%v: %w", t.g.Fold(variables), err)
	}
	return dimension, err == nil
}

func (t *trial) isFacet(variables []int) bool {
	dimension, valid := t.dimension(variables)
	return valid && dimension == t.in.NumVariables()-1
}

// allowance meters one search. When it runs out, the claims that need the whole
// search are skipped.
type allowance struct {
	trial  *trial
	what   string
	claims []claim
	used   int64
	out    bool
}

func (t *trial) allow(what string, claims ...claim) *allowance {
	return &allowance{trial: t, what: what, claims: claims}
}

// spend reports whether one more case may be examined.
func (a *allowance) spend() bool {
	if a.used++; a.running() && a.used > a.trial.limit {
		a.end(fmt.Sprintf("too large: more than %d %s", a.trial.limit, a.what))
	}
	return !a.out
}

// running reports whether the search may go on. One case can take milliseconds, so it looks
// at the context each time.
func (a *allowance) running() bool {
	if t := a.trial; !a.out && t.ctx.Err() != nil {
		t.err = cmp.Or(t.err, t.ctx.Err())
		a.end(Stopped)
	}
	return !a.out
}

func (a *allowance) end(reason string) {
	a.out = true
	for _, c := range a.claims {
		a.trial.findings[c].Reason = cmp.Or(a.trial.findings[c].Reason, reason)
	}
}

// meter yields the cliques for as long as the allowance lasts. A search's only error is the context's.
func (a *allowance) meter(all iter.Seq2[cliques.Clique, error]) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if a.running() {
			all(func(c cliques.Clique, _ error) bool { return a.spend() && yield(c.Nodes) })
		}
	}
}
