package draw

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"example.com/spsp/facets/hull"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/index"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
)

// FewNodes is the most nodes of a graph whose edges can still be followed by eye.
// A larger graph gets smaller nodes, and by default only the edges of what is chosen.
const FewNodes = 40

// Options say what to draw. The zero value is the graph with nothing highlighted.
type Options struct {
	// Chosen are the nodes to highlight, usually a clique.
	Chosen []int
	// Show is "all" for every edge, or "chosen" for those among the chosen nodes, or at the one chosen
	// node. Otherwise all are drawn, except in an SVG or TikZ picture where they could not be followed.
	Show string
	// Rules, unless empty, keeps only the edges of these points of Proposition 11.
	Rules []int
	// Bare leaves out the heading and the legend of SVG and TikZ, for a page that has its own.
	Bare bool
	// At, if set, has the centre of each node of a plain graph or a model, in pixels from the top left
	// of a bare picture. The picture is as large as they need.
	At [][2]float64
	// An Inequality, or the cores of some Classes, are drawn with their coefficients in place of the whole
	// graph, and the choice of nodes and edges above plays no part. DIMACS and JSON pass over them.
	Inequality *polytope.Inequality
	Classes    []hull.Class
	// Polytope, if set, is a word for the polytope of the graph's stable sets, which JSON passes on.
	Polytope string
}

// Write writes a graph in the format "svg", "tikz", "dot", "dimacs" or "json". If ctx ends first it
// returns ctx's error. The last two formats then end after a whole edge, and say that some are missing.
func Write(ctx context.Context, w io.Writer, format string, g *intersection.Graph, opt Options) error {
	if err := opt.check(g); err != nil {
		return err
	}
	p, out := newPicture(g, opt), bufio.NewWriterSize(w, 1<<16)
	var err error
	switch format {
	case "svg":
		if err = p.compose(ctx); err == nil {
			svg{pen{out, "", " ", ""}, p}.write()
		}
	case "tikz":
		if err = p.compose(ctx); err == nil {
			writeTikZ(out, p)
		}
	case "dot":
		if err = p.layOut(ctx, 0); err == nil {
			p.writeDOT(pen{out, "", ",", ""})
		}
	case "dimacs":
		err = p.writeDIMACS(ctx, out)
	case "json":
		err = p.writeJSON(ctx, out)
	default:
		err = fmt.Errorf("a graph is not written as %q", format)
	}
	return cmp.Or(out.Flush(), err)
}

func newPicture(g *intersection.Graph, opt Options) *picture {
	p := &picture{Options: opt, graph: g, chosen: bitset.New(g.NumVariables(), opt.Chosen...), all: opt.Show != "chosen"}
	p.Chosen = slices.Collect(p.chosen.All())
	return p
}

func (opt Options) check(g *intersection.Graph) error {
	const farthest = 1e6
	n := g.NumVariables()
	if opt.At != nil && len(opt.At) != n || slices.ContainsFunc(opt.At, func(p [2]float64) bool { return !(min(p[0], p[1]) >= 0 && max(p[0], p[1]) <= farthest) }) {
		return fmt.Errorf("each of the %d nodes needs a place, from 0 to %g each way", n, farthest)
	}
	for _, point := range opt.Rules {
		if g.Instance() == nil {
			return errors.New("--rules chooses among the edges of Proposition 11, and this graph has others")
		} else if !slices.ContainsFunc(Strokes(), func(s Stroke) bool { return int(s.Rule) == point }) {
			return fmt.Errorf("--rules: point %d of Proposition 11 makes no edges; choose among 1, 3, 4, 5 and 6", point)
		}
	}
	return index.All("node", opt.Chosen, n)
}

// edge is one edge to draw, between the picture's nodes a < b.
type edge struct {
	a, b int
	rule intersection.Rule
	role role
}

// edges yields those of the whole graph that the options keep, in order, until ctx ends.
func (p *picture) edges(ctx context.Context) iter.Seq[edge] {
	return func(yield func(edge) bool) {
		for a, b := range p.graph.Adjacency().Edges() {
			e := edge{a: a, b: b}
			if p.chosen.Has(a) && p.chosen.Has(b) || len(p.Chosen) == 1 && (p.chosen.Has(a) || p.chosen.Has(b)) {
				e.role = chosen
			} else if !p.all {
				continue
			}
			e.rule = p.graph.Rule(a, b)
			if ctx.Err() != nil || (len(p.Rules) == 0 || slices.Contains(p.Rules, int(e.rule))) && !yield(e) {
				return
			}
		}
	}
}
