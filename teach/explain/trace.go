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

// Step is one call of the Bron–Kerbosch search. Its slices are its own.
type Step struct {
	Depth int
	// R is the clique so far, in the order in which it grew. P are the candidates that
	// extend it, and X the nodes that extend it but have been tried already.
	R, P, X []int
	// Pivot is the node of P or X with the most neighbours in P, or -1 where P is
	// empty. R is then a maximal clique if X is empty too.
	Pivot int
	// Branches are the candidates that are no neighbours of the pivot. Each is added
	// to R in turn.
	Branches []int
}

// Maximal reports whether the step has found a maximal clique.
func (s Step) Maximal() bool { return len(s.R) > 0 && len(s.P) == 0 && len(s.X) == 0 }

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
	return func(yield func(Step) bool) {
		bronKerbosch(g, Step{R: slices.Clone(start), P: slices.Collect(g.Common(start).All())}, yield)
	}, nil
}

func bronKerbosch(g *cliques.Graph, s Step, yield func(Step) bool) bool {
	neighbours := func(v int, among []int) []int {
		return slices.DeleteFunc(slices.Clone(among), func(u int) bool { return !g.Adjacent(u, v) })
	}
	s.Pivot = -1
	if len(s.P) == 0 {
		return yield(s)
	}
	most := -1
	for _, v := range slices.Concat(s.P, s.X) {
		if count := len(neighbours(v, s.P)); count > most {
			s.Pivot, most = v, count
		}
	}
	s.Branches = slices.DeleteFunc(slices.Clone(s.P), func(v int) bool { return g.Adjacent(v, s.Pivot) })
	own := s
	own.R, own.P, own.X, own.Branches = slices.Clone(s.R), slices.Clone(s.P), slices.Clone(s.X), slices.Clone(s.Branches)
	if !yield(own) {
		return false
	}
	p, x := s.P, s.X
	for _, v := range s.Branches {
		if !bronKerbosch(g, Step{Depth: s.Depth + 1, R: slices.Concat(s.R, []int{v}), P: neighbours(v, p), X: neighbours(v, x)}, yield) {
			return false
		}
		p = slices.DeleteFunc(slices.Clone(p), func(u int) bool { return u == v })
		x = slices.Sorted(slices.Values(slices.Concat(x, []int{v})))
	}
	return true
}
