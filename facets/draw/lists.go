package draw

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"

	"example.com/spsp/intersection"
)

// DIMACS writes the graph in the format of the DIMACS clique benchmarks, with nodes
// from 1. Comments give each node's variable, and the chosen nodes.
func DIMACS(w io.Writer, g *intersection.Graph, opt Options) error {
	s, err := selectFrom(g, opt, true)
	if err != nil {
		return err
	}
	out, in := bufio.NewWriter(w), g.Instance()
	for index := range in.NumVariables() {
		fmt.Fprintf(out, "c node %d %s\n", index+1, in.Variable(index))
	}
	for _, index := range s.Chosen {
		fmt.Fprintf(out, "c chosen %d\n", index+1)
	}
	count := 0
	for range s.edges() {
		count++
	}
	fmt.Fprintf(out, "p edge %d %d\n", in.NumVariables(), count)
	var line []byte
	for e := range s.edges() {
		line = strconv.AppendInt(append(line[:0], "e "...), int64(e.a+1), 10)
		line = strconv.AppendInt(append(line, ' '), int64(e.b+1), 10)
		if _, err := out.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return out.Flush()
}

// JSON writes the graph as {"nodes": [names], "chosen": [names], "edges": [{"from",
// "to", "rule"}]}, where a rule is a point of Proposition 11.
func JSON(w io.Writer, g *intersection.Graph, opt Options) error {
	s, err := selectFrom(g, opt, true)
	if err != nil {
		return err
	}
	out, in := bufio.NewWriter(w), g.Instance()
	names := in.Names(slices.Collect(g.Adjacency().Common(nil).All()))
	nodes, _ := json.Marshal(names) // Strings always encode.
	chosen, _ := json.Marshal(in.Names(s.Chosen))
	fmt.Fprintf(out, "{\n  \"nodes\": %s,\n  \"chosen\": %s,\n  \"edges\": [", nodes, chosen)
	separator := ""
	for e := range s.edges() {
		if _, err := fmt.Fprintf(out, "%s\n    {\"from\": %q, \"to\": %q, \"rule\": %d}", separator, names[e.a], names[e.b], int(e.rule)); err != nil {
			return err
		}
		separator = ","
	}
	fmt.Fprintln(out, "\n  ]\n}")
	return out.Flush()
}
