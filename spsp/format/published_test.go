//nolint:misspell // PREFERED is how the published files spell it.
package format_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/spsptest"
)

const (
	cleanAMPL = `param numclients := 2;
param numitems := 3;
param numprices := 2;
set PREFERED[1] := 1 2 3;
set PREFERED[2] := 2;
set KWORSE[1,1] :=;
set KWORSE[1,2] := 1 3;
set KWORSE[1,3] := 1;
param prices := 1 7 2 29.5;
param budgets := 1 2 2 1;
param capacities := 1 1 2 0 3 5;
`
	cleanCRPP = "K : 2\nI : 3\nC : 2\nINSTANCE : 1\nPREFERENCES : [ 0 2 1\n 1 0 0 ]\nRESERVATION PRICES : [ 0 9 10\n 5 0 0 ]\n ]\n"
	cleanRPPT = "K : 2\nI : 3\nPREFERENCES : [ 0 2 1\n 1 0 0 ]\nBUDGETS : [ 9 5 ]\n"

	cleanBudgets = ";budgets\n0;18\n1;66.5\n"
	cleanScores  = ";0;1\n0;4;-10\n1;5;2\n"
)

func edit(file string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(file) }

var amplSamples = []sample{
	{"clean", cleanAMPL, "p1:1 p2:0 p3:5 | c1 29.5 p2>p3>p1 | c2 7 p2"},
	{"free form", "# mine\ndata;\n" + edit(cleanAMPL, "1 2 3;", "1, /* ; */ 2, 3;", "[1,2]", " [1, 2]") + "end;", "p1:1 p2:0 p3:5 | c1 29.5 p2>p3>p1 | c2 7 p2"},
	{"notes", "# spsp product 2 \"a; b\"\n# spsp unlimited 1\n# spsp unlimited 3\n# spsp wrote this\n" + cleanAMPL, "p1:1 a; b:0 p3 | c1 …"},
	{"other data", cleanAMPL + "param seed := 4;", "f:12:7: warning: …\"seed\"…\np1:1 …"},
	{"tie", edit(cleanAMPL, "[1,2] := 1 3", "[1,2] := 1"), `error f:7:1: customer "c1" has a tie between "p2" and "p3"…`},
	{"circle", edit(cleanAMPL, "[1,2] := 1 3", "[1,2] := 3", "[1,1] :=", "[1,1] := 2"), "error f:…do not bear out…"},
	{"unlisted", cleanAMPL + "set KWORSE[2,2] := 1;", "error f:12:1: …product 1, which is not in PREFERED[2]…"},
	{"amount for a position", edit(cleanAMPL, "1 2 2 1;", "1 2 2 7;"), `error f:10:24: …no position in "prices"…`},
	{"no such product", edit(cleanAMPL, "[2] := 2", "[2] := 4"), `error f:5:20: PREFERED[2] holds "4"…`},
	{"no list", edit(cleanAMPL, "set PREFERED[2] := 2;", ""), `error …add "set PREFERED[2]…`},
	{"extra customer", cleanAMPL + "set PREFERED[3] := 1;", "error f:12:1: …numclients is 2…"},
	{"repeated set", cleanAMPL + "set PREFERED[2] := 1;", "error f:12:1: the set PREFERED[2] is repeated…"},
	{"missing price", edit(cleanAMPL, " 2 29.5", ""), `error f:9:17: "prices" has no value at position 2…`},
	{"misspelt", edit(cleanAMPL, "capacities", "capacity"), `error f:11:7: …did you mean "capacities"?`},
	{"no semicolon", edit(cleanAMPL, "numitems := 3;", "numitems := 3"), "error f:2:1: …runs into the next…"},
	{"no prices", edit(cleanAMPL, "param prices := 1 7 2 29.5;", ""), `error f:1:1: the parameter "prices" is missing…`},
	{"bad price", edit(cleanAMPL, "29.5", "x"), `error f:9:23: price 2 is "x"…`},
	{"no such position", edit(cleanAMPL, "2 29.5", "3 29.5"), `error f:9:21: "prices" has the position "3"…`},
	{"repeated position", edit(cleanAMPL, "2 29.5", "1 29.5"), `error f:9:21: "prices" repeats the position 1…`},
	{"repeated member", edit(cleanAMPL, "[2] := 2", "[2] := 2 2"), "error f:5:22: PREFERED[2] holds 2 twice…"},
	{"repeated parameter", cleanAMPL + "param numitems := 3;", `error f:12:7: the parameter "numitems" is repeated…`},
	{"set of no product", cleanAMPL + "set KWORSE[1,4] :=;", "error f:12:1: …numitems is 3…"},
	{"misspelt set", cleanAMPL + "set KWORS[2,2] :=;", `error f:12:5: …did you mean "KWORSE"?`},
	{"no statement", cleanAMPL + "solve;", `error f:12:1: "solve" is not a statement…`},
	{"bad note", "# spsp product 1 box\n" + cleanAMPL, "error f:1:1: the note …double quotes…"},
	{"bad size", edit(cleanAMPL, "numitems := 3", "numitems := x"), `error f:2:19: the number of products is "x"…`},
	{"cut off", strings.TrimSuffix(cleanAMPL, ";\n"), "error f:11:1: …cut off…"},
}

