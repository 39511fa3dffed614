package stable

import (
	"context"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope"
)

var _ polytope.Oracle = (*Search)(nil)

// NumVariables returns the number of nodes.
func (s *Search) NumVariables() int { return s.graph.NumNodes() }

// Beyond returns a stable set that violates q, or nil if there is none. That makes a search
// the [polytope.Oracle] of the graph's stable set polytope.
func (s *Search) Beyond(ctx context.Context, q polytope.Inequality) (*polytope.Generator, error) {
	floor := exact.FromBig(q.RHS)
	candidates, weights := bitset.New(s.NumVariables()), make([]exact.Int, s.NumVariables())
	for _, t := range q.Terms {
		if t.Coefficient.Sign() > 0 { // A stable set stays one without the others.
			candidates.Add(t.Variable)
			weights[t.Variable] = exact.FromBig(t.Coefficient)
		}
	}
	found, err := s.Best(ctx, candidates, weights, floor, floor.Add(exact.New(1)))
	if found == nil {
		return nil, err
	}
	return &polytope.Generator{Vector: polytope.Ones(found.Nodes)}, nil
}

// IsBinary tells package polytope that it may lift a variable at a time.
func (*Search) IsBinary() bool { return true }
