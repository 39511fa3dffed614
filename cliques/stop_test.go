package cliques

import (
	"slices"
	"sync/atomic"
	"testing"

	"example.com/spsp/internal/bitset"
)

// The order and a root's rows take a step for each edge, which is seconds on a large dense graph.
func TestAStopEndsTheWorkBeforeTheSearch(t *testing.T) {
	g := NewGraph(9)
	for v := range 8 {
		g.AddEdge(v, v+1)
	}
	var stop atomic.Bool
	s := &search{tree: &tree{graph: g}, stop: &stop, local: make([]int32, 9)}
	full := g.degeneracyOrder(g.Common(nil), &stop)
	if !s.loadRoot(g.Neighbours(1), bitset.New(9)) {
		t.Fatal("the root was not loaded")
	}
	stop.Store(true)
	if slices.Equal(g.degeneracyOrder(g.Common(nil), &stop), full) || s.loadRoot(g.Neighbours(1), bitset.New(9)) {
		t.Error("the work went on after the stop")
	}
}
