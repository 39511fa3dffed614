// Package named builds the textbook graphs from specs such as "petersen" and "web:8,3".
//
// Each graph is a rule that says which pairs of nodes are joined. gonum's generators
// have only a few of them, and do not promise the same random graph in every version.
package named

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/limits"
)

// Help lists the specs that [Graph] takes, one a line, each with what it is.
func Help() string {
	lines := make([]string, len(families))
	for at, f := range families {
		lines[at] = fmt.Sprintf("  %-14s %s", f.spec, f.about)
	}
	return strings.Join(lines, "\n")
}

// Graph builds the graph of a spec: a name and, after a colon, its numbers. The seed
// fixes a random graph, on every machine and in every version. The error wraps a
// [*limits.Error] if the graph would have more than [limits.NamedNodes] nodes.
func Graph(spec string, seed uint64) (*cliques.Graph, error) {
	name, numbers, _ := strings.Cut(spec, ":")
	f, err := find(strings.ToLower(strings.TrimSpace(name)))
	if err != nil {
		return nil, err
	}
	args, ok := f.arguments(numbers)
	if args.seed = seed; !ok {
		return nil, fmt.Errorf("%.60q does not fit %s, which is %s", spec, f.spec, f.about)
	}
	r := rule{nodes: max(args.n, args.k)}
	if r.nodes <= limits.NamedNodes {
		r = f.rule(args)
	}
	switch {
	case r.nodes > limits.NamedNodes:
		return nil, &limits.Error{What: fmt.Sprintf("%.60q has too many nodes", spec), Limit: limits.NamedNodes}
	case r.needs != "":
		return nil, fmt.Errorf("%.60q is no graph: %s needs %s", spec, f.spec, r.needs)
	}
	g := cliques.NewGraph(r.nodes)
	for a := range r.nodes {
		for b := a + 1; b < r.nodes; b++ {
			if r.joined(a, b) {
				g.AddEdge(a, b)
			}
		}
	}
	return g, nil
}

var aliases = map[string]string{
	"hole": "cycle", "clique": "complete", "grotzsch": "groetzsch", "grötzsch": "groetzsch", "cube": "hypercube", "gnp": "random",
}

func find(name string) (family, error) {
	var names, specs []string
	for _, f := range families {
		own, _, _ := strings.Cut(f.spec, ":")
		if own == name || own == aliases[name] {
			return f, nil
		}
		names, specs = append(names, own), append(specs, f.spec)
	}
	if near := words.Nearest(name, names); near != "" {
		return family{}, fmt.Errorf("there is no graph %.60q; did you mean %q?", name, near)
	}
	return family{}, fmt.Errorf("there is no graph %.60q; give %s", name, words.List(specs, "or"))
}

// arguments are the values of the letters N, K and P in a spec.
type arguments struct {
	n, k int
	p    float64
	seed uint64
}

func (f family) arguments(text string) (args arguments, ok bool) {
	_, spec, _ := strings.Cut(f.spec, ":")
	letters, values := strings.Split(spec, ","), strings.Split(text, ",")
	ok = len(values) == len(letters)
	for at := 0; ok && at < len(values); at++ {
		value := strings.TrimSpace(values[at])
		whole, err := strconv.ParseUint(value, 10, 64)
		switch letters[at] {
		case "":
			return args, value == ""
		case "N":
			args.n = int(min(whole, math.MaxInt32))
		case "K":
			args.k = int(min(whole, math.MaxInt32))
		default:
			args.p, err = strconv.ParseFloat(value, 64)
		}
		ok = err == nil
	}
	return args, ok
}
