package workbench

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/spsp/polytope"
)

// The program maximises 4 x - y over 7 x - 2 y <= 14, y <= 3 and 2 x - 2 y <= 3. Its tableaux were worked out from their bases.
func TestGomoryCutsToTheOptimum(t *testing.T) {
	row := func(a, b, rhs polytope.Number) polytope.Row {
		return polytope.Row{Entries: []polytope.Entry{{Column: 0, Coefficient: a}, {Column: 1, Coefficient: b}}, Sense: polytope.AtMost, RHS: rhs}
	}
	m := &polytope.Model{
		Maximize: true, Columns: []polytope.Column{{Cost: "4", Lower: "0", Integer: true}, {Cost: "-1", Lower: "0", Integer: true}},
		Rows: []polytope.Row{row("7", "-2", "14"), row("0", "1", "3"), row("2", "-2", "3")},
	}
	program, rows, told := m.Program(m.Costs()), m.Constraints(), ""
	for more := true; more; {
		o, err := program.Solve(t.Context())
		if more = false; err != nil {
			t.Fatal(err)
		}
		told += fmt.Sprintln(o.Value.RatString())
		if cuts := gomoryCuts(t, rows, m, o); cuts != nil {
			told, more = told+fmt.Sprintln(cuts[0].rates, cuts[0].weights, cuts[0].fraction, cuts[0].Inequality), true
			program.Add(cuts[0].Inequality, polytope.AtMost)
			rows = append(rows, polytope.Constraint{Inequality: cuts[0].Inequality})
		}
	}
	const want = "59/7\nmap[0:1/7 1:2/7] map[0:1/7 1:2/7] 6/7 {[{0 1}] 2}\n15/2\nmap[2:-1/2 5:1/1] map[2:1/2 5:0/1] 1/2 {[{0 1} {1 -1}] 1}\n7\n"
	if told != want {
		t.Errorf("got\n%swant\n%s", told, want)
	}
}

// Each cut is violated by the LP's point, and by no solution. A continuous column is tried at every twelfth.
func TestGomoryCutsOffNoSolution(t *testing.T) {
	random, kinds := rand.New(rand.NewPCG(7, 8)), map[bool]int{}
	for round := range 150 {
		m := gridModel(random, round)
		solutions, program, rows := gridSolutions(m), m.Program(m.Costs()), m.Constraints()
		for range 3 {
			o, err := program.Solve(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			for _, cut := range gomoryCuts(t, rows, m, o) {
				if kinds[cut.mixed]++; cut.Excess(o.Point).Sign() <= 0 {
					t.Fatalf("%+v: %+v does not cut off %v", m, cut, o.Point)
				}
				for _, x := range solutions {
					if cut.Excess(x).Sign() > 0 {
						t.Fatalf("%+v: %+v cuts off %v", m, cut, x)
					}
				}
				program.Add(cut.Inequality, polytope.AtMost)
				rows = append(rows, polytope.Constraint{Inequality: cut.Inequality})
			}
		}
	}
	if kinds[true] < 30 || kinds[false] < 30 {
		t.Errorf("the cuts, by whether they are mixed: %v", kinds)
	}
}

func gomoryCuts(t *testing.T, rows []polytope.Constraint, m *polytope.Model, o polytope.Optimum) (cuts []*tableauCut) {
	for _, v := range o.Point.Support() {
		if cut, err := gomoryCut(t.Context(), rows, m.Columns, o, v); err != nil {
			t.Fatal(err)
		} else if cut != nil {
			cuts = append(cuts, cut)
		}
	}
	return cuts
}

func gridSolutions(m *polytope.Model) (solutions []polytope.Vector) {
	constraints := m.Constraints()
	for at := range int64(37 * 16) {
		x := polytope.Vector{0: big.NewRat(at/16-12, 12), 1: big.NewRat(at%4-1, 1), 2: big.NewRat(at/4%4-1, 1)}
		holds := !m.Columns[0].Integer || x[0].IsInt()
		for _, c := range constraints {
			holds = holds && c.Excess(x).Sign() <= 0 && (c.Sense != polytope.Equal || c.Excess(x).Sign() == 0)
		}
		if holds {
			solutions = append(solutions, x)
		}
	}
	return solutions
}

func gridModel(random *rand.Rand, round int) *polytope.Model {
	number := func(from, to int) polytope.Number { return polytope.Number(fmt.Sprint(from + random.IntN(to-from+1))) }
	m := &polytope.Model{Maximize: true}
	for v := range 3 {
		m.Columns = append(m.Columns, polytope.Column{Cost: number(-3, 5), Lower: number(-1, 0), Upper: "2", Integer: v > 0 || round%2 == 0})
	}
	for _, sense := range []polytope.Sense{polytope.AtMost, polytope.AtLeast, []polytope.Sense{polytope.AtMost, polytope.AtMost, polytope.Equal}[round%3]} {
		row := polytope.Row{Sense: sense, RHS: number(0, 5)}
		for v := range 3 {
			row.Entries = append(row.Entries, polytope.Entry{Column: v, Coefficient: number(-3, 4)})
		}
		m.Rows = append(m.Rows, row)
	}
	return m
}
