// Package problem reads any input: a pricing instance, a plain graph, a model, a system of
// inequalities or a list of points. It gives the intersection graph of its set packing part.
package problem

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"sync"

	"example.com/spsp/cliques"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
)

// Kind is what a file holds.
type Kind string

// The kinds of problem.
const (
	Instance Kind = "instance"
	Graph    Kind = "graph"
	Model    Kind = "model"
	System   Kind = "system" // inequalities and equations, as PORTA, PANDA, cddlib and lrs keep them
	Points   Kind = "list of points"
)

// Options settle what a file leaves open. The zero value leaves all to its content, and takes
// an instance's graph from Proposition 11.
type Options struct {
	format.Options
	// Reduce truncates an instance's lists, and Edges chooses its edges. Other kinds ignore them.
	Reduce bool
	Edges  intersection.Edges
	// Polytope is one of the kind's, or empty for the first: spsp, priced (with no choice of edges), sll1
	// or sll2 of an instance; integer, lp or packing of a model; lp or integer of a system.
	Polytope string
	// Onto projects it onto the variables with some stems or patterns, such as "x,y[1,*]".
	Onto string
	// Script, if not nil, runs a model script, as package script does. Starlark is large, so this package does not link it.
	Script func(name, text string) (m *polytope.Model, parameters map[string]string, err error)
}

// Problem is what a file holds.
type Problem struct {
	Name string // of the file, for messages
	Kind Kind
	// Polytope and Onto are those of [Options], with the default filled in. A graph's is "stable", and a list's "hull".
	Polytope string
	Onto     string
	// Instance is nil unless the kind is [Instance].
	Instance *spsp.Instance
	// Model is nil unless the kind is [Model] or [System]. Generators are those of [Points].
	Model      *polytope.Model
	Generators []polytope.Generator
	// Parameters are those of the script that the model came from, each as a Starlark literal.
	Parameters map[string]string
	// Names reads and spells all the variables, in the order of the model's columns.
	Names notation.Names
	// Source reads and spells the nodes of the graph, without building it. Of a model those are
	// the variables of its packing rows. It is nil where [Problem.Graph] must fail.
	Source intersection.Source
	// Numbered is set for a DIMACS graph, whose node 1 is the variable x1.
	Numbered bool
	// Rows are a model's packing rows, each with its variables in rising order. Such a row says that
	// two or more integer variables, each with lower bound 0, sum to at most 1 or to exactly 1, after
	// division by a common coefficient. OtherRows counts the constraints that are left out.
	Rows      []intersection.Row
	OtherRows int

	model *model
	graph func() (*intersection.Graph, error)
}

// Graph returns the intersection graph. It is built on the first call, which refuses more
// variables than limits.GraphNodes, and a problem with no packing row.
func (p *Problem) Graph() (*intersection.Graph, error) { return p.graph() }

// ReadFile reads the problem in the file or the folder at path, as [Read] does.
func ReadFile(path string, opt Options) (*Problem, error) {
	return opt.settle(opt.read(func(o format.Options) (*format.Input, error) { return o.LoadFile(path) }))
}

// Read reads the problem in r, which may be gzipped. Errors call the file by name. Unless opt names
// a format, whatever reads as an instance is one. Otherwise the content decides, and then the
// ending of the name.
func Read(r io.Reader, name string, opt Options) (*Problem, error) {
	return opt.settle(opt.read(func(o format.Options) (*format.Input, error) { return o.Load(r, name) }))
}

// FromGraph makes a problem of a plain graph. Its names may be nil.
func FromGraph(name string, adjacency *cliques.Graph, names []string) (*Problem, error) {
	g, err := intersection.FromGraph(filepath.Base(name), adjacency, names)
	return Options{}.settle(&Problem{Name: name, Kind: Graph, Names: g, Source: g, graph: func() (*intersection.Graph, error) { return g, nil }}, err)
}

// OfInstance returns the problem of an instance that no file holds.
func (o Options) OfInstance(name string, in *spsp.Instance) (_ *Problem, err error) {
	if in, err = o.reduced(name, in); err != nil {
		return nil, err
	}
	source, build := intersection.Subproblem(in), func() (*intersection.Graph, error) { return intersection.New(in, o.Edges) }
	if o.Polytope == "priced" {
		source, err = intersection.PricedSource(in)
		build = func() (*intersection.Graph, error) { return intersection.NewPriced(context.Background(), in) }
	}
	return o.settle(&Problem{Name: name, Kind: Instance, Instance: in, Names: source, Source: source, graph: sync.OnceValues(build)}, err)
}

func (o Options) reduced(name string, in *spsp.Instance) (_ *spsp.Instance, err error) {
	if o.Reduce {
		if in, err = in.Truncate(); err != nil {
			return nil, fmt.Errorf("%s: %w; leave out --reduce", name, err)
		}
	}
	return in, nil
}

func (o Options) warn(message string) {
	if o.Warn != nil {
		o.Warn(message)
	}
}
