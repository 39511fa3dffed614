package problem_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/format"
)

func mustRead(t *testing.T, text string) *problem.Problem {
	t.Helper()
	p, err := read(text, "m")
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return p
}

func TestWhichRowsPack(t *testing.T) {
	for row, want := range map[string]string{
		"a + b <= 1": "at most", "2.5 a + 2.50 b + 0 real <= 25e-1": "at most", "- a - b >= -1": "at most", "a + b + 1 <= 2": "at most",
		"0 <= a + many <= 1": "at most", "-3 <= -3 a - 3 b <= 0": "at most",
		"a + b = 1": "equation", "-2 a - 2 b = -2": "equation", "0.5 <= a + b <= 1": "equation", "-1 <= - a - b <= -1": "equation",
		"a <= 1": "", "a + a <= 1": "", "a + b <= 2": "", "a + b >= 1": "", "a + 2 b <= 1": "", "a - b <= 1": "", "- a - b <= -1": "",
		"2 a + 2 b <= 3": "", "a + real <= 1": "", "a + raised <= 1": "", "a + b + [ a * b ] <= 1": "", "a + 1.00000000000000000001 b <= 1": "",
	} {
		p := mustRead(t, "max\nst\n p + q <= 1\n "+row+"\nbounds\n raised >= 1\ngenerals\n many raised\nbin\n a b p q\nend")
		got := ""
		if len(p.Rows) == 2 {
			got = map[bool]string{false: "at most", true: "equation"}[p.IsEquation(1)]
		}
		if got != want || len(p.Rows)+p.OtherRows != 2 {
			t.Errorf("%s is taken as %q, want %q", row, got, want)
		}
	}
}

// solutions lists the 0-1 points of a model on x0, x1, … with their objective, by trying them all.
func solutions(t *testing.T, text string, as string) (list []string) {
	t.Helper()
	parse := lpfile.ReadLP
	if as == "mps" {
		parse = lpfile.ReadMPS
	}
	m, err := parse(text, "m", nil)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	for point := range 1 << len(m.Columns) {
		value := func(column int) float64 { return float64(point >> (m.Columns[column].Name[1] - '0') & 1) }
		broken := func(row polytope.Row) bool {
			sum := 0.0
			for _, term := range row.Entries {
				sum += term.Coefficient.Float() * value(term.Column)
			}
			lower, upper := row.Bounds()
			return lower != "" && sum < lower.Float() || upper != "" && sum > upper.Float()
		}
		cost := 0.0
		for at, c := range m.Columns {
			cost += c.Cost.Float() * value(at)
		}
		if !slices.ContainsFunc(m.Rows, broken) {
			list = append(list, fmt.Sprint(point, cost))
		}
	}
	return list
}

func TestStrengtheningKeepsEverySolution(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	shapes := []string{"x%d + x%d <= 1", "x%d + x%d = 1", "-2 x%d - 2 x%d >= -2", "-3 x%d - 3 x%d = -3", "0 <= x%d + x%d <= 1", "0.5 <= x%d + x%d <= 1", "x%d - x%d <= 0"}
	var total problem.Rewriting
	for range 200 {
		text := "min\n x0 - 2 x1 + 3 x2 - 4 x3 + 5 x4 - 6 x5\nst\n x0 + x1 <= 1\n"
		for range 1 + random.IntN(7) {
			pair := random.Perm(6)
			text += " " + fmt.Sprintf(shapes[random.IntN(len(shapes))], pair[0], pair[1]) + "\n"
		}
		text += "bin\n x0 x1 x2 x3 x4 x5\nend"
		p, stronger := mustRead(t, text), map[int][]int{}
		g, _ := p.Graph()
		for at, row := range p.Rows {
			for v := range g.Adjacency().Common(row.Variables).All() {
				stronger[at] = append([]int{v}, row.Variables...)
			}
		}
		for _, as := range []string{"lp", "mps"} {
			var out strings.Builder
			done, err := p.WriteModel(t.Context(), &out, as, stronger)
			if err != nil || !slices.Equal(solutions(t, out.String(), as), solutions(t, text, "lp")) {
				t.Fatalf("%v: the solutions of\n%s\nare not those of\n%s", err, &out, text)
			}
			again := mustRead(t, out.String())
			h, _ := again.Graph()
			for _, clique := range stronger {
				if !slices.ContainsFunc(again.Rows, func(row intersection.Row) bool {
					return slices.Equal(h.Names(row.Variables), g.Names(slices.Sorted(slices.Values(clique))))
				}) {
					t.Fatalf("%v is no row of\n%s", g.Names(clique), &out)
				}
			}
			total.Extended, total.Added = total.Extended+done.Extended, total.Added+done.Added
		}
	}
	if total.Extended == 0 || total.Added == 0 {
		t.Errorf("the cases made only the changes %+v", total)
	}
}

func TestWriteModelRefuses(t *testing.T) {
	p := mustRead(t, "max\nst\n a + b <= 1\n b + c <= 1\nbin\n a b c\nend")
	for _, wrong := range []map[int][]int{{0: {0, 1, 2}}, {0: {1, 2}}, {0: {0, 0, 1}}, {0: {0, 1, 3}}, {2: {0, 1}}} {
		var out strings.Builder
		if _, err := p.WriteModel(t.Context(), &out, "lp", wrong); err == nil || out.Len() > 0 {
			t.Errorf("%v is taken for a stronger row", wrong)
		}
	}
	if _, err := mustRead(t, "1 2\n").WriteModel(t.Context(), io.Discard, "lp", nil); err == nil {
		t.Error("a graph is written as a model")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := p.WriteModel(ctx, io.Discard, "lp", map[int][]int{0: {0, 1}}); !errors.Is(err, context.Canceled) {
		t.Errorf("a stop gives the error %v", err)
	}
}

func TestIsSetPacking(t *testing.T) {
	for text, want := range map[string]bool{
		"a + b <= 1\n -2 b - 2 c >= -2\nbin\n a b c":             true,
		"a + b <= 1\n a <= 1e30\ngen\n a b":                      true,
		"a + b = 1\nbin\n a b":                                   false,
		"a + b <= 1\nbin\n a b c":                                false,
		"a + b <= 1\n a - b <= 0\nbin\n a b":                     false,
		"a + b <= 1\nbounds\n a = 0\nbin\n a b":                  false,
		"a + b <= 1\n b + c <= 1\n s: S1:: a:1 c:2\nbin\n a b c": false,
		"a + b <= 1\n a = 1 -> b + c <= 1\nbin\n a b c":          false,
		"a + b <= 1\n [ a * b ] >= 1\nbin\n a b":                 false,
		"2 a + 3 b <= 4\nbin\n a b":                              false,
	} {
		p, err := read("max\nst\n "+text+"\nend", "f")
		if err != nil || p.IsSetPacking() != want || p.Names.NumVariables() != len(p.Model.Columns) {
			t.Errorf("%q gives %+v and %v; want it to be a set packing problem: %t", text, p, err, want)
		}
	}
}

func TestAModelWithANoteNeedsNoWarn(t *testing.T) {
	rows, err := problem.Options{}.RowsIn(&format.Input{Name: "m", Text: "max\n x1\nst\n 0.333333333333 x1 <= 1\nend\n"}, notation.Columns(1))
	if err != nil || notation.Over(notation.Columns(1)).Text(rows[0].Inequality) != "x1 <= 3" {
		t.Errorf("got %v and %v", rows, err)
	}
}
