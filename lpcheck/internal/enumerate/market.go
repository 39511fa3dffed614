package enumerate

import (
	"slices"

	"example.com/spsp/spsp"
)

// market is the lower level (2.10)–(2.13): every customer's best answer to the
// products offered so far.
type market struct {
	entries [][]entry // by product, the highest budget first
	choices []choice  // by customer
	demand  []int     // by product, then one place for those who buy nothing
	counts  []int     // by customer
	history []change
}

type entry struct{ customer, rank, level int }

type choice struct{ product, rank int }

// change is a choice that a customer has given up.
type change struct {
	customer int
	before   choice
}

func newMarket(in *spsp.Instance) *market {
	nothing := len(in.Products())
	m := &market{entries: make([][]entry, nothing), demand: make([]int, nothing+1)}
	for k := range in.Customers() {
		m.choices, m.counts = append(m.choices, choice{nothing, len(in.List(k))}), append(m.counts, in.Count(k))
		for rank, i := range in.List(k) {
			m.entries[i] = append(m.entries[i], entry{k, rank, in.Level(k, i)})
		}
	}
	for _, entries := range m.entries {
		slices.SortFunc(entries, func(a, b entry) int { return b.level - a.level })
	}
	m.demand[nothing] = in.Headcount()
	return m
}

// offer lowers product i's price to the budget of the first who is waiting for it. Whoever can now
// afford it, and prefers it to their choice so far, takes it. It returns those who still wait.
func (m *market) offer(i int, waiting []entry) []entry {
	for level := waiting[0].level; len(waiting) > 0 && waiting[0].level == level; waiting = waiting[1:] {
		if w, before := waiting[0], m.choices[waiting[0].customer]; w.rank < before.rank {
			m.history = append(m.history, change{w.customer, before})
			m.choose(w.customer, choice{i, w.rank})
		}
	}
	return waiting
}

// withdraw undoes the offers of one product, which began when the history had the length mark.
func (m *market) withdraw(mark int) {
	for _, c := range m.history[mark:] {
		m.choose(c.customer, c.before)
	}
	m.history = m.history[:mark]
}

func (m *market) choose(k int, c choice) {
	m.demand[m.choices[k].product] -= m.counts[k]
	m.demand[c.product] += m.counts[k]
	m.choices[k] = c
}
