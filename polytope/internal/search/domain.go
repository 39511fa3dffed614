package search

import (
	"math"
	"math/big"
	"slices"

	"example.com/spsp/internal/affine"
)

// wholeBits is the size under which float64 adds and multiplies whole numbers exactly, and
// never rounds a quotient to a whole number that it is not.
const wholeBits = 52

// domain is the bounds at a node, and the rows that tighten them. Every bound is a whole number
// or infinite: that of a continuous variable is rounded outwards.
type domain struct {
	integer      []bool
	lower, upper []float64
	trail        []change
	empty        bool // No solution exists at all.

	watched []watched
	// watchers[2v] has the rows that a higher lower bound of v presses on, and [2v+1] those of a lower upper bound.
	watchers [][]int32
	queue    []int32
	// knapsacks are the watched rows that are equations in integers, with a coefficient other than ±1.
	knapsacks     []int
	sums, shifted big.Int // the memory of [domain.reachable]
	steps         int     // not yet spent
	rounding      bool    // Some row was too large to be added up exactly.

	// activity says how much each variable has lately been in rows that failed.
	activity []float64
	bump     float64
}

type change struct {
	variable     int
	lower, upper float64
}

// watched is an inequality with "≤".
type watched struct {
	terms  []term
	rhs    float64
	queued bool
}

type term struct {
	variable    int
	coefficient float64
}

func newDomain(integer []bool) domain {
	n := len(integer)
	return domain{
		integer: integer, watchers: make([][]int32, 2*n), activity: make([]float64, n), bump: 1,
		lower: slices.Repeat([]float64{math.Inf(-1)}, n), upper: slices.Repeat([]float64{math.Inf(1)}, n),
	}
}

func (t term) watcher() int {
	if t.coefficient > 0 {
		return 2 * t.variable
	}
	return 2*t.variable + 1
}

// watch adds an inequality, unless floating point cannot hold its numbers.
func (d *domain) watch(q affine.Equation) {
	const mostBits = 300 // Int.Float is right up to 10¹⁰⁰.
	if max(q.Length().BitLen(), q.RHS.BitLen()) > mostBits {
		d.rounding = true
		return
	}
	row, at := watched{make([]term, len(q.Terms)), q.RHS.Float(), true}, int32(len(d.watched))
	for k, t := range q.Terms {
		row.terms[k] = term{t.Variable, t.Coefficient.Float()}
		d.watchers[row.terms[k].watcher()] = append(d.watchers[row.terms[k].watcher()], at)
	}
	d.watched, d.queue = append(d.watched, row), append(d.queue, at)
}

// forget keeps only the first inequalities.
func (d *domain) forget(kept int) {
	d.drain(0)
	for _, row := range d.watched[kept:] {
		for _, t := range row.terms {
			d.watchers[t.watcher()] = d.watchers[t.watcher()][:len(d.watchers[t.watcher()])-1]
		}
	}
	d.watched, d.knapsacks = d.watched[:kept], slices.DeleteFunc(d.knapsacks, func(at int) bool { return at >= kept })
}

// drain empties the queue, whose first rows are done.
func (d *domain) drain(done int) {
	for _, at := range d.queue[done:] {
		d.watched[at].queued = false
	}
	d.queue = d.queue[:0]
}

// restrict narrows a variable's bounds, and reports whether a value is left.
func (d *domain) restrict(v int, lower, upper float64) bool {
	if lower > d.upper[v] || upper < d.lower[v] {
		return false
	}
	d.trail = append(d.trail, change{v, d.lower[v], d.upper[v]})
	if lower > d.lower[v] {
		d.lower[v] = lower
		d.wake(2 * v)
	}
	if upper < d.upper[v] {
		d.upper[v] = upper
		d.wake(2*v + 1)
	}
	return true
}

func (d *domain) wake(watcher int) {
	for _, at := range d.watchers[watcher] {
		if row := &d.watched[at]; !row.queued {
			row.queued, d.queue = true, append(d.queue, at)
		}
	}
}

// undo takes back all but the first changes.
func (d *domain) undo(kept int) {
	for _, c := range slices.Backward(d.trail[kept:]) {
		d.lower[c.variable], d.upper[c.variable] = c.lower, c.upper
	}
	d.trail = d.trail[:kept]
}

// propagate tightens the bounds by the rows, and reports false if one cannot be met.
func (d *domain) propagate() bool {
	// Rows such as x < y and y < x raise bounds for ever. Past this many rows, they are only checked.
	most := 100 + 20*len(d.watched)
	for done := 0; done < len(d.queue); done++ {
		row := &d.watched[d.queue[done]]
		row.queued = false
		if !d.tighten(row, done < most) {
			d.blame(*row)
			d.drain(done + 1)
			return false
		}
	}
	d.queue = d.queue[:0]
	for _, at := range d.knapsacks {
		if !d.reachable(d.watched[at]) {
			d.blame(d.watched[at])
			return false
		}
	}
	return true
}

// blame raises the activity of the variables of a row that failed. Later failures count for more.
func (d *domain) blame(row watched) {
	for _, t := range row.terms {
		d.activity[t.variable] += d.bump / float64(len(row.terms))
	}
	if d.bump *= 1.02; d.bump > 1e100 {
		for v := range d.activity {
			d.activity[v] /= d.bump
		}
		d.bump = 1
	}
}

// tighten reports whether a row can be met and, if asked to, bounds each variable by what the others leave.
func (d *domain) tighten(row *watched, bound bool) bool {
	slack, size, widest, endless := row.rhs, math.Abs(row.rhs), 0.0, 0
	d.steps += 8 + 2*len(row.terms)
	for _, t := range row.terms {
		least, most := t.coefficient*d.lower[t.variable], t.coefficient*d.upper[t.variable]
		if least > most {
			least, most = most, least
		}
		if least < -math.MaxFloat64 {
			endless++
		} else if slack, size = slack-least, size+math.Abs(least); most-least > widest {
			widest = most - least
		}
	}
	if size >= 1<<wholeBits {
		slack, d.rounding = slack+size*float64(len(row.terms)+8)*0x1p-52, true
	}
	if endless == 0 && (slack < 0 || widest <= slack) || endless > 1 || !bound {
		return endless > 0 || slack >= 0
	}
	for _, t := range row.terms {
		if !d.bound(t, slack, endless) {
			return false
		}
	}
	return true
}

// bound lets a term rise by at most slack over its least, which counts as 0 if it is the one that has none.
func (d *domain) bound(t term, slack float64, endless int) bool {
	v, sign := t.variable, math.Copysign(1, t.coefficient)
	near, far := d.lower[v], d.upper[v]
	if sign < 0 {
		near, far = -far, -near
	}
	if endless == 1 && !math.IsInf(near, 0) || endless == 0 && (far-near)*sign*t.coefficient <= slack {
		return true
	} else if endless == 1 {
		near = 0
	}
	room := slack / (sign * t.coefficient)
	if math.Abs(t.coefficient) >= 1<<wholeBits {
		room += math.Abs(room) * 0x1p-50
	}
	if d.integer[v] {
		room = math.Floor(room)
	} else {
		room = math.Ceil(room)
	}
	switch limit := near + room; {
	case limit >= far || math.Abs(limit)+math.Abs(room) >= 1<<wholeBits:
		return true
	case sign > 0:
		return d.restrict(v, math.Inf(-1), limit)
	default:
		return d.restrict(v, -limit, math.Inf(1))
	}
}
