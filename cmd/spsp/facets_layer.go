package main

import (
	"strconv"

	"example.com/spsp/facets"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection/problem"
)

// facetsLayer is what one kind of problem adds to the answer of facets.
type facetsLayer interface {
	// prepare does the layer's own work, before any clique is sought. A stop is no error.
	prepare() error
	// headings and labels are the columns before an inequality. They hold no user's text.
	headings() []string
	labels(facets.Face) []string
	// appendKeys appends the keys of a face's JSON that follow its variables.
	appendKeys(to []byte, f facets.Face) []byte
	// totals returns a struct with the keys of the JSON beside its list.
	totals() any
	// writeSummary writes the text between the headline and the list.
	writeSummary()
}

func newFacetsLayer(r *facetsRun) facetsLayer {
	if r.graph.Instance() != nil {
		return &thesisLayer{facetsRun: r}
	}
	if r.problem.Kind == problem.Model {
		return &modelLayer{plainLayer: plainLayer{r}}
	}
	return plainLayer{r}
}

// plainLayer adds nothing.
type plainLayer struct{ *facetsRun }

// plainTotals are the counts that every problem has.
type plainTotals struct {
	Variables int  `json:"variables"`
	Edges     int  `json:"edges"`
	Dimension int  `json:"dimension"`
	Cliques   int  `json:"cliques"`
	Facets    int  `json:"facets"`
	Complete  bool `json:"complete"`
}

func newPlainTotals(s facets.Summary, complete bool) plainTotals {
	return plainTotals{s.Variables, s.Edges, s.Dimension, s.Cliques, s.Facets, complete}
}

func (plainLayer) prepare() error              { return nil }
func (plainLayer) headings() []string          { return nil }
func (plainLayer) labels(facets.Face) []string { return nil }
func (l plainLayer) totals() any               { return newPlainTotals(l.summary, l.stopped == "") }

func (plainLayer) appendKeys(to []byte, f facets.Face) []byte {
	return strconv.AppendInt(append(to, `, "face_dimension": `...), int64(f.Dimension), 10)
}

func (l plainLayer) writeSummary() {
	l.printf("\nGraph      %s, %s\n", words.Count(l.summary.Variables, "variable"), words.Count(l.summary.Edges, "edge"))
	l.writeCounts("")
}

// writeCounts writes the dimension and the counts, where kinds follows that of the cliques.
func (r *facetsRun) writeCounts(kinds string) {
	proof := "exact affine rank"
	if r.exhaustive {
		proof += " of every tight point"
	}
	facetsCounts(r.job, r.summary, r.flags.holding(r.summary.Cliques)+kinds, proof)
	if r.stopped != "" {
		r.printf("Incomplete: %s; %s.\n", r.stopped, r.stopped.advice(r.job, r.problem))
	}
}

func facetsCounts(j *job, s facets.Summary, which, proof string) {
	j.printf("Dimension  %s\n", words.Number(s.Dimension))
	j.printf("Cliques    %s maximal%s\n", words.Number(s.Cliques), which)
	j.printf("Facets     %s of them, proved by %s\n", words.Number(s.Facets), proof)
}
