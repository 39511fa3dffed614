package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

func TestAnUnconfirmedOptimumIsMarked(t *testing.T) {
	in := spsptest.Small(t, []int{5, 8}, []int{1}, []int{1})
	s, err := lpcheck.Solve(t.Context(), in, lpcheck.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s.Unconfirmed = true
	var out strings.Builder
	j, run := &job{out: bufio.NewWriter(&out)}, solveRun{Solution: s, in: in, opt: lpcheck.Options{Solver: "cbc"}}
	run.print(j)
	if run.writeJSON(j); j.out.Flush() != nil {
		t.Fatal("cannot write")
	}
	for _, want := range []string{"Revenue 10. That it is optimal is only the solver's word.", `"status": "optimal"`, `"unconfirmed": true`} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %s in\n%s", want, &out)
		}
	}
}

func TestSolvesJSONIsLaidOutAsTheEncodersIs(t *testing.T) {
	def := spsptest.Small(t, []int{5, 5}, []int{1}, []int{1, 2}).Definition()
	def.Products[0] = spsp.Product{Name: "é \"a\"\\\x1b\u2028<", Capacity: new(3)}
	def.Customers[0].Name, def.Customers[1].Count = "a\nb", 4
	in, err := spsp.New(def)
	if err != nil {
		t.Fatal(err)
	}
	s, err := lpcheck.Evaluate(in, []*spsp.Money{new(spsp.Whole(5)), nil})
	if err != nil {
		t.Fatal(err)
	}
	var out, want bytes.Buffer
	j := &job{out: bufio.NewWriter(&out)}
	solveRun{Solution: s, in: in}.writeJSON(j)
	var back struct{ Purchases map[string]string }
	if err := errors.Join(j.out.Flush(), json.Indent(&want, out.Bytes(), "", "  "), json.Unmarshal(out.Bytes(), &back)); err != nil ||
		want.String() != out.String() || back.Purchases["a\nb"] != def.Products[0].Name {
		t.Errorf("%v:\n%s", err, &out)
	}
}
