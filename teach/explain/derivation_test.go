package explain

import (
	"math/big"
	"testing"

	"example.com/spsp/polytope"
)

// halves has 2x + 2y ≤ 3 with x, y ≥ 0.
func halves(yIsWhole bool) *polytope.Model {
	return &polytope.Model{
		Columns: []polytope.Column{{Name: "x", Lower: "0", Integer: true}, {Name: "y", Lower: "0", Integer: yIsWhole}},
		Rows:    []polytope.Row{{Name: "r", Entries: []polytope.Entry{{Column: 0, Coefficient: "2"}, {Column: 1, Coefficient: "2"}}, Sense: polytope.AtMost, RHS: "3"}},
	}
}

func TestTheBestSumRoundsOnlyWhatIsWhole(t *testing.T) {
	fourTimes := polytope.Inequality{Terms: []polytope.Term{{Variable: 0, Coefficient: big.NewInt(4)}, {Variable: 1, Coefficient: big.NewInt(4)}}, RHS: big.NewInt(5)}
	for _, c := range []struct {
		q                         polytope.Inequality
		yIsWhole, implied, rounds bool
	}{
		{polytope.Sum([]int{0, 1}, 2), false, true, false},
		{polytope.Sum([]int{0, 1}, 1), true, false, true},
		{polytope.Sum([]int{0, 1}, 1), false, false, false},
		{polytope.Sum([]int{0}, 1), false, false, true},
		{polytope.Sum([]int{0}, 0), true, false, false},
		{fourTimes, true, false, true},
	} {
		if d, err := bestSum(t.Context(), halves(c.yIsWhole), c.q); err != nil || d.implied != c.implied || d.rounds != c.rounds {
			t.Errorf("%+v gives %+v, %v", c, d, err)
		}
	}
}

func TestTheBestSumWithoutABoundOrAPoint(t *testing.T) {
	m := halves(true)
	m.Rows[0].RHS = "-1"
	if d, err := bestSum(t.Context(), m, polytope.Sum([]int{0}, -9)); err != nil || d.Point != nil || !d.implied || d.bound.Sign() >= 0 {
		t.Errorf("an empty relaxation gives %+v, %v", d, err)
	}
	m.Rows[0].Sense = polytope.AtLeast
	if d, err := bestSum(t.Context(), m, polytope.Sum([]int{0}, 9)); err != nil || d.bound != nil || d.implied || d.rounds {
		t.Errorf("an unbounded one gives %+v, %v", d, err)
	}
}