var matrixSamples = []sample{
	{"CRPP", cleanCRPP, "p1:2 p2:2 p3:2 | c1 p3=10>p2=9 | c2 p1=5"},
	{"RPPT", cleanRPPT, "p1 p2 p3 | c1 9 p3>p2 | c2 5 p1"},
	{"free form", "! mine\n" + edit(cleanRPPT, "1\n 1", "1 1", " : ", ":", "BUDGETS", "Budgets"), "p1 p2 p3 | c1 9 p3>p2 | c2 5 p1"},
	{"tie", edit(cleanRPPT, "0 2 1", "0 1 1"), `error f:3:21: customer "c1" has a tie between "p2" and "p3"…`},
	{"uneven rows", edit(cleanRPPT, "2 1\n 1", "2\n 1 1"), "error f:3:15: …has 2 numbers, but I is 3…"},
	{"too few", edit(cleanRPPT, "9 5", "9"), `error f:5:11: "BUDGETS" has 1 numbers, but K is 2…`},
	{"cut off", strings.TrimSuffix(cleanRPPT, " ]\n"), "error f:5:16: …cut off…"},
	{"negative", edit(cleanCRPP, "9 10", "-9 10"), `error f:7:26: …"-9": it is negative…`},
	{"both budgets", cleanCRPP + "BUDGETS : [ 9 5 ]", "error …keep one"},
	{"no ranks", "K : 1\nI : 1\nBUDGETS : [ 9 ]", "error f:1:1: the ranks are missing…"},
	{"no size", edit(cleanRPPT, "I : 3\n", ""), "error f:1:1: the number of products is missing…"},
	{"bad rank", edit(cleanRPPT, "0 2 1", "0 x 1"), `error f:3:19: …the rank "x"…`},
	{"two capacities", edit(cleanCRPP, "C : 2", "C : 2 2"), `error f:3:4: "C" is "2 2"…`},
	{"repeated section", cleanRPPT + "K : 2", `error f:6:1: the section "K" is repeated…`},
	{"other section", "SEED : 4\n" + cleanRPPT, "f:1:1: warning: …\"SEED\"…\np1 p2 p3 | …"},
	{"no budgets", edit(cleanRPPT, "BUDGETS : [ 9 5 ]", ""), "error …the budgets are missing…"},
}

func TestAMPL(t *testing.T)     { checkSamples(t, format.Options{}, amplSamples) }
func TestMatrices(t *testing.T) { checkSamples(t, format.Options{}, matrixSamples) }

func folderOutcome(t *testing.T, budgets, scores string) string {
	t.Helper()
	if err := errors.Join(os.WriteFile("budgets.csv", []byte(budgets), 0o600), os.WriteFile("satisfaction.csv", []byte(scores), 0o600)); err != nil {
		t.Fatal(err)
	}
	return outcomeOf(format.Options{}, func(o format.Options) (*format.Input, error) { return o.LoadFile(".") })
}

