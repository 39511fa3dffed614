package affine

import (
	"slices"

	"example.com/spsp/internal/exact"
)

// Kernel is the equations that some points meet, by exact elimination. They stay sparse where they can.
type Kernel struct {
	// Equations are independent. One that a new point meets stays as it is, and keeps its order among those that do.
	Equations []Equation
	excesses  []exact.Int
}

// Cut takes in a point, given by each equation's excess there, and reports whether it broke any. The
// shortest of those is spent on mending the others.
func (k *Kernel) Cut(excessOf func(Equation) exact.Int) bool {
	spent := -1
	k.excesses = k.excesses[:0]
	for at, e := range k.Equations {
		excess := excessOf(e)
		if k.excesses = append(k.excesses, excess); excess.Sign() != 0 && (spent < 0 || len(e.Terms) < len(k.Equations[spent].Terms)) {
			spent = at
		}
	}
	if spent < 0 {
		return false
	}
	for at, excess := range k.excesses {
		if at != spent && excess.Sign() != 0 {
			k.Equations[at] = Combine(k.excesses[spent], k.Equations[at], excess.Neg(), k.Equations[spent]).Upright()
		}
	}
	k.Equations = slices.Delete(k.Equations, spent, spent+1)
	return true
}
