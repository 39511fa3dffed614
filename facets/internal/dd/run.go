package dd

import "context"

// Options bound a run.
type Options struct {
	Threads int
	// MostBytes is about the most memory for the points of a step.
	MostBytes int
	// MostWork, if positive, bounds the pairs of points that all steps look at. The
	// count depends neither on the machine nor on the threads.
	MostWork int64
	// Stepped, if set, is called after each row with the number of vertices.
	Stepped func(vertices int)
}

// Run returns the facets other than x ≥ 0, in no fixed order. With an error, which is
// ctx's, [ErrMemory] or [ErrWork], it returns those of the subgraph on the nodes that
// it has finished. They are valid for the whole graph, and can be lifted to facets.
func (p *Plan) Run(ctx context.Context, opt Options) (facets []*Vector, err error) {
	m := newMethod(len(p.Nodes), opt.Threads, opt.MostBytes)
	for _, rows := range p.byNode {
		for _, row := range rows {
			if opt.MostWork > 0 && m.work > opt.MostWork {
				return facets, ErrWork
			}
			if err := m.add(ctx, row); err != nil {
				return facets, err
			}
			if opt.Stepped != nil {
				opt.Stepped(m.vertices.len())
			}
		}
		facets = append(facets[:0], m.vertices.vectors...)
	}
	return facets, nil
}
