package workbench

import (
	"context"

	"example.com/spsp/polytope/notation"
	"example.com/spsp/teach/explain"
	"example.com/spsp/teach/internal/page"
)

// seeView says what the scene shows.
type seeView struct {
	*page.Scene
	Others   string // what the reader has asked for
	Vertices []*outsideVertex
}

type outsideVertex struct {
	*candidate
	Vertex string
	AtCut  string   // tells the facet's left side at Cut's point, where that is another
	Also   []string // the later vertices that have the same facet
}

// see shows the polytope inside the reader's LP, and offers what cuts off the vertices outside.
func (p *loaded) see(ctx context.Context, s state, r *reply) error {
	x, err := p.relax(ctx, s, r)
	if err != nil {
		return err
	}
	axes, err := p.Notation.ParseOrder(s.Get("see"))
	if err != nil {
		axes = nil
		r.passOver("The axes are not used", err)
	}
	violated, err := p.Separate(ctx, x.Vertex)
	if err == nil {
		err = x.See(ctx, &r.Update, violated, axes, s.choice("others"))
	}
	if err != nil {
		return err
	}
	view, byFacet := seeView{Scene: r.Scene, Others: s.choice("others")}, map[string]*outsideVertex{}
	if r.Marks = (&page.Marks{Nodes: view.Axes}); view.Held != nil {
		r.Values = x.values(view.Held)
	}
	for _, outside := range view.Outside {
		q := notation.State(outside.Inequality)
		v := &outsideVertex{candidate: p.candidate(s, q, outside.Point), Vertex: outside.Vertex}
		if says, _ := explain.LeftSide(q, x.Vertex); x.Vertex != nil && says != v.Says {
			v.AtCut = says
		}
		if first := byFacet[v.Text]; first != nil {
			first.Also = append(first.Also, v.Vertex)
		} else {
			byFacet[v.Text], view.Vertices = v, append(view.Vertices, v)
		}
	}
	return views.Fill(&r.Update, view, "seeing")
}

// isSeenWhole reports whether the problem's picture, in every view, is the polytope itself.
func (p *loaded) isSeenWhole() bool {
	return p.Graph == nil && (p.Names.NumVariables() == 2 || p.Names.NumVariables() == 3)
}

// picture draws such a problem.
func (p *loaded) picture(ctx context.Context, s state, r *reply) error {
	if !p.isSeenWhole() {
		return nil
	}
	x, err := p.relax(ctx, s, new(reply))
	if err != nil || x.Rounds[0].Point == nil {
		return err
	}
	return x.See(ctx, &r.Update, nil, nil, "free")
}
