package claims

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"

	"example.com/spsp/cliques"
	"example.com/spsp/facets"
	"example.com/spsp/facets/corrected"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// Options bounds the work of [Verify].
type Options struct {
	// Cases is the most cases that each search examines. 0 chooses a number that keeps
	// the whole to seconds, from the size of the graph. A negative one means no limit.
	Cases int64
}

// Verify tests every claim on the instance. If ctx ends first, it returns ctx's
// error beside the results, in which the unfinished claims are skipped.
func Verify(ctx context.Context, in *spsp.Instance, opt Options) ([]Result, error) {
	return standard().verify(ctx, in, opt)
}

// machinery is what the checks put on trial beside the thesis. Tests break its parts.
type machinery struct {
	graph    func(*spsp.Instance, intersection.Edges) (*intersection.Graph, error)
	ranker   func(*cliques.Graph) func(clique []int) (dimension int, err error)
	generate func(context.Context, *intersection.Graph, cliques.Options) iter.Seq2[cliques.Clique, error]
}

func standard() machinery {
	return machinery{
		graph:    intersection.New,
		ranker:   func(g *cliques.Graph) func([]int) (int, error) { return facets.NewCertifier(g).Dimension },
		generate: corrected.Cliques,
	}
}

func (m machinery) verify(ctx context.Context, in *spsp.Instance, opt Options) ([]Result, error) {
	t := m.try(ctx, in, opt)
	results := make([]Result, numClaims)
	for c, f := range t.findings {
		results[c] = Result{Claim: table[c], Checked: f.checked, Reason: f.reason}
		if f.refuted {
			results[c].Counterexample = t.explain(claim(c))
		}
		results[c].settle()
	}
	switch {
	case t.err != nil:
		return nil, t.err
	case t.stopped:
		return results, ctx.Err()
	}
	return results, nil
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

func (m machinery) try(ctx context.Context, in *spsp.Instance, opt Options) *trial {
	t := &trial{machinery: m, ctx: ctx, in: in, limit: opt.cases(in)}
	var err error
	if t.g, err = m.graph(in, intersection.AllEdges); err != nil {
		for c := range numClaims {
			t.skip(err.Error(), c)
		}
		return t
	}
	t.adjacency, t.classifier = t.g.Adjacency(), facets.NewClassifier(in)
	t.rank = m.ranker(t.adjacency)
	t.checkEdges()
	if in.BudgetsByProduct() {
		t.checkCliques()
		for c := theorem2; c < numClaims; c++ {
			t.findings[c] = finding{reason: "it assumes one budget for each customer, and this instance has budgets by product"}
		}
		return t
	}
	t.checkRows()
	t.checkMembers()
	t.checkCorrected(t.checkCliques())
	return t
}

// cases returns the limit for an instance. A case reads about two rows of the adjacency
// matrix for each of its variables, which are a run of levels and a few purchases.
func (opt Options) cases(in *spsp.Instance) int64 {
	switch {
	case opt.Cases < 0:
		return math.MaxInt64
	case opt.Cases > 0:
		return opt.Cases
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
	if err != nil && !errors.Is(err, facets.ErrNotClique) {
		t.err = fmt.Errorf("%v: %w", t.in.Fold(variables), err)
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

// casesPerLook is how many cases pass between two looks at the context.
const casesPerLook = 256

// spend reports whether one more case may be examined.
func (a *allowance) spend() bool {
	switch t := a.trial; {
	case a.out:
	case a.used >= t.limit:
		a.end(fmt.Sprintf("too large: more than %d %s", t.limit, a.what))
	case a.used%casesPerLook == 0 && t.ctx.Err() != nil:
		a.interrupt()
	default:
		a.used++
	}
	return !a.out
}

func (a *allowance) interrupt() {
	a.trial.stopped = true
	a.end(reasonStopped)
}

const reasonStopped = "the run was stopped first"

func (a *allowance) end(reason string) {
	a.out = true
	a.trial.skip(reason, a.claims...)
}
