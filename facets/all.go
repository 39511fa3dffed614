package facets

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/internal/certify"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/intersection"
)

// Face is the face on which a maximal clique sums to 1.
type Face struct {
	// Variables are the clique's nodes in rising order. They are the caller's to keep, unless
	// the option Reuse is set.
	Variables []int
	// Class is zero unless the graph is an instance's.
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
	// with [polytope.ErrCertificate] if the two ways differ.
	Exhaustive bool
}

// All yields every maximal clique of g with the proved dimension of its face, in an order that
// does not depend on the threads. Memory does not grow with their number, and the loop may
// stop at any time. An error, ctx's included, is the last value; the faces before it are the
// start of the full list.
//
// Each face is the caller's to keep. With the option Reuse, a later face overwrites its
// Variables, which is faster.
func All(ctx context.Context, g *intersection.Graph, opt Options) iter.Seq2[Face, error] {
	return func(yield func(Face, error) bool) {
		p := &pipeline{graph: g, batchSize: batchSize}
		if g.Instance() != nil {
			p.table = newTable(g.Instance())
		}
		if opt.Exhaustive {
			points, err := allPoints(g.Adjacency())
			if err != nil {
				yield(Face{}, err)
				return
			}
			p.points, p.batchSize = points, exhaustiveBatchSize
		}
		threads, search := parallel.Threads(opt.Threads), opt.Options
		// Certifying costs several times what finding does, so the threads go to it first.
		search.Threads, search.Reuse = max(1, threads/4), true
		for b := range parallel.Ordered(threads, p.batches(cliques.Maximal(ctx, g.Adjacency(), search)), p.examiner) {
			if !b.deliver(yield) {
				return
			}
			if !opt.Reuse {
				b.nodes = make([]int, 0, cap(b.nodes))
			}
			p.spare = append(p.spare, b)
		}
	}
}

// A batch is full at this many nodes in all its cliques. That is enough to make
// passing it between goroutines cheap, and little enough to answer Ctrl-C soon.
const (
	batchSize           = 1 << 13
	exhaustiveBatchSize = 32
)

type batch struct {
	faces []Face
	nodes []int // where the faces' variables are kept
	err   error // follows the faces
}

// deliver yields the batch, and reports whether to go on.
func (b *batch) deliver(yield func(Face, error) bool) bool {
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

// pipeline finds cliques on the caller's goroutine, and has workers examine them in batches.
type pipeline struct {
	graph     *intersection.Graph
	table     *table     // nil unless it is an instance's
	points    *pointList // nil unless every tight point is ranked too
	batchSize int
	spare     []*batch // delivered, and free to be filled again
}

func (p *pipeline) batches(found iter.Seq2[cliques.Clique, error]) iter.Seq[*batch] {
	return func(yield func(*batch) bool) {
		b := new(batch)
		for c, err := range found {
			if b.err = err; err != nil {
				break
			}
			start := len(b.nodes)
			b.nodes, b.faces = append(b.nodes, c.Nodes...), append(b.faces, Face{})
			f := &b.faces[len(b.faces)-1]
			f.Variables, f.Part = slices.Clip(b.nodes[start:]), c.Part
			if len(b.nodes) < p.batchSize {
				continue
			} else if !yield(b) {
				return
			}
			if last := len(p.spare) - 1; last < 0 {
				b = new(batch)
			} else {
				b, p.spare = p.spare[last], p.spare[:last]
				b.faces, b.nodes = b.faces[:0], b.nodes[:0]
			}
		}
		yield(b)
	}
}

// examiner returns a function, for one goroutine, that classifies and certifies a batch.
func (p *pipeline) examiner() func(*batch) *batch {
	var classifier *Classifier
	if p.table != nil {
		classifier = p.table.classifier()
	}
	certifier := certify.New(p.graph.Adjacency())
	return func(b *batch) *batch {
		faces := b.faces // b may share a cache line with the batch that is being filled.
		for at := range faces {
			f := &faces[at]
			if classifier != nil {
				verdict := classifier.Classify(f.Variables)
				f.Class = Class{classifier.sum.Family, verdict, classifier.equalRows()}
			}
			var err error
			if f.Dimension, err = certifier.Dimension(f.Variables); err == nil && p.points != nil {
				err = p.points.confirm(f.Variables, f.Dimension)
			}
			if err != nil {
				b.faces, b.err = b.faces[:at], fmt.Errorf("%v: %w", p.graph.Fold(f.Variables), err)
				break
			}
		}
		return b
	}
}
