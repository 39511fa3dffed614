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
		deliver := func(nodes []int, part int) bool {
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
			return !j.stop.Load()
		}
		if j.threads == 1 {
			j.listAlone(deliver)
		} else {
			j.listTogether(deliver)
		}
		if wanted && j.stop.Load() {
			yield(Clique{}, ctx.Err())
		}
	}
}

func (j *job) listAlone(deliver func(nodes []int, part int) bool) {
	part := 0
	s := &search{report: func(clique []int) { deliver(clique, part) }}
	j.walk(s, func() int { part = j.nextPart(); return part })
}

// A worker runs ahead of the reader by at most chunksAhead chunks of about
// chunkLength numbers, which keeps memory flat.
const (
	chunkLength = 1 << 13
	chunksAhead = 16
)

// chunk is some cliques of one part, each as its length and then its nodes.
type chunk struct {
	data []int
	last bool // the part ends here
}

// turn says which worker's chunks come next.
type turn struct {
	part   int
	chunks <-chan chunk
}

// relay carries the workers' cliques to the reader in the order of their parts.
type relay struct {
	*job
	claiming sync.Mutex // keeps turns in the order of their parts
	turns    chan turn
	spare    chan []int
	gone     chan struct{} // closed when the reader leaves
}

func (j *job) listTogether(deliver func(nodes []int, part int) bool) {
	room := j.threads * (chunksAhead + 2) // more than the parts that can be open at once
	r := &relay{job: j, turns: make(chan turn, room), spare: make(chan []int, room), gone: make(chan struct{})}
	var workers sync.WaitGroup
	for range j.threads {
		workers.Go(r.work)
	}
	go func() {
		workers.Wait()
		close(r.turns)
	}()
	defer workers.Wait()
	defer close(r.gone)
	for t := range r.turns {
		if !r.readPart(t, deliver) {
			return
		}
	}
}

func (r *relay) readPart(t turn, deliver func(nodes []int, part int) bool) bool {
	for {
		c := <-t.chunks
		for data := c.data; len(data) > 0; {
			end := 1 + data[0]
			if !deliver(data[1:end:end], t.part) {
				return false
			}
			data = data[end:]
		}
		select {
		case r.spare <- c.data[:0]:
		default:
		}
		if c.last {
			return true
		}
	}
}

func (r *relay) work() {
	chunks := make(chan chunk, chunksAhead)
	var data []int
	send := func(last bool) {
		select {
		case chunks <- chunk{data, last}:
		case <-r.gone:
			r.stop.Store(true)
		}
		select {
		case data = <-r.spare:
		default:
			data = nil
		}
	}
	s := &search{report: func(clique []int) {
		if data = append(append(data, len(clique)), clique...); len(data) >= chunkLength {
			send(false)
		}
	}}
	inPart := false
	r.walk(s, func() int {
		if inPart {
			send(true)
		}
		inPart = true
		r.claiming.Lock()
		defer r.claiming.Unlock()
		part := r.nextPart()
		select {
		case r.turns <- turn{part, chunks}:
		case <-r.gone:
		}
		return part
	})
	if inPart {
		send(true)
	}
}
