package enumerate

import "example.com/spsp/spsp"

// market is the lower level (2.10)–(2.13): every customer's best answer to the
// products offered so far.
type market struct {
	entries [][]entry // by product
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
	m.demand[nothing] = in.Headcount()
	return m
}

// offer puts product i on sale. Whoever can afford it, and prefers it to their
// choice so far, takes it. It returns a mark for withdraw.
func (m *market) offer(i, level int) (mark int) {
	mark = len(m.history)
	for _, w := range m.entries[i] {
		if before := m.choices[w.customer]; level <= w.level && w.rank < before.rank {
			m.history = append(m.history, change{w.customer, before})
			m.choose(w.customer, choice{i, w.rank})
		}
	}
	return mark
}

// withdraw undoes the offer that returned mark.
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
