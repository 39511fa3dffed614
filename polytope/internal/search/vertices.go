package search

import (
	"context"
	"errors"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope/internal/exactlp"
)

// generators returns the vertices and rays of the relaxation at this node, with a line as two rays. Of the
// node's bounds it keeps only those that fix a variable. If they are too many it returns errUnlisted.
func (s *Search) generators(ctx context.Context) ([]affine.Equation, error) {
	place, free := make([]int, len(s.lower)), 0 // A fixed variable goes with the right-hand side, in place 0.
	for v := range place {
		if s.lower[v] < s.upper[v] {
			free++
			place[v] = free
		}
	}
	if free >= dd.MostEntries {
		return nil, errUnlisted
	}
	cone := dd.NewCone(free+1, dd.Options{MostBytes: 1 << 28, MostWork: 1 << 30})
	slackOf := func(row affine.Equation) dd.Vector {
		slack := append([]exact.Int{row.RHS}, make([]exact.Int, free)...)
		for _, t := range row.Terms {
			if place[t.Variable] == 0 {
				t.Coefficient = t.Coefficient.Mul(exact.New(int64(s.lower[t.Variable])))
			}
			slack[place[t.Variable]] = slack[place[t.Variable]].Sub(t.Coefficient)
		}
		return dd.NewVector(slack)
	}
	for _, row := range s.Rows {
		if row.IsEquation {
			cone.Equate(slackOf(row.Equation))
		}
	}
	for _, row := range append([]exactlp.Row{{Equation: anyPoint.Neg()}}, s.Rows...) {
		if row.IsEquation {
			continue
		} else if err := cone.Add(ctx, slackOf(row.Equation)); errors.Is(err, dd.ErrMemory) || errors.Is(err, dd.ErrWork) {
			return nil, errUnlisted
		} else if err != nil {
			return nil, err
		}
	}
	vectors := cone.Rays()
	if !slices.ContainsFunc(vectors, func(vector dd.Vector) bool { return vector.At(0).Sign() != 0 }) {
		return nil, nil
	}
	for _, line := range cone.Lines() {
		vectors = append(vectors, line, line.Neg())
	}
	generators := make([]affine.Equation, len(vectors))
	for at, vector := range vectors {
		generators[at] = s.generatorOf(vector, place)
	}
	return generators, nil
}

func (s *Search) generatorOf(vector dd.Vector, place []int) affine.Equation {
	g := affine.Equation{RHS: vector.At(0)}
	for v, at := range place {
		value := vector.At(at)
		if at == 0 {
			value = value.Mul(exact.New(int64(s.lower[v])))
		}
		if value.Sign() != 0 {
			g.Terms = append(g.Terms, affine.Term{Variable: v, Coefficient: value})
		}
	}
	return g
}

// offerVertices offers those of the continuous variables' polyhedron, where all the integers are fixed. The hull
// of a lot-sizing or a flow model comes twenty times as fast from these as from questions to the oracle.
func (s *Search) offerVertices() error {
	generators, err := s.generators(s.ctx)
	for at := 0; err == nil && at < len(generators); at++ {
		err = s.offer(generators[at])
	}
	return err
}
