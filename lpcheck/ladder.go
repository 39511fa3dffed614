package lpcheck

import (
	"context"

	"example.com/spsp/lpcheck/internal/branchcut"
	"example.com/spsp/lpcheck/internal/compact"
	"example.com/spsp/spsp"
)

// Rung is the bound of a linear relaxation, with some families of inequalities
// added until none is violated.
type Rung struct {
	// Name is "sll1" or "sll2", with "+cuts" for (3.13) or (3.26), and "+cliques" for
	// the clique facets.
	Name  string
	Bound float64 // in the instance's money
}

// Ladder returns the rungs sll1, sll2, sll1+cuts, sll2+cuts, sll2+cliques and
// sll2+cuts+cliques, in that order. With an error, ctx's included, it returns the
// rungs that are finished.
func Ladder(ctx context.Context, in *spsp.Instance, stock Stock) ([]Rung, error) {
	meaning, err := stock.internal()
	if err != nil {
		return nil, err
	}
	rungs, err := branchcut.Ladder(ctx, compact.Rounded(in, meaning))
	return inMoney(rungs), err
}

func inMoney(rungs []branchcut.Rung) []Rung {
	ladder := make([]Rung, len(rungs))
	for at, rung := range rungs {
		ladder[at].Name = rung.Name
		if rung.Bound > boundTolerance { // Less is a bound of 0, rounded up for safety.
			ladder[at].Bound = rung.Bound * rung.Model.Problem.Quantum.Float64()
		}
	}
	return ladder
}

// GapClosed returns the share, from 0 to 1, of the gap between a weaker bound and
// the optimum that this rung closes. It is false where there is no gap to close.
func (r Rung) GapClosed(weaker Rung, optimum spsp.Money) (share float64, ok bool) {
	gap := weaker.Bound - optimum.Float64()
	if gap <= boundTolerance*weaker.Bound {
		return 0, false
	}
	return min(max((weaker.Bound-r.Bound)/gap, 0), 1), true
}

// boundTolerance is the share by which two LP bounds may differ and count as equal.
// Cuts are added only while they are violated by about as much.
const boundTolerance = 1e-6
