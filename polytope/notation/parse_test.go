package notation_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/intersection"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

func theatre(tb testing.TB) *spsp.Instance {
	def := spsp.Definition{Products: []spsp.Product{{Name: "stalls"}, {Name: "box"}, {Name: "1"}, {Name: "unlisted"}}}
	for k, name := range []string{"family", "José", "Smith, J. [2]", "学生"} {
		def.Customers = append(def.Customers, spsp.Customer{Name: name, Budget: spsp.Whole(int64(k + 1)), Preferences: []int{1, 0, 2}[:2+k%2]})
	}
	in, err := spsp.New(def)
	if err != nil {
		tb.Fatal(err)
	}
	return in
}

var readable = [][2]string{
	{"x[1,2] + 2 v[1,1] <= 2", "x[1,2] + 2 v[1,1] <= 2"},
	{"2x[1,2]+2*x[1,1]≤2", "x[1,1] + x[1,2] <= 1"},
	{"1 ≥ 1/2 x[1,1] + x[1,2]/3 + .25·v[1,1]", "6 x[1,1] + 4 x[1,2] + 3 v[1,1] <= 12"},
	{"x[1,1] + x[1,1] − x[1,2] + 1 <= 3 - v[1,1] + x[1,1]", "x[1,1] - x[1,2] + v[1,1] <= 2"},
	{"x[1,1] >= 0", "x[1,1] >= 0"},
	{"-x[1,1] + -2 v[1,1] =< -1e1", "x[1,1] + 2 v[1,1] >= 10"},
	{"x[1,1] - x[1,1] + 0 v[1,1] <= 0", "0 <= 0"},
	{"2(v[2, 1..3] + (1/2)V[box,4]) <= 010 # why not", "2 v[2,1..3] + v[2,4] <= 10"},
	{"x[family, box] + x[Jose\u0301,\"1\"] + x['Smith, J. [2]',1] + x[学生,3] <= 1", "x[1,2] + x[2,3] + x[3,1] + x[4,3] <= 1"},
	{"1e30 x[1,1] + x[1,2] <= 1", "1" + strings.Repeat("0", 30) + " x[1,1] + x[1,2] <= 1"},
	{"(1) x[1,1] <= 1", "x[1,1] <= 1"},
	{"(0.5) x[1,1] + (2) x[1,2] <= 2 (3 - 1)", "x[1,1] + 4 x[1,2] <= 8"},
	{"2. x[1,1] + 1. x[1,2] <= 2.", "2 x[1,1] + x[1,2] <= 2"},
	{"2\tx[1,1] +\tx[1,2] <= 1", "2 x[1,1] + x[1,2] <= 1"},
	{`{"sense": ">=", "coefficients": {"x[1,1]": -1}, "rhs": 0, "verdict": "facet"}`, "x[1,1] >= 0"},
	{"cut_7: x[1,1] <= 1;", "x[1,1] <= 1"},
	{"price     agrees          4.3,4.4  x[1,1] + v[2,1] <= 1", "x[1,1] + v[2,1] <= 1"},
	{"purchase  outside_family           x[1,1] + x[1,2] <= 1", "x[1,1] + x[1,2] <= 1"},
	{"other  2 x[1,1] + x[1,2] <= 2", "2 x[1,1] + x[1,2] <= 2"},
	{`price,agrees,4.3,21,"x[1,1] + v[2,1] <= 1",1,1,0,0`, "x[1,1] + v[2,1] <= 1"},
	{`"price","agrees","","21","x[1,1] + v[2,1] <= 1","1"`, "x[1,1] + v[2,1] <= 1"},
	{"other;odd hole;x[1,1] + v[2,1] <= 1;1;0", "x[1,1] + v[2,1] <= 1"},
	{`"2 x[1,1] ≤ 1 + v[2,1]",,`, "2 x[1,1] - v[2,1] <= 1"},
	{`["x[1,1]", "v[2,1]"]`, "x[1,1] + v[2,1] <= 1"},
	{`    {"variables": ["x[1,1]", "v[2,1]"], "family": "price", "rows": ["4.3"]},`, "x[1,1] + v[2,1] <= 1"},
	{`{"coefficients": {"x[1,1]": -1}, "rhs": 0, "kind": "nonnegativity"}`, "x[1,1] >= 0"},
	{`price & outside\_family & 4.3 & $x_{2}^{1} + 2 \sum_{l=2}^{4} v_{1}^{l} \le 1$ \\`, "x[1,2] + 2 v[1,2..4] <= 1"},
	{`\frac{1}{2} x^1_2 + v_{1,2} &\leq 1`, "x[1,2] + 2 v[1,2] <= 2"},
}

func TestParse(t *testing.T) {
	in := theatre(t)
	for _, c := range readable {
		if q, err := notation.Over(intersection.Subproblem(in)).Parse(c[0]); err != nil || notation.Over(intersection.Subproblem(in)).Text(q) != c[1] {
			t.Errorf("%s: got %v, %v; want %s", c[0], q, err, c[1])
		}
	}
}

