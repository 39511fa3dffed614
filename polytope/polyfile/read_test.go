package polyfile_test

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/polytope/polyfile"
)

// shifted has three variables whose names are not those of their columns.
var shifted, _ = notation.NewList([]string{"x0", "x1", "x2"}, "")

const (
	ieqTop = "DIM = 3\nINEQUALITIES_SECTION\n"
	ineTop = "H-representation\nbegin\n1 4 rational\n"
)

// foreignFiles gives for each text its entries with their lines, or the start of its error.
var foreignFiles = map[string]string{
	"\nDIM=3\n\nCOMMENT\nx1 <= 7\nVALID\n0 0 0 \n\nINEQUALITIES_SECTION\n(  1) + x1-x3 == 0\n\n(  1) -    x2       <=  0\r\n" +
		"(2000) +2/ 3x1+12x2 <= 1/2   # -5..-1,1..5 :  0\n(a) 2x3 => x1\nEND\n\nstrong validity table : \n": "10: x0 - x2 <= 0; 10: x2 - x0 <= 0; " +
		"12: x1 >= 0; 13: 4 x0 + 72 x1 <= 3; 14: x0 - 2 x2 <= 0",
	"(  7) +x1+ 2x3 <= 2\n(2) x1 <= 2":                                                                       "1: x0 + 2 x2 <= 2; 2: x1 <= 1",
	"DIM = 2\nINEQUALITIES_SECTION\nx1 + 2x2 <= 2\nEND\nx1 = \"x2\"\nx2 = \"x0\"\n":                          "3: 2 x0 + x2 <= 2",
	ieqTop + "x1 <= 2\nEND\nx1 = \"x1\"\nx2 = \"x2\"\nx3 = \"x3\"\n":                                         "3: x0 <= 2",
	"* column 2 = \"x2\"\n* column 3 = \"x1\"\nbegin\n1 3 integer\n1 -1 0\nend":                              "5: x2 <= 1",
	"*lrs\nlinearity 1  2\nbegin\n***** 4 rational\n 1 -1/2 0\n-1\n*lrs\n0 0 1 0 \nend":                      "5: x0 + 2 x2 <= 2; 8: x1 <= 0; 8: x1 >= 0",
	"begin\n***** 4 rational\n0 1 0 0\n*lrs\nH-representation\nbegin\n***** 4 rational\n0 0 1 0\nend\nbegin": "8: x1 >= 0",
	"nonnegative\nbegin 1 4 real 1 3.333333333E-01 0 0 end":                                                  "2: x0 >= -3; 1: x0 >= 0; 1: x1 >= 0; 1: x2 >= 0",
	"DIM = 3\nUPPER_BOUNDS\n1 0 5/2\nINEQUALITIES_SECTION\nEND":                                              "3: x0 <= 1; 3: x1 <= 0; 3: 2 x2 <= 5",
	"Inequalities:\nx2 -2x0 <= 1":                                                                            "2: x2 - 2 x0 <= 1",
	"Names\nx2 x0\nInequalities\nx2 -2x0 <= 1":                                                               "4: x2 - 2 x0 <= 1",
	"begin 1 4 real 1.500000000E+00 -1 0 0 end\nminimize 0 1 1 1":                                            "1: 2 x0 <= 3",
	"2 support hyperplanes\n\nembedding dimension = 4\n\n1 extreme rays:\n 0 0 0 1\n\n2 support hyperplanes:\n -1 -1 0 1\n 0 0 1 0\n\n" +
		"1 equations:\n 1 0 0 0\n": "9: x0 + x1 <= 1; 10: x2 >= 0; 13: x0 <= 0; 13: x0 >= 0",

	"DIM = 4\nINEQUALITIES_SECTION\nEND":        "f:1:7: the file is for 4 variables, and the problem has 3",
	"DIM = three":                               "f:1:7: expected the number of columns",
	ieqTop + "( 1) +x4 <= 1\nEND":               "f:3:7: the columns are x1 to x3",
	ieqTop + "( 1) +x1 <= 1\n":                  "f:3:14: the file ends before END",
	ieqTop + "END":                              "f holds no inequality",
	"DIM = 3\nCONV_SECTION\n0 0 0\nEND":         "f: these are points",
	"V-representation\nbegin\n0 4 integer\nend": "f: these are points",
	"amb_space 4\npolytope 0\n":                 "f:1:1: this is input for Normaliz",
	"begin\n1 4 whole\n":                        "f:2:5: expected integer",
	"begin\n0 3 integer\nend":                   "f:2:3: the file is for 2 variables",
	ineTop + "1 0 0":                            "f:4:6: the file ends within the matrix",
	ineTop + "1 0 0\nend":                       "f:5:1: the last row has 3 of its 4 numbers",
	ineTop + "1 0 0 0\n1 0 0 0\nend":            "f:3:1: this line promises 1 rows, but 2 follow",
	ineTop + "1 3.141592654E-01 0 0\nend":       "f:4:3: this number has been rounded",
	ineTop + "1 1/0 0 0\nend":                   `f:4:3: "1/0" divides by 0`,
	ineTop + "1 x 0 0\nend":                     `f:4:3: "x" is not a number`,
	ineTop + "1 2x 0 0\nend":                    `f:4:3: "2x" is not a number`,
	ineTop + "1 1e9999 0 0\nend":                "f:4:3: a number has too many digits",
	"embedding dimension = 4\n2 equations:\n1":  "f:3:2: the file ends within the matrix",
}

