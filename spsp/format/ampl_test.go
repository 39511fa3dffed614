//nolint:misspell // PREFERED is how the published files spell it.
package format_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"example.com/spsp/internal/testenv"
	"example.com/spsp/spsp/format"
)

// mathProgForms all state what cleanAMPL does.
var mathProgForms = map[string]string{
	"no assignments": edit(cleanAMPL, " :=", ""),
	"no spaces":      edit(cleanAMPL, " := ", ":="),
	"defaults":       edit(cleanAMPL, "numitems :=", "numitems default", "budgets := 1 2 2 1", "budgets default 1 := 1 2", "capacities := 1 1 2 0", "capacities default 0:=1 1"),
	"slices":         edit(cleanAMPL, "1 7 2 29.5", "[1] 7, [2] 29.5", "1 2 2 1;", "[*] 1 2 2 1;", "1 2 3;", "(1) (2), (3);"),
	"a table":        edit(cleanAMPL, "param prices := 1 7 2 29.5;", "", "param budgets := 1 2 2 1;", "param: prices, budgets := 1 7 2\n2 29.5 1;"),
	"dots":           edit(cleanAMPL, "param budgets := 1 2 2 1;", "", "capacities := 1 1 2 0 3 5", "default 1 : budgets capacities := 1 2 . 2 . 0 3 . 5"),
	"after the end":  cleanAMPL + "end; # 2024\n",
}

func TestMathProgForms(t *testing.T) {
	const want = "p1:1 p2:0 p3:5 | c1 29.5 p2>p3>p1 | c2 7 p2"
	samples := []sample{
		{"text after the end", cleanAMPL + "end;\nIt's Ann's; param numitems := 9;", "f:13:1: warning: …ignored…\n" + want},
		{"joined files", edit(cleanAMPL, "param budgets", "end;\ndata;\nparam budgets"), want},
		{"stock for all", edit(cleanAMPL, ":= 1 1 2 0 3 5", "default 4"), "p1:4 p2:4 p3:4 | …"},
		{"open comment", edit(cleanAMPL, "1 2 3;", "1 /* 2 3;"), `error f:4:22: the comment "/*" is never closed…`},
		{"no semicolon", edit(cleanAMPL, " :=", "", "[2] := 2;", "[2] 2"), "error f:5:1: …runs into the next…"},
		{"none before the end", edit(cleanAMPL, "3 5;", "3 5 end;"), "error f:11:1: …runs into the next…"},
		{"a range", edit(cleanAMPL, "1 2 3;", "1:3;"), `error f:4:20: PREFERED[1] holds "1:3"…`},
		{"one subscript", edit(cleanAMPL, "[1,3] :=", "[1] 3"), "error f:8:1: …wrong subscripts…"},
		{"a short row", edit(mathProgForms["a table"], "29.5 1;", "29.5;"), `error …"prices" ends before the position "2"…2 values` + "\n…"},
		{"a dot alone", edit(cleanAMPL, "2 29.5", "2 ."), `error …"prices" has no value at position 2…`},
		{"a table with its set", edit(cleanAMPL, "capacities", ": ITEMS : capacities"), "error f:11:7: …a form that is not read…"},
	}
	for name, file := range mathProgForms {
		samples = append(samples, sample{name, file, want})
	}
	checkSamples(t, format.Options{}, samples)
}

func TestGLPKReadsTheFormsAsWeDo(t *testing.T) {
	glpsol, path := testenv.Program(t, "glpsol"), filepath.Join(t.TempDir(), "forms.mod")
	const model = `param numclients; param numitems; param numprices; set PREFERED{1..numclients}; set KWORSE{1..numclients, 1..numitems};
param prices{1..numprices}; param budgets{1..numclients}; param capacities{1..numitems};
printf{i in 1..numitems} "%g ", capacities[i];
printf{k in 1..numclients} "%g:%g ", prices[budgets[k]], sum{i in PREFERED[k]} i;
data;
`
	for name, file := range mathProgForms {
		if err := os.WriteFile(path, []byte(model+file), 0o600); err != nil {
			t.Fatal(err)
		}
		if log, err := exec.Command(glpsol, "--math", path, "--check").CombinedOutput(); err != nil || !strings.Contains(string(log), "1 0 5 29.5:6 7:2") {
			t.Errorf("%s: %v\n%s", name, err, log)
		}
	}
}
