package claims

import (
	"math"
	"slices"

	"example.com/spsp/facets"
)

// checkMembers tests validity and sufficiency on every member of (4.5) and (4.6).
func (t *trial) checkMembers() {
	all := t.newMembers(math.MaxInt, func(sum []int, verdict facets.Verdict) { t.judge(sum, verdict, t.record) })
	all.purchase.claims = []claim{theorem2, theorem3Sufficient, theorem4Valid, theorem4Sufficient}
	all.price.claims = []claim{theorem4Valid, theorem4Sufficient}
	all.generate(1)
	if all.purchase.out || all.price.out {
		// The search went deep into one corner. Short counterexamples may lie anywhere,
		// so try the pairs of as many purchases as the limit allows, evenly spread.
		short := t.newMembers(2, func(sum []int, verdict facets.Verdict) { t.judge(sum, verdict, t.probe) })
		short.headless = true
		short.generate(1 + t.in.NumPurchases()/int(math.Sqrt(float64(t.limit))))
	}
}

// judge passes to note each case of validity and sufficiency that a member makes.
func (t *trial) judge(sum []int, verdict facets.Verdict, note func(c claim, holds bool, variables []int)) {
	kind, valid := t.kindOf(sum), t.adjacency.IsClique(sum)
	note(kind.valid, valid, sum)
	if valid && verdict == facets.Agrees {
		note(kind.sufficient, t.isFacet(sum), sum)
	}
}

// probe is [trial.record] for a case that may have been counted already, so it counts only if
// it is the first to fail.
func (t *trial) probe(c claim, holds bool, variables []int) {
	if !holds && t.isRefuted(c) {
		t.refute(c, variables, "")
	} else if !holds {
		t.record(c, false, variables)
	}
}

// members generates each member of (4.5) and (4.6) once, from the printed conditions
// alone. Dropping a purchase from a member of (4.5) leaves a member, so they can be
// grown one purchase at a time. A member of (4.6) is one of (4.5), or nothing, with a
// run of levels and perhaps a head.
type members struct {
	*trial
	longest         int  // the most purchases to grow
	headless        bool // whether to leave out the members with a head
	visit           func(sum []int, verdict facets.Verdict)
	purchase, price *allowance

	grown   []int // the member of (4.5) in hand
	choices []int // a stack of the purchases that may be added to it
	priced  []int
}

func (t *trial) newMembers(longest int, visit func([]int, facets.Verdict)) *members {
	return &members{
		trial: t, longest: longest, visit: visit,
		purchase: t.allow("candidates for (4.5)"), price: t.allow("candidates for (4.6)"),
	}
}

// generate visits the members that are grown from every stride-th purchase.
func (m *members) generate(stride int) {
	for _, i := range m.in.Listed() {
		m.addRuns(i, m.in.NumLevels())
	}
	for x := 0; x < m.in.NumPurchases(); x += stride {
		m.choices = append(m.choices, x)
	}
	m.grow(0)
}

// grow visits the members that add some of choices[from:] to the one in hand.
func (m *members) grow(from int) {
	size, end := len(m.grown), len(m.choices)
	for at := from; at < end && m.purchase.spend(); at++ {
		if m.grown = append(m.grown[:size], m.choices[at]); m.offer(m.grown) {
			m.choices = append(m.choices, m.choices[at])
			m.addPrices()
		}
	}
	for at := end; at < len(m.choices)-1 && size+1 < m.longest && !m.purchase.out; at++ {
		m.grown = append(m.grown[:size], m.choices[at])
		m.grow(at + 1)
	}
	m.grown, m.choices = m.grown[:size], m.choices[:end]
}

// offer visits the sum if it is a member, and reports whether it is.
func (m *members) offer(sum []int) bool {
	verdict := m.classifier.Classify(sum)
	if verdict != facets.OutsideFamily {
		m.visit(sum, verdict)
	}
	return verdict != facets.OutsideFamily
}

// addPrices visits the members of (4.6) whose customers k₂, …, kₙ make the member in
// hand. Their run ends at k₂'s level, and prices a product that k₂ prefers.
func (m *members) addPrices() {
	in := m.in
	level := in.NumLevels()
	for _, x := range m.grown {
		level = min(level, in.Variable(x).Level)
	}
	if level == in.NumLevels() || m.price.out {
		return
	}
	m.priced = m.priced[:0]
	previous := -1
	for _, x := range m.grown {
		if v := in.Variable(x); v.Level == level && v.Customer != previous {
			m.priced, previous = append(m.priced, in.List(v.Customer)[:in.Rank(v.Customer, v.Product)]...), v.Customer
		}
	}
	slices.Sort(m.priced)
	for _, i := range slices.Compact(m.priced) {
		if !slices.ContainsFunc(m.grown, func(x int) bool { return in.Variable(x).Product == i }) {
			m.addRuns(i, level)
		}
	}
}

// addRuns adds to the member in hand each run of product i that ends at the level.
// Whether the sum is a member does not depend on where the run starts.
func (m *members) addRuns(i, level int) {
	in := m.in
	if !m.price.spend() || !m.offer(m.withRun(i, 1, level)) || m.headless {
		return
	}
	for _, k := range in.Listers(i) {
		if budget := in.CustomerLevel(k); budget < level && m.price.spend() {
			at, _ := slices.BinarySearch(m.grown, in.X(k, i))
			m.offer(slices.Insert(m.withRun(i, budget+1, level), at, in.X(k, i)))
		}
	}
}

// withRun returns the member in hand + v[i,from..to].
func (m *members) withRun(i, from, to int) []int {
	m.sum = append(m.sum[:0], m.grown...)
	for v, last := m.in.V(i, from), m.in.V(i, to); v <= last; v++ {
		m.sum = append(m.sum, v)
	}
	return m.sum
}
