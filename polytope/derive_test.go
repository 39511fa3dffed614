package polytope

import (
	"math/big"
	"testing"
)

// halves has 2x + 2y ≤ 3 with x, y ≥ 0.
func halves(yIsWhole bool) *Model {
	return &Model{
		Columns: []Column{{Name: "x", Lower: "0", Integer: true}, {Name: "y", Lower: "0", Integer: yIsWhole}},
		Rows:    []Row{{Name: "r", Entries: []Entry{{0, "2"}, {1, "2"}}, Sense: AtMost, RHS: "3"}},
	}
}

func TestDeriveRoundsOnlyWhatIsWhole(t *testing.T) {
	fourTimes := Inequality{[]Term{{0, big.NewInt(4)}, {1, big.NewInt(4)}}, big.NewInt(5)}
	for _, c := range []struct {
		q                         Inequality
		yIsWhole, implied, rounds bool
	}{
		{Sum([]int{0, 1}, 2), false, true, false},
		{Sum([]int{0, 1}, 1), true, false, true},
		{Sum([]int{0, 1}, 1), false, false, false},
		{Sum([]int{0}, 1), false, false, true},
		{Sum([]int{0}, 0), true, false, false},
		{fourTimes, true, false, true},
	} {
		if d, err := halves(c.yIsWhole).Derive(t.Context(), c.q); err != nil || d.Implied != c.implied || d.Rounds != c.rounds {
			t.Errorf("%+v gives %+v, %v", c, d, err)
		}
	}
}

func TestDeriveWithoutABoundOrAPoint(t *testing.T) {
	m := halves(true)
	m.Rows[0].RHS = "-1"
	if d, err := m.Derive(t.Context(), Sum([]int{0}, -9)); err != nil || !d.Empty || !d.Implied || d.Bound.Sign() >= 0 {
		t.Errorf("an empty relaxation gives %+v, %v", d, err)
	}
	m.Rows[0].Sense = AtLeast
	if d, err := m.Derive(t.Context(), Sum([]int{0}, 9)); err != nil || d.Bound != nil || d.Implied || d.Rounds {
		t.Errorf("an unbounded one gives %+v, %v", d, err)
	}
}
