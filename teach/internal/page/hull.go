package page

import (
	"cmp"
	"context"
	"errors"
	"html/template"
	"math/big"
	"strings"

	"example.com/spsp/facets/hull"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/limits"
	"example.com/spsp/teach/draw"
)

// hullPart is the count of all the facets, with the classes of those that are no cliques or, where there is no graph, their orbits.
type hullPart struct {
	Note                                  string // why they are not known; if it is set, no count is
	CanGoOn                               bool   // the page can ask again, with no bound on the work
	General                               bool   // there is no graph
	Facets, Bounds, Cliques, Rows, Others int
	Symmetries                            *big.Int
	Orbits                                []orbit
	NumClasses                            int
	Classes                               []class
	Cut                                   string
}

type class struct {
	Shape        hull.Shape
	Picture      template.HTML
	Nodes, Count int
	RHS          *big.Int
	Example      string
}

// Hull finds all the facets, and lists those that are no cliques. Unless the work is unlimited,
// it gives up where that would take more than about a second.
func (s *Study) Hull(ctx context.Context, u *Update, unlimited bool) error {
	if s.Polyhedron == nil {
		return parts.Fill(u, nil, "hull", "total")
	}
	const advice = "spsp hull may go further, and spsp check tests any one inequality."
	part, others, tell := &hullPart{General: s.graph == nil}, u.list("others"), s.tellClasses
	if part.General {
		tell = s.tellOrbits
	}
	err := tell(ctx, unlimited, part, others)
	others.Cut = others.Cut || err != nil
	if limit, ok := errors.AsType[*limits.Error](err); ok {
		part.CanGoOn = s.Store == nil && !unlimited && (part.General || hull.Reach(s.graph.NumVariables()) == nil)
		part.Note, err = cmp.Or(s.past(limits.ReportHullNodes, "These are", advice), "These are left out: finding them all takes more work than this page allows. "+advice), nil
		if unlimited {
			part.Note = "These are out of reach: " + limit.Error() + "."
		}
	}
	if err := unlessStopped(ctx, err, &part.Note); err != nil {
		return err
	}
	return parts.Fill(u, part, "hull", "total")
}

// Facets returns all the facets with their classes, or else an error that wraps a *limits.Error
// or is ctx's. The graph must have been built.
func (s *Study) Facets(ctx context.Context, unlimited bool) (*hull.Description, error) {
	opt := hull.Options{Threads: s.Threads, Classes: true, Progress: s.Progress}
	if !unlimited {
		if opt.MostWork = limits.ReportHullWork; s.graph.NumVariables() > limits.ReportHullNodes {
			return nil, &limits.Error{What: "there are " + words.Count(s.graph.NumVariables(), "variable"), Limit: limits.ReportHullNodes}
		}
	}
	return hull.Describe(ctx, s.graph, opt)
}

// mostListed is the most facets in a list where each has its text, and in a report its explanation.
func (s *Study) mostListed() int {
	if s.Store != nil {
		return limits.ReportRows
	}
	return limits.WorkbenchListed
}

// tellClasses counts a graph's facets, and lists those that are no cliques. The example of each class that is drawn is always listed.
func (s *Study) tellClasses(ctx context.Context, unlimited bool, part *hullPart, others *list) error {
	d, err := s.Facets(ctx, unlimited)
	if err != nil {
		return err
	}
	*part = hullPart{Facets: len(d.Facets), Bounds: d.Count(hull.Nonnegativity), Cliques: d.Count(hull.Clique), Others: d.Count(hull.Other), NumClasses: len(d.Classes)}
	part.Classes = make([]class, min(len(d.Classes), limits.ReportClasses))
	for at, f := range d.Facets {
		isExample := f.Kind == hull.Other && f.Class < len(part.Classes) && d.Classes[f.Class].Example == at
		if f.Kind != hull.Other || len(others.Facets) >= s.mostListed() && !isExample {
			continue
		}
		c := d.Classes[f.Class]
		text, err := s.offer(ctx, notation.State(f.Inequality))
		shape := cmp.Or(c.Shape, "unnamed core")
		if isExample && err == nil {
			part.Classes[f.Class] = class{Shape: shape, Nodes: len(c.Terms), Count: c.Count, RHS: c.RHS, Example: text}
			var svg strings.Builder
			err = draw.Write(context.WithoutCancel(ctx), &svg, "svg", s.graph, draw.Options{Bare: true, Classes: []hull.Class{c}})
			part.Classes[f.Class].Picture = template.HTML(svg.String())
		}
		if err != nil {
			part.Classes = nil
			return err
		}
		if len(f.Core) < len(f.Terms) {
			shape = "lifted " + shape
		}
		others.add(f.Variables(), label{Family: "other", Shape: string(shape)}, text)
	}
	if part.NumClasses > len(part.Classes) {
		part.Cut = "Only the largest " + words.Count(len(part.Classes), "class") + " are drawn. "
	}
	if others.Cut = part.Others > len(others.Facets); others.Cut {
		part.Cut += "The list has only " + words.Count(len(others.Facets), "facet") + " of these. "
	}
	if part.Cut != "" {
		part.Cut += "spsp hull --classes has them all."
	}
	return nil
}
