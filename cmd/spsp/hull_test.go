package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"strings"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/hull"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
)

// TestHullCutsItsOutputAfterAStop writes the 3⁷ cliques of a complete multipartite graph
// when the time to write is over.
func TestHullCutsItsOutputAfterAStop(t *testing.T) {
	parts := cliques.NewGraph(21)
	for a := range 21 {
		for b := range a - a%3 {
			parts.AddEdge(a, b)
		}
	}
	g, err := intersection.FromGraph("", parts, nil)
	if err != nil {
		t.Fatal(err)
	}
	over, cancel := context.WithCancel(t.Context())
	cancel()
	for _, format := range []string{"text", "json", "jsonl", "csv", "ine"} {
		var out bytes.Buffer
		r := &hullRun{job: &job{cmd: newHullCommand(), subject: &problem.Problem{Polytope: "packing"}, ctx: over, graceOver: over, format: format, out: bufio.NewWriter(&out)}, input: &problem.Problem{}, all: true}
		d, err := hull.Describe(t.Context(), g, hull.Options{})
		if err != nil {
			t.Fatal(err)
		}
		r.takeGraph(g, d)
		if err := r.write(); err != nil || r.out.Flush() != nil || !r.cut {
			t.Fatalf("%s: %v", format, err)
		}
		text := strings.ToLower(out.String())
		if strings.Count(text, "\n") > 1200 || !strings.Contains(text, "incomplete") && !strings.Contains(text, `"complete": false`) {
			t.Errorf("%s has %d lines, and ends in %q", format, strings.Count(text, "\n"), text[len(text)-100:])
		}
		var read struct {
			Facets int
			List   []any
		}
		if format == "json" && (json.Unmarshal(out.Bytes(), &read) != nil || read.Facets != len(read.List) || read.Facets == 0) {
			t.Errorf("the JSON counts %d facets, and lists %d", read.Facets, len(read.List))
		}
	}
}
