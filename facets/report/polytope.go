package report

import (
	"context"
	"fmt"
	"html/template"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/facets/claims"
	"example.com/spsp/facets/draw"
	"example.com/spsp/facets/explain"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// polytope is the parts of the page that need the graph. Each string whose name starts
// with No says why a part is cut or left out, and is empty where the part is whole.
type polytope struct {
	NoGraph string // If it is set, nothing else is.
	Data    *data

	Summary  facets.Summary
	NoCount  string
	NoList   string
	Rows     []facets.RowCount
	Picture  template.HTML
	AllEdges bool // the picture has every edge
	NoImage  string
	Claims   []claim
	NoClaims string
	Hull     hullPart

	graph     *intersection.Graph
	explainer *explain.Explainer
}

type claim struct {
	claims.Result
	Cases   int // Checked, as the template counts
	Exhibit int // of its counterexample, or -1
}

const stoppedEarly = "This part is incomplete: the run was stopped."

// study computes the parts, and leaves out those that ctx does not leave time for.
func study(ctx context.Context, in *spsp.Instance, threads int) (p *polytope, err error) {
	p = new(polytope)
	if in.NumVariables() > limits.ReportNodes {
		p.NoGraph = tooLarge(in, limits.ReportNodes, "The graph, its facets and the claims are") + " Try --reduce, or spsp facets."
		return p, nil
	}
	if p.graph, err = intersection.New(in, intersection.AllEdges); err != nil {
		return nil, err
	}
	if p.explainer, err = explain.New(p.graph); err != nil {
		return nil, err
	}
	p.Data, p.Summary = newData(in), facets.NewSummary(p.graph)
	if err := p.draw(); err != nil {
		return nil, err
	}
	for _, part := range []struct {
		compute func(context.Context, int) error
		note    *string
	}{{p.listFacets, &p.NoCount}, {p.verify, &p.NoClaims}, {p.describeHull, &p.Hull.Note}} {
		if err := part.compute(ctx, threads); err != nil && ctx.Err() == nil {
			return nil, err
		} else if err != nil {
			*part.note = stoppedEarly
		}
	}
	return p, nil
}

func tooLarge(in *spsp.Instance, limit int, what string) string {
	return fmt.Sprintf("%s left out: the instance has %s, past the report's limit of %s.", what, words.Count(in.NumVariables(), "variable"), words.Number(limit))
}

func (p *polytope) draw() error {
	in := p.graph.Instance()
	switch {
	case in.NumVariables() == 0:
		p.NoImage = "The graph has no nodes: no customer lists a product."
		return nil
	case in.NumVariables() > limits.ReportDrawnNodes:
		p.NoImage = tooLarge(in, limits.ReportDrawnNodes, "The picture and the matrices of tight points are") + " Try --reduce, or spsp graph and spsp explain."
		return nil
	}
	var svg strings.Builder
	err := draw.SVG(&svg, p.graph, draw.Options{Bare: true}) // It escapes the names.
	p.Picture, p.AllEdges = template.HTML(svg.String()), in.NumVariables() <= draw.FewNodes
	p.Data.setAdjacency(p.graph)
	return err
}

func (p *polytope) listFacets(ctx context.Context, threads int) (err error) {
	p.NoList = stoppedEarly // until the end is reached
	if p.Rows, err = facets.CountRows(ctx, p.graph); err != nil {
		return err
	}
	var opt facets.Options
	opt.Threads = threads
	most := limits.ReportCountWork / max(p.Summary.Variables, 1)
	for f, err := range facets.All(ctx, p.graph, opt) {
		if err != nil {
			return err
		}
		if p.Summary.Cliques == most {
			p.NoCount = fmt.Sprintf("The count is cut: these figures are for the first %s maximal cliques, and there are more. Try --reduce, or spsp cliques --count.", words.Number(most))
			break
		}
		if p.Summary.Add(f); p.Data.bytes < limits.ReportListBytes {
			p.Data.addFacet(f, p.explainer.Reasons(f.Variables, f.Dimension == p.Summary.Dimension-1))
		}
	}
	p.NoList = ""
	if listed := len(p.Data.Facets); listed < p.Summary.Cliques || p.NoCount != "" {
		p.NoList = fmt.Sprintf("The list is cut: it has the first %s. spsp facets lists the rest.", words.Count(listed, "facet"))
	}
	return nil
}

func (p *polytope) verify(ctx context.Context, _ int) error {
	in := p.graph.Instance()
	if in.NumVariables() > limits.ReportDrawnNodes {
		p.NoClaims = tooLarge(in, limits.ReportDrawnNodes, "The claims are") + " Try spsp verify."
		return nil
	}
	results, stopped := claims.Verify(ctx, in, claims.Options{Cases: int64(min(limits.ReportCases, limits.ReportClaimWork/max(in.NumVariables(), 1)))})
	for _, result := range results {
		c := claim{result, int(result.Checked), -1}
		if result.Counterexample != nil && stopped == nil {
			q, err := inequality.Parse(in, result.Counterexample.Inequality)
			if err == nil {
				c.Exhibit, err = p.exhibit(ctx, q)
			}
			if err != nil {
				return err
			}
		}
		p.Claims = append(p.Claims, c)
	}
	return stopped
}

// exhibit explains an inequality for the page's script, and returns its number there.
func (p *polytope) exhibit(ctx context.Context, q inequality.Inequality) (int, error) {
	x, err := p.explainer.Inequality(ctx, q)
	if err != nil {
		return -1, err
	}
	return p.Data.addExhibit(q.Variables(), x), nil
}
