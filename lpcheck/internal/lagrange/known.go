package lagrange

import (
	"errors"
	"fmt"

	"example.com/spsp/lpcheck/internal/lagrange/chain"
	"example.com/spsp/lpcheck/internal/lagrange/market"
	"example.com/spsp/lpcheck/internal/pricing"
)

// known is an optimum that the search carries from the root to a leaf, to show
// that no step loses it. A nil *known checks nothing.
type known struct {
	levels  []int
	prices  []int32
	revenue int64
}

func lost(step string) error { return fmt.Errorf("%s lost the known optimum", step) }

var errNotOptimal = errors.New("the known prices are not optimal")

// carry returns the canonical form of the given optimum, and checks that the
// market and its root domain have kept it.
func carry(p *pricing.Problem, m *market.Market, root *market.Domain, levels []int) (*known, error) {
	if levels == nil {
		return nil, nil
	}
	want, feasible := p.Revenue(levels)
	k := (&known{levels: levels}).in(m)
	switch {
	case !feasible || k.revenue > want:
		return nil, errNotOptimal
	case k.revenue < want:
		return nil, lost("the choice of offers")
	case !m.Holds(root, k.prices):
		return nil, lost("a dominance rule at the root")
	}
	k.levels = make([]int, len(levels))
	m.WriteLevels(k.levels, k.prices)
	return k, nil
}

// in returns the canonical form of the optimum in a market.
func (k *known) in(m *market.Market) *known {
	if k == nil {
		return nil
	}
	prices := m.Canonical(m.Prices(k.levels))
	revenue, _ := m.Revenue(prices)
	return &known{prices: prices, revenue: revenue}
}

// inSegment returns the optimum's prices in a segment, where others may earn more.
func (k *known) inSegment(c *chain.Chain, span chain.Span, m *market.Market) *known {
	if k == nil {
		return nil
	}
	prices := c.Narrow(span, m, k.prices)
	revenue, _ := m.Revenue(prices)
	return &known{prices: prices, revenue: revenue}
}

// checkSegments checks that the optimum earns no less in the segments than in their part.
func (k *known) checkSegments(g *segments) error {
	if k == nil {
		return nil
	}
	sum := g.constant
	for _, segment := range g.parts {
		sum += segment.known.revenue
	}
	if sum < k.revenue {
		return lost("relaxing the linking customers")
	}
	return nil
}

// checkSplit checks that the optimum earns as much in the parts as in the whole.
func (k *known) checkSplit(parts []*part) error {
	if k == nil {
		return nil
	}
	var sum int64
	for _, p := range parts {
		if sum += p.known.revenue; !p.Holds(p.root, p.known.prices) {
			return lost("a dominance rule at the root of a part")
		}
	}
	switch {
	case sum > k.revenue:
		return errNotOptimal
	case sum < k.revenue:
		return lost("truncating and splitting")
	}
	return nil
}
