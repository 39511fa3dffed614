package lpcheck

import (
	"context"
	"errors"
	"math"
	"math/big"
	"strconv"

	"example.com/spsp/lpcheck/internal/branchcut"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// Rung is the bound of one linear relaxation, with some families of inequalities added until
// none is violated. The ladder is the list of them.
type Rung struct {
	// Name is "sll1", "sll2" or "priced", with "+cuts" for (3.13) or (3.26), and "+cliques" for
	// the clique facets of that formulation's graph.
	Name string
	// From names the weaker rung that this one improves on, if any, and Adds says how.
	From, Adds string
	Bound      float64 // in the instance's money; [Rung.Text] writes it
	// CutShort is set where violated inequalities may be left. The bound holds, but could be lower.
	CutShort bool
}

// Ladder returns the rungs from sll1 to priced+cliques. pricedWork is as limits.PricedWork: unlike
// a time limit, it cuts the priced rungs and sll1+cliques short at the same place on every machine. Where they meet
// a limit they are cut short or left out, with no error. With an error, ctx's included, it returns
// the rungs so far, of which the last may be cut short.
func Ladder(ctx context.Context, in *spsp.Instance, stock Stock, pricedWork int64) ([]Rung, error) {
	meaning, err := stock.internal(in)
	if err != nil {
		return nil, err
	}
	rungs, err := branchcut.Ladder(ctx, pricing.Rounded(in, meaning), pricedWork, 0)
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
		ladder[at] = Rung{Name: rung.Name, From: rung.From, Adds: rung.Adds, CutShort: rung.CutShort}
		if rung.Bound > boundTolerance { // Less is a bound of 0, rounded up for safety.
			ladder[at].Bound = rung.Bound * rung.Model.Problem.Quantum.Float64()
		}
	}
	return ladder
}

// nineDigits rounds what an LP has computed, since the digits after those are noise.
func nineDigits(amount float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(amount, 'e', 8, 64), 64)
	return rounded
}

// Digits writes the bound with nine digits. Where noise has put it under the revenue of s, it writes that revenue.
func (r Rung) Digits(s *Solution) string {
	const noise = 1e-8
	nine := nineDigits(r.Bound)
	text := strconv.FormatFloat(nine, 'f', -1, 64)
	if decimal(text).Cmp(s.Revenue.Rat()) < 0 && nine >= (1-noise)*s.Revenue.Float64() {
		return s.Revenue.String()
	}
	return text
}

// Text writes the bound for people: with two decimals, or four figures if it is under 1. It adds
// decimals for as long as the rounded figure might lie under the optimum, given the solution s.
func (r Rung) Text(s *Solution) string {
	bound, decimals := decimal(r.Digits(s)), 2
	if size, _ := bound.Float64(); size > 0 && size < 1 {
		decimals = 3 - int(math.Floor(math.Log10(size)))
	}
	for ; ; decimals++ {
		text := bound.FloatString(decimals)
		if shown := decimal(text); shown.Cmp(bound) >= 0 || shown.Cmp(s.Bound.Rat()) >= 0 {
			return text
		}
	}
}

func decimal(text string) *big.Rat {
	value, _ := new(big.Rat).SetString(text) // The text is our own.
	return value
}

// GapClosed returns the share, from 0 to 1, of the gap between a weaker bound and
// the optimum that this rung closes. It is false where there is no gap to close, or s is not optimal.
func (r Rung) GapClosed(weaker Rung, s *Solution) (share float64, ok bool) {
	gap := weaker.Bound - s.Revenue.Float64()
	if s.Status != Optimal || gap <= boundTolerance*weaker.Bound {
		return 0, false
	}
	return min(max((weaker.Bound-r.Bound)/gap, 0), 1), true
}

// boundTolerance is the share by which two LP bounds may differ and count as equal.
// Cuts are added only while they are violated by about as much.
const boundTolerance = 1e-6