// In each text, ‸ stands before the place of the fault.
var faulty = [][2]string{
	{"‸", "the text ends"},
	{"x[1,1] + x[1,2]‸", "<= or >="},
	{"x[1,1] + ‸<= 1", "a number or a variable"},
	{"x[1,1] ‸x[1,2] <= 1", "+ or - is missing"},
	{"x[1,1] ‸< 1", "strict"},
	{"x[1,1] ‸= 1", "equation"},
	{"0 <= x[1,1] ‸<= 1", "one inequality at a time"},
	{"x[1,1] <= 1 ‸1/2", "the end"},
	{"0‸,5 x[1,1] <= 1", "no comma"},
	{"1‸/0 x[1,1] <= 1", "divides by 0"},
	{"1‸/x[1,1] <= 1", "divides by a variable"},
	{"‸[x[1,1] + x[1,1]] <= 1", "a number or a variable"},
	{"‸w[1,1] <= 1", `not "w"`},
	{"‸y[1,1] <= 1", "--polytope priced"},
	{"‸x1 <= 1", "x[customer,product]"},
	{"x[‸9,1] <= 1", "from 1 to 4"},
	{"x[1,‸bxo] <= 1", `did you mean "box"`},
	{"x[1,‸3] <= 1", "does not list"},
	{"v[‸4,1] <= 1", "nobody lists"},
	{"v[1,‸2..9] <= 1", "from 1 to 4"},
	{"v[1,‸3..2] <= 1", "write 2..3"},
	{"x[1,‸] <= 1", "a number or a name is missing"},
	{"x‸_ <= 1", "expected an index"},
	{`‸\sum_{k=1}^{2} x_{1}^{k} <= 1`, "one product's levels"},
	{"x[1‸] <= 1", "two indices"},
	{"x[1,1 <= 1‸", `"]" is missing`},
	{"x[1,1] <= 1 ‸(4.5)", "number the row"},
	{"x[1,1] + v_1_1‸:2 + v[1,2] <= 1", "<= or >="},
	{"2 + v_1_1‸:2 <= 1", "<= or >="},
	{"‸price - x[1,1] <= 0", `not "price"`},
	{"(x[1,1] ‸<= 1", `expected ")"`},
	{"‸1e99999999999 x[1,1] <= 1", "limit"},
	{"1e900‸*1e900 <= 1", "limit"},
	{strings.Repeat("(", 32) + "‸((1", "limit"},
}

func TestParseErrors(t *testing.T) {
	in := theatre(t)
	for _, c := range faulty {
		before, after, _ := strings.Cut(c[0], "‸")
		_, err := notation.Over(intersection.Subproblem(in)).Parse(before + after)
		if fault, ok := errors.AsType[*notation.SyntaxError](err); !ok || fault.Offset != len(before) || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%s: got %v; want %q", c[0], err, c[1])
		}
	}
}

func TestNoPartOfAPastedLineIsDropped(t *testing.T) {
	n := overNames("x1", "x2", "x3")
	for _, text := range []string{
		`{"coefficients": {"x1": 1}, "rhs": 1, "sense": ">="}`, `{"variables": ["x1", "7"]}`, `{"lhs": "x1", "rhs": 1}`,
		`{"variables": ["x1"], "coefficients": {"x1": 1}, "rhs": 1}`, `"x1 + x2 <= 1", "x3 <= 0"`, "1,x1 <= 1,x2 <= 0",
		"x1 <= 1\ninequality 2 x1 + x2 = 1", "x1 <= 1\nkind1 + x2 < 1", "(1) x1 <= 1\n(2) x2 <= 1", "1. x1 <= 1\n2. x2 <= 1.",
		"1 & $x_1 \\le 1$\n2 & $x_2 \\le 1$",
	} {
		if entries, err := n.ParseFile("f", text); err == nil {
			t.Errorf("%q gives %v", text, entries)
		}
	}
}

func TestCaretAllowsForWideAndControlCharacters(t *testing.T) {
	_, err := notation.Over(intersection.Subproblem(theatre(t))).Parse("x[学生,1]\t≤ \x1b")
	if want := "\n  x[学生,1] ≤ \\x1b\n              ^"; err == nil || !strings.HasSuffix(err.Error(), want) {
		t.Errorf("got %v, want it to end in %s", err, want)
	}
}

