package pricing

import (
	"math/big"
	"slices"
	"strconv"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// comfortable is a price in quanta up to which a floating-point bound still tells
// one quantum from the next.
const comfortable = 1 << 30

// Compact is [New], but where money has very many digits it stands small whole numbers in for it,
// in such a way that any two revenues compare as before.
//
// Such money is mostly a round amount and a speck, as in 0.30000000000000004 or
// 999999999999999999. Write each budget as a×unit + r×speck. Where the specks of
// all customers together stay under half a unit, revenues compare by their units
// first and by their specks second. They still do if a unit is worth only just more
// than twice that many specks.
func Compact(in *spsp.Instance, stock Stock) (*Problem, error) {
	best, err := New(in, stock)
	small := func() bool { return best != nil && best.Price[in.NumLevels()] <= comfortable }
	if small() {
		return best, nil
	}
	for _, unit := range slices.Backward(units(in)) {
		if c := split(in, stock, unit); c != nil && (best == nil || c.Ceiling() < best.Ceiling()) {
			if best, err = c, nil; small() {
				break
			}
		}
	}
	return best, err
}

// units returns the powers of ten that can be of use: those between
// the quantum and twice the highest budget.
func units(in *spsp.Instance) []spsp.Money {
	var powers []spsp.Money
	quantum, most := spsp.Quantum(in.Levels()), in.Price(in.NumLevels()).Times(2)
	for unit, _ := spsp.ParseMoney("1e-" + strconv.Itoa(limits.Decimals)); unit.Cmp(most) <= 0; unit = unit.Times(10) {
		if unit.Cmp(quantum) > 0 {
			powers = append(powers, unit)
		}
	}
	return powers
}

// Money returns the amount of a revenue, or of a bound, in quanta.
func (p *Problem) Money(quanta int64) spsp.Money {
	if p.weight == 0 {
		return p.Quantum.Times(quanta)
	}
	units := (quanta + p.weight/2) / p.weight
	return p.unit.Times(units).Add(p.speck.Times(quanta - units*p.weight))
}

// split returns the problem for one choice of unit, or nil if the specks are too large.
func split(in *spsp.Instance, stock Stock, unit spsp.Money) *Problem {
	wholes, rests := make([]*big.Int, in.NumLevels()), make([]spsp.Money, in.NumLevels())
	for l, price := range in.Levels() {
		if wholes[l] = nearest(price, unit); !wholes[l].IsInt64() {
			return nil
		}
		rests[l] = price.Add(unit.Times(-wholes[l].Int64()))
		if new(big.Rat).Abs(rests[l].Times(2*int64(in.Headcount())).Rat()).Cmp(unit.Rat()) >= 0 {
			return nil
		}
	}
	speck := spsp.Quantum(rests)
	specks, weight := make([]*big.Int, len(rests)), new(big.Int)
	for l, rest := range rests {
		if specks[l] = nearest(rest, speck); specks[l].CmpAbs(weight) > 0 {
			weight.Abs(specks[l])
		}
	}
	weight.Mul(weight, big.NewInt(2*int64(in.Headcount()))).Add(weight, big.NewInt(1))
	prices := []int64{0}
	for l := range wholes {
		price := wholes[l].Mul(wholes[l], weight).Add(wholes[l], specks[l])
		if price.BitLen()+big.NewInt(int64(in.Headcount())).BitLen() > limits.RevenueBits || weight.BitLen() > limits.RevenueBits {
			return nil
		}
		prices = append(prices, price.Int64())
	}
	return &Problem{Instance: withPrices(in, prices), Stock: stock, Quantum: spsp.Whole(1), Price: prices, unit: unit, speck: speck, weight: weight.Int64()}
}

// nearest returns amount/unit, rounded to a whole number.
func nearest(amount, unit spsp.Money) *big.Int {
	ratio := new(big.Rat).Quo(amount.Rat(), unit.Rat())
	ratio.Add(ratio, big.NewRat(1, 2))
	return new(big.Int).Div(ratio.Num(), ratio.Denom())
}

// withPrices returns the instance whose levels have the given amounts, which must rise.
func withPrices(in *spsp.Instance, prices []int64) *spsp.Instance {
	def := in.Definition()
	def.Customers = slices.Clone(def.Customers)
	for k := range def.Customers {
		c := &def.Customers[k]
		c.Budgets = make([]spsp.Money, len(c.Preferences))
		for rank, i := range c.Preferences {
			c.Budgets[rank] = spsp.Whole(prices[in.Level(k, i)])
		}
	}
	changed, _ := spsp.New(def) // The definition was sound, and no price is negative.
	return changed
}

// Rounded returns the problem of an instance for a floating-point bound. Money that
// [New] refuses is rounded until it fits, which leaves the bound its digits.
func Rounded(in *spsp.Instance, stock Stock) *Problem {
	if p, err := New(in, stock); err == nil {
		return p
	}
	p := &Problem{Instance: in, Stock: stock, Quantum: spsp.Quantum(in.Levels()), Price: []int64{0}}
	most := in.Price(in.NumLevels()).Times(int64(in.Headcount()))
	for nearest(most, p.Quantum).BitLen() >= limits.RevenueBits {
		p.Quantum = p.Quantum.Times(10)
	}
	for _, price := range in.Levels() {
		p.Price = append(p.Price, nearest(price, p.Quantum).Int64())
	}
	return p
}
