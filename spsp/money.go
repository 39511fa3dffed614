package spsp

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"example.com/spsp/internal/exact"
	"example.com/spsp/spsp/limits"
)

// Money is an exact decimal amount: 0.1 + 0.2 is 0.3. The zero value is 0.
// Compare amounts with [Money.Cmp].
type Money struct {
	_      [0]func() // == would tell 1.0 from 1, so it must not compile
	digits exact.Int
	places int // how many of the digits come after the point
}

// Whole returns n whole units of money.
func Whole(n int64) Money { return Money{digits: exact.New(n)} }

var errNotAmount = errors.New("it is not a number; write digits with an optional decimal point, such as 29.5")

// ParseMoney reads an amount such as "29.5" or "1e3". It refuses a negative
// amount, and one with more digits than package limits allows. The error gives
// the cause and the mend, and leaves it to the caller to quote the text.
func ParseMoney(text string) (Money, error) {
	d, ok := exact.ParseDecimal(text)
	if !ok {
		return Money{}, errNotAmount
	}
	digits := strings.TrimLeft(d.Whole+d.Fraction, "0")
	significant := strings.TrimRight(digits, "0")
	exponent := d.Exponent + len(digits) - len(significant) - len(d.Fraction)
	switch {
	case significant == "":
		return Money{}, nil
	case d.Negative:
		return Money{}, errors.New("it is negative; give an amount of 0 or more")
	case len(significant)+exponent > limits.WholeDigits:
		return Money{}, &limits.Error{What: "it has too many digits before the decimal point", Limit: limits.WholeDigits, Advice: "use a larger unit of money"}
	case -exponent > limits.Decimals:
		return Money{}, &limits.Error{What: "it has too many digits after the decimal point", Limit: limits.Decimals, Advice: "round it"}
	}
	if n, err := strconv.ParseInt(significant, 10, 64); err == nil {
		return Money{digits: exact.New(n), places: -exponent}.withPlaces(0), nil
	}
	n, _ := new(big.Int).SetString(significant, 10) // With so many digits, it has decimals.
	return Money{digits: exact.FromBig(n), places: -exponent}, nil
}

// withPlaces returns the same amount with at least so many decimal places.
func (m Money) withPlaces(places int) Money {
	const longestStep = 18 // An int64 holds that power of ten, and a float64 does so exactly.
	for m.places < places {
		step := min(places-m.places, longestStep)
		m.digits, m.places = m.digits.Mul(exact.New(int64(math.Pow10(step)))), m.places+step
	}
	return m
}

// Cmp returns -1, 0 or 1 as m is less than, equal to or more than other.
func (m Money) Cmp(other Money) int {
	return m.withPlaces(other.places).digits.Sub(other.withPlaces(m.places).digits).Sign()
}

// Add returns m + other.
func (m Money) Add(other Money) Money {
	m = m.withPlaces(other.places)
	m.digits = m.digits.Add(other.withPlaces(m.places).digits)
	return m
}

// Times returns n × m.
func (m Money) Times(n int64) Money {
	return Money{digits: m.digits.Mul(exact.New(n)), places: m.places}
}

// Rat returns the amount as a fraction.
func (m Money) Rat() *big.Rat {
	return new(big.Rat).SetFrac(m.digits.Big(), Whole(1).withPlaces(m.places).digits.Big())
}

// Float64 returns the nearest floating-point number, for use inside searches.
func (m Money) Float64() float64 {
	nearest, _ := m.Rat().Float64()
	return nearest
}

// String returns the amount in plain digits, with no exponent and no trailing zeros.
func (m Money) String() string {
	digits, negative := strings.CutPrefix(m.digits.String(), "-")
	if m.places > 0 {
		digits = strings.Repeat("0", max(m.places+1-len(digits), 0)) + digits
		point := len(digits) - m.places
		digits = strings.TrimSuffix(digits[:point]+strings.TrimRight("."+digits[point:], "0"), ".")
	}
	if negative {
		return "-" + digits
	}
	return digits
}

// MarshalJSON writes the amount as a JSON number, with all its digits.
func (m Money) MarshalJSON() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalJSON reads what [Money.MarshalJSON] writes.
func (m *Money) UnmarshalJSON(data []byte) error {
	amount, err := ParseMoney(string(data))
	if err != nil {
		return fmt.Errorf("amount %.40q: %w", data, err)
	}
	*m = amount
	return nil
}

// Quantum returns the largest amount of which all the given ones are whole
// multiples, or 1 if they are all 0. Any revenue is a multiple of the quantum of
// the budgets, so a search can count in integers.
func Quantum(amounts []Money) Money {
	var divisor Money
	for _, m := range amounts {
		divisor = divisor.withPlaces(m.places)
		divisor.digits = divisor.digits.GCD(m.withPlaces(divisor.places).digits)
	}
	if divisor.digits.Sign() == 0 {
		return Whole(1)
	}
	return divisor
}
