package notation_test

import (
	"runtime"
	"strings"
	"testing"

	"example.com/spsp/polytope/notation"
)

func TestAStatementRemembersHowItWasTyped(t *testing.T) {
	n := overNames("x1", "x2", "x3")
	for text, want := range map[string][2]string{
		"2x1+2x2<=2":        {"2 x1 + 2 x2 <= 2", "x1 + x2 <= 1"},
		"x1 - x2 >= 1/2":    {"x1 - x2 >= 1/2", "-2 x1 + 2 x2 <= -1"},
		"-x1 <= 0":          {"-x1 <= 0", "x1 >= 0"},
		"1 >= x1 + x2":      {"x1 + x2 <= 1", "x1 + x2 <= 1"},
		"x1 >= x2":          {"x1 - x2 >= 0", "-x1 + x2 <= 0"},
		"0.5 x1 = 1 - x3":   {"1/2 x1 + x3 = 1", "x1 + 2 x3 <= 2"},
		"3 x1 - 3 x1 == -6": {"0 = -6", "0 <= -1"},
	} {
		s, err := n.ParseStatement(text)
		if err != nil || n.Write(s, notation.Term) != want[0] || n.Text(s.Inequality) != want[1] {
			t.Fatalf("%s gives %v, %v; want %q", text, s, err, want)
		}
		if again, err := n.ParseStatement(n.Write(s, notation.LaTeX)); err != nil || n.Write(again, notation.Term) != want[0] {
			t.Errorf("%s reads back from LaTeX as %v, %v", text, again, err)
		}
	}
}

func TestASumKeepsItsScaleAndANumberIsNotGuessedAt(t *testing.T) {
	n := overNames("x1", "x2", "x3", "x4", "x5", "x6")
	for text, want := range map[string]string{
		"2x1+2x2": "2 x1 + 2 x2 <= 0", "x1 x2 x1": "2 x1 + x2 <= 0", "1 2 3": "x1 + x2 + x3 <= 0", "2 x6": "2 x6 <= 0", "4": "x4 <= 0", "-x1": "-x1 <= 0",
		"x5 2 x6": "a coefficient or the variable x2", "x5, 2": "a coefficient or the variable x2", "x1 + x2 <= 1": "the end of the sum", "x1 - ": "the text ends",
	} {
		s, err := n.ParseSum(text)
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && n.Write(s, notation.Term) != want {
			t.Errorf("%s gives %v, %v; want %s", text, s, err, want)
		}
	}
	if got, err := n.ParseOrder("2 x6"); err == nil {
		t.Errorf("an order took a coefficient for a node: %v", got)
	}
	if got, err := n.ParseVariables("x5 2 x6"); err == nil {
		t.Errorf("a list took a coefficient for a node: %v", got)
	}
}

// What a file may hold is bounded by its terms, so they must take little, however they are written.
func TestTermsTakeLittleMemory(t *testing.T) {
	n := overNames("x1", "x2", "x3", "x4")
	const lines, mostBytes = 20_000, 32 * (4 + 3)
	text := strings.Repeat("2x1 + 3x2 - x3 + x4 <= 7\n", lines) + strings.Repeat("2x1 + ", lines) + "x2 <= 1"
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	entries, err := n.ParseFile("f", text)
	runtime.GC()
	if runtime.ReadMemStats(&after); err != nil || after.HeapAlloc > before.HeapAlloc+lines*mostBytes {
		t.Fatalf("%d bytes a line, %v", (after.HeapAlloc-before.HeapAlloc)/lines, err)
	}
	if got := n.Text(entries[lines].Inequality); got != "40000 x1 + x2 <= 1" {
		t.Errorf("a long sum reads as %s", got)
	}
}

func TestTurningOneStatementLeavesTheOthers(t *testing.T) {
	n := overNames("x", "y")
	row, _ := n.ParseStatement("x >= 2")
	q, _ := n.Parse("x - 4y <= 0")
	for range 2 {
		if turned, plain := n.Write(row.Like(q), notation.Term), n.Text(q); turned != "-x + 4 y >= 0" || plain != "x - 4 y <= 0" {
			t.Fatalf("got %q and %q", turned, plain)
		}
	}
}

func TestAnEquationWithoutItsSignIsRefusedInWords(t *testing.T) {
	_, err := overNames("x1").Parse(`{"kind":"equation","coefficients":{"x1":1},"rhs":1}`)
	if err == nil || !strings.Contains(err.Error(), "an equation is two inequalities") {
		t.Errorf("got %v", err)
	}
}

func TestARowReadsBackUnderAnyName(t *testing.T) {
	n := overNames("x1", "x2")
	for _, name := range []string{"cap", "x1", "f[1](2)", "a<=b", "g=1", "c: d", "e # f", "#1", "%h", "// i", `j",`, "3 x1 +", "1,a", "(2) b", "\x1b\n", strings.Repeat("long", 99)} {
		line := "  " + notation.Label(name) + "x1 + 2 x2 <= 2"
		entries, err := n.ParseFile("f", line+"\n"+line+"  # see the facet "+line)
		if err != nil || len(entries) != 2 || n.Text(entries[0].Inequality) != "x1 + 2 x2 <= 2" || n.Text(entries[1].Inequality) != "x1 + 2 x2 <= 2" {
			t.Errorf("%s gives %v, %v", line, entries, err)
		}
	}
}