func TestParseVariables(t *testing.T) {
	in := theatre(t)
	want := []string{"x[1,2]", "v[2,2]", "v[2,3]"}
	for _, text := range []string{
		"x[1,2] v[2,2..3]", "v[box,2..3], x[family,box], x[1,2]", "{x[1,2], v[2,2], v[2,3]}",
		"price  agrees  4.3  x[1,2] + v[2,2..3] <= 1", `["x[1,2]","v[2,2]","v[2,3]"]`, `{"variables": ["x[1,2]","v[2,2..3]"]}`,
		"x[1,2] + v[2,2..3] <= 2", "2 x[1,2] + v[2,2] <= 10 - v[2,3]", "-x[1,2] >= v[2,2..3]/2",
	} {
		if got, err := notation.Over(intersection.Subproblem(in)).ParseVariables(text); err != nil || !slices.Equal(spsptest.Names(in, got), want) {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "2 x[1,2]", "x[1,2] <= x[1,2]", "x[1,2] <= ", "x[1,2] - v[1,1]", "x[9,9]"} {
		if got, err := notation.Over(intersection.Subproblem(in)).ParseVariables(text); err == nil {
			t.Errorf("%s: got %v, want an error", text, got)
		}
	}
}

func TestListCountsRepeats(t *testing.T) {
	in := theatre(t)
	const want = "2 x[1,2] + v[2,2] <= 1"
	if q, isList, err := notation.Over(intersection.Subproblem(in)).ParseAny("x[1,2] v[2,2] x[1,2]"); err != nil || !isList || notation.Over(intersection.Subproblem(in)).Text(q.Inequality) != want {
		t.Errorf("a list: got %v, %v", q, err)
	}
	if q, err := notation.Over(intersection.Subproblem(in)).Parse(`["x[1,2]", "v[2,2]", "x[1,2]"]`); err != nil || notation.Over(intersection.Subproblem(in)).Text(q) != want {
		t.Errorf("a JSON array: got %v, %v", q, err)
	}
}

func TestParseFile(t *testing.T) {
	in := theatre(t)
	for text, want := range map[string]string{
		"Inequality\n```\nkind1: x[1,1] <= 1\n\\begin{align}\nx_1^1 &\\le 1 \\\\\n\\end{align}": "3 5",
		"\\begin{tabular}{>{\\bf}l}\n$x_1^1 \\le 1$":                                            "2",
		"# mine\n\nx[1,1] <= 1\r\n  v[1,1] >= 0":                                                "3 4",
		"{\"list\": [\n[\"x[1,1]\"],\n{\n\"variables\":\n[\"x[1,1]\"]},\n[\"x[1,1]\"]]}":        "2 3 6",
		"{\"orbits\": [\n[\"x[1,1]\"]]}":                                                        "2",
		"{\"orbits\": [[\"x[1,2]\"]],\n\"list\": [[\"x[1,1]\"]]}":                               "2",
	} {
		entries, err := notation.Over(intersection.Subproblem(in)).ParseFile("f", text)
		var lines []string
		for _, e := range entries {
			lines = append(lines, fmt.Sprint(e.Line))
		}
		if err != nil || strings.Join(lines, " ") != want {
			t.Errorf("%q: got lines %v, %v; want %s", text, lines, err, want)
		}
	}
	_, err := notation.Over(intersection.Subproblem(in)).ParseFile("f", "x[1,1] <= 1\n"+strings.Repeat("x[1,1] + x[1,2]\n", 12))
	if err == nil || !strings.HasPrefix(err.Error(), "f:2:16: ") || strings.Count(err.Error(), "^") != 10 {
		t.Errorf("got %v, want ten faults from line 2 on", err)
	}
}

// FuzzParse wants no panic, an error that can be printed, and an inequality that
// reads back as itself from text and from LaTeX.
func FuzzParse(f *testing.F) {
	for _, c := range slices.Concat(readable, faulty) {
		f.Add(strings.ReplaceAll(c[0], "‸", ""))
	}
	f.Add("{\"list\": [[\"x[1,1]\"]]}")
	f.Add("T\n\nGraph  \nDimension  \nclique x[1,1] <= 1\n")
	in := theatre(f)
	f.Fuzz(func(t *testing.T, text string) {
		_, listErr := notation.Over(intersection.Subproblem(in)).ParseVariables(text)
		_, fileErr := notation.Over(intersection.Subproblem(in)).ParseFile("f", text)
		q, err := notation.Over(intersection.Subproblem(in)).Parse(text)
		if all := errors.Join(listErr, fileErr, err); all != nil && strings.ContainsRune(all.Error(), '\x1b') {
			t.Fatalf("the error holds a control character: %q", all)
		}
		if err != nil || len(notation.Over(intersection.Subproblem(in)).Text(q)) > 1000 {
			return
		}
		for _, written := range []string{notation.Over(intersection.Subproblem(in)).Text(q), notation.Over(intersection.Subproblem(in)).Write(notation.State(q), notation.LaTeX)} {
			if again, err := notation.Over(intersection.Subproblem(in)).Parse(written); err != nil || notation.Over(intersection.Subproblem(in)).Text(again) != notation.Over(intersection.Subproblem(in)).Text(q) {
				t.Fatalf("%s reads back as %v, %v", written, again, err)
			}
		}
	})
}
