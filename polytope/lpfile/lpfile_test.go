package lpfile_test

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/polytope"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/spsp/limits"
)

// The files in testdata are fixed.mps as GLPK 5.0, CBC 2.10 and HiGHS 1.15 write it again, and
// another model as PuLP 2.6 writes it.
func sample(tb testing.TB, name string) string {
	tb.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

func read(text string) (*lpfile.File, error) {
	if lpfile.DetectLP(text) {
		return lpfile.ReadLP(text, "m", nil)
	}
	return lpfile.ReadMPS(text, "m", nil)
}

func mustRead(tb testing.TB, text string) *lpfile.File {
	tb.Helper()
	m, err := read(text)
	if err != nil {
		tb.Fatalf("%v\n%s", err, text)
	}
	return m
}

// facts lists what a model says, whatever its order, its rows' names and its spelling of numbers.
func facts(m *lpfile.File) string {
	value := func(n polytope.Number) string {
		if n == "" {
			return "∞"
		}
		return fmt.Sprint(n.Float() + 0)
	}
	name := func(column int) string { return strings.ReplaceAll(m.Columns[column].Name, " ", "") }
	var list []string
	for at, c := range m.Columns {
		kind := map[bool]string{true: " int"}[c.Integer] + map[bool]string{true: " semi"}[c.Semicontinuous]
		list = append(list, fmt.Sprintf("%s %v [%s,%s]%s", name(at), c.Cost.Float(), value(c.Lower), value(c.Upper), kind))
	}
	for _, p := range m.Quadratic {
		list = append(list, fmt.Sprintf("%s*%s %s", name(p.X), name(p.Y), value(p.Coefficient)))
	}
	for _, row := range m.Rows {
		var terms []string
		for _, t := range row.Entries {
			if t.Coefficient.Sign() != 0 {
				terms = append(terms, name(t.Column)+":"+value(t.Coefficient))
			}
		}
		slices.Sort(terms)
		lower, upper := row.Bounds()
		for relation, side := range map[string]polytope.Number{">=": lower, "<=": upper} {
			if side != "" && row.If != nil {
				list = append(list, fmt.Sprint("if ", name(row.If.Column), " ", row.If.Value, terms, relation, value(side)))
			} else if side != "" {
				list = append(list, fmt.Sprint(terms, relation, value(side)))
			}
		}
	}
	for _, set := range m.Sets {
		list = append(list, fmt.Sprint("S", set.Type, set.Columns))
	}
	slices.Sort(list)
	return strings.Join(list, "; ")
}

const (
	fixedFacts = "V 1 [1.5,1.5]; W 0 [∞,∞]; X1 -1 [0,1] int; X2 -2 [0,1] int; X3 0 [0,∞] int; Y 0.1 [∞,4]; Z 1 [-2,9] int; " +
		"[W:-1 Y:1]<=0; [W:-1 Y:1]>=-3; [X1:-2 X3:-2]>=-2; [X1:1 X2:1]<=1; [X2:1 X3:1]<=1; [X2:1 X3:1]>=1; [Y:1 Z:1]<=4; [Y:1 Z:1]>=1.5; []<=0"
	quadratic = "max\n o: x + [ 3 x * y - y^2 + y * x ]/2 + 2\nst\n x + y <= 1\nbounds\n 2 <= y <= 5\nsemi\n y\nend"
)

func TestReadsWhatSolversWrite(t *testing.T) {
	for _, file := range []string{"fixed.mps", "glpk.mps", "cbc.mps", "cbc.lp", "highs.mps", "highs.lp"} {
		text := sample(t, file)
		m := mustRead(t, text)
		if got := facts(m); got != fixedFacts || lpfile.DetectMPS(text) != strings.HasSuffix(file, "mps") {
			t.Errorf("%s says\n%s, want\n%s", file, got, fixedFacts)
		}
		if m.Maximize || m.Constant.Float() != -5 && file != "cbc.lp" { // CBC leaves the constant out.
			t.Errorf("%s has the constant %s", file, m.Constant)
		}
	}
	if got := facts(mustRead(t, sample(t, "glpk.lp"))); !strings.Contains(got, "[Y:1 Z:1 ~r_4:-1]<=1.5") || !strings.HasPrefix(got, fixedFacts[:100]) {
		t.Errorf("glpk.lp says %s", got)
	}
	lp, mps := mustRead(t, sample(t, "pulp.lp")), mustRead(t, sample(t, "pulp.mps"))
	if facts(lp) != facts(mps) || !lp.Maximize || !mps.Maximize || !strings.Contains(facts(lp), "pick_(2,'a') 1e-07 [0,1] int; w 0 [0,∞] int") {
		t.Errorf("PuLP's files say\n%s and\n%s", facts(lp), facts(mps))
	}
}

func TestSpellings(t *testing.T) {
	const columns, mps = "x 0 [0,∞]; y 0 [0,∞]", "ROWS\n N o\n L r\nCOLUMNS\n x r 1\n y r 1\n"
	for text, want := range map[string]string{
		"MAXIMISE\nSUBJECT  TO\n1: 2x+y-x+1=<3\nEND":                                                                        "[x:1 y:1]<=2; " + columns,
		"min\ns.t.\n r : 1 >= x \\ why\n + 2 * y\nend":                                                                      "[x:1 y:2]<=1; " + columns,
		"min\nst\n -1 <= x - y <= 1e0 b: x > .5\nend":                                                                       "[x:1 y:-1]<=1; [x:1 y:-1]>=-1; [x:1]>=0.5; " + columns,
		"min\n bin + x[1,-2]\nst\nbounds\n bin = 1\nbin\n bin x[1,-2]\nend":                                                 "bin 1 [1,1] int; x[1,-2] 1 [0,1] int",
		"min\nst\n x = 0 -> y <= 1\n [ x * y ] <= 1\nbin\n x\nend":                                                          "if x false [y:1]<=1; x 0 [0,1] int; y 0 [0,∞]",
		mps + "BOUNDS\n BV b x\nINDICATORS\n IF r x 1\nENDATA":                                                              "if x true [x:1 y:1]<=0; x 0 [0,1] int; y 0 [0,∞]",
		"min\nst\n s: S2:: x:2 y:1\n r: 2 x <= 1\nSOS\nS1::\n x: 1\n y : 2\n t: s1 :: y:1 End":                              "S1 [0 1]; S1 [1]; S2 [1 0]; [x:2]<=1; " + columns,
		mps + "SOS\n S2 SOS s 1\n  x 2\n  y 1\n S1 t\n t x 1\n y:2\nENDATA":                                                 "S1 [0 1]; S2 [1 0]; [x:1 y:1]<=0; " + columns,
		"min\nst\n r: x <= 1\n r: y <= 2\nLazy Constraints 2\n a==b: x + y <= 3\nUser Cuts\n x <= 0\nend":                   "[x:1 y:1]<=3; [x:1]<=1; [y:1]<=2; " + columns,
		"Maximize o: 2 x + 1 Subject To r: x + y <= 1 Binaries x y End":                                                     "[x:1 y:1]<=1; x 2 [0,1] int; y 0 [0,1] int",
		"max\no: end + gen\nst\nBinaries\nend\ngen\nEnd\n":                                                                  "end 1 [0,1] int; gen 1 [0,1] int",
		"Maximize multi-objectives\n a: Priority=2 Weight=1 AbsTol=0 RelTol=0\n x\n b: Priority=1\n 3 y\nst\nend":           "x 1 [0,∞]; y 0 [0,∞]",
		"ROWS\n N a 2 1 0 0\n N b 1 1 0 0\nCOLUMNS\n x a 1 b 2 * why\nBOUNDS\n FX b x 0\n BV b x\n UI b y -3\nENDATA":       "x 1 [0,0] int; y 0 [0,-3] int",
		"min\nst\n x <= 1e20\n -inf <= x + y <= 9e19\n 1 <= x <= inf\nbounds\n -1e20 <= x <= 1e25\nend":                     "[x:1 y:1]<=9e+19; [x:1]>=1; x 0 [∞,∞]; y 0 [0,∞]",
		mps + "RHS\n s r 2\nRANGES\n s r 1e20\nENDATA":                                                                      "[x:1 y:1]<=2; " + columns,
		"min\n 2 inf\nst\n inf + x >= 1\n inf >= 2\nbounds\n inf <= inf\n x <= 4\n x free\nend":                             "[inf:1 x:1]>=1; [inf:1]>=2; inf 2 [0,∞]; x 0 [∞,∞]",
		"OBJSENS\n MAX\nOBJNAME b\nROWS\n N a\n N b\nCOLUMNS\n m 'MARKER' 'INTORG'\n x a 1 b 2\nQSECTION b\n x x 2\nENDATA": "x 2 [0,1] int; x*x 1",
		"ROWS\n L  A B\n L  C\nCOLUMNS\n    x         A B       1\n              C         2              $ why\nENDATA":    "[x:1]<=0; [x:2]<=0; x 0 [0,∞]",
		mps + "BOUNDS\n UP a x 1\n UP b y 1\nSOS\n S2\n y\n x\nENDATA":                                                      "S2 [1 0]; [x:1 y:1]<=0; x 0 [0,1]; y 0 [0,∞]",
		quadratic: "[x:1 y:1]<=1; x 1 [0,∞]; x*y 2; y 0 [2,5] semi; y*y -0.5",
		mps + "RHS\n\tr\t1.5D1\nBOUNDS\nUP x -1\n BV y\nENDATA":       "[x:1 y:1]<=15; x 0 [∞,-1]; y 0 [0,1] int",
		mps + " z r 0 $ empty\nRHS\n a r 1\n b r 2\nENDATA\nanything": "[x:1 y:1]<=1; " + columns + "; z 0 [0,∞]",
		mps + "QMATRIX\n x y 3\n y x 3\n x x 4\nENDATA":               "[x:1 y:1]<=0; x 0 [0,∞]; x*x 2; x*y 3; y 0 [0,∞]",
	} {
		if got := facts(mustRead(t, text)); got != want {
			t.Errorf("%q says\n%s, want\n%s", text, got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	const mps = "ROWS\n N o\n L r\nCOLUMNS\n x r 1\n"
	for text, want := range map[string]string{
		"max\n x y\nst":                                    `m:2:4: a plus or a minus sign`,
		"max\nst\n x + y 1":                                `m:3:8: a plus or a minus sign, or one of <=`,
		"max\nst\n x <= y":                                 "variables go on the left",
		"max\nst\n x <= 1 - y\n z <= 1":                    "move the variables to the left",
		"max\nst\n x + <= 1":                               "a term is missing",
		"max\nst\n 2 <= x <= 1":                            "no range",
		"max\nst\n x <= 1 a:\n x <= 1\n x <= y":            `:5:7: `,
		"max\nst\n 1e99999999999 x <= 1":                   "limit of 1000",
		"max\nbounds\n x\nend":                             "write a bound as",
		"max: x + y;\nc1: x <= 1;\n":                       "lp_solve",
		"max\n x\nmin\n y":                                 "second objective",
		mps:                                                "m:5: the file ends before ENDATA",
		"max\nst\n x = 1 -> y <= 1":                        `"x", which is not binary`,
		"max\nst\n x <= 1 -> y <= 1":                       `not of the form "b = 0"`,
		"max\nst\n s: S2:: x:1 y:1":                        "leaves its order open",
		"max\nst\n x >= 1e20":                              `the row "c1" must be infinite`,
		"max\nbounds\n x <= -inf":                          `the column "x" must be infinite`,
		"max\nst\n day-1 + day-2 <= 1":                     `a name cannot hold "-"`,
		"max\n o: 2 at_9:00\nst":                           `a name cannot hold ":"`,
		"max\nst\nbin\n x\nend\n y\nend":                   `m:5:1: another "End" follows`,
		mps + "BOUNDS\n UP b x 1\n FR b x\n":               "another such bound",
		"max\nst\nsos\n x <= 1":                            "write a set as in",
		"max\nst\n s: S1:: x y":                            "followed by its weight",
		"max\nbounds\n 3 x":                                "write a bound as",
		"max\n [ x + y ]":                                  "a term in brackets is a product",
		"max\n [ x * y ] / 3":                              "divided only by 2",
		"max\nbin\n 2x":                                    "cannot start with a digit",
		"max\n " + strings.Repeat("x", limits.NameBytes+1): "a name has too many bytes",
		"NAME m\n L r\n":                                   "starts with NAME or ROWS",
		"OBJSENSE\n UP\n":                                  "MAX or MIN",
		"ROWS\n N o\n L o\n":                               "already the objective",
		mps + " y r\n":                                     "a line under COLUMNS has",
		mps + "RHS\n r\n":                                  "a line under RHS has",
		mps + "BOUNDS\n UP x\n":                            "a bound has its type",
		mps + "QUADOBJ\n x x\n":                            "has two columns and a number",
		mps + "QUADOBJ\n x y 1\n":                          `there is no column "y"`,
		mps + "INDICATORS\n IF r x 2\n":                    "a line under INDICATORS has",
		mps + "INDICATORS\n IF r x 1\n IF r x 0\n":         "a condition already",
		mps + "SOS\n x 1\n":                                "a set starts with S1 or S2",
		mps + " y r inf\n":                                 "cannot be infinite",
		"ROWS\n L r\n G r\n":                               `already a row "r"`,
		mps + " y s 1\n":                                   `m:6: "y s 1": there is no row "s"`,
		mps + " y r 1,5\n":                                 `"1,5" is not a number`,
		mps + " x r 2\n":                                   "two numbers in one row",
		mps + " y r 1\n x o 1\n":                           "put its lines together",
		mps + "BOUNDS\n XX b x 1\n":                        "a bound is of the type",
		mps + "RHS\n rhs r 1 r 2\n":                        "two numbers under RHS",
		"ROWS\n L  A B\nCOLUMNS\n x A B 1":                 "m:4: \"x A B 1\": the fields are not at the columns",
	} {
		if _, err := read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives the error %v, want one with %q", text, err, want)
		}
	}
}

func TestWhatTheModelCannotHoldIsNamed(t *testing.T) {
	const mps = "ROWS\n L r\nCOLUMNS\n x r 1\n"
	for text, want := range map[string]string{
		"min\nst\n x <= 1\nGeneral Constraints\n g: x = MAX ( y , 1 )\nend": "m:4: a general constraint",
		mps + "GENCONS\n MAX g\nENDATA":                                     "m:5: a general constraint",
		mps + "RHS\nCSECTION k 0 QUAD\n x\nENDATA":                          "m:6: a cone",
		mps + " s 'MARKER' 'SOSORG'\nENDATA":                                "m:5: the marker 'SOSORG'",
	} {
		if got := mustRead(t, text).Unsupported; got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestMeant(t *testing.T) {
	for written, want := range map[string]polytope.Number{
		"0.333333333333": "1/3", "-6.666666666667e-01": "-2/3", "0.666666666666": "2/3", "1234.33333333": "3703/3", "0.1428571": "1/7",
		"0.30000000000000004": "0.3", "0.10000000000000001": "0.1", "3.33333333333e-05": "1/30000",
		"0.333333": "", "0.999999999999": "", "3.14159265359": "", "0.125000000000": "", "1.00000000000000000001": "", "12345.67": "",
	} {
		file := mustRead(t, fmt.Sprintf("min\nst\n %s x <= %[1]s\nbounds\n x <= %[1]s\nend", written))
		m, note := file.Meant()
		if (note == "") != (want == "") || file.Rows[0].Entries[0].Coefficient != polytope.Number(written) {
			t.Errorf("%s has the note %q, or has lost its digits", written, note)
		}
		want = cmp.Or(want, polytope.Number(written))
		if row := m.Rows[0]; row.Entries[0].Coefficient != want || row.RHS != want || m.Columns[0].Upper != want {
			t.Errorf("%s is taken for %s, want %s", written, row.RHS, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, file := range []string{"fixed.mps", "cbc.mps", "highs.lp", "pulp.lp", "glpk.lp"} {
		f.Add(sample(f, file))
	}
	f.Add(quadratic)
	f.Fuzz(func(t *testing.T, text string) {
		lpfile.DetectMPS(text)
		m, err := read(text)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "m:") {
				t.Errorf("the error %q has no place", err)
			}
			return
		}
		for _, format := range []lpfile.Format{lpfile.LP, lpfile.MPS} {
			if fitted, _, err := m.Fit(format); err == nil {
				if back := mustRead(t, written(t, fitted, format)); len(back.Columns) != len(fitted.Columns) || len(back.Rows) != len(fitted.Rows) {
					t.Errorf("%q comes back from %s with another size", text, format)
				}
			}
		}
	})
}
