package cliques

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/index"
	"example.com/spsp/internal/parallel"
)

// Options says which maximal cliques to find, and with how many threads. The zero
// value asks for all of them, on all cores.
type Options struct {
	Threads int
	// Containing keeps only the cliques that hold all these nodes.
	Containing []int
	// MinSize keeps only the cliques of at least that many nodes. The search leaves out every
	// subtree that is too small for one.
	MinSize int
	// Reuse lets each clique overwrite the slice of an earlier one, which is faster where the
	// caller keeps none.
	Reuse bool
	// Shard, from 1 to Shards, keeps only one share of the cliques. The shares are
	// disjoint, of about the same size, and need no contact with each other.
	Shard, Shards int
	// Progress, if set, is told the count so far in a line, from time to time during [Count],
	// by any of its goroutines.
	Progress func(status string)
}

// Subtrees differ widely in size, so an even spread takes many for each taker.
// Threads take the next part as they fall idle; shards are dealt theirs blind.
const (
	partsPerThread = 64
	partsPerShard  = 4096
	// deepestCut bounds the work of choosing a cut in a tree that is deep and thin.
	deepestCut = 24
)

// A job cuts the search tree into parts, numbered in the order of the walk. Every
// goroutine and every shard walks the top of the tree for itself and searches only
// its own parts, so nothing is passed between them but a part's number.
type job struct {
	tree
	threads, shard, shards int // shard is from 0
	cut                    int
	stop                   atomic.Bool
	tickets                atomic.Int64
	release                func() bool // frees what watches the context
}

func newJob(ctx context.Context, g *Graph, opt Options) (*job, error) {
	if err := errors.Join(ctx.Err(), parallel.CheckShard(opt.Shard, opt.Shards), index.All("node", opt.Containing, g.n)); err != nil {
		return nil, err
	}
	j := &job{threads: parallel.Threads(opt.Threads), shard: max(opt.Shard-1, 0), shards: max(opt.Shards, 1)}
	j.release = context.AfterFunc(ctx, func() { j.stop.Store(true) })
	j.graph, j.minSize, j.base = g, opt.MinSize, slices.Collect(bitset.New(g.n, opt.Containing...).All())
	if !g.IsClique(j.base) {
		j.base = nil
		return j, nil
	}
	j.nodes = g.Common(j.base)
	j.roots = g.degeneracyOrder(j.nodes, &j.stop)
	if j.shards > 1 {
		j.cut = j.cutFor(partsPerShard * j.shards)
	} else if j.threads > 1 {
		j.cut = j.cutFor(partsPerThread * j.threads)
	}
	return j, nil
}

// cutFor returns the least depth that cuts the tree into the wanted number of
// parts, or past which it has no more.
func (j *job) cutFor(wanted int) int {
	if len(j.roots) >= wanted && j.shards == 1 {
		return 0
	}
	previous := 0
	for cut := 1; ; cut++ {
		parts := 0
		s := &search{tree: &j.tree, stop: &j.stop, cut: cut, enter: func() bool { parts++; return false }}
		s.run()
		if parts >= wanted || parts == previous || cut == deepestCut {
			return cut
		}
		previous = parts
	}
}

// nextPart hands out the shard's parts in order. The parts are dealt in rounds of
// one for each shard, and each round starts at a scrambled shard, so that no
// period in the tree can favour one.
func (j *job) nextPart() int {
	round := uint64(j.tickets.Add(1) - 1)
	offset := round * 0x9e3779b97f4a7c15 >> 32
	shards := uint64(j.shards)
	return int(round*shards + (offset+uint64(j.shard))%shards)
}

// walk runs s over the parts that claim hands to it, one after another.
func (j *job) walk(s *search, claim func() int) {
	at, mine := -1, -1
	s.tree, s.stop, s.cut = &j.tree, &j.stop, j.cut
	s.enter = func() bool {
		if at++; at > mine {
			mine = claim()
		}
		return at == mine
	}
	s.run()
}
