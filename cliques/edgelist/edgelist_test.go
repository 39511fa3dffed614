package edgelist_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/cliques/edgelist"
)

func ExampleParse() {
	g, names, err := edgelist.Parse("source,target\nmaths,art\nart,\"law, civil\"\n", "exams.csv", 100, nil)
	fmt.Printf("%q %d %v\n", names, g.NumEdges(), err)
	// Output: ["maths" "art" "law, civil"] 2 <nil>
}

// paths gives, for a text, the names of a path of three nodes and any lone nodes after it.
var paths = map[string]string{
	"0 1\n1 2\n":                              "x0|x1|x2",
	"2 3\n2 1\n3 2\n4\n3 3":                   "x1|x2|x3|x4",
	"0 1 {}\n1 2 {'a': 1, 'b': 2}":            "x0|x1|x2",
	"0,1,{}\n1,2,{'a': 1, 'b': 2}":            "x0|x1|x2",
	"1\t2\n 2  3 # last\n":                    "x1|x2|x3",
	"1 2 0.5\n2 3 7\n":                        "x1|x2|x3",
	"1-2\n2–3,\n4\n":                          "x1|x2|x3|x4",
	"a -- b;\nb -> c-d":                       "a|b|c-d",
	"(1, 2),\n[2,3]\n":                        "x1|x2|x3",
	"1-2 b\nb c\n3-4":                         "1-2|b|c|3-4",
	"a \u00e9\ne\u0301 A":                     "a|é|A",
	"1E+00 2\n2 3":                            "x1|x2|x3",
	"1, 2\n2, 3\n":                            "x1|x2|x3",
	"1.0e+00 2.0e+00\n2 3.0\n":                "x1|x2|x3",
	"# From\tTo\n0\t1\n1\t2\n":                "x0|x1|x2",
	"a b 1.5\nb c 2\n":                        "a|b|c",
	"New York\tRome\nRome\tLa Paz":            "New York|Rome|La Paz",
	"\"a b\" c\nc \"d \"\"e\"\"\"":            `a b|c|d "e"`,
	"sep=;\nFrom;To\na;b\n;\nb;c;":            "a|b|c",
	"a;b;0,5\nb;c;1,5\n":                      "a|b|c",
	",source,target\n0,a,b\n1,b,c":            "a|b|c",
	"Exams,,\nTo,Why,From\nb,x,a\nc,y,b\n,,d": "a|b|c|d",
	"%%MatrixMarket matrix coordinate pattern symmetric\n4 4 2\n2 1\n3 2": "x1|x2|x3|x4",
}

func TestParse(t *testing.T) {
	for text, want := range paths {
		g, names, err := edgelist.Parse(text, "g", 4, func(message string) { t.Errorf("%q: %s", text, message) })
		if err != nil || strings.Join(names, "|") != want || g.NumEdges() != 2 || g.Adjacent(0, 2) || !edgelist.Detect(text) {
			t.Errorf("%q gives %q and %v, want a path of %s; detected: %t", text, names, err, want, edgelist.Detect(text))
		}
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"u,v,w\n1,2,9\n2,3,9":     "g:1: warning: this line is taken for a header",
		"u,v\na,b\nb,c":           "g:1: warning: this line is read as an edge, though no other has its nodes",
		"a,b\nb,#go\n#go,a":       `g:3: warning: this line is taken for a comment, though "#go" is a node`,
		"3\n0 1\n1 2":             "this line is read as a node",
		"a/b\nb/c":                "no line has two nodes",
		"from,to\n1,2\n2,3\n3,NA": `g:4: warning: "NA" is no whole number`,
		"art law\nlaw Art.":       `g:2: warning: "art" and "Art." are two nodes`,
		"10 30\n30 20":            "only 3 of the numbers from 10 to 30",
		"4 3\n1 2\n2 3\n3 4":      "if it counts the nodes",
		"3 3\n0 1\n1 2\n2 0":      "if it counts the nodes",
	} {
		var got string
		if _, _, err := edgelist.Parse(text, "g", 10, func(message string) { got += message }); err != nil || !strings.Contains(got, want) {
			t.Errorf("%q gives %v and the warning %q, want one with %q", text, err, got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"1,2\n#REF!,3":                 `g:2: "#REF!,3": #REF! is a spreadsheet's error`,
		"# nothing":                    "g: there is no edge",
		"a b\nNew York Rome":           `g:2: "New York Rome": an edge has two nodes`,
		"0 1 2\n1 2 3\n2 3":            "g:3: \"2 3\": this line has 2 fields",
		"0 1 1\n1 0 0\n1 0 0":          "adjacency matrix",
		"0 1 1 0 0":                    "a row of a matrix",
		"a,b\n\"c,d":                   "g:2: \"\\\"c,d\": a quote is not closed",
		"a,b\n,d":                      "first node of the edge is missing",
		"1 2\n3 4\n5 1":                "limit of 4",
		"1 2\n3 4\n5 6\n7 8":           "g:4: ",
		"%%MatrixMarket\n3 3 2\n1 2":   "may be cut off",
		"%%MatrixMarket\n3 3 1\n1 4":   "nodes 1 to 3",
		"%%MatrixMarket\n3 4 1\n1 2":   "square matrix",
		"%%MatrixMarket\n99 99 1\n1 2": "limit of 4",
	} {
		if _, _, err := edgelist.Parse(text, "g", 4, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives the error %v, want one with %q", text, err, want)
		}
	}
}

func TestDetectLeavesOtherTextAlone(t *testing.T) {
	for _, text := range []string{
		"", "hello world", "# 0\n1\n4\n# 1\n2\n", "ann,10,a > b\nbob,10,a", "10,a > b\n10,b", "name,budget\nann,10\nbob,10", "ann,10,1,2\nbob,10,2,1",
		"Dear Ann,\nthank you for it.", `{"customers": []}`, "K : 5\nI : 5", "ann,10,a\nbob,12,a", "1,10,1,2\n2,10,2,1",
	} {
		if edgelist.Detect(text) {
			t.Errorf("%q is taken for an edge list", text)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range paths {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		edgelist.Detect(text)
		g, names, err := edgelist.Parse(text, "g", 100, nil)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "g:") {
				t.Errorf("the error %q has no place", err)
			}
			return
		}
		if n := g.NumNodes(); n > 100 || n != len(slices.Compact(slices.Sorted(slices.Values(names)))) || slices.Contains(names, "") {
			t.Errorf("%d nodes have the names %q", n, names)
		}
	})
}
