package cuts

import (
	"math"
	"slices"

	"example.com/spsp/lpcheck/internal/model"
)

// The thesis's cuts know nothing of stock: half a price lets a product sell half a
// unit to each of twice as many customers as it has units. These cuts close that gap.
//
// A product with c units earns Σᵣ (bʳ − bʳ⁻¹) Nᵣ, where Nᵣ is its sales if its
// level is r or more, and else 0. Split the customers who can pay bʳ into a set T
// and the rest. At level l, T buys at most c units, and at most one for each of
// its members who can pay bˡ, so
//
//	Nᵣ ≤ Σ_{k ∉ T} x[k,i] + Σ_{l ≥ r} min(c, |{k ∈ T : σᵢ(k) ≥ l}|) v[i,l].
//
// Each r may have its own T. The best one is a minimum cut in the network that
// sends x[k,i] from each customer to the levels within the budget.

// largestTable is the most entries, customers times units, of the table for one
// product. A product with more gets no cuts, which would cost more than the LP.
const largestTable = 1 << 22

// Stock returns, for each product i, the most violated of these inequalities on
// column revenue[i], which stands for what the product earns. Among equally
// violated cuts it takes the one that is tightest at the inner point, which tends
// to stay useful for longer (Magnanti and Wong, "Accelerating Benders
// decomposition", 1981).
func (s *Separator) Stock(point, inner []float64, revenue []int) []model.Row {
	var found []model.Row
	t := stockTable{point: point, inner: inner}
	cut := model.Row{Family: "stock"}
	for i, p := range s.products {
		if p.units == 0 || p.units*len(p.wishes) > largestTable || point[revenue[i]] <= noise {
			continue
		}
		t.fill(p)
		cut.Terms = cut.Terms[:0]
		addTerm(&cut, 1, revenue[i])
		t.subtractBound(&cut, p)
		found = appendIfViolated(found, cut, point, s.MostRevenue(i))
	}
	return found
}

// MostRevenue returns the most that product i could earn if it had no rival.
func (s *Separator) MostRevenue(i int) int64 {
	p, most := s.products[i], int64(0)
	for richer, w := range p.wishes[:p.units] {
		most = max(most, int64(richer+1)*w.budget())
	}
	return most
}

// stockTable finds the best T for every r in one dynamic program. It goes through
// the customers from the richest, and its state is min(c, the size of T so far).
type stockTable struct {
	point, inner []float64
	states       int
	cost         []float64 // by state: the least right-hand side so far
	moves        []move    // by customer and state: how that state was reached
	best         []int     // by offer r: the state in which Nᵣ's bound is least
	onX, onV     []int64
}

// move is what becomes of one customer.
type move uint8

const (
	staysOut  move = iota
	joins          // and raises the state
	joinsFull      // a T that has c members already
)

// innerShare is the weight of the inner point: enough to break ties, and too
// little to hide a violation.
const innerShare = 1e-8

func (t *stockTable) value(column int) float64 { return t.point[column] + innerShare*t.inner[column] }

func (t *stockTable) fill(p product) {
	t.states = p.units + 1
	t.cost, t.moves, t.best = zeroed(t.cost, t.states), zeroed(t.moves, t.states*len(p.wishes)), zeroed(t.best, len(p.offers))
	for state := 1; state <= p.units; state++ {
		t.cost[state] = math.Inf(1)
	}
	next := 0
	for r, o := range slices.Backward(p.offers) {
		for ; next < len(p.wishes) && len(p.wishes[next].offers) > r; next++ {
			t.decide(t.value(p.wishes[next].x), t.moves[next*t.states:][:t.states])
		}
		v := t.value(o.column)
		for state := range t.cost {
			if t.cost[state] += v * float64(state); t.cost[state] < t.cost[t.best[r]] {
				t.best[r] = state
			}
		}
	}
}

// decide takes one more customer into account, who costs x outside T.
func (t *stockTable) decide(x float64, moves []move) {
	cost, full := t.cost, t.states-1
	if moves[full] = joinsFull; cost[full-1] < cost[full] {
		cost[full], moves[full] = cost[full-1], joins
	}
	for state := full - 1; state > 0; state-- {
		if cost[state] += x; cost[state-1] < cost[state] {
			cost[state], moves[state] = cost[state-1], joins
		}
	}
	cost[0] += x
}

// subtractBound traces each r's best T back, and subtracts the sum of the bounds
// on (bʳ − bʳ⁻¹) Nᵣ from a cut.
func (t *stockTable) subtractBound(cut *model.Row, p product) {
	t.onX, t.onV = zeroed(t.onX, len(p.wishes)), zeroed(t.onV, len(p.offers))
	below, last := int64(0), len(p.wishes)-1
	for r, o := range p.offers {
		for last >= 0 && len(p.wishes[last].offers) <= r {
			last--
		}
		step, state, k := o.price-below, t.best[r], last
		for l := r; l < len(p.offers); l++ {
			t.onV[l] += step * int64(state)
			for ; k >= 0 && len(p.wishes[k].offers) == l+1; k-- {
				switch t.moves[k*t.states+state] {
				case staysOut:
					t.onX[k] += step
				case joins:
					state--
				}
			}
		}
		below = o.price
	}
	for k, w := range p.wishes {
		addTerm(cut, -t.onX[k], w.x)
	}
	for l, o := range p.offers {
		addTerm(cut, -t.onV[l], o.column)
	}
}

func zeroed[T any](s []T, size int) []T {
	s = slices.Grow(s[:0], size)[:size]
	clear(s)
	return s
}
