package model

import "example.com/spsp/spsp"

// Point returns the value of every column where the given price levels are set,
// and the customers choose and pay. Under rationed stock the first come are served,
// each wholly or not at all. A price without a column rises to the next that has one.
func (m *Model) Point(levels []int) []int64 {
	in, point := m.Problem.Instance, make([]int64, m.Columns)
	for _, i := range in.Listed() {
		if first, end := m.vs(i, levels[i], in.NumLevels()); levels[i] != spsp.NotOffered && first < end {
			point[first] = 1
		}
	}
	sold := make([]int, len(levels))
	for k := range in.Customers() {
		i := in.Choice(k, levels)
		if i == spsp.Nothing {
			continue
		}
		if units, limited := in.Capacity(i); limited && in.Count(k) > units-sold[i] {
			continue
		}
		sold[i] += in.Count(k)
		bought, _ := m.xs(k, i)
		if m.Formulation == Priced {
			bought += m.upTo(i, levels[i]-1)
		}
		point[bought] = 1
		if len(m.zOf) > 0 {
			point[m.Z(k, i)] = m.Problem.Price[levels[i]]
		}
	}
	return point
}

// Value returns the objective at a point, with its quadratic terms.
func (m *Model) Value(point []int64) int64 {
	value := Row{Terms: m.Objective}.Activity(point)
	for _, q := range m.Quadratic {
		value += q.Coefficient * point[q.X] * point[q.V]
	}
	return value
}

// Activity returns the sum of the row's terms at a point.
func (r Row) Activity(point []int64) int64 {
	var sum int64
	for _, t := range r.Terms {
		sum += t.Coefficient * point[t.Column]
	}
	return sum
}

// Violated returns the first row that a point violates, or nil.
func (m *Model) Violated(point []int64) *Row {
	for at := range m.Rows {
		if row := &m.Rows[at]; row.Activity(point) > row.RHS {
			return row
		}
	}
	return nil
}
