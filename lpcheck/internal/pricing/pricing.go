// Package pricing states the Rank Pricing Problem in whole numbers, and the
// options and the result that all of its exact methods share.
package pricing

import (
	"fmt"
	"math/big"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// Stock says what happens when more customers choose a product than it has units.
type Stock int

const (
	// EnvyFree forbids such prices: everyone gets the first product that they can afford.
	EnvyFree Stock = iota
	// Rationed sells the units that there are. Whoever is turned away buys nothing.
	Rationed
)

func (s Stock) String() string {
	if s == Rationed {
		return "rationed"
	}
	return "envy-free"
}

// Problem is an instance with its money counted in quanta.
type Problem struct {
	Instance *spsp.Instance
	Stock    Stock
	Quantum  spsp.Money // the largest amount that divides every budget
	Price    []int64    // Price[l] is bˡ in quanta, and Price[0] is 0

	unit, speck spsp.Money // of [Compact]
	weight      int64      // what a unit counts for, in specks; 0 if the money is the instance's own
}

// New counts an instance's money in quanta. It returns a *[limits.Error] unless
// the sum of the customers' budgets times their counts, and so any revenue, fits in 62 bits.
func New(in *spsp.Instance, stock Stock) (*Problem, error) {
	p := &Problem{Instance: in, Stock: stock, Quantum: spsp.Quantum(in.Levels()), Price: make([]int64, in.NumLevels()+1)}
	customersAt := make([]int64, in.NumLevels()+1)
	for k := range in.Customers() {
		customersAt[in.CustomerLevel(k)] += int64(in.Count(k))
	}
	quantum, total := p.Quantum.Rat(), new(big.Int)
	for l := 1; l <= in.NumLevels(); l++ {
		quanta := new(big.Rat).Quo(in.Price(l).Rat(), quantum).Num()
		p.Price[l] = quanta.Int64()
		total.Add(total, quanta.Mul(quanta, big.NewInt(customersAt[l])))
	}
	if total.BitLen() > limits.RevenueBits {
		return nil, &limits.Error{
			What:   fmt.Sprintf("the sum of the budgets, in steps of %s, takes %d bits", p.Quantum, total.BitLen()),
			Limit:  limits.RevenueBits,
			Advice: "round the budgets to fewer digits",
		}
	}
	return p, nil
}

// Revenue returns what a price list earns, in quanta. levels holds a level, or
// [spsp.NotOffered], for each product. Only under [EnvyFree] can a price list be
// infeasible, and then its revenue is 0.
func (p *Problem) Revenue(levels []int) (revenue int64, feasible bool) {
	in := p.Instance
	demand := make([]int, len(levels))
	for k := range in.Customers() {
		if i := in.Choice(k, levels); i != spsp.Nothing {
			demand[i] += in.Count(k)
		}
	}
	for i, sold := range demand {
		if units, limited := in.Capacity(i); limited && sold > units {
			if p.Stock == EnvyFree {
				return 0, false
			}
			sold = units
		}
		revenue += int64(sold) * p.Price[levels[i]]
	}
	return revenue, true
}

// Ceiling returns the sum of the customers' budgets times their counts, which no revenue exceeds.
func (p *Problem) Ceiling() int64 {
	var total int64
	for k := range p.Instance.Customers() {
		total += int64(p.Instance.Count(k)) * p.Price[p.Instance.CustomerLevel(k)]
	}
	return total
}

// Options are what every method takes. The zero value is one thread and no extras.
type Options struct {
	Threads  int
	Progress func(Result) // told of the best prices and bound so far, one call at a time; may be nil
	Start    []int        // a price list to start from; may be nil
	// NodeLimit, if not 0, stops a tree after that many nodes.
	NodeLimit int64
	// Abandon, once closed, makes a stopped tree answer without waiting for the steps that are under way.
	Abandon <-chan struct{}
	// NoCliques keeps branch-and-cut from separating the cliques of the thesis's graph, and
	// PricedCliques makes it separate those of the priced graph.
	NoCliques, PricedCliques bool
	// Plain makes branch-and-cut do without the dominance rules, so that it can check a search that used them.
	Plain bool
}

// Result is the best price list that a method has found. It is proved optimal
// exactly where Bound equals Revenue. A method whose context ends returns its
// best so far, and a nil error.
type Result struct {
	Levels  []int // a level, or spsp.NotOffered, for each product; nil if an outside solver left none
	Revenue int64 // in quanta
	Bound   int64 // no price list earns more
	Nodes   int64
}
