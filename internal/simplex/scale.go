package simplex

import "math"

const (
	// wideSpread is the ratio of the largest coefficient to the smallest from which
	// a matrix gets geometric scaling. On milder ones that costs pivots: about 60%
	// more on the relaxations of SLL1 and SLL2.
	wideSpread = 1e7
	// geometricPasses is enough for the spread to all but stop shrinking.
	geometricPasses = 4
)

// powerOfTwo returns the power of two nearest to x, or 1 for 0. Scaling by such
// a number rounds nothing, so a bound on the scaled problem holds for the true one.
func powerOfTwo(x float64) float64 {
	if x == 0 {
		return 1
	}
	_, exponent := math.Frexp(x * math.Sqrt2)
	return math.Ldexp(1, exponent-1)
}

// columnUnits returns the unit in which to measure each column. Unless the caller
// knows better, it makes the largest coefficient of each row and column about 1.
func columnUnits(units []float64, columns []Column, rows []Row) []float64 {
	units = filled(units, len(columns), 1)
	if len(columns) > 0 && columns[0].Unit > 0 {
		for j, c := range columns {
			units[j] = powerOfTwo(c.Unit)
		}
		return units
	}
	var all extent
	for _, row := range rows {
		for _, t := range row.Terms {
			all.include(t.Value)
		}
	}
	if all.most > wideSpread*all.least {
		for range geometricPasses {
			balance(units, rows, extent.mean)
		}
	}
	balance(units, rows, extent.largest)
	for j, unit := range units {
		units[j] = powerOfTwo(unit)
	}
	return units
}

// balance scales the rows to a size of 1, and then the columns.
func balance(units []float64, rows []Row, size func(extent) float64) {
	columns := make([]extent, len(units))
	for _, row := range rows {
		var e extent
		for _, t := range row.Terms {
			e.include(t.Value * units[t.Index])
		}
		scale := 1 / size(e)
		for _, t := range row.Terms {
			if t.Value != 0 {
				columns[t.Index].include(t.Value * scale)
			}
		}
	}
	for j, e := range columns {
		if e.most > 0 {
			units[j] = 1 / size(e)
		}
	}
}

// extent is the range of the sizes of some nonzero numbers.
type extent struct{ least, most float64 }

func (e *extent) include(x float64) {
	x = math.Abs(x)
	if x > e.most {
		e.most = x
	}
	if x > 0 && (x < e.least || e.least == 0) {
		e.least = x
	}
}

func (e extent) mean() float64    { return math.Sqrt(e.least * e.most) }
func (e extent) largest() float64 { return e.most }
