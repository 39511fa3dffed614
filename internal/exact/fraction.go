package exact

import "math/big"

// Denominator returns the least common denominator of some fractions.
func Denominator(values map[int]*big.Rat) Int {
	common := New(1)
	for _, value := range values {
		if !value.IsInt() {
			under := FromBig(value.Denom())
			common = common.Quo(common.GCD(under)).Mul(under)
		}
	}
	return common
}

// Scaled returns x times a multiple of its denominator.
func Scaled(x *big.Rat, by Int) Int {
	if !x.IsInt() {
		by = by.Quo(FromBig(x.Denom()))
	}
	return FromBig(x.Num()).Mul(by)
}

// FractionalPart returns what x has over the greatest whole number up to it.
func FractionalPart(x *big.Rat) *big.Rat {
	return new(big.Rat).SetFrac(new(big.Int).Mod(x.Num(), x.Denom()), x.Denom())
}

// Nearest returns the nearest fraction to x with a denominator up to a positive limit, so that 0.333 can be
// taken for 1/3. That is the last convergent of x's continued fraction that is small enough, or the last such
// fraction on the way to the next.
func Nearest(x *big.Rat, limit int64) *big.Rat {
	most := big.NewInt(limit)
	if x.Denom().Cmp(most) <= 0 {
		return new(big.Rat).Set(x)
	}
	step := func(before, times, last *big.Int) *big.Int {
		return new(big.Int).Add(before, new(big.Int).Mul(times, last))
	}
	p0, q0, p1, q1 := big.NewInt(0), big.NewInt(1), big.NewInt(1), big.NewInt(0)
	for over, under := x.Num(), x.Denom(); ; {
		whole, rest := new(big.Int).DivMod(over, under, new(big.Int))
		if step(q0, whole, q1).Cmp(most) > 0 {
			break
		}
		p0, q0, p1, q1, over, under = p1, q1, step(p0, whole, p1), step(q0, whole, q1), under, rest
	}
	times := new(big.Int).Sub(most, q0)
	times.Quo(times, q1)
	distance := func(y *big.Rat) *big.Rat { d := new(big.Rat).Sub(x, y); return d.Abs(d) }
	last, between := new(big.Rat).SetFrac(p1, q1), new(big.Rat).SetFrac(step(p0, times, p1), step(q0, times, q1))
	if distance(between).Cmp(distance(last)) < 0 {
		return between
	}
	return last
}
