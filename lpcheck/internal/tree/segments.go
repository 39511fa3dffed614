package tree

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"example.com/spsp/lpcheck/internal/market"
)

// A long market is cut into segments that few customers link, and only those customers stay
// relaxed. Each segment is then a small problem of its own, and the sum of their optima is a
// bound: Guignard, "Lagrangean relaxation" (2003). Where the segments' best prices disagree about
// a linking customer, they are merged and solved again, much as in Savchynskyy and others,
// "Global MAP-optimality by shrinking the combinatorial search area with convex relaxation" (2013).

// lagrangian is the [Warm] of a relaxation that can bound the linking customers.
type lagrangian interface {
	// Multipliers returns, for each entry of the market, its multiplier in quanta, or NaN if it has none.
	Multipliers(m *market.Market) []float64
}

// segments stand in for the tree of a long part. Each is searched like a part. A merge makes new ones.
type segments struct {
	*line
	spans    []span
	parts    []*part // one for each span
	links    map[int32]*link
	constant int64 // with the segments' optima, it adds up to a bound
	ceiling  int64 // the part's bound before these segments
}

// moneyBits limits the sum of all budgets times the number of products, so that no sum of bonuses overflows.
const moneyBits = 61

// cut hands the rest of a root's work to segments, if its part has narrow places. d is what is left to search.
func (s *search) cut(ctx context.Context, p *part, d *market.Domain, warm Warm) (done bool) {
	relaxed, can := warm.(lagrangian)
	if !can || p.segment || len(p.Entries) < 2*leastEntries {
		return false
	}
	var budgets int64
	for k := range int32(p.Customers()) {
		budgets += int64(p.Count[k]) * highestBudget(p.Market, k)
	}
	if bits.Len64(uint64(budgets))+bits.Len(uint(4*len(p.Products))) > moneyBits {
		return false
	}
	prices := s.bestPrices(p)
	l := newLine(p.Market, d, relaxed.Multipliers(p.Market), prices)
	spans := l.cut(nil, span{0, int32(len(l.order))})
	l.length = float64(len(p.Entries)) / float64(len(spans))
	return len(spans) > 1 && s.plantSegments(ctx, p, l, spans, prices)
}

// plantSegments opens the root of each segment that is new, with the given prices as its first.
// It changes nothing, and reports false, if ctx ends meanwhile.
func (s *search) plantSegments(ctx context.Context, p *part, l *line, spans []span, prices []int32) bool {
	next, old := &segments{line: l, spans: spans, links: l.links(spans)}, map[span]*part{}
	for _, link := range next.links {
		next.constant += int64(p.Count[link.customer]) * (link.last() - int64(len(link.u))*link.margin)
	}
	if p.segments != nil {
		for n, span := range p.segments.spans {
			old[span] = p.segments.parts[n]
		}
	}
	var roots []*part
	for _, span := range spans {
		segment := old[span]
		if segment == nil {
			var alive bool
			if segment, alive = next.newSegment(span); alive {
				roots = append(roots, segment)
			}
			first := Node{search: s, part: segment, Market: segment.Market}
			first.Try(ctx, l.narrow(span, segment, prices))
		}
		next.parts = append(next.parts, segment)
		if ctx.Err() != nil {
			return false
		}
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	next.ceiling, p.segments = p.bound(), next
	for _, segment := range roots {
		s.pushRoot(segment)
	}
	return true
}

// newSegment returns the part for a span, and whether the rules leave it any prices. Its bonuses
// are the terms of the linking customers, each raised by the link's margin.
func (g *segments) newSegment(s span) (p *part, alive bool) {
	m, products := g.m, g.order[s.from:s.to]
	segment := m.Segment(products, func(k int32) bool { return g.links[k] == nil })
	var root market.Propagator
	root.LoadWhole(segment)
	for n, i := range products {
		product := &m.Products[i]
		bonus := make([]int64, product.Withdrawn-product.Cheapest+1)
		for _, w := range product.Entries {
			if l := g.links[m.Entries[w].Customer]; l != nil && w < g.domain.End[l.customer] {
				for at := range bonus {
					bonus[at] += int64(m.People(w)) * (l.margin + l.term(m, w, product.Cheapest+int32(at)))
				}
			}
		}
		segment.Bonuses += slices.Max(bonus)
		for at, amount := range bonus {
			offer := segment.Products[n].Cheapest + int32(at)
			segment.Offers[offer].Bonus = amount
			if !g.domain.Open(product.Cheapest + int32(at)) {
				root.Close(int32(n), offer)
			}
		}
	}
	p = newPart(segment, &root.Domain)
	p.segment = true
	return p, root.Propagate()
}

// narrow returns the prices of a span's products, as offers of its segment.
func (l *line) narrow(s span, segment *part, prices []int32) []int32 {
	narrow := segment.Withdrawn()
	for at, i := range l.order[s.from:s.to] {
		narrow[at] += prices[i] - l.m.Products[i].Withdrawn
	}
	return narrow
}

// bound returns a revenue that no better prices than the part's best exceed.
func (g *segments) bound() int64 {
	bound := g.constant
	for _, segment := range g.parts {
		bound += segment.bound()
	}
	return min(bound, g.ceiling)
}

// stitch puts the best prices of a part's segments together, and keeps them if they are the part's best.
// The caller holds the mutex.
func (p *part) stitch() []int32 {
	g, prices := p.segments, p.Withdrawn()
	for n, segment := range g.parts {
		for at, i := range g.order[g.spans[n].from:g.spans[n].to] {
			prices[i] += segment.prices[at] - segment.Products[at].Withdrawn
		}
	}
	if revenue, feasible := p.Revenue(prices); feasible {
		p.keep(prices, revenue)
	}
	return prices
}

var errNoMerge = errors.New("internal error: the segments disagree, but about no customer")

// mergeSegments follows the search of all segments. Where their optima do not prove that of
// their part, it merges some, until there is more to search.
func (s *search) mergeSegments(ctx context.Context) error {
	for _, p := range s.parts {
		for searched := len(s.turns); p.segments != nil && len(s.turns) == searched && !s.stopped(ctx); {
			s.mutex.Lock()
			g, prices := p.segments, p.stitch()
			proved := p.bound() == p.revenue.Load()
			s.mutex.Unlock()
			if proved {
				break
			}
			spans := g.merged(prices)
			if slices.Equal(spans, g.spans) {
				return errNoMerge
			}
			s.plantSegments(ctx, p, g.line, spans, prices)
		}
	}
	return nil
}

// merged returns the next spans, given the best prices of these. It joins the segments of each
// linking customer who pays less than the relaxation says, and cuts elsewhere what gets too long.
// If there is no such customer, the prices earn their segments' revenues and the constant, or more.
func (g *segments) merged(prices []int32) (spans []span) {
	demand := g.m.Demand(prices)
	for k, l := range g.links {
		if l.slack(g.m, prices) > 0 || spare(g.m, k, prices, demand) < 0 {
			for at := l.from + 1; at < l.to; at++ {
				g.sections[at].barred++
			}
		}
	}
	for n := 0; n < len(g.spans); {
		s, first := g.spans[n], n
		for n++; n < len(g.spans) && g.sections[s.to].barred > 0; n++ {
			s.to = g.spans[n].to
		}
		if n > first+1 && float64(g.entries(s)) >= recut*g.length {
			spans = g.cut(spans, s)
		} else {
			spans = append(spans, s)
		}
	}
	return spans
}
