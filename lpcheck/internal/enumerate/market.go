package enumerate

import "example.com/spsp/spsp"

// market is the lower level (2.10)–(2.13): every customer's best answer to the
// products offered so far.
type market struct {
	wishes  [][]wish // by product
	choices []choice // by customer
	demand  []int    // by product, then one place for those who buy nothing
	history []change
}

type wish struct{ customer, rank, level int }

type choice struct{ product, rank int }

// change is a choice that a customer has given up.
type change struct {
	customer int
	before   choice
}

func newMarket(in *spsp.Instance) *market {
	nothing := len(in.Products())
	m := &market{wishes: make([][]wish, nothing), demand: make([]int, nothing+1)}
	for k := range in.Customers() {
		m.choices = append(m.choices, choice{nothing, len(in.List(k))})
		for rank, i := range in.List(k) {
			m.wishes[i] = append(m.wishes[i], wish{k, rank, in.Level(k, i)})
		}
	}
	m.demand[nothing] = len(m.choices)
	return m
}

// offer puts product i on sale. Whoever can afford it, and prefers it to their
// choice so far, takes it. It returns a mark for withdraw.
func (m *market) offer(i, level int) (mark int) {
	mark = len(m.history)
	for _, w := range m.wishes[i] {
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
	m.demand[m.choices[k].product]--
	m.demand[c.product]++
	m.choices[k] = c
}
