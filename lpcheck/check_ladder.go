package lpcheck

import (
	"math"
	"strings"

	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/statements"
)

// Point visits what is not 0 at an optimum of a rung's LP, under names such as x[1,2]: either the payments z,
// in the instance's money to nine digits, or the other variables. Those are rounded down to nine decimals. The polytopes
// are down-monotone, so a point inside one stays inside when these decimals are taken for exact.
func (r *Report) Point(rung int, payments bool, visit func(name string, value float64)) {
	const decimals = 1e9
	const lpNoise = 1e-10 // A half that the LP has computed a hair too low must not be rounded down.
	m := r.rungs[rung].Model
	for column, value := range r.rungs[rung].Point {
		if upper := float64(m.Upper(column)); value <= upper/decimals || upper == 0 || payments != (column >= m.Binaries()) {
			continue
		} else if payments {
			value = nineDigits(value * m.Problem.Quantum.Float64())
		} else {
			value = min(math.Floor((value+lpNoise)*decimals)/decimals, 1)
		}
		letter, indices, _ := strings.Cut(m.ColumnName(column), "_")
		visit(letter+"["+strings.ReplaceAll(indices, "_", ",")+"]", value)
	}
}

func (c *checker) cuts() (string, error) {
	for _, rung := range c.rungs {
		point := rung.Model.Point(c.levels)
		for _, cut := range rung.Cuts {
			if cut.Activity(point) > cut.RHS {
				return "", statements.Refutef("the optimum violates a cut %s of the rung %s", cut.Name(), rung.Name)
			}
		}
		if optimum, _ := rung.Model.Problem.Revenue(c.levels); rung.Bound < float64(optimum)*(1-boundTolerance) {
			return "", statements.Refutef("the bound of the rung %s is below the optimum", rung.Name)
		}
	}
	return "the optimum satisfies every cut of the ladder, and no bound is below it", unlessPricedLimit(c.rungs, c.ladderErr)
}

// bound returns that of a rung, in money, and whether it was reached and not cut short.
func (c *checker) bound(name string) (float64, bool) {
	for _, rung := range c.Ladder {
		if rung.Name == name {
			return rung.Bound, !rung.CutShort
		}
	}
	return 0, false
}

// noise returns by how much two bounds that should be equal may differ. An LP may violate a row or
// a cut by a share of its customer's budget, however small the bound is.
func (c *checker) noise() float64 {
	return boundTolerance * c.problem.Money(c.problem.Ceiling()).Float64()
}

func (c *checker) sll2NoWeaker() (string, error) {
	sll1, _ := c.bound("sll1")
	sll2, reached := c.bound("sll2")
	if !reached {
		return "", c.ladderErr
	}
	if sll2 > sll1+c.noise() {
		return "", statements.Refutef("SLL2's bound is %g, and SLL1's is %g", sll2, sll1)
	}
	return "SLL2's bound is at most SLL1's", nil
}

// pricedEqualsCuts checks that the compact priced formulation is as strong as SLL2 with all of (3.26).
func (c *checker) pricedEqualsCuts() (string, error) {
	cuts, _ := c.bound("sll2+cuts")
	priced, reached := c.bound("priced")
	if !reached {
		return "", c.ladderErr
	}
	if math.Abs(priced-cuts) > c.noise() {
		return "", statements.Refutef("the bound of %s is %g, and that of SLL2 with the cuts (3.26) is %g", model.Priced, priced, cuts)
	}
	return "the priced model has the bound of SLL2 with all the cuts (3.26)", nil
}
