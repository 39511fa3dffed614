package facets

import (
	"context"

	"example.com/spsp/facets/internal/certify"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
)

// Summary counts the faces of a run.
type Summary struct {
	Variables int `json:"variables"`
	Edges     int `json:"edges"`
	// Dimension is that of P. The origin and the unit vectors are all in P, so it
	// is the number of variables.
	Dimension int `json:"dimension"`
	Cliques   int `json:"cliques"`
	// Facets counts the cliques whose face has dimension n − 1.
	Facets int `json:"facets"`
	// Families and Printed count the faces that have each. Only an instance has them.
	Families *familyCounts  `json:"families,omitempty"`
	Printed  *verdictCounts `json:"printed,omitempty"`
}

type familyCounts struct {
	Purchase int `json:"purchase"`
	Price    int `json:"price"`
}

type verdictCounts struct {
	Agrees        int `json:"agrees"`
	OutsideFamily int `json:"outside_family"`
	Denied        int `json:"denied"`
	NotApplicable int `json:"not_applicable,omitempty"`
}

// NewSummary returns the summary of g before any face is counted.
func NewSummary(g *intersection.Graph) Summary {
	n := g.Adjacency().NumNodes()
	s := Summary{Variables: n, Edges: g.Adjacency().NumEdges(), Dimension: n}
	if g.Instance() != nil {
		s.Families, s.Printed = new(familyCounts), new(verdictCounts)
	}
	return s
}

// Add counts one face.
func (s *Summary) Add(f Face) {
	s.Cliques++
	if f.Dimension == s.Dimension-1 {
		s.Facets++
	}
	switch f.Family {
	case Purchase:
		s.Families.Purchase++
	case Price:
		s.Families.Price++
	}
	switch f.Printed {
	case Agrees:
		s.Printed.Agrees++
	case OutsideFamily:
		s.Printed.OutsideFamily++
	case Denied:
		s.Printed.Denied++
	case NotApplicable:
		s.Printed.NotApplicable++
	}
}

// Merge adds the counts of another share of the same graph's faces.
func (s *Summary) Merge(share Summary) {
	s.Cliques += share.Cliques
	s.Facets += share.Facets
	if s.Families != nil {
		s.Families.Purchase += share.Families.Purchase
		s.Families.Price += share.Families.Price
		s.Printed.Agrees += share.Printed.Agrees
		s.Printed.OutsideFamily += share.Printed.OutsideFamily
		s.Printed.Denied += share.Printed.Denied
		s.Printed.NotApplicable += share.Printed.NotApplicable
	}
}

// RowCount says how many rows of one family are facets.
type RowCount struct {
	Family spsp.RowFamily `json:"family"`
	Rows   int            `json:"rows"`
	Facets int            `json:"facets"`
}

// CountRows certifies each of the rows (4.1)–(4.4), and counts the facets among them.
// A graph that is not an instance's has no such rows, and gives nil.
func CountRows(ctx context.Context, g *intersection.Graph) ([]RowCount, error) {
	if g.Instance() == nil {
		return nil, nil
	}
	counts := []RowCount{{Family: spsp.OnePurchase}, {Family: spsp.OnePrice}, {Family: spsp.NothingWorse}, {Family: spsp.WithinBudget}}
	certifier, at := certify.New(g.Adjacency()), 0
	for row := range g.Instance().Rows() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		dimension, err := certifier.Dimension(row.Variables)
		if err != nil {
			return nil, err
		}
		for counts[at].Family != row.Family {
			at++
		}
		counts[at].Rows++
		if dimension == g.Adjacency().NumNodes()-1 {
			counts[at].Facets++
		}
	}
	return counts, nil
}
