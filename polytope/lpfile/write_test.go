package lpfile_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/internal/testenv"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/lpfile"
)

func written(tb testing.TB, m *lpfile.File, format lpfile.Format) string {
	tb.Helper()
	var out strings.Builder
	if err := m.Write(&out, format, nil); err != nil {
		tb.Fatal(err)
	}
	return out.String()
}

func rewritten(tb testing.TB, text string, format lpfile.Format) string {
	tb.Helper()
	m, _, err := mustRead(tb, text).Fit(format)
	if err != nil {
		tb.Fatal(err)
	}
	return written(tb, m, format)
}

func ExampleFile_Write() {
	m := lpfile.File{Model: polytope.Model{Maximize: true, Columns: []polytope.Column{{Name: "x", Cost: "2.50", Lower: "0", Upper: "1", Integer: true}, {Name: "z", Lower: "0"}}}}
	more := slices.Values([]polytope.Row{{Name: "r", Entries: []polytope.Entry{{Column: 0, Coefficient: "-3"}, {Column: 1, Coefficient: "1"}}, Sense: polytope.AtMost}})
	_ = m.Write(os.Stdout, lpfile.LP, more)
	_ = m.Write(os.Stdout, lpfile.MPS, more)
	// Output:
	// Maximize
	//  obj: + 2.50 x
	// Subject To
	//  r: - 3 x + z <= 0
	// Binaries
	//  x
	// End
	// * MPS minimises, so the objective is negated.
	// NAME model FREE
	// ROWS
	//  N obj
	//  L r
	// COLUMNS
	//  first 'MARKER' 'INTORG'
	//  x obj -2.50
	//  x r -3
	//  last 'MARKER' 'INTEND'
	//  z r 1
	// RHS
	// BOUNDS
	//  UP bound x 1
	// ENDATA
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	texts := []string{strings.Replace(quadratic, "max", "min", 1), strings.Replace(sample(t, "cbc.mps"), "ROWS", "OBJSENSE MAX\nROWS", 1)}
	for _, file := range []string{"glpk.mps", "glpk.lp", "highs.lp", "pulp.mps"} {
		texts = append(texts, sample(t, file))
	}
	for _, text := range texts {
		for _, format := range []lpfile.Format{lpfile.LP, lpfile.MPS} {
			m, back := mustRead(t, text), mustRead(t, rewritten(t, text, format))
			if at := slices.IndexFunc(back.Columns, func(c polytope.Column) bool { return c.Name == "constant" }); at >= 0 {
				m.Columns, m.Constant = append(m.Columns, polytope.Column{Name: "constant", Cost: m.Constant, Lower: "1", Upper: "1"}), ""
			}
			if facts(back) != facts(m) || back.Maximize != m.Maximize || back.Constant.Cmp(m.Constant) != 0 {
				t.Errorf("%s says\n%s, want\n%s", format, facts(back), facts(m))
			}
		}
	}
}

func TestNames(t *testing.T) {
	if text := rewritten(t, sample(t, "fixed.mps"), lpfile.MPS); !strings.Contains(text, "\n    X 1       ROW A              1.0\n") {
		t.Errorf("fixed MPS loses a name or a digit:\n%s", text)
	}
	text := rewritten(t, "ROWS\n L 1\nCOLUMNS\n end 1 1\n a-b 1 1\n a_b 1 1\n x[1] 1 1\n \x1b 1 1\nENDATA", lpfile.LP)
	if !strings.Contains(text, " _1: + _end + a_b_2 + a_b + x(1) + _ <= 0\n") || !strings.Contains(text, `\ The column a_b_2 was "a-b".`) {
		t.Errorf("the names are not mended:\n%s", text)
	}
}

func TestAnLPFileKeepsItsNames(t *testing.T) {
	if text := rewritten(t, "min\nst\n año: café + inflow + x[1] <= 1\nend", lpfile.LP); !strings.Contains(text, " año: + café + inflow + x[1] <= 1\n") {
		t.Errorf("a name has changed:\n%s", text)
	}
}

