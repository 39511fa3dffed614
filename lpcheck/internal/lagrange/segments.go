package lagrange

import (
	"errors"
	"slices"

	"example.com/spsp/lpcheck/internal/lagrange/chain"
	"example.com/spsp/lpcheck/internal/lagrange/dual"
	"example.com/spsp/lpcheck/internal/lagrange/local"
	"example.com/spsp/lpcheck/internal/lagrange/market"
)

// segments stand in for the tree of a long part. Each is searched like a part.
type segments struct {
	*chain.Chain
	spans    []chain.Span // as they were before any merge that is under way
	parts    []*part      // one for each span
	constant int64
}

// cut hands the rest of a root's work to segments, if its part is long enough to have some.
func (w *worker) cut(n *node, warm *dual.Warm) (done bool, err error) {
	p := w.part
	if n.path != nil || p.segment {
		return false, nil
	}
	w.mutex.Lock()
	prices := slices.Clone(p.prices)
	p.ceiling = n.bound
	w.mutex.Unlock()
	c := chain.New(p.Market, new(market.Domain).Set(&w.propagator.Domain), warm.Multipliers(p.Market), prices)
	if c == nil {
		return false, nil
	}
	err = w.plantSegments(p, c, prices)
	return p.segments != nil, err
}

// plantSegments opens the root of each segment that is new, with the given prices as its first.
// It changes nothing if the search stops meanwhile.
func (s *search) plantSegments(p *part, c *chain.Chain, prices []int32) error {
	next, old := &segments{Chain: c, spans: c.Spans, constant: c.Constant()}, map[chain.Span]*part{}
	if p.segments != nil {
		for n, span := range p.segments.spans {
			old[span] = p.segments.parts[n]
		}
	}
	var (
		propagator market.Propagator
		roots      []*part
	)
	descent := local.New(0, &s.stop)
	for _, span := range c.Spans {
		segment := old[span]
		if segment == nil {
			m := c.Segment(span, &propagator)
			alive := propagator.Propagate()
			segment = newPart(m, new(market.Domain).Set(&propagator.Domain), p.known.inSegment(c, span, m))
			descent.Descend(m, c.Narrow(span, m, prices))
			first, revenue := descent.Prices()
			s.offer(segment, first, revenue)
			if segment.segment = true; alive {
				roots = append(roots, segment)
			}
		}
		if next.parts = append(next.parts, segment); s.stop.Load() {
			return nil
		}
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	p.ceiling = min(p.ceiling, p.bound())
	p.segments = next
	for _, segment := range roots {
		s.openRoot(segment)
	}
	return p.known.checkSegments(next)
}

// bound returns a revenue that no better prices than the part's best exceed.
func (g *segments) bound() int64 {
	bound := g.constant
	for _, segment := range g.parts {
		bound += segment.bound()
	}
	return bound
}

// stitch puts the best prices of a part's segments together, and keeps them if they are the part's best.
// The caller holds the mutex.
func (p *part) stitch() []int32 {
	g, prices := p.segments, p.Withdrawn()
	for n, segment := range g.parts {
		g.Widen(g.spans[n], segment.Market, segment.prices, prices)
	}
	if revenue, feasible := p.Revenue(prices); feasible {
		p.keep(prices, revenue)
	}
	return prices
}

var errNoMerge = errors.New("internal error: the segments disagree, but about no customer")

// mergeSegments follows the search of all segments. Where their optima do not prove that of
// their part, it merges some, and reports that there is more to search.
func (s *search) mergeSegments() (more bool) {
	for _, p := range s.parts {
		if p.segments == nil || s.stop.Load() {
			continue
		}
		s.mutex.Lock()
		prices := p.stitch()
		open := p.bound() > p.revenue.Load()
		s.mutex.Unlock()
		if !open {
			continue
		}
		g := p.segments
		if g.Merge(prices); slices.Equal(g.Spans, g.spans) {
			s.halt(errNoMerge)
		} else if err := s.plantSegments(p, g.Chain, prices); err != nil {
			s.halt(err)
		}
		more = true
	}
	return more && !s.stop.Load()
}