func TestFolders(t *testing.T) {
	t.Chdir(t.TempDir())
	const want = "p1 p2 | c1 18 p2>p1 | c2 66.5 p2"
	for name, c := range map[string][3]string{
		"clean":          {cleanBudgets, cleanScores, want},
		"saved again":    {savings["UTF-16LE"](edit(cleanBudgets, ".", ",")), savings["CRLF"](edit(cleanScores, ";", ",")), want},
		"another order":  {";budgets\n1;66.5\n0;18.0\n", edit(cleanScores, "-10", "-10.0"), want},
		"titles":         {"Budgets\n" + cleanBudgets, "Scores\n" + cleanScores, want},
		"names":          {";budgets\nann;1\n", ";ann\nbox;1\n", "box | ann 1 box"},
		"tie":            {cleanBudgets, edit(cleanScores, ";4;", ";5;"), `error satisfaction.csv:3:3: customer "c1" has a tie between "p1" and "p2"…`},
		"short row":      {cleanBudgets, edit(cleanScores, ";5;2", ";5"), "error satisfaction.csv:3:1: …has 1 scores…"},
		"no corner":      {cleanBudgets, cleanScores[1:], "error satisfaction.csv:1:1: …an empty cell…"},
		"not a score":    {cleanBudgets, edit(cleanScores, "-10", "nan"), `error satisfaction.csv:2:5: the score "nan"…`},
		"missing budget": {";budgets\n0;18\n", cleanScores, `error satisfaction.csv:1:4: the customer "1" has no budget…`},
		"extra budget":   {cleanBudgets + "2;5\n", cleanScores, `error budgets.csv:4:1: the customer "2" has no column…`},
		"three values":   {edit(cleanBudgets, "18", "18;1"), cleanScores, "error budgets.csv:2:1: …has 3 values…"},
		"budget twice":   {cleanBudgets + "1;5\n", cleanScores, `error budgets.csv:4:1: the customer "1" is repeated…`},
		"column twice":   {cleanBudgets, edit(cleanScores, ";0;1", ";0;0"), `error satisfaction.csv:1:4: the customer "0" is repeated…`},
		"product twice":  {cleanBudgets, cleanScores + "1;1;1\n", `error satisfaction.csv:4:1: the product "1" is repeated…`},
		"no scores":      {cleanBudgets, ";0;1\n", "error satisfaction.csv:1:1: there are no scores…"},
		"open quote":     {cleanBudgets + `"2`, cleanScores, "error budgets.csv:4:1: the quote…"},
		"a score of 0":   {cleanBudgets, edit(cleanScores, ";4;", ";0;"), "satisfaction.csv:2:3: warning: …read as wanted…\n" + want},
		"bad budget":     {edit(cleanBudgets, "18", "-18"), cleanScores, "error budgets.csv:2:3: …negative…"},
	} {
		checkOutcome(t, name, folderOutcome(t, c[0], c[1]), c[2])
	}
	checkSamples(t, format.Options{}, []sample{
		{"budgets alone", cleanBudgets, "error …name the folder…"},
		{"scores alone", cleanScores, "error …name the folder…"},
	})
}

func TestPublishedFilesEqualTheirTwins(t *testing.T) {
	for _, pattern := range []string{"oasys/*[^n]", "thesis/*.dat", "crpp/*.txt"} {
		twins := 0
		for _, path := range must(filepath.Glob(filepath.Join(spsptest.Data(t), pattern))) {
			got := outcomeOf(format.Options{}, func(o format.Options) (*format.Input, error) { return o.LoadFile(path) })
			if !strings.HasPrefix(got, "p1") {
				t.Errorf("%s: %.300s", path, got)
			}
			twin, err := format.ReadFile(strings.TrimSuffix(path, filepath.Ext(path)) + ".json")
			if errors.Is(err, os.ErrNotExist) {
				continue
			}
			if twins++; got != show(must(twin, err)) {
				t.Errorf("%s differs from its twin", path)
			}
		}
		if twins == 0 {
			t.Errorf("none of %s has a twin", pattern)
		}
	}
}

func TestPublishedTiesAreRefused(t *testing.T) {
	for _, entry := range must(os.ReadDir(spsptest.Data(t, "rppt"))) {
		if _, err := format.ReadFile(spsptest.Data(t, "rppt", entry.Name())); err == nil || !strings.Contains(err.Error(), "has a tie between") {
			t.Errorf("%s: got %v", entry.Name(), err)
		}
	}
}