func TestMPSHasOnlyNamesThatSolversRead(t *testing.T) {
	long := "x" + strings.Repeat("é", 200)
	for text, want := range map[string]string{
		"min\nst\n $r: $a + b <= 1\nend":                       " _$a _$r 1\n",
		"ROWS\n L r\nCOLUMNS\n $a r 1\nENDATA":                 " _$a r 1\n",
		"min\nst\n r: " + long + "1 + " + long + "2 <= 1\nend": " " + long[:149] + "__2 r 1\n",
	} {
		if got := rewritten(t, text, lpfile.MPS); !strings.Contains(got, want) {
			t.Errorf("%q is written without %q:\n%s", text, want, got)
		}
	}
}

func TestRefusesWhatItCannotKeep(t *testing.T) {
	for text, want := range map[string]string{
		"min\nst\n x + y <= 1\nSOS\n s: S1:: x:1 y:2\nend":               "a special ordered set cannot",
		"min\nst\n x + [ y^2 ] <= 1\nend":                                "a quadratic row",
		"min\nst\n x = 1 -> y <= 1\nbin\n x\nend":                        "an indicator",
		"ROWS\n L r\nCOLUMNS\n x r 1\nQCMATRIX r\n x x 1\nENDATA":        "m:5: a quadratic row",
		"ROWS\n L r\nCOLUMNS\n x r 1\nRHS\n one r 1\n two r 2\nENDATA\n": "m:7: a second set under RHS",
	} {
		if _, _, err := mustRead(t, text).Fit(lpfile.LP); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives the error %v, want one with %q", text, err, want)
		}
	}
}

func TestSolversFindTheSameOptimum(t *testing.T) {
	cbc, glpsol, highs := testenv.Program(t, "cbc"), testenv.Program(t, "glpsol"), testenv.Program(t, "highs")
	const constant, fractions = "min\n o: - 2 a - 3 b + 10\nst\n a + b <= 1\nbin\n a b\nend", "min\n o: - a\nst\n 1/3 a <= 5/7\ngen\n a\nend"
	for text, optimum := range map[string]string{
		sample(t, "fixed.mps"): "-7.15", sample(t, "cbc.lp"): "-2.15", sample(t, "glpk.lp"): "-2.15", constant: "7", fractions: "-2",
	} {
		for format, flag := range map[lpfile.Format]string{lpfile.LP: "--lp", lpfile.MPS: "--freemps"} {
			m := mustRead(t, strings.NewReplacer("1/3", "1", "5/7", "1").Replace(text))
			if text == fractions {
				m.Rows[0].Entries[0].Coefficient, m.Rows[0].RHS = "1/3", "5/7"
			}
			m.Columns[0].Name = strings.ReplaceAll(m.Columns[0].Name, " ", "_-_-_-_-") // This makes the MPS free.
			fitted, _, err := m.Fit(format)
			path := filepath.Join(t.TempDir(), "m."+string(format))
			if err := errors.Join(err, os.WriteFile(path, []byte(written(t, fitted, format)), 0o600)); err != nil {
				t.Fatal(err)
			}
			report := path + ".txt" // glpsol first deletes what -o names, even a device.
			for _, argv := range [][]string{{cbc, path, "solve"}, {highs, path}, {glpsol, flag, path, "-o", report}} {
				cmd := exec.Command(argv[0], argv[1:]...)
				cmd.Dir = filepath.Dir(path)
				out, _ := cmd.Output()
				more, _ := os.ReadFile(report)
				if !regexp.MustCompile(`(Objective value: +|Primal bound +|Objective: .* = )` + optimum + `\.?0*\s`).Match(append(out, more...)) {
					t.Errorf("%v does not find %s:\n%s%s", argv, optimum, out, more)
				}
			}
		}
	}
}
