package simplex

import "math"

// scalingPasses is the number of passes of geometric scaling. The spread of the
// coefficients hardly shrinks after these.
const scalingPasses = 4

// powerOfTwo returns the power of two nearest to x, or 1 for 0. Scaling by such
// a number rounds nothing, so a bound on the scaled problem holds for the true one.
func powerOfTwo(x float64) float64 {
	if x == 0 {
		return 1
	}
	_, exponent := math.Frexp(x * math.Sqrt2)
	return math.Ldexp(1, exponent-1)
}

// columnUnits returns the unit in which to measure each column. Unless the
// caller knows better, it scales rows and columns in turn so that the smallest
// and the largest coefficient of each have a geometric mean of 1.
func columnUnits(units []float64, columns []Column, rows []Row) []float64 {
	units = filled(units, len(columns), 1)
	if len(columns) > 0 && columns[0].Unit > 0 {
		for j, c := range columns {
			units[j] = powerOfTwo(c.Unit)
		}
		return units
	}
	extents := make([]extent, len(columns))
	for range scalingPasses {
		clear(extents)
		for _, row := range rows {
			var e extent
			for _, t := range row.Terms {
				e.include(t.Value * units[t.Index])
			}
			scale := 1 / e.mean()
			for _, t := range row.Terms {
				extents[t.Index].include(t.Value * scale)
			}
		}
		for j, e := range extents {
			units[j] = 1 / e.mean()
		}
	}
	for j, unit := range units {
		units[j] = powerOfTwo(unit)
	}
	return units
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

func (e extent) mean() float64 {
	if e.most == 0 {
		return 1
	}
	return math.Sqrt(e.least * e.most)
}
