package draw

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"strconv"

	"example.com/spsp/internal/escape"
)

// writeDIMACS writes the graph in the format of the DIMACS clique benchmarks, with nodes
// from 1. Comments give each node's variable, and the chosen nodes.
func (p *picture) writeDIMACS(ctx context.Context, out *bufio.Writer) (err error) {
	count := 0
	for range p.edges(ctx) {
		count++
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	for v := range p.graph.NumVariables() {
		fmt.Fprintf(out, "c node %d %s\n", v+1, escape.Terminal(p.graph.Name(v)))
	}
	for _, v := range p.Chosen {
		fmt.Fprintf(out, "c chosen %d\n", v+1)
	}
	fmt.Fprintf(out, "p edge %d %d\n", p.graph.NumVariables(), count)
	for e := range p.edges(ctx) {
		line := strconv.AppendInt(append(out.AvailableBuffer(), "e "...), int64(e.a+1), 10)
		line = strconv.AppendInt(append(line, ' '), int64(e.b+1), 10)
		if _, err := out.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	if err = ctx.Err(); err != nil {
		fmt.Fprintln(out, "c incomplete: edges are missing")
	}
	return err
}

// writeJSON writes the graph as {"nodes": [names], "chosen": [names], "edges": [{"from",
// "to", "rule"}]}, where a rule is a point of Proposition 11, or 0 in another graph.
func (p *picture) writeJSON(ctx context.Context, out *bufio.Writer) (err error) {
	names := make([]json.RawMessage, p.graph.NumVariables())
	for v := range names {
		names[v], _ = json.Marshal(p.graph.Name(v)) // Strings always encode.
	}
	nodes, _ := json.Marshal(names)
	highlighted, _ := json.Marshal(p.graph.Names(p.Chosen))
	fmt.Fprintf(out, "{\n  \"nodes\": %s,\n  \"chosen\": %s,\n  \"edges\": [", nodes, highlighted)
	separator := ""
	for e := range p.edges(ctx) {
		if _, err := fmt.Fprintf(out, "%s\n    {\"from\": %s, \"to\": %s, \"rule\": %d}", separator, names[e.a], names[e.b], int(e.rule)); err != nil {
			return err
		}
		separator = ","
	}
	fmt.Fprint(out, "\n  ]")
	if err = ctx.Err(); err != nil {
		fmt.Fprint(out, ",\n  \"complete\": false")
	} else if p.Polytope != "" {
		fmt.Fprintf(out, ",\n  \"polytope\": %q", p.Polytope)
	}
	fmt.Fprintln(out, "\n}")
	return err
}
