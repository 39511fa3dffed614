package page

import (
	"context"
	"slices"

	"example.com/spsp/polytope/notation"
	"example.com/spsp/teach/explain"
)

// Answer is what the page says of an inequality.
type Answer struct {
	Subject string `json:"subject"` // the inequality, as it can be read back
	Verdict string `json:"verdict"`
	Kind    string `json:"kind"` // "facet", "valid", "slack" or "invalid"
	Marks
	Sections  []*explain.Section `json:"sections"`
	Dimension int                `json:"dimension"` // of the polytope
	// Points are as many affinely independent tight points as there can be, each as its variables that are not 0.
	// Those are 1, unless Values has them. The last Rays of them are directions.
	Points [][]int    `json:"points"`
	Values [][]string `json:"values"`
	Rays   int        `json:"rays,omitempty"`
}

// Marks are what the picture shows of an inequality.
type Marks struct {
	Nodes []int `json:"nodes"`
	// Coefficients are those of the nodes, unless all are 1.
	Coefficients []string `json:"coefficients,omitempty"`
	// Extends are the other nodes that are 0 on the whole face.
	Extends []int `json:"extends,omitempty"`
}

// MarksOf returns the nodes and the coefficients of q, as it is written.
func MarksOf(q notation.Statement) Marks {
	m := Marks{Nodes: append([]int{}, q.Variables()...)}
	for _, t := range q.Terms {
		m.Coefficients = append(m.Coefficients, q.Typed(t.Coefficient).RatString())
	}
	if !slices.ContainsFunc(m.Coefficients, func(c string) bool { return c != "1" }) {
		m.Coefficients = nil
	}
	return m
}

// Explain answers for q. The problem must not be too large. The lines of its sections are not yet [Visible].
func (s *Study) Explain(ctx context.Context, q notation.Statement) (*Answer, error) {
	x, err := s.Explainer.Statement(ctx, q)
	if err != nil {
		return nil, err
	}
	a := &Answer{Subject: x.Subject, Verdict: Visible(x.Answer), Marks: MarksOf(q), Dimension: x.Whole, Points: [][]int{}}
	if a.Extends, a.Kind = x.Extends, string(x.Verdict); x.Valid && x.Dimension < 0 {
		a.Kind = "slack"
	} else if x.Valid && !x.Facet {
		a.Kind = "valid"
	}
	// The page shows the tight points as a matrix.
	a.Sections = slices.DeleteFunc(x.Sections, func(s *explain.Section) bool { return s == x.TightPoints })
	if s.Graph != nil {
		for at := range x.Dimension + 1 {
			a.Points = append(a.Points, append([]int{}, x.Support(at)...))
		}
		return a, nil
	}
	a.Values = [][]string{}
	for _, g := range x.Generators() {
		support, values, at := append([]int{}, g.Vector.Support()...), []string{}, len(a.Points)-a.Rays
		for _, v := range support {
			values = append(values, g.Vector[v].RatString())
		}
		if g.Ray {
			at, a.Rays = len(a.Points), a.Rays+1
		}
		a.Points, a.Values = slices.Insert(a.Points, at, support), slices.Insert(a.Values, at, values)
	}
	return a, nil
}
