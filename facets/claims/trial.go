package claims

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/facets"
	"example.com/spsp/facets/corrected"
	"example.com/spsp/facets/internal/certify"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// machinery is the [Suite] of the thesis, with the code that it puts on trial too. Tests break its parts.
type machinery struct {
	graph    func(context.Context, *spsp.Instance) (*intersection.Graph, error)
	ranker   func(*cliques.Graph) func(clique []int) (dimension int, err error)
	generate func(context.Context, *intersection.Graph, cliques.Options) iter.Seq2[cliques.Clique, error]
}

func standard() *machinery {
	return &machinery{
		graph: func(ctx context.Context, in *spsp.Instance) (*intersection.Graph, error) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			return intersection.New(in, intersection.AllEdges)
		},
		ranker:   func(g *cliques.Graph) func([]int) (int, error) { return certify.New(g).Dimension },
		generate: corrected.Cliques,
	}
}

func (m *machinery) Claims() []Claim { return slices.Clone(table[:]) }

func (m *machinery) Test(ctx context.Context, p Problem, cases int64) ([]Finding, error) {
	if p.Instance == nil || p.Graph != nil && p.Graph.EdgeChoice() != intersection.AllEdges {
		return nil, errors.New("the thesis's claims speak only of an instance's graph with all its edges")
	}
	t := &trial{machinery: *m, ctx: ctx, in: p.Instance, limit: caseLimit(p.Instance, cases)}
	if t.run(); t.err != nil {
		return nil, t.err
	}
	findings := make([]Finding, numClaims)
	for c, f := range t.findings {
		if findings[c] = (Finding{Checked: f.checked, Reason: f.reason}); f.refuted {
			findings[c].Explain = func() *Counterexample { return t.explain(claim(c)) }
		}
	}
	if t.stopped {
		return findings, ctx.Err()
	}
	return findings, nil
}

// trial is the testing of all the claims on one instance.
type trial struct {
	machinery
	ctx   context.Context
	in    *spsp.Instance
	limit int64

	g          *intersection.Graph
	adjacency  *cliques.Graph
	classifier *facets.Classifier
	rank       func([]int) (int, error)
	scratch    []int
	backward   bool // the way in which checkSmaller went through the last clique

	findings [numClaims]finding
	stopped  bool  // ctx ended a search
	err      error // a certificate failed its own check
}

// finding is what is known so far of one claim.
type finding struct {
	checked int64
	reason  string
	refuted bool
	witness []int  // the variables of the shortest case that failed
	fault   string // what is wrong with it, where the variables alone do not tell
}

func (t *trial) run() {
	var err error
	if t.g, err = t.graph(t.ctx, t.in); err != nil {
		reason := err.Error()
		if t.stopped = t.ctx.Err() != nil; t.stopped {
			reason = Stopped
		}
		for c := range numClaims {
			t.skip(reason, c)
		}
		return
	}
	t.adjacency, t.classifier = t.g.Adjacency(), facets.NewClassifier(t.in)
	t.rank = t.ranker(t.adjacency)
	t.checkEdges()
	t.checkCuts()
	if t.in.BudgetsByProduct() {
		t.checkCliques()
		for c := theorem2; c < cutFacets; c++ {
			t.findings[c] = finding{reason: "it assumes one budget for each customer, and this instance has budgets by product"}
		}
		return
	}
	t.checkRows()
	t.checkMembers()
	t.checkCorrected(t.checkCliques())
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
	if t.findings[c].checked++; !holds {
		t.refute(c, variables, "")
	}
}

// refute keeps a failed case, unless one as short is known.
func (t *trial) refute(c claim, variables []int, fault string) {
	if f := &t.findings[c]; !f.refuted || len(variables) < len(f.witness) {
		f.refuted, f.witness, f.fault = true, append(f.witness[:0], variables...), fault
	}
}

func (t *trial) skip(reason string, claims ...claim) {
	for _, c := range claims {
		if t.findings[c].reason == "" {
			t.findings[c].reason = reason
		}
	}
}

// dimension returns the dimension of a sum's face, and whether the sum is valid at all.
func (t *trial) dimension(variables []int) (dimension int, valid bool) {
	dimension, err := t.rank(variables)
	if err != nil && !errors.Is(err, certify.ErrNotClique) {
		t.err = fmt.Errorf("%v: %w", notation.Fold(intersection.Subproblem(t.in), variables, notation.Term), err)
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
	if a.running() && a.used >= a.trial.limit {
		a.end(fmt.Sprintf("too large: more than %d %s", a.trial.limit, a.what))
	}
	a.used++
	return !a.out
}

// running reports whether the search may go on. One case can take milliseconds, so it looks
// at the context each time.
func (a *allowance) running() bool {
	if !a.out && a.trial.ctx.Err() != nil {
		a.interrupt()
	}
	return !a.out
}

func (a *allowance) interrupt() {
	a.trial.stopped = true
	a.end(Stopped)
}

func (a *allowance) end(reason string) {
	a.out = true
	a.trial.skip(reason, a.claims...)
}