func TestOtherProgramsFiles(t *testing.T) {
	n := notation.Over(shifted)
	for text, want := range foreignFiles {
		entries, err := polyfile.ReadList(shifted, "f", text, func(string) {})
		var got []string
		for _, e := range entries {
			for _, half := range e.Halves() {
				got = append(got, fmt.Sprintf("%d: %s", e.Line, n.Text(half.Inequality)))
			}
		}
		if err != nil && !strings.HasPrefix(err.Error(), want) || err == nil && strings.Join(got, "; ") != want {
			t.Errorf("%q gives %q and the error %v, want %s", text, got, err, want)
		}
	}
}

func FuzzOtherProgramsFiles(f *testing.F) {
	for text := range foreignFiles {
		f.Add(text)
	}
	n := notation.Over(shifted)
	f.Fuzz(func(t *testing.T, text string) {
		entries, err := polyfile.ReadList(shifted, "f", text, func(string) {})
		if err != nil && !strings.HasPrefix(err.Error(), "f:") && !strings.HasPrefix(err.Error(), "f h") {
			t.Errorf("the error %q has no place", err)
		}
		for _, e := range entries {
			if written := n.Text(notation.State(e.Inequality).Inequality); len(written) < 1000 {
				if again, err := n.Parse(written); err != nil || n.Text(again) != written {
					t.Errorf("%s reads back as %v, %v", written, again, err)
				}
			}
		}
	})
}

// described lists the names, and then the bounds and the rows, or the generators.
func described(p *polyfile.Polyhedron) string {
	parts := []string{strings.Join(p.Names, " ")}
	for _, g := range p.Generators {
		var text []string
		for v := range p.Names {
			text = append(text, cmp.Or(g.Vector[v], new(big.Rat)).RatString())
		}
		parts = append(parts, map[bool]string{true: "ray "}[g.Ray]+strings.Join(text, " "))
	}
	if p.System == nil {
		return strings.Join(parts, "; ")
	}
	for _, c := range p.System.Columns {
		if c.Lower+c.Upper+c.Cost != "" {
			parts = append(parts, fmt.Sprintf("%s in [%s,%s] costs %s", c.Name, c.Lower, c.Upper, cmp.Or(c.Cost, "0")))
		}
	}
	for _, row := range p.System.Rows {
		parts = append(parts, fmt.Sprintf("%v %c %s", row.Entries, row.Sense, row.RHS))
	}
	return strings.Join(parts, "; ")
}

