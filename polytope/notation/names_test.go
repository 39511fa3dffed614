package notation_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/cliques"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

func overNames(names ...string) notation.Notation {
	g, err := intersection.FromGraph("", cliques.NewGraph(len(names)), names)
	if err != nil {
		panic(err)
	}
	return notation.Over(g)
}

// Some names look like a sum of others, like a number's end, or like the words round a list.
func TestASumOfAnyNamesReadsBack(t *testing.T) {
	pool := strings.Split("a|b|e|e1|a + b|a b|a <= 1|a-b|b + 2 a|2|family|kind|incomplete|products|clique|Lifted|row|x<=1|a,b|a:b|#a|begin", "|")
	rapid.Check(t, func(t *rapid.T) {
		names := rapid.SliceOfNDistinct(rapid.SampledFrom(pool), 1, 8, rapid.ID).Draw(t, "names")
		n, q := overNames(names...), polytope.Sum(rapid.SampledFrom([][]int{{0}, {0, 1}, {0, 1, 2}}[:min(3, len(names))]).Draw(t, "sum"), 1)
		want := n.Text(q)
		for _, text := range []string{want, "g: 8 nodes\nGraph  8\nDimension  8\n" + want} {
			if got, err := n.ParseFile("list", text); err != nil || len(got) != 1 || n.Text(got[0].Inequality) != want {
				t.Fatalf("%q reads back as %v, %v", text, got, err)
			}
		}
	})
}

func TestNamesThatLookLikeSomethingElse(t *testing.T) {
	const headline = "1 maximal clique in a graph of 9 nodes and 1 edge\n"
	n := overNames("a", "b", "a b", "New York", "e", "e1", "x7", "family", "x<=1", "price")
	for text, want := range map[string]string{
		"2e1 + a <= 2":              "a + 2 e1 <= 2",
		`"New York" = 1`:            `"New York" <= 1`,
		`"Nwe York" + a <= 1`:       `no variable "Nwe York"`,
		"other + a <= 1":            `no variable "other"`,
		"equation;;a + b = 1;1;1;1": "a + b <= 1",
		"2.5e1 <= 1":                "5 e1 <= 2",
		"2e2 a + b <= 1":            "200 a + b <= 1",
		"2e+1a <= 1":                "may be a power of ten, or a multiple of the variable e",
		"x_7 + New York <= 1":       `"New York" + x7 <= 1`,
		"a <= 1\nfamily + a < 1":    "a strict inequality",
		headline + "a b":            "a + b <= 1",
		headline + `"a b"`:          `"a b" <= 1`,
		headline + "price a":        "a + price <= 1",
		headline + "family a":       "a + family <= 1",
		`["x<=1", "a"]`:             `a + "x<=1" <= 1`,
		"m: 1 packing row\nGraph  9\nDimension  9\n  row r<=1: dimension 7; add a\n    a + b <= 1": "a + b <= 1",
	} {
		if got, err := n.ParseFile("list", text); err != nil && !strings.Contains(err.Error(), want) || err == nil && n.Text(got[0].Inequality) != want {
			t.Errorf("%q gives %v and %v, want %s", text, got, err, want)
		}
	}
}

// Two models are matched by looking up each name of one in the other, so a miss must not compare it with all.
func TestAnUnknownNameIsCheap(t *testing.T) {
	names := make([]string, 2000)
	for v := range names {
		names[v] = fmt.Sprint("Ship", v)
	}
	list, _ := notation.NewList(names, "")
	var err error
	if count := testing.AllocsPerRun(1, func() { _, err = notation.Lookup(list, "Shipp7") }); count > 100 {
		t.Errorf("a miss takes %v allocations", count)
	}
	if err == nil || !strings.Contains(err.Error(), "did you mean Ship7?") {
		t.Errorf("got %v", err)
	}
}
