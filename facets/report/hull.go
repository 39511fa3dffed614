package report

import (
	"context"
	"errors"
	"fmt"

	"example.com/spsp/facets/hull"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/limits"
)

// hullPart is the facets that are no cliques.
type hullPart struct {
	Finding, Note string
	Facets        []otherFacet
}

type otherFacet struct {
	Text    string
	Shape   hull.Shape
	Exhibit int
}

func (p *polytope) describeHull(ctx context.Context, threads int) error {
	in := p.graph.Instance()
	if in.NumVariables() > limits.ReportHullNodes {
		p.Hull.Note = tooLarge(in, limits.ReportHullNodes, "These are") + " spsp check tests any one inequality."
		return nil
	}
	description, err := hull.Describe(ctx, p.graph, hull.Options{Threads: threads, MostWork: limits.ReportHullWork})
	if _, tooMuch := errors.AsType[*limits.Error](err); tooMuch {
		p.Hull.Note = "These are left out: finding them all takes more work than a report allows. Try spsp hull."
		return nil
	} else if err != nil {
		return err
	}
	others := description.Count(hull.Other)
	p.Hull.Finding = fmt.Sprintf("The complete description of the polytope has %s: %s for a variable being at least 0, %s for a clique, and ",
		words.Count(len(description.Facets), "facet"), words.Number(description.Count(hull.Nonnegativity)), words.Number(description.Count(hull.Clique)))
	if others == 0 {
		p.Hull.Finding += "no other. Here the cliques describe it completely."
		return nil
	}
	p.Hull.Finding += words.Number(others) + " more. So the cliques do not describe it completely. Choose one to see it in the graph."
	p.Hull.Note = cutRows(others, "facets")
	for _, f := range description.Facets {
		if f.Kind == hull.Other && len(p.Hull.Facets) < limits.ReportRows {
			exhibit, err := p.exhibit(ctx, f.Inequality)
			if err != nil {
				return err
			}
			p.Hull.Facets = append(p.Hull.Facets, otherFacet{f.Text(in), f.Shape, exhibit})
		}
	}
	return nil
}