// polyhedra gives for each text what it holds and then its warning, or a part of its error.
var polyhedra = map[string]string{
	"DIM = 2\nLOWER_BOUNDS\n0 -1\nINEQUALITIES_SECTION\n(1) 1/3x1+x2 >= 2\n(2) x1-x2 == 0\nEND\n": "x1 x2; x1 in [0,] costs 0; x2 in [-1,] costs 0; " +
		"[{0 1/3} {1 1}] G 2; [{0 1} {1 -1}] E 0! f:3: warning: the bounds are part of the system",
	"DIM = 1\nELIMINATION_ORDER\n1\nINEQUALITIES_SECTION\nEND":                      "x1! f:2: warning: ELIMINATION_ORDER is not applied",
	"DIM = 2\n\nCONE_SECTION\n(  1) 1/ 2 -1\n0 0\nEND\nDIMENSION OF THE POLYHEDRON": "x1 x2; 0 0; ray 1/2 -1",
	"DIM = 2\nCONE_SECTION\n1 0\nCONV_SECTION\n3 4\nEND":                            "x1 x2; ray 1 0; 3 4",
	"DIM = 2\nINEQUALITIES_SECTION\n(1/2) x1 <= 1\n(x1 + x2) + x2 <= 1\nEND":        "x1 x2; [{0 0.5}] L 1; [{0 1} {1 2}] L 1",
	"DIM = 2\nCONV_SECTION\nEND":                                                    "x1 x2",
	"Names:\nu v\nMaps:\nv u\nEquations:\nu -v = 0\nInequalities:\n-u +2v <= 1":     "u v; [{0 1} {1 -1}] E 0; [{0 -1} {1 2}] L 1",
	"Inequalities\n-1 2 -1\nEquations\n1 1 -3":                                      "x1 x2; [{0 -1} {1 2}] L 1; [{0 1} {1 1}] E 3",
	"CONV_SECTION\n1/2 2\nEND\nCONE_SECTION\n1 1\nEND":                              "x1 x2; 1/2 2; ray 1 1",
	"linearity 2\n1\n  3\nbegin\n3 2 integer\n1 -1\n2 1\n3 -2\nend\nmaximize 0 5":   "x1; x1 in [,] costs 5; [{0 -1}] E -1; [{0 1}] G -2; [{0 -2}] E -3",
	"begin\n1 2 integer\n1 1\nend\npartial_enum 1 1\nproject 1 1":                   "x1; [{0 1}] E -1! f:6: warning: the option project is not applied",
	"V-representation\nlinearity 1 2\nbegin\n2 3 rational\n2 1 4\n0 0 1\nend":       "x1 x2; 1/2 2; ray 0 1; ray 0 -1",
	"V-representation\nbegin\n1 2 integer\n0 1\nend":                                "x1; 0; ray 1",
	"cone\nV-representation\nbegin\n1 2 integer\n1 3\nend":                          "x1; 3",
	"V-representation\nbegin\n0 2 integer\nend":                                     "x1",
	"# points\n0 0.333333333333\n1\t2":                                              "x1 x2; 0 1/3; 1 2! f: 0.333333333333 is taken for 1/3",
	"a,b\n[0, 1],\n(2,3)\n4;5":                                                      "a b; 0 1; 2 3; 4 5",

	"0 1\n2 3 4":                                             "f:2:1: this line is for 3 variables, and line 1 for 2",
	"1;2\n0,5;1":                                             `f:2:1: "0,5" is not a number`,
	"Reduced Vertices\n0 1":                                  "f:1:1: a reduced section is not expanded",
	"Vertices\n0\nEquations\n1 0":                            "either points and rays, or inequalities",
	"Inequalities\nx + y <= 1":                               "f:2:1: DIM or Names must come before",
	"Names\na a\nVertices":                                   "the names must be distinct",
	"DIM = 2\n0 0\nEND":                                      "f:2:1: expected the heading",
	"DIM = 9999999\n":                                        "limit of 1000000",
	"linearity 1 2\nbegin\n1 2 integer\n1 1\nend":            "f:1:1: this lists a row that is not among the 1",
	"linearity 1 1 2\nbegin\n2 2 integer\n1 1\n1 2\nend":     "f:1:1: linearity needs the number of its rows",
	"linearity 2 1\nbegin\n2 2 integer\n1 1\n1 2\nend":       "f:1:1: linearity needs the number of its rows",
	"V-representation\nbegin\n1 2 integer\n-1 1\nend":        "f:4:1: a point starts with 1",
	"V-representation\nnonnegative\nbegin\n0 2 integer\nend": "f:2:1: nonnegative is for inequalities",
}

