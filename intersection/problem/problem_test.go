package problem_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"example.com/spsp/intersection/problem"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/limits"
	"example.com/spsp/spsp/spsptest"
)

func ExampleRead() {
	const model = "max\n a + b + c\nst\n r: a + b <= 1\n s: b + c = 1\n t: a + 2 c <= 2\nbin\n a b c\nend\n"
	p, err := problem.Read(strings.NewReader(model), "small.lp", problem.Options{})
	if err != nil {
		log.Fatal(err)
	}
	g, err := p.Graph()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Kind, p.Rows, p.OtherRows, g.Adjacency().NumEdges())
	// Output: model [{r [0 1]} {s [1 2]}] 1 2
}

func read(text, name string) (*problem.Problem, error) {
	return problem.Read(strings.NewReader(text), name, problem.Options{})
}

// edges spells what a file holds: its kind, and its edges by name.
func edges(t *testing.T, text string) string {
	t.Helper()
	p, err := read(text, "file")
	if err != nil {
		return err.Error()
	}
	g, err := p.Graph()
	if err != nil {
		t.Fatal(err)
	}
	words := []string{string(p.Kind)}
	for a := range g.NumVariables() {
		for b := range a {
			if g.Adjacency().Adjacent(a, b) {
				words = append(words, g.Name(b)+"-"+g.Name(a))
			}
		}
	}
	return strings.Join(words, " ")
}

const binaryPath = "11\np edge 3 2\n\x00\x80\x40"

// samples have no ending, so their content must tell what they are.
var samples = map[string]string{
	"c a path\np edge 3 2\ne 1 2\ne 2 3\n": "graph x1-x2 x2-x3",
	"p edges 3 2\ne 1 2\ne 2 3\n":          "graph x1-x2 x2-x3",
	"p col 3 4\ne 1 2\ne 2 3\n":            "graph x1-x2 x2-x3",
	binaryPath:                             "graph x1-x2 x2-x3",
	"Bg\n":                                 "graph x1-x2 x2-x3",
	">>graph6<<Bg\n":                       "graph x1-x2 x2-x3",
	":Bd\n":                                "graph x1-x2 x2-x3",
	">>sparse6<<:Bd\n":                     "graph x1-x2 x2-x3",
	"c PACE\np td 3 2\n1 2\n2 3\n":         "graph x1-x2 x2-x3",
	"p tw 3 2\n1 2\nc so far\n2 3\n":       "graph x1-x2 x2-x3",
	"0 1\n1 2\n":                           "graph x0-x1 x1-x2",
	"1,2\n2,3\n":                           "graph x1-x2 x2-x3",
	"1\t2\t5\n2\t3\t7\n":                   "graph x1-x2 x2-x3",
	"from;to\nté;milk\n":                   "graph té-milk",
	"source,target\nprice,demand\n":        "graph price-demand",
	"a,b\nb,c\n":                           "graph a-b b-c",
	"Min\nSubject To\n a + b <= 1\nGenerals\n a b\nEnd\n":                                       "model a-b",
	"ROWS\n E r\nCOLUMNS\n\ta\tr\t1\n b r 1\nRHS\n s r 1\nBOUNDS\n BV s a\n UI s b 4\nENDATA\n": "model a-b",
	"e 2024\nbudget,preferences\n1,a > b\n":                                                     "instance x[1,1]-x[1,2] x[1,2]-v[1,1]",
	"budget,preferences\n1,a > b\n":                                                             "instance x[1,1]-x[1,2] x[1,2]-v[1,1]",
	`{"customers": [{"budget": 1, "preferences": ["a", "b"]}]}`:                                 "instance x[1,1]-x[1,2] x[1,2]-v[1,1]",
}

func packed(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return out.String()
}

func TestEveryKindHoweverItIsSaved(t *testing.T) {
	for text, want := range samples {
		forms := []string{text, packed(text)}
		if text != binaryPath {
			wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
			forms = append(forms, wide, "\ufeff"+strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, "\n", "\r"), "\n"+strings.TrimSpace(text))
		}
		for _, form := range forms {
			if got := edges(t, form); got != want {
				t.Errorf("%q gives %s, want %s", form, got, want)
			}
		}
	}
}

