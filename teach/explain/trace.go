package explain

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/index"
	"example.com/spsp/spsp/limits"
)

// Step is one call of the Bron–Kerbosch search.
type Step struct {
	Depth int
	// R is the clique so far, in the order in which it grew. P are the candidates that
	// extend it, and X the nodes that extend it but have been tried already.
	R, P, X []int
	// Pivot is the node of P or X with the most neighbours in P, or -1 where P is empty.
	Pivot int
	// Branches are the candidates that are no neighbours of the pivot. Each is added
	// to R in turn.
	Branches []int
	Maximal  bool // R is a maximal clique
}

// Trace returns the steps of the search for the maximal cliques that hold the clique
// start, which may be empty. It refuses more than [limits.TracedNodes] candidates.
// Each step is the caller's own.
//
// This is the search as the textbooks give it: that of Bron and Kerbosch (1973) with
// the pivot of Tomita, Tanaka and Takahashi (2006). Package cliques finds the same
// cliques in another order, with short cuts that would hide the idea.
func Trace(g *cliques.Graph, start []int) (iter.Seq[Step], error) {
	if err := index.All("node", start, g.NumNodes()); err != nil {
		return nil, err
	}
	if !g.IsClique(start) {
		return nil, errors.New("the search cannot start there: the nodes are not a clique")
	}
	if candidates := g.Common(start).Len(); candidates > limits.TracedNodes {
		return nil, &limits.Error{
			What:   fmt.Sprintf("the search would start with %d candidates", candidates),
			Limit:  limits.TracedNodes,
			Advice: "use a smaller problem, or name some variables for it to start from",
		}
	}
	return func(yield func(Step) bool) { bronKerbosch(g, 0, start, slices.Collect(g.Common(start).All()), yield) }, nil
}

func bronKerbosch(g *cliques.Graph, depth int, r, p []int, yield func(Step) bool) bool {
	neighbours := func(v int) []int {
		return slices.DeleteFunc(slices.Clone(p), func(u int) bool { return !g.Adjacent(u, v) })
	}
	x, pivot, most := without(slices.Collect(g.Common(r).All()), p), -1, -1
	var branches []int
	for _, v := range slices.Concat(p, x) {
		if joined := neighbours(v); len(p) > 0 && len(joined) > most {
			pivot, most, branches = v, len(joined), without(p, joined)
		}
	}
	if !yield(Step{depth, slices.Clone(r), slices.Clone(p), x, pivot, slices.Clone(branches), len(r) > 0 && len(p)+len(x) == 0}) {
		return false
	}
	for _, v := range branches {
		if !bronKerbosch(g, depth+1, slices.Concat(r, []int{v}), neighbours(v), yield) {
			return false
		}
		p = without(p, []int{v})
	}
	return true
}
