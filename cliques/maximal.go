package cliques

import (
	"context"
	"iter"
	"slices"
	"sync"
)

// Clique is one maximal clique.
type Clique struct {
	// Nodes are in rising order. They are the caller's to keep, unless [Options.Reuse] is set.
	Nodes []int
	// Part places a shard's clique in the whole: a stable sort by Part of all the
	// shards' cliques gives the order of a run without shards. It is 0 in such a run.
	Part int
}

// Maximal yields the maximal cliques of g, in an order that does not depend on
// the threads. If ctx ends first, the last value is ctx's error, and the cliques
// before it are the start of the full list.
func Maximal(ctx context.Context, g *Graph, opt Options) iter.Seq2[Clique, error] {
	return func(yield func(Clique, error) bool) {
		j, err := newJob(ctx, g, opt)
		if err != nil {
			yield(Clique{}, err)
			return
		}
		defer j.release()
		wanted := true
		deliver := func(nodes []int, part int) {
			if j.shards == 1 {
				part = 0
			}
			if !opt.Reuse {
				nodes = slices.Clone(nodes)
			}
			// Once stop is set, a worker may have cut its part short: nothing may follow.
			if !j.stop.Load() && !yield(Clique{nodes, part}, nil) {
				wanted = false
				j.stop.Store(true)
			}
		}
		if part := 0; j.threads == 1 {
			j.walk(&search{report: func(clique []int) { deliver(clique, part) }}, func() int { part = j.nextPart(); return part })
		} else {
			j.listTogether(deliver)
		}
		if wanted && j.stop.Load() {
			yield(Clique{}, ctx.Err())
		}
	}
}

// The workers run ahead of the reader by at most partsAhead parts each, and in a part by chunksAhead chunks
// of about chunkLength numbers, which keeps memory flat.
const partsAhead, chunksAhead, chunkLength = 4, 8, 1 << 12

// part carries the cliques of one part to the reader. A chunk has some, each as its length and then its nodes.
type part struct {
	number int
	chunks chan *[]int
}

var spareChunks = sync.Pool{New: func() any { return new([]int) }}

// listTogether reads to the end even after a stop, which the workers soon reach.
func (j *job) listTogether(deliver func(nodes []int, part int)) {
	parts := make(chan part, partsAhead*j.threads)
	var claiming sync.Mutex // keeps the parts in their order
	var workers sync.WaitGroup
	for range j.threads {
		workers.Go(func() { j.work(parts, &claiming) })
	}
	go func() {
		workers.Wait()
		close(parts)
	}()
	for p := range parts {
		for chunk := range p.chunks {
			for rest := *chunk; len(rest) > 0; rest = rest[1+rest[0]:] {
				deliver(slices.Clip(rest[1:][:rest[0]]), p.number)
			}
			spareChunks.Put(chunk)
		}
	}
}

func (j *job) work(parts chan<- part, claiming *sync.Mutex) {
	var p part
	var chunk []int
	send := func() {
		spare := spareChunks.Get().(*[]int)
		*spare, chunk = chunk, (*spare)[:0]
		p.chunks <- spare
	}
	s := &search{report: func(clique []int) {
		if chunk = append(append(chunk, len(clique)), clique...); len(chunk) >= chunkLength {
			send()
		}
	}}
	finish := func() {
		if p.chunks != nil {
			send()
			close(p.chunks)
		}
	}
	defer finish()
	j.walk(s, func() int {
		finish()
		claiming.Lock()
		defer claiming.Unlock()
		p = part{j.nextPart(), make(chan *[]int, chunksAhead)}
		parts <- p
		return p.number
	})
}
