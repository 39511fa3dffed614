package lpcheck

import (
	"context"
	"errors"

	"example.com/spsp/lpcheck/internal/branchcut"
	"example.com/spsp/lpcheck/internal/compact"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// Rung is the bound of one linear relaxation, with some families of inequalities added until
// none is violated. The ladder is the list of them.
type Rung struct {
	// Name is "sll1", "sll2" or "priced", with "+cuts" for (3.13) or (3.26), and "+cliques" for
	// the clique facets of that formulation's graph.
	Name  string
	Bound float64 // in the instance's money
	// CutShort is set where violated inequalities may be left. The bound holds, but could be lower.
	CutShort bool
}

// Ladder returns the rungs sll1, sll2, sll1+cuts, sll2+cuts, sll2+cliques, sll2+cuts+cliques, priced
// and priced+cliques, in that order. The priced rungs can take some tens of seconds. Where they meet
// a limit, such as limits.PricedWork, they are cut short or left out, with no error. With an error,
// ctx's included, it returns the rungs so far, of which the last may be cut short.
func Ladder(ctx context.Context, in *spsp.Instance, stock Stock) ([]Rung, error) {
	return LadderWithin(ctx, in, stock, limits.PricedWork)
}

// LadderWithin is [Ladder] with pricedWork in the place of limits.PricedWork. Unlike a time limit,
// it cuts the priced rungs short at the same place on every machine.
func LadderWithin(ctx context.Context, in *spsp.Instance, stock Stock, pricedWork int64) ([]Rung, error) {
	meaning, err := stock.internal()
	if err != nil {
		return nil, err
	}
	rungs, err := branchcut.LadderWithin(ctx, compact.Rounded(in, meaning), pricedWork)
	return inMoney(rungs), unlessPricedLimit(rungs, err)
}

// unlessPricedLimit returns a ladder's error, or nil if only its priced rungs met a limit.
func unlessPricedLimit(rungs []branchcut.Rung, err error) error {
	if _, atLimit := errors.AsType[*limits.Error](err); atLimit && len(rungs) >= branchcut.ThesisRungs {
		return nil
	}
	return err
}

func inMoney(rungs []branchcut.Rung) []Rung {
	ladder := make([]Rung, len(rungs))
	for at, rung := range rungs {
		ladder[at].Name, ladder[at].CutShort = rung.Name, rung.CutShort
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
