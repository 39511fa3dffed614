package problem

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/dimacs"
	"example.com/spsp/cliques/edgelist"
	"example.com/spsp/cliques/graph6"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/polytope/polyfile"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/limits"
)

func readDIMACS(o Options, file *format.Input) (p *Problem, err error) {
	var adjacency *cliques.Graph
	if file.Binary != nil {
		adjacency, err = dimacs.ParseBinary(file.Binary, file.Name, limits.GraphNodes)
	} else {
		adjacency, err = dimacs.Parse(file.Text, file.Name, limits.GraphNodes, o.warn)
	}
	if err != nil {
		return nil, err
	}
	p, _ = FromGraph(file.Name, adjacency, nil) // Without names it cannot fail.
	p.Numbered = true
	return p, nil
}

func readEdgeList(o Options, file *format.Input) (*Problem, error) {
	adjacency, names, err := edgelist.Parse(file.Text, file.Name, string(o.Format), o.warn)
	if err != nil {
		return nil, err
	}
	return FromGraph(file.Name, adjacency, names)
}

func readGraph6(_ Options, file *format.Input) (_ *Problem, err error) {
	var adjacency *cliques.Graph
	for number, line := range words.Lines(file.Text) {
		if line = strings.TrimSpace(line); line == "" || strings.HasSuffix(line, "6<<") {
			continue
		} else if adjacency != nil {
			return nil, fmt.Errorf("%s:%d: a second graph starts here; keep one line, or give the file to 'spsp sweep --graphs'", file.Name, number)
		} else if adjacency, err = graph6.Parse(line, limits.GraphNodes); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", file.Name, number, err)
		}
	}
	if adjacency == nil {
		return nil, fmt.Errorf("%s: there is no graph in the file", file.Name)
	}
	return FromGraph(file.Name, adjacency, nil)
}

func modelReader(read func(text, name string, warn func(string)) (*lpfile.File, error)) func(Options, *format.Input) (*Problem, error) {
	return func(o Options, file *format.Input) (*Problem, error) {
		m, err := read(file.Text, file.Name, o.warn)
		if err != nil {
			return nil, err
		}
		meant, note := m.Meant()
		if note != "" {
			o.warn(file.Name + ": " + note)
		}
		return ofModel(file.Name, Model, m, meant)
	}
}

func readScript(o Options, file *format.Input) (*Problem, error) {
	if o.Script == nil {
		return nil, fmt.Errorf("%s: this is a script, which is not run here; 'spsp export' writes its model as LP", file.Name)
	}
	m, parameters, err := o.Script(file.Name, file.Text)
	if err != nil {
		return nil, err
	}
	written := &lpfile.File{Model: *m}
	for _, parameter := range slices.Sorted(maps.Keys(parameters)) {
		written.Comments = append(written.Comments, parameterMark+parameter+" = "+parameters[parameter])
	}
	return ofModel(file.Name, Model, written, m)
}

// readPolyhedron reads a system, or points and rays.
func readPolyhedron(o Options, file *format.Input) (*Problem, error) {
	if o.Format != "points" && !polyfile.Detect(file.Text) {
		return nil, fmt.Errorf("%s has no matrix between begin and end, and no section of PORTA or PANDA; for a point on each line, give --input-format points", file.Name)
	}
	read, err := polyfile.Read(file.Text, file.Name, o.warn)
	if err != nil {
		return nil, err
	} else if read.System != nil {
		return ofModel(file.Name, System, &lpfile.File{Model: *read.System}, read.System)
	}
	names, err := notation.NewList(read.Names, "")
	noGraph := func() (*intersection.Graph, error) {
		return nil, fmt.Errorf("%s is a list of points, and has no rows to make a graph of conflicts from", file.Name)
	}
	return &Problem{Name: file.Name, Kind: Points, Generators: read.Generators, Names: names, graph: noGraph}, err
}
