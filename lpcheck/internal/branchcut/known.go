package branchcut

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
)

// known is the optimum that the test mode carries. Every row must hold at it, and
// the search must follow it down to a leaf, even after other prices have earned
// as much. So a lucky heuristic hides no wrong step. A nil *known checks nothing.
type known struct {
	revenue int64
	point   map[int]*big.Rat // by the program's columns, without those that are 0
	ones    columnSet        // the columns that are not 0
	reached atomic.Bool
}

// newKnown turns optimal prices of the whole problem into the tight prices of the
// truncated one that the presolve's proofs lead to, and checks that they earn no less.
func newKnown(whole *pricing.Problem, p *program, levels []int) (*known, error) {
	want, feasible := whole.Revenue(levels)
	if !feasible {
		return nil, errors.New("the known prices are infeasible")
	}
	levels = slices.Clone(levels)
	fitTruncation(whole.Instance, p.in, levels)
	k := &known{point: map[int]*big.Rat{}, ones: bitset.New(len(p.columns))}
	for i, buyers := range tighten(p.in, levels) {
		if p.choices[i] == nil {
			continue
		}
		k.set(p.choices[i][slices.IndexFunc(p.choices[i], func(c choice) bool { return c.level == levels[i] })].column, 1, 1)
		price, earned := p.Problem.Price[levels[i]], int64(0)
		for _, b := range buyers {
			served, count := int64(b.served), int64(p.in.Count(b.customer))
			k.set(p.in.X(b.customer, i), served, count)
			k.set(p.Z(b.customer, i), served*price, count)
			earned += served * price
		}
		if k.revenue += earned; p.revenue != nil {
			k.set(p.revenue[i], earned, 1)
		}
	}
	if k.revenue < want {
		return nil, fmt.Errorf("the presolve lost the known optimum: %d became %d", want, k.revenue)
	}
	return k, nil
}

func (k *known) set(column int, numerator, denominator int64) {
	if numerator != 0 {
		k.point[column] = big.NewRat(numerator, denominator)
		k.ones.Add(column)
	}
}

// fitTruncation prices the last product of a cut list at the customer's budget,
// where the customer would buy from the part that is cut off. Nobody richer wants
// that product, so nobody pays less.
func fitTruncation(whole, short *spsp.Instance, levels []int) {
	for l := short.NumLevels(); l >= 1; l-- {
		for k := range short.Customers() {
			if short.CustomerLevel(k) == l && short.Choice(k, levels) != whole.Choice(k, levels) {
				levels[short.List(k)[len(short.List(k))-1]] = l
			}
		}
	}
}

// buyer is a customer, and how many of its people are served.
type buyer struct{ customer, served int }

// tighten raises each price to the budget of its poorest buyer, and withdraws what
// nobody buys. It returns each product's buyers: the richest, if stock runs out.
func tighten(in *spsp.Instance, levels []int) [][]buyer {
	for {
		buyers, changed := make([][]buyer, len(levels)), false
		for k := range in.Customers() {
			if i := in.Choice(k, levels); i != spsp.Nothing {
				buyers[i] = append(buyers[i], buyer{k, in.Count(k)})
			}
		}
		for i := range buyers {
			slices.SortStableFunc(buyers[i], func(a, b buyer) int { return cmp.Compare(in.Level(b.customer, i), in.Level(a.customer, i)) })
			if units, limited := in.Capacity(i); limited {
				buyers[i] = ration(buyers[i], units)
			}
			level := spsp.NotOffered
			if len(buyers[i]) > 0 {
				level = in.Level(buyers[i][len(buyers[i])-1].customer, i)
			}
			changed, levels[i] = changed || level != levels[i], level
		}
		if !changed {
			return buyers
		}
	}
}

// ration returns the first buyers, as far as the units go.
func ration(buyers []buyer, units int) []buyer {
	at := 0
	for ; at < len(buyers) && units > 0; at++ {
		buyers[at].served = min(buyers[at].served, units)
		units -= buyers[at].served
	}
	return buyers[:at]
}

// isIn reports whether a node with these closed columns holds the optimum.
func (k *known) isIn(closed columnSet) bool { return k != nil && !k.ones.Meets(closed) }

func (k *known) checkRows(groups ...[]model.Row) error {
	if k == nil {
		return nil
	}
	for _, rows := range groups {
		for _, row := range rows {
			if k.violates(row) {
				return fmt.Errorf("a row of family %s cuts off the known optimum: %v ≤ %d", row.Family, row.Terms, row.RHS)
			}
		}
	}
	return nil
}

func (k *known) violates(row model.Row) bool {
	var activity, term big.Rat
	for _, t := range row.Terms {
		if k.ones.Has(t.Column) {
			activity.Add(&activity, term.Mul(term.SetInt64(t.Coefficient), k.point[t.Column]))
		}
	}
	return activity.Cmp(term.SetInt64(row.RHS)) > 0
}

// checkKept checks what became of a node that held the optimum.
func (k *known) checkKept(n *node, children []*node) error {
	switch {
	case !k.isIn(n.closed):
		return fmt.Errorf("a column of the known optimum was closed at depth %d", n.depth)
	case n.bound < k.revenue:
		return fmt.Errorf("a node at depth %d holds the known optimum %d, but has the bound %d", n.depth, k.revenue, n.bound)
	case len(children) > 0 && !slices.ContainsFunc(children, func(c *node) bool { return k.isIn(c.closed) && c.bound >= k.revenue }):
		return fmt.Errorf("the branch at depth %d lost the known optimum", n.depth)
	}
	return nil
}

func (k *known) noteLeaf(closed columnSet) {
	if k.isIn(closed) {
		k.reached.Store(true)
	}
}

func (k *known) checkReached() error {
	if k != nil && !k.reached.Load() {
		return errors.New("the search ended without reaching the known optimum")
	}
	return nil
}
