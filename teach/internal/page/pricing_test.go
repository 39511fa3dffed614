package page

import (
	"context"
	"strings"
	"testing"

	"example.com/spsp/intersection/problem"
	"example.com/spsp/lpcheck"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp"
)

func TestAChartedBoundIsStillABound(t *testing.T) {
	revenue, err := spsp.ParseMoney("1730000.4")
	if err != nil {
		t.Fatal(err)
	}
	rungs := []lpcheck.Rung{{Bound: 1730000.4}, {Bound: 1730000.3999999}, {Bound: 1730000.45}, {Bound: 1730010.0000001}}
	var got []string
	p := &prices{Solution: &lpcheck.Solution{Revenue: revenue, Bound: revenue}}
	p.chart(rungs)
	for _, b := range p.Bars {
		got = append(got, b.Text(p.Solution)+" "+b.Gap)
	}
	if want := "1730000.40 none, 1730000.40 none, 1730000.45 +0.01%, 1730010.00 +0.01%"; strings.Join(got, ", ") != want {
		t.Errorf("%q, want %s", got, want)
	}
}

func TestWhatIsCutShortSaysSo(t *testing.T) {
	s, u := started(t, "t.csv", table), NewUpdate()
	p := &prices{Solution: &lpcheck.Solution{Revenue: spsp.Whole(20), Bound: spsp.Whole(21)}}
	p.chart([]lpcheck.Rung{{Name: "a", Bound: 30}, {Name: "b", Bound: 22.5, CutShort: true}, {Name: "c", Bound: 20.000000001}})
	if err := parts.Fill(&u, view{Study: s, Part: p}, "prices", "ladder"); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"The best prices found", "No prices earn more than 21", `<rect width="100.00%"`, `<rect width="25.00%"`, `<rect width="0%"`, "12.50%", ">b*<", "The separation was cut short", ">22.50<",
	} {
		if !strings.Contains(string(u.Slots["prices"]+u.Slots["ladder"]), want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

const table = "customer,budget,preferences\nann,7,a\n"

func started(t *testing.T, name, text string) *Study {
	p, err := problem.Read(strings.NewReader(text), name, problem.Options{})
	s := &Study{Problem: p, Stock: lpcheck.Rationed, Threads: 1}
	if err == nil {
		err = s.Start(nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAFailedSolveIsNotKept(t *testing.T) {
	s, u := started(t, "t.csv", table), NewUpdate()
	s.Stock = "no such meaning"
	for _, step := range []string{"prices", "ladder", "prices"} {
		if s.Take(t.Context(), &u, step) == nil {
			t.Errorf("%s shows %s", step, u.Slots[step])
		}
	}
}

// asking is an oracle that notes the direction of each question.
type asking struct {
	polytope.Oracle
	signs []int
}

func (o *asking) Beyond(ctx context.Context, q polytope.Inequality) (*polytope.Generator, error) {
	for _, t := range q.Terms {
		o.signs = append(o.signs, t.Coefficient.Sign())
	}
	return o.Oracle.Beyond(ctx, q)
}

// The polyhedron keeps the points that it meets, so the order of the questions decides later witnesses.
func TestABoxIsFoundInOneOrder(t *testing.T) {
	for range 20 {
		s := started(t, "p.poi", "DIM = 1\nCONV_SECTION\n1\n3\nEND\n")
		oracle := &asking{Oracle: s.Polyhedron}
		s.Polyhedron = polytope.New(oracle)
		x, err := s.Relax(t.Context(), "box", nil)
		if err != nil || x.Bound != "3" || oracle.signs[0] > 0 {
			t.Fatalf("%v, with the signs %v", err, oracle.signs)
		}
	}
}

func TestAnEquationHasNoDimensionWhileTheHullHasNone(t *testing.T) {
	for atMost, want := range map[int]string{1: `"number">1<`, 5: `"number">?<`} {
		row := judgedRow{Judged: polytope.Judged{Verdict: polytope.Tight, Dimension: 1, AtMost: atMost}}
		u := NewUpdate()
		err := parts.Fill(&u, view{Study: new(Study), Part: &rowsPart{Shown: []judgedRow{row}}}, "rows")
		if err != nil || !strings.Contains(string(u.Slots["rows"]), want) {
			t.Errorf("from 1 to %d: %v, %s", atMost, err, u.Slots["rows"])
		}
	}
}