// refusals have the name of a file, its text, and a part of its error.
var refusals = [][3]string{
	{"f", "p cnf 2 1\n1 -2 0\n", `f:1: "p cnf 2 1": "cnf" is another kind of DIMACS file`},
	{"f", "p tw 3 1\n1 2 3\n", "two nodes and nothing else"},
	{"f", "p edge 3 2\ne 1 2\ne 2 4\n", "f:3: "},
	{"f", binaryPath[:len(binaryPath)-1], "ends at node 3 of 3"},
	{"f", "Bg\nBw\n", "f:2: a second graph starts here"},
	{"f.d6", "&DI?AO?\n", "f.d6:1: this is digraph6"},
	{"f.lp.gz", packed("a + b <= 1\n"), `f.lp.gz:1:1: an LP file starts with`},
	{"f.clq", "", "the file is empty"},
	{"f", "max\nst\n a + b <= 1\nend\n", `row "c1" would be one, but "a" is not marked as integer`},
	{"f", "DIM = 2\nINEQUALITIES_SECTION\nEND", "no packing row"},
	{"f", "DIM = 2\nCONV_SECTION\nEND", "a list of points"},
	{"f", "graph g {\n a -- b\n}\n", "save it as an edge list"},
	{"f", `{"directed": false, "nodes": [{"id": 0}], "links": []}`, "a graph as JSON"},
	{"f", `{"list": [], "cliques": 0}`, "a result of spsp"},
	{"f", "var x;\nmaximize profit: x;\n", "a modelling language"},
	{"f", "a b\nc d\n", "give --input-format edgelist"},
	// A faulty instance gets its own error.
	{"f", `{"status": 1, "customers": []}`, `unknown key "status"`},
	{"f", "budget,preferences\nlots,a\nlots,b\n", "f:2:1: "},
}

// graphError returns the error of reading a text, or else that of asking for its graph.
func graphError(text, name string) error {
	p, err := read(text, name)
	if err == nil {
		_, err = p.Graph()
	}
	return err
}

func TestAdviceFitsTheFile(t *testing.T) {
	for _, c := range refusals {
		if err := graphError(c[1], c[0]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q gives the error %v, want one with %q", c[1], err, c[2])
		}
	}
}

func TestAFormatCanBeNamed(t *testing.T) {
	p, err := problem.Read(strings.NewReader("budget,preferences\n1,a\n"), "f", problem.Options{Options: format.Options{Format: "edgelist"}})
	if err != nil || p.Kind != problem.Graph || p.Source.NumVariables() != 4 {
		t.Errorf("got %+v and %v", p, err)
	}
}

func TestTooManyNodes(t *testing.T) {
	var list, names strings.Builder
	for v := range limits.GraphNodes + 1 {
		fmt.Fprintf(&list, "0 %d\n", v+1)
		fmt.Fprintf(&names, " x%d", v)
	}
	model := "max\nst\n" + strings.ReplaceAll(names.String(), " ", " + ") + " <= 1\nbin\n" + names.String() + "\nend"
	for _, text := range []string{"p edge 65537 0\n", "15\np edge 65537 0\n\x00", ">>graph6<<~O?@", list.String(), model} {
		err := graphError(text, "f")
		if refusal, ok := errors.AsType[*limits.Error](err); !ok || refusal.Limit != limits.GraphNodes {
			t.Errorf("%.20q gives the error %v", text, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for text := range samples {
		f.Add(text, "")
	}
	for _, c := range refusals {
		f.Add(c[1], c[0][1:])
	}
	f.Fuzz(func(t *testing.T, text, ending string) {
		if !slices.Contains([]string{".lp", ".mps", ".g6", ".clq", ".edges"}, ending) {
			ending = ""
		}
		p, err := read(text, "f"+ending)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "f"+ending+":") {
				t.Errorf("the error %q has no place", err)
			}
			return
		}
		if g, err := p.Graph(); err == nil && g.NumVariables() != p.Source.NumVariables() {
			t.Errorf("the graph has %d nodes for %d variables", g.NumVariables(), p.Source.NumVariables())
		}
	})
}

// Each graph among the reference files has its counts, or is refused where that is allowed.
func TestReferenceGraphs(t *testing.T) {
	var expected map[string]struct {
		Variables, Edges int
		OrRefused        bool `json:"or_refused"`
	}
	data, err := os.ReadFile(spsptest.Data(t, "files", "expected.json"))
	if err != nil || json.Unmarshal(data, &expected) != nil || len(expected) == 0 {
		t.Fatal("cannot read the expected counts:", err)
	}
	for name, want := range expected {
		if want.Variables == 0 {
			continue
		}
		p, err := problem.ReadFile(spsptest.Data(t, "files", name), problem.Options{})
		if err != nil {
			if !want.OrRefused {
				t.Error(err)
			}
		} else if g, err := p.Graph(); err != nil || g.NumVariables() != want.Variables || g.Adjacency().NumEdges() != want.Edges {
			t.Errorf("%s does not have %d nodes and %d edges: %v", name, want.Variables, want.Edges, err)
		}
	}
}
