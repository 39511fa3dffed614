package statements

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/spsp/internal/exact"
)

// one is the denominator of a point's values. It is small, so that ties are common.
const one = 12

// point is x̄ and v̄ for one purchase, with the amounts b⁰ to b^σ of the levels within its budget.
type point struct {
	b []int64
	x int64
	v []share // those that are not 0
}

type share struct {
	level int
	value int64
}

func (p point) String() string {
	return fmt.Sprintf("the budget level %d, with x = %d and v = %v in parts of %d", len(p.b)-1, p.x, p.v, one)
}

// summand returns (3.14), of which the cuts (3.13) and (3.26) are made, for an r. It is given
// with an empty Q, and with the best Q (Lemma 4), for which it is the S(r) of (3.29).
func (p point) summand(r int) (withoutQ, s exact.Int) {
	var fromQ exact.Int
	withoutQ = times(p.b[r], p.x)
	for _, v := range p.v {
		if v.level > r {
			withoutQ = withoutQ.Add(times(p.b[v.level]-p.b[r], v.value))
		} else if term := times(p.b[v.level]-p.b[r], p.x+v.value-one); term.Sign() < 0 {
			fromQ = fromQ.Add(term)
		}
	}
	return withoutQ, withoutQ.Add(fromQ)
}

// above returns the sum of v̄ from level r on.
func (p point) above(r int) (sum int64) {
	for _, v := range p.v {
		if v.level >= r {
			sum += v.value
		}
	}
	return sum
}

func times(a, b int64) exact.Int { return exact.New(a).Mul(exact.New(b)) }

// Proposition8 tests that every inequality (3.13) is valid for SLL1. It is a sum over a customer's
// list, so it is enough that no summand is less than what is paid for its product.
func (s *Subject) Proposition8() (string, error) {
	return "the cuts (3.13) are valid for every customer, r and Q, at every integer point", s.summandsCover("3.13")
}

// Proposition9 tests that every inequality (3.26), which has one summand, is valid for SLL2.
func (s *Subject) Proposition9() (string, error) {
	const detail = "the cuts (3.26) are valid for all %d budget levels, every r and Q, at every integer point"
	return fmt.Sprintf(detail, len(s.Problem.Price)-1), s.summandsCover("3.26")
}

// summandsCover tries every budget, and every price with and without a purchase. A price above the
// budget is in no term, so it counts as none.
func (s *Subject) summandsCover(cuts string) error {
	price := s.Problem.Price
	if err := affordable(math.Pow(float64(len(price)), 4) / 2); err != nil { // the terms of all the cases
		return err
	}
	for sigma := range price {
		if err := s.Context.Err(); err != nil {
			return err
		}
		for level := range sigma + 1 {
			for _, x := range []int64{0, one} {
				p := point{price[:sigma+1], x, []share{{level, one}}[:min(level, 1)]}
				for r := range p.b {
					if _, allowed := p.summand(r); allowed.Less(times(price[level], x)) {
						return Refutef("an inequality (%s) with r = %d cuts off %v", cuts, r, p)
					}
				}
			}
		}
	}
	return nil
}

// Proposition10 tests that S(r) falls and then rises, and that its steps are those of
// Lemma 5 with a minus sign before the sum of v̄, as in that lemma's proof.
func (s *Subject) Proposition10() (string, error) {
	return s.atFractionalPoints("S(r) falls and then rises", func(p point) error {
		rising := false
		_, before := p.summand(0)
		for r := range len(p.b) - 1 {
			slope := p.x - p.above(r+1)
			for _, v := range p.v {
				if v.level <= r {
					slope -= max(p.x+v.value-one, 0)
				}
			}
			_, after := p.summand(r + 1)
			step := after.Sub(before)
			if !step.Equal(times(p.b[r+1]-p.b[r], slope)) || rising && step.Sign() < 0 {
				return Refutef("S(%d) − S(%d) is %s at %v", r+1, r, step, p)
			}
			// The proof needs b^(r+1) > b^r, which a budget of 0 denies to r = 0.
			rising, before = step.Sign() >= 0 && p.b[r+1] > p.b[r], after
		}
		return nil
	})
}

// QNeverNeeded tests that no r and Q give (3.26) a lower right-hand side than Q = ∅ does, with the
// largest r for which Σ_{l=r..σ} v̄ ≥ x̄, or 0 if there is none. docs/priced.md has the proof.
func (s *Subject) QNeverNeeded() (string, error) {
	return s.atFractionalPoints("an empty Q gives the strongest cut (3.26)", func(p point) error {
		r := len(p.b) - 1
		for r > 0 && p.above(r) < p.x {
			r--
		}
		withoutQ, _ := p.summand(r)
		for other := range p.b {
			if _, withQ := p.summand(other); withQ.Less(withoutQ) {
				return Refutef("r = %d with its best Q beats r = %d without one, at %v", other, r, p)
			}
		}
		return nil
	})
}

// atFractionalPoints tests a statement at seeded points that satisfy (3.20) and (3.22).
func (s *Subject) atFractionalPoints(statement string, test func(point) error) (string, error) {
	in, random := s.Problem.Instance, seeded()
	steps := in.NumLevels() * in.NumLevels()
	count := samples(steps) * min(in.NumPurchases(), 1)
	if err := affordable(float64(count) * float64(steps)); err != nil {
		return "", err
	}
	for range count {
		p := point{b: s.Problem.Price[:in.Variable(random.IntN(in.NumPurchases())).Level+1], x: random.Int64N(one + 1)}
		for left := int64(one); left > 0; { // What goes to level 0, or to a level again, is left out.
			v := share{random.IntN(len(p.b)), 1 + random.Int64N(left)}
			left -= v.value
			if v.level > 0 && !slices.ContainsFunc(p.v, func(w share) bool { return w.level == v.level }) {
				p.v = append(p.v, v)
			}
		}
		if err := cmp.Or(s.Context.Err(), test(p)); err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("%s, at %d seeded fractional points", statement, count), nil
}
