package search

import (
	"math"
	"math/bits"
)

// reachable reports whether the terms of an equation in integers can sum to exactly its right-hand side,
// within the bounds. Neither propagation nor the LP sees that 10 x + 10 y + z = 5 needs z = 5. It keeps
// the sums that can be reached as bits, and reports true where those would be too many.
func (d *domain) reachable(row watched) bool {
	const mostSums = 1 << 18
	rest, size := row.rhs, math.Abs(row.rhs)
	for _, t := range row.terms {
		least := min(t.coefficient*d.lower[t.variable], t.coefficient*d.upper[t.variable])
		rest, size = rest-least, size+math.Abs(least)
	}
	if size >= 1<<wholeBits || rest > mostSums || rest < 0 {
		return true
	}
	sums, shifted := d.sums.SetInt64(1), &d.shifted
	for _, t := range row.terms {
		step := math.Abs(t.coefficient)
		// Parts of 1, 2, 4, … steps and a remainder make every number of steps.
		for left, part := min(d.upper[t.variable]-d.lower[t.variable], math.Floor(rest/step)), 1.0; left > 0; left, part = left-part, 2*part {
			sums.Or(sums, shifted.Lsh(sums, uint(step*min(part, left))))
			if d.steps += 20 + 2*len(sums.Bits()); sums.Bit(int(rest)) == 1 {
				return true
			}
			sums.SetBits(sums.Bits()[:min(len(sums.Bits()), int(rest)/bits.UintSize+1)])
		}
	}
	return rest == 0
}
