package report_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"

	"example.com/spsp/intersection/problem"
	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/spsptest"
	"example.com/spsp/teach/report"
)

func problemOf(t *testing.T, in *spsp.Instance) *problem.Problem {
	t.Helper()
	var text strings.Builder
	if err := format.WriteJSON(&text, in); err != nil {
		t.Fatal(err)
	}
	p, err := problem.Read(strings.NewReader(text.String()), "test.json", problem.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func written(t *testing.T, in *spsp.Instance, opt report.Options) string {
	t.Helper()
	var page strings.Builder
	if err := report.Write(t.Context(), &page, problemOf(t, in), opt); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func wantIn(t *testing.T, page string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func listed(t *testing.T, page string) int {
	t.Helper()
	_, text, _ := strings.Cut(page, `id="data">`)
	var data struct {
		Lists map[string]struct{ Facets []json.RawMessage }
	}
	if err := json.NewDecoder(strings.NewReader(text)).Decode(&data); err != nil {
		t.Fatal(err)
	}
	return len(data.Lists["cliques"].Facets)
}

func TestThreadsDoNotChangeThePage(t *testing.T) {
	for seed := range 20 {
		in := spsptest.Instances(spsptest.Shape{Customers: 5, Products: 4, Budget: 4, ByProduct: seed%2 == 0, Stock: true}).Example(seed)
		page := written(t, in, report.Options{Threads: 1})
		if page != written(t, in, report.Options{Threads: 3}) || strings.Contains(page, "ZgotmplZ") {
			t.Fatalf("%+v: the pages differ, or the template refused a value", in.Definition())
		}
	}
}

func TestALargeListIsWholeAndSmall(t *testing.T) {
	in, err := format.ReadFile(spsptest.Data(t, "oasys", "30c_5p.json"))
	if err != nil {
		t.Fatal(err)
	}
	page := written(t, in, report.Options{})
	if count := listed(t, page); count != 12_443 || len(page) >= 5_000_000 {
		t.Errorf("%d facets in %d bytes", count, len(page))
	}
	wantIn(t, page, "These are left out, as there are 255 variables")
}

func TestLongPartsAreCut(t *testing.T) {
	// Customers with the same two lists and one budget make few variables and many cliques.
	budgets, lists := make([]int, 210), make([][]int, 210)
	for k := range lists {
		budgets[k], lists[k] = 1, [][]int{{1, 2, 3}, {2, 3, 1}, {3, 1, 2}}[k%3]
	}
	page := written(t, spsptest.Small(t, budgets, lists...), report.Options{})
	wantIn(t, page, "The table is cut: it has the first 200 of the 210 customers", "The list is cut")
	if len(page) >= 5_000_000 {
		t.Errorf("the page has %d bytes", len(page))
	}
}

func TestLongNamesDoNotSwellThePage(t *testing.T) {
	long := strings.Repeat("é", 50_000)
	in, err := spsp.New(spsp.Definition{
		Products:  []spsp.Product{{Name: "a" + long}, {Name: "b" + long}},
		Customers: []spsp.Customer{{Name: long, Budget: spsp.Whole(1), Preferences: []int{0, 1}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	if page := written(t, in, report.Options{}); strings.Contains(page, long[:1000]) {
		t.Errorf("a name is not cut, and the page has %d bytes", len(page))
	}
}

func TestAStoppedPageIsWholeAndSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var page strings.Builder
	if err := report.Write(ctx, &page, problemOf(t, spsptest.Small(t, []int{1, 2}, []int{1, 2}, []int{2, 1})), report.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
	wantIn(t, page.String(), "This report is incomplete", "This part is incomplete", "</html>")
}

// stopAfter is a context that ends once it has been asked so often.
type stopAfter struct {
	context.Context
	cancel func()
	left   atomic.Int64
}

func (s *stopAfter) Err() error {
	if s.left.Add(-1) == 0 {
		s.cancel()
	}
	return s.Context.Err()
}

func TestAStopIsHeardBetweenAnyTwoCliques(t *testing.T) {
	in, err := format.ReadFile("../../testdata/theatre.json")
	if err != nil {
		t.Fatal(err)
	}
	lengths := map[int]bool{}
	for asked := int64(1); !lengths[22]; asked++ {
		ctx := new(stopAfter)
		ctx.Context, ctx.cancel = context.WithCancel(t.Context())
		ctx.left.Store(asked)
		var page strings.Builder
		if err := report.Write(ctx, &page, problemOf(t, in), report.Options{Threads: 1}); !errors.Is(err, context.Canceled) {
			t.Fatalf("the error is %v", err)
		}
		lengths[listed(t, page.String())] = true
	}
	if len(lengths) != 23 {
		t.Errorf("the stopped lists have the lengths %v", lengths)
	}
}

func TestOnlyThoseWhoAreServedAreBuyers(t *testing.T) {
	in, err := format.Read(strings.NewReader(`{"products": [{"name": "p", "capacity": 4}], "customers": [{"name": "ann", "budget": 7, "preferences": ["p"]},
		{"name": "class", "budget": 7, "preferences": ["p"], "count": 40}, {"name": "late", "budget": 7, "preferences": ["p"]}, {"name": "poor", "budget": 1, "preferences": ["p"]}]}`), "stock")
	if err != nil {
		t.Fatal(err)
	}
	wantIn(t, written(t, in, report.Options{Stock: lpcheck.Rationed}), ">28<", ">Count<", ">ann, 3 of class<br>", "Turned away: 37 of class, late<", "Buying nothing: poor.")
}

func ExampleWrite() {
	p, _ := problem.Read(strings.NewReader("p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n"), "triangle.clq", problem.Options{})
	var page strings.Builder
	err := report.Write(context.Background(), &page, p, report.Options{Title: "A triangle"})
	fmt.Println(strings.Contains(page.String(), "<b>4</b> facets"), err)
	// Output: true <nil>
}
