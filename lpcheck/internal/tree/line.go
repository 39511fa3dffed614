package tree

import "example.com/spsp/lpcheck/internal/market"

// These numbers come from tuning, and bear on speed alone.
const (
	leastEntries = 200 // of a segment
	narrowness   = 4   // a segment has this many entries for each one of a linking customer at its end
	reach        = 2   // the best place to cut is sought until the segment is this much longer than it must be
	recut        = 2.5 // merged segments are cut again, elsewhere, from this many times the first ones' mean length
)

// line is a market with its products in a row, as its root has left it.
type line struct {
	m           *market.Market
	domain      *market.Domain
	multipliers []float64 // by entry
	order       []int32   // the products
	place       []int32   // of each product in order
	sections    []section // by place, and one for the end
	length      float64   // the entries of the first segments, on average
}

// span is the places in the line from one up to another.
type span struct{ from, to int32 }

// section is what a cut before some place of the line would sever.
type section struct {
	before  int // the entries of the earlier products
	entries int // of the linking customers
	barred  int // the linking customers who choose a product with no unit to spare, or whose relaxation has failed
}

func (s *section) add(t section) {
	s.before, s.entries, s.barred = s.before+t.before, s.entries+t.entries, s.barred+t.barred
}

// newLine lays a market out, and sets the sections by the best prices that are known.
func newLine(m *market.Market, d *market.Domain, multipliers []float64, prices []int32) *line {
	l := &line{m: m, domain: d, multipliers: multipliers, sections: make([]section, len(m.Products)+1)}
	l.layOut(0)
	l.layOut(l.order[len(l.order)-1])
	demand := m.Demand(prices)
	for k := range int32(m.Customers()) {
		s, barred := l.span(k), 0
		if spare(m, k, prices, demand) <= 0 {
			barred = 1
		}
		l.sections[s.from+1].add(section{entries: len(m.List(k)), barred: barred})
		l.sections[s.to].add(section{entries: -len(m.List(k)), barred: -barred})
	}
	for at, i := range l.order {
		l.sections[at+1].before = len(m.Products[i].Entries)
		l.sections[at+1].add(l.sections[at])
	}
	return l
}

// layOut orders the products breadth first. From a start that is far from another, the lists stay
// short: Cuthill and McKee, "Reducing the bandwidth of sparse symmetric matrices" (1969).
func (l *line) layOut(start int32) {
	m, seen := l.m, make([]bool, l.m.Customers())
	l.order, l.place = []int32{start}, make([]int32, len(m.Products))
	for at := 0; at < len(l.order); at++ {
		for _, w := range m.Products[l.order[at]].Entries {
			k := m.Entries[w].Customer
			if seen[k] {
				continue
			}
			seen[k] = true
			for _, entry := range m.List(k) {
				if i := entry.Product; l.place[i] == 0 && i != start {
					l.place[i], l.order = int32(len(l.order)), append(l.order, i)
				}
			}
		}
	}
}

// span returns the least span that holds customer k's list.
func (l *line) span(k int32) span {
	s := span{from: int32(len(l.order))}
	for _, entry := range l.m.List(k) {
		s.from, s.to = min(s.from, l.place[entry.Product]), max(s.to, l.place[entry.Product]+1)
	}
	return s
}

func (l *line) entries(s span) int { return l.sections[s.to].before - l.sections[s.from].before }

// cut appends the spans into which it cuts one, at its narrowest places.
func (l *line) cut(spans []span, whole span) []span {
	for from := whole.from; from < whole.to; {
		to, limit := whole.to, len(l.m.Entries)
		for at := from + 1; at < whole.to && l.entries(span{from, at}) <= limit; at++ {
			s, size := l.sections[at], l.entries(span{from, at})
			if s.barred > 0 || min(size, l.entries(span{at, whole.to})) < max(leastEntries, narrowness*s.entries) {
				continue
			}
			limit = min(limit, reach*size)
			if to == whole.to || s.entries < l.sections[to].entries {
				to = at
			}
		}
		spans, from = append(spans, span{from, to}), to
	}
	return spans
}
