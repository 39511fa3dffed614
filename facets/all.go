package facets

import (
	"context"
	"fmt"
	"iter"
	"runtime"
	"sync"

	"example.com/spsp/cliques"
	"example.com/spsp/intersection"
)

// Face is the face on which a maximal clique sums to 1.
type Face struct {
	// Variables are the clique's nodes in rising order. The slice is used again for
	// a later face, so clone it to keep it.
	Variables []int
	Class
	Dimension int
	// Part places a shard's face in the whole, as in [cliques.Clique].
	Part int
}

// Options says which cliques [All] takes, and how it certifies them. The zero value
// asks for all of them, on all cores.
type Options struct {
	cliques.Options
	// Exhaustive takes each dimension from every tight point as well, and fails
	// with [ErrCertificate] if the two ways differ.
	Exhaustive bool
}

// All yields every maximal clique of g, classified and certified, in an order that
// does not depend on the threads. An error, ctx's included, is the last value.
func All(ctx context.Context, g *intersection.Graph, opt Options) iter.Seq2[Face, error] {
	return func(yield func(Face, error) bool) {
		p := &pipeline{graph: g, table: newTable(g.Instance()), threads: opt.Threads, batchSize: batchSize}
		if p.threads <= 0 {
			p.threads = runtime.GOMAXPROCS(0)
		}
		if opt.Exhaustive {
			var err error
			if p.points, err = AllPoints(g.Adjacency()); err != nil {
				yield(Face{}, err)
				return
			}
			p.batchSize = exhaustiveBatchSize
		}
		// Certifying costs several times what finding does, so the threads go to it first.
		opt.Threads = max(1, p.threads/4)
		p.run(cliques.Maximal(ctx, g.Adjacency(), opt.Options), yield)
	}
}

// A batch is full at this many nodes in all its cliques. That is enough to make
// passing it between goroutines cheap, and little enough to answer Ctrl-C soon.
const (
	batchSize           = 1 << 13
	exhaustiveBatchSize = 32
	batchesPerThread    = 3
)

type batch struct {
	faces []Face
	nodes []int // where the faces' variables are kept
	err   error // follows the faces
	done  chan struct{}
}

func (b *batch) add(c cliques.Clique) {
	b.nodes = append(b.nodes, c.Nodes...)
	end := len(b.nodes)
	b.faces = append(b.faces, Face{Variables: b.nodes[end-len(c.Nodes) : end : end], Part: c.Part})
}

// pipeline finds cliques on the caller's goroutine, has workers examine them in
// batches, and yields the batches in the order in which they were filled.
type pipeline struct {
	graph              *intersection.Graph
	table              *table
	points             *Points
	threads, batchSize int
}

func (p *pipeline) run(found iter.Seq2[cliques.Clique, error], yield func(Face, error) bool) {
	submit, stop := p.startWorkers()
	defer stop()
	var pending []*batch
	filling := new(batch)
	for c, err := range found {
		if filling.err = err; err != nil {
			break
		}
		if filling.add(c); len(filling.nodes) < p.batchSize {
			continue
		}
		pending = append(pending, submit(filling))
		if len(pending) < batchesPerThread*p.threads {
			filling = &batch{faces: make([]Face, 0, cap(filling.faces)), nodes: make([]int, 0, cap(filling.nodes))}
			continue
		}
		filling, pending = pending[0], pending[1:]
		if !filling.deliver(yield) {
			return
		}
		filling.faces, filling.nodes = filling.faces[:0], filling.nodes[:0]
	}
	for _, b := range append(pending, submit(filling)) {
		if !b.deliver(yield) {
			return
		}
	}
}

// startWorkers returns a function that has a batch examined, and one that ends the
// workers. With one thread there are none, and the caller does the work.
func (p *pipeline) startWorkers() (submit func(*batch) *batch, stop func()) {
	queue := make(chan *batch, batchesPerThread*p.threads+1)
	handle := func(b *batch) { queue <- b }
	var workers sync.WaitGroup
	if p.threads == 1 {
		handle = p.examiner()
	} else {
		for range p.threads {
			workers.Go(func() {
				examine := p.examiner()
				for b := range queue {
					examine(b)
				}
			})
		}
	}
	submit = func(b *batch) *batch {
		b.done = make(chan struct{})
		handle(b)
		return b
	}
	return submit, func() {
		close(queue)
		workers.Wait()
	}
}

// examiner returns a function, for one goroutine, that classifies and certifies a batch.
func (p *pipeline) examiner() func(*batch) {
	classifier, certifier := p.table.classifier(), NewCertifier(p.graph.Adjacency())
	return func(b *batch) {
		defer close(b.done)
		faces := b.faces // b may share a cache line with the batch that is being filled.
		for at := range faces {
			f := &faces[at]
			f.Class = classifier.Classify(f.Variables)
			var err error
			f.Dimension, err = certifier.Dimension(f.Variables)
			if err == nil && p.points != nil {
				if all := p.points.Dimension(f.Variables); all != f.Dimension {
					err = fmt.Errorf("%w: it gives dimension %d, and all the tight points give %d", ErrCertificate, f.Dimension, all)
				}
			}
			if err != nil {
				b.faces, b.err = b.faces[:at], fmt.Errorf("%v: %w", p.graph.Instance().Fold(f.Variables), err)
				return
			}
		}
	}
}

// deliver waits for the batch, yields it, and reports whether to go on.
func (b *batch) deliver(yield func(Face, error) bool) bool {
	<-b.done
	for _, f := range b.faces {
		if !yield(f, nil) {
			return false
		}
	}
	if b.err != nil {
		yield(Face{}, b.err)
	}
	return b.err == nil
}
