// Package exact has an integer that is a machine word until it overflows.
package exact

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// Int is an integer of any size. It is a value: no operation changes its operands.
// The zero value is 0.
type Int struct {
	small int64    // within ±maxSmall, so that a sum of two cannot wrap
	large *big.Int // nil where small holds the value
}

const maxSmall = 1<<62 - 1

// New returns x as an Int.
func New(x int64) Int {
	if x < -maxSmall || x > maxSmall {
		return Int{large: big.NewInt(x)}
	}
	return Int{small: x}
}

// FromBig returns x as an Int. x must not be changed later.
func FromBig(x *big.Int) Int {
	if x.BitLen() <= 62 {
		return Int{small: x.Int64()}
	}
	return Int{large: x}
}

// Big returns a as a big integer of the caller's own.
func (a Int) Big() *big.Int {
	if a.large != nil {
		return new(big.Int).Set(a.large)
	}
	return big.NewInt(a.small)
}

// Word returns a as a machine word, and whether it is held as one.
func (a Int) Word() (int64, bool) { return a.small, a.large == nil }

// Float returns about a, and never an infinity. It is for heuristics only.
func (a Int) Float() float64 {
	if a.large == nil {
		return float64(a.small)
	}
	const huge = 1e100
	f, _ := a.large.Float64()
	return math.Max(-huge, math.Min(f, huge))
}

func (a Int) String() string {
	if a.large == nil {
		return strconv.FormatInt(a.small, 10)
	}
	return a.large.String()
}

// viaBig is the slow path of every operation.
func viaBig(op func(z, x, y *big.Int) *big.Int, a, b Int) Int {
	x, y := a.large, b.large
	if x == nil {
		x = big.NewInt(a.small)
	}
	if y == nil {
		y = big.NewInt(b.small)
	}
	return FromBig(op(new(big.Int), x, y))
}

// Add returns a + b.
func (a Int) Add(b Int) Int {
	if sum := a.small + b.small; a.large == nil && b.large == nil && uint64(sum+maxSmall) <= 2*maxSmall {
		return Int{small: sum}
	}
	return viaBig((*big.Int).Add, a, b)
}

// Sub returns a − b.
func (a Int) Sub(b Int) Int {
	if rest := a.small - b.small; a.large == nil && b.large == nil && uint64(rest+maxSmall) <= 2*maxSmall {
		return Int{small: rest}
	}
	return viaBig((*big.Int).Sub, a, b)
}

// Mul returns a · b.
func (a Int) Mul(b Int) Int {
	high, low := bits.Mul64(uint64(max(a.small, -a.small)), uint64(max(b.small, -b.small)))
	if a.large == nil && b.large == nil && high == 0 && low <= maxSmall {
		return Int{small: a.small * b.small}
	}
	return viaBig((*big.Int).Mul, a, b)
}

// Quo returns a / b, rounded towards 0.
func (a Int) Quo(b Int) Int {
	if a.large == nil && b.large == nil {
		return Int{small: a.small / b.small}
	}
	return viaBig((*big.Int).Quo, a, b)
}

// GCD returns the greatest common divisor of a and b, which is never negative.
func (a Int) GCD(b Int) Int {
	if a.large != nil || b.large != nil {
		return viaBig(func(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) }, a, b)
	}
	x, y := max(a.small, -a.small), max(b.small, -b.small)
	for x > 1 {
		x, y = y%x, x
	}
	if x == 1 {
		return Int{small: 1}
	}
	return Int{small: y}
}

// Neg returns −a.
func (a Int) Neg() Int { return Int{}.Sub(a) }

// Abs returns |a|.
func (a Int) Abs() Int {
	if a.Sign() < 0 {
		return a.Neg()
	}
	return a
}

// Sign returns −1, 0 or 1.
func (a Int) Sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return cmp.Compare(a.small, 0)
}

// Less reports whether a < b.
func (a Int) Less(b Int) bool {
	if a.large == b.large { // Both are words, or they are the same number.
		return a.small < b.small
	}
	return a.lessLarge(b)
}

func (a Int) lessLarge(b Int) bool {
	switch {
	case a.large == nil:
		return b.large.Sign() > 0
	case b.large == nil:
		return a.large.Sign() < 0
	}
	return a.large.Cmp(b.large) < 0
}

// Equal reports whether a = b.
func (a Int) Equal(b Int) bool { return !a.Less(b) && !b.Less(a) }

// Append appends the digits of x. For a word it is several times as fast as [big.Int.Append].
func Append(to []byte, x *big.Int) []byte {
	if x.IsInt64() {
		return strconv.AppendInt(to, x.Int64(), 10)
	}
	return x.Append(to, 10)
}

// IsOne reports whether x is 1.
func IsOne(x *big.Int) bool { return x.IsInt64() && x.Int64() == 1 }

// BitLen returns the bits of |a|.
func (a Int) BitLen() int {
	if a.large != nil {
		return a.large.BitLen()
	}
	return bits.Len64(uint64(max(a.small, -a.small)))
}

// Floor returns a / b rounded down, for a positive b.
func (a Int) Floor(b Int) Int {
	quotient := a.Quo(b)
	if a.Less(quotient.Mul(b)) {
		return quotient.Sub(New(1))
	}
	return quotient
}

// Mod returns a modulo a positive word of up to 62 bits, from 0.
func (a Int) Mod(modulus uint64) uint64 {
	switch {
	case a.large != nil:
		return new(big.Int).Mod(a.large, new(big.Int).SetUint64(modulus)).Uint64()
	case uint64(a.small) < modulus:
		return uint64(a.small)
	}
	return uint64(a.small%int64(modulus)+int64(modulus)) % modulus
}
