package conjecture

import (
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/cliques/graph6"
	"example.com/spsp/facets/claims"
)

// shipped returns a script of testdata/conjectures.
func shipped(t *testing.T, name string) string {
	text, err := os.ReadFile("../../testdata/conjectures/" + name + ".star")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// sweep returns the results by their IDs. Without a script, they are the thesis's.
func sweep(t *testing.T, scope claims.Scope, script string) map[string]claims.Result {
	opt := claims.SweepOptions{Threads: 2, Options: claims.Options{Truncated: true}}
	if script != "" {
		opt.Suite = mustLoad(t, script, Options{})
	}
	survey, err := claims.Sweep(t.Context(), scope, opt)
	if err != nil {
		t.Fatal(err)
	}
	results := map[string]claims.Result{}
	for _, r := range survey.Claims {
		results[r.ID] = r
	}
	return results
}

func sameVerdict(t *testing.T, got, want claims.Result) {
	t.Helper()
	if got.Status != want.Status || got.Checked != want.Checked || got.Checked == 0 || *got.RefutedOn != *want.RefutedOn {
		t.Fatalf("got %+v\nwant %+v", got, want)
	}
	if e := got.Counterexample; e != nil {
		e.Says = want.Counterexample.Says
		ours, _ := e.MarshalJSON()
		if theirs, _ := want.Counterexample.MarshalJSON(); string(ours) != string(theirs) || len(ours) == 0 {
			t.Errorf("got %s\nwant %s", ours, theirs)
		}
	}
	if want.Truncated != nil {
		sameVerdict(t, *got.Truncated, *want.Truncated)
	}
}

func TestShippedScriptsAgreeWithTheBuiltInClaimsOnThreads(t *testing.T) {
	for _, scope := range []claims.Scope{{Customers: 2, Products: 4}, {Customers: 5, Products: 4, Random: 60, Seed: 3}} {
		thesis, rows, price := sweep(t, scope, ""), sweep(t, scope, shipped(t, "rows")), sweep(t, scope, shipped(t, "price"))
		sameVerdict(t, rows["one_price"], thesis["rows-4.2-facets"])
		sameVerdict(t, rows["within_budget"], thesis["rows-4.4-facets"])
		sameVerdict(t, price["price_facets"], thesis["corrected-price"])
		sameVerdict(t, price["price_complete"], thesis["corrected-price"])
		for _, id := range []string{"one_purchase", "nothing_worse"} {
			if e := rows[id].Counterexample; e == nil || e.ExtendedBy == "" { // They are valid, but need not be maximal.
				t.Errorf("%s: %+v", id, e)
			}
		}
	}
}

func TestThePriceScriptCanFail(t *testing.T) {
	for id, slip := range map[string][2]string{
		"price_facets":   {"if b == len(m.levels) or", "if True or"},
		"price_complete": {"[([], 1)] + heads", "[([], 1)]"},
	} {
		if r := sweep(t, claims.Scope{Customers: 2, Products: 2}, strings.Replace(shipped(t, "price"), slip[0], slip[1], 1))[id]; r.Status != claims.Refuted {
			t.Errorf("%+v", r)
		}
	}
}

func TestTheManualQuotesItsScriptsWhole(t *testing.T) {
	page, err := os.ReadFile("../../docs/verify.md")
	for _, name := range []string{"guess", "mended"} {
		if !strings.Contains(string(page), "```python\n"+shipped(t, name)+"```") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestShippedScriptsOnTheTextbookGraphs(t *testing.T) {
	script := mustLoad(t, shipped(t, "holes")+shipped(t, "perfect")+shipped(t, "h-perfect"), Options{})
	for spec, want := range map[string]string{
		// holes_valid, holes_facets, lifted_holes, cliques, cliques_and_holes
		"cycle:6":    "skipped skipped skipped holds holds",
		"cycle:7":    "holds holds holds refuted holds",
		"wheel:5":    "holds refuted holds refuted refuted",
		"antihole:7": "skipped skipped skipped refuted refuted",
		"petersen":   "holds holds holds refuted holds",
	} {
		line := graph6.Format(namedGraph(t, spec).Adjacency())
		survey, err := claims.SweepGraphs(t.Context(), "a.g6", strings.NewReader(line), claims.SweepOptions{Options: claims.Options{Suite: script}})
		if err != nil {
			t.Fatal(err)
		}
		if !slices.EqualFunc(survey.Claims, strings.Fields(want), func(r claims.Result, status string) bool { return string(r.Status) == status }) {
			t.Errorf("%s: got %+v, want %s", spec, survey.Claims, want)
		}
	}
}
