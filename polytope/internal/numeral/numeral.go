// Package numeral reads the numbers of model files, and finds the fractions that they were rounded from.
package numeral

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp/limits"
)

// Parse reads a decimal, Fortran's 1.5D+02 among them, or a fraction such as -2/3.
func Parse(text string) (polytope.Number, error) {
	plain := text
	if at := strings.IndexAny(text, "dD"); at >= 0 {
		plain = text[:at] + "e" + text[at+1:]
	}
	over, under, isFraction := strings.Cut(plain, "/")
	d, ok := exact.ParseDecimal(over)
	switch {
	case !ok || isFraction && (under == "" || strings.Trim(under, "0123456789") != ""):
		return "", fmt.Errorf("%.40q is not a number", text)
	case d.Digits() > limits.CoefficientDigits || len(under) > limits.CoefficientDigits:
		return "", &limits.Error{What: "a number has too many digits", Limit: limits.CoefficientDigits}
	case isFraction && polytope.Number(under).Sign() == 0:
		return "", fmt.Errorf("%.40q divides by 0", text)
	}
	return polytope.Number(strings.TrimPrefix(plain, "+")), nil
}

const (
	// fewestDigits make a decimal long. With so many, its error is within what solvers tolerate.
	fewestDigits = 7
	// chance bounds the share of long decimals that are so near a small fraction by accident.
	chance = 1e-4
	// noise is the relative error that a few operations leave in a float64, which shows in a 16th or 17th digit.
	noise = 1e-15
)

// Unround returns the small fraction that n is the rounding of, or else n. A fraction is small if its
// denominator q has q² × ε ≤ 10⁻⁴, where ε is a unit in n's last digit: q ≤ 10,000 for 12 decimals.
func Unround(n polytope.Number) polytope.Number {
	if len(n) <= fewestDigits {
		return n
	}
	d, ok := exact.ParseDecimal(string(n))
	all := strings.TrimRight(d.Whole+d.Fraction, "0")
	digits, place := len(strings.TrimLeft(all, "0")), d.Exponent+len(d.Whole)-len(all)
	if !ok || digits < fewestDigits || place >= 0 {
		return n
	}
	x, unit := math.Abs(n.Float()), math.Pow10(place)
	slack := noise * x // for the search, which only proposes
	// Any fraction that is near enough is a convergent of x.
	p0, q0, p, q := 1.0, 0.0, math.Floor(x), 1.0
	for rest := x - p; q <= 1e6 && q*q*max(unit, slack) <= chance; {
		if math.Abs(x-p/q) <= unit+slack {
			fraction := big.NewRat(int64(p)*int64(n.Sign()), int64(q))
			gap, tolerance := n.Rat(), exact.Decimal{Whole: "1", Exponent: place}.Rat()
			if (digits == 16 || digits == 17) && slack > unit {
				tolerance.SetFloat64(slack)
			}
			gap.Sub(gap, fraction)
			if gap.Sign() != 0 && gap.Abs(gap).Cmp(tolerance) < 0 {
				return polytope.NumberOf(fraction)
			}
		}
		whole := math.Floor(1 / rest)
		p0, q0, p, q, rest = p, q, whole*p+p0, whole*q+q0, 1/rest-whole
	}
	return n
}

// Rounding replaces numbers by [Unround], and words a note on it.
type Rounding struct {
	count    int
	from, to polytope.Number
}

// Undo returns Unround(n).
func (r *Rounding) Undo(n polytope.Number) polytope.Number {
	meant := Unround(n)
	if meant != n {
		if r.count++; r.count == 1 {
			r.from, r.to = n, meant
		}
	}
	return meant
}

// Note says what was replaced, or is empty.
func (r *Rounding) Note() string {
	switch r.count {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf("%.40s is taken for %s, which it rounds", r.from, r.to)
	}
	return fmt.Sprintf("%d long decimals are taken for the fractions that they round, such as %.40s for %s", r.count, r.from, r.to)
}