func TestRead(t *testing.T) {
	for text, want := range polyhedra {
		warnings := ""
		p, err := polyfile.Read(text, "f", func(message string) { warnings += "! " + message })
		if err != nil {
			if !strings.Contains(err.Error(), want) {
				t.Errorf("%q gives the error %v, want %s", text, err, want)
			}
		} else if got := described(p) + warnings; !strings.HasPrefix(got, want) || warnings == "" && got != want {
			t.Errorf("%q gives\n%s, want\n%s", text, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for text := range polyhedra {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := polyfile.Read(text, "f", func(string) {}); err != nil && !strings.HasPrefix(err.Error(), "f") {
			t.Errorf("the error %q has no place", err)
		}
	})
}

// The half-line x = 2y, y ≥ 1/3 has an equation, a fraction and a ray.
func TestAnyPolyhedronBothWays(t *testing.T) {
	list, _ := notation.NewList([]string{"x", "y"}, "")
	n, start := notation.Over(list), polytope.Vector{0: big.NewRat(2, 3), 1: big.NewRat(1, 3)}
	f := polyfile.File{Names: list, Valid: start}
	written := map[string]string{}
	for _, format := range []string{"ieq", "ine"} {
		var out strings.Builder
		w, err := f.Inequalities(&out, format)
		must(t, err)
		q, _ := n.Parse("3y >= 1")
		e, _ := n.Parse("x <= 2y")
		must(t, errors.Join(w.Add(q), w.AddEquation(polytope.Equation(e)), w.Finish("")))
		written[format] = out.String()
	}
	for _, format := range []string{"poi", "ext", "normaliz"} {
		var out strings.Builder
		must(t, f.Points(&out, format, slices.Values([]polytope.Generator{{Vector: polytope.Vector{0: big.NewRat(2, 1), 1: big.NewRat(1, 1)}, Ray: true}, {Vector: start}})))
		written[format] = out.String()
	}
	const points = "; 2/3 1/3; ray 2 1"
	for text, want := range map[string]string{
		written["ieq"]: "x y; [{1 -3}] L -1; [{0 1} {1 -2}] E 0",
		written["ine"]: "x y; [{1 3}] G 1; [{0 -1} {1 2}] E 0",
		written["poi"]: "x y" + points,
		written["ext"]: "x y" + points,
		run(t, "p.ine", written["ine"], "", "lrs"):                 "x1 x2" + points,
		run(t, "poly.ext", written["ext"], "poly.ine", "scdd_gmp"): "x1 x2; [] G -1; [{0 1.5}] G 1; [{0 -0.5} {1 1}] E 0",
	} {
		if p, err := polyfile.Read(text, "f", func(string) {}); err != nil || described(p) != want {
			t.Errorf("%s\nis read as %v, %v, want %s", text, described(cmp.Or(p, new(polyfile.Polyhedron))), err, want)
		}
	}
	if out := run(t, "p.in", written["normaliz"], "p.out", "normaliz", "-x=1"); !strings.Contains(out, "vertices of polyhedron:\n 2 1 3\n") || !strings.Contains(written["ieq"], "VALID\n2/3 1/3\n") {
		t.Errorf("Normaliz answers\n%s\nand PORTA gets\n%s", out, written["ieq"])
	}
}

// An entry of JSON is respelt before it is read, so its fault may lie past the end of the file's line.
func TestAFaultInARespeltRowHasAPlace(t *testing.T) {
	row := `{"sense":"=","variables":[` + strings.Repeat(`"1",`, 60) + `"z"]}`
	if _, err := polyfile.ReadList(shifted, "f", "Inequalities\n"+row, func(string) {}); err == nil || !strings.HasPrefix(err.Error(), fmt.Sprintf(`f:2:%d: there is no variable "z"`, len(row)+1)) {
		t.Errorf("got %v", err)
	}
}
