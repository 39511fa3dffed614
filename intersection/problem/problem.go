// Package problem reads any set packing problem from a file, and gives its intersection graph.
// The file may hold a pricing instance, a plain graph, or a model with packing rows.
package problem

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"sync"

	"example.com/spsp/cliques/dimacs"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/limits"
)

// Kind is what a file holds.
type Kind string

// The kinds of problem.
const (
	Instance Kind = "instance"
	Graph    Kind = "graph"
	Model    Kind = "model"
)

// Options settle what a file leaves open. The zero value leaves all to its content, and takes
// an instance's graph from Proposition 11.
type Options struct {
	format.Options
	// Reduce truncates an instance's lists, and Edges chooses its edges. Other kinds ignore them.
	Reduce bool
	Edges  intersection.Edges
	// Priced takes an instance's priced graph instead, which has no choice of edges.
	Priced bool
}

// Problem is a set packing problem that has been read.
type Problem struct {
	Name string // of the file, for messages
	Kind Kind
	// Instance is nil unless the kind is [Instance].
	Instance *spsp.Instance
	// Source reads and spells the variables, which needs no graph.
	Source intersection.Source
	// Numbered is set for a DIMACS graph, whose node 1 is the variable x1.
	Numbered bool

	graph func() (*intersection.Graph, error)
}

// Graph returns the intersection graph. It is built on the first call, which refuses more
// variables than limits.GraphNodes.
func (p *Problem) Graph() (*intersection.Graph, error) { return p.graph() }

// ReadFile reads the problem in the file or the folder at path.
func ReadFile(path string, opt Options) (*Problem, error) { return opt.parse(opt.LoadFile(path)) }

// Read reads the problem in r. Errors call the file by name.
func Read(r io.Reader, name string, opt Options) (*Problem, error) {
	return opt.parse(opt.Load(r, name))
}

func (o Options) parse(file *format.Input, err error) (*Problem, error) {
	switch {
	case err != nil:
		return nil, err
	case dimacs.Detect(file.Text):
		return readGraph(file)
	}
	return o.readInstance(file)
}

func (o Options) readInstance(file *format.Input) (*Problem, error) {
	in, err := file.Instance()
	if err != nil {
		return nil, err
	}
	if o.Reduce {
		if in, err = in.Truncate(); err != nil {
			return nil, fmt.Errorf("%s: %w; leave out --reduce", file.Name, err)
		}
	}
	source, build := intersection.Subproblem(in), func() (*intersection.Graph, error) { return intersection.New(in, o.Edges) }
	if o.Priced {
		if source, err = intersection.PricedSource(in); err != nil {
			return nil, err
		}
		build = func() (*intersection.Graph, error) { return intersection.NewPriced(context.Background(), in) }
	}
	return &Problem{Name: file.Name, Kind: Instance, Instance: in, Source: source, graph: sync.OnceValues(build)}, nil
}

func readGraph(file *format.Input) (*Problem, error) {
	adjacency, err := dimacs.Parse(file.Text, file.Name, limits.GraphNodes)
	if err != nil {
		return nil, err
	}
	g, err := intersection.FromGraph(filepath.Base(file.Name), adjacency, nil)
	if err != nil {
		return nil, err
	}
	return &Problem{Name: file.Name, Kind: Graph, Source: g, Numbered: true, graph: func() (*intersection.Graph, error) { return g, nil }}, nil
}
