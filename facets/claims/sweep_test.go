package claims

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

func mustSweep(t *testing.T, scope Scope, opt SweepOptions) *Survey {
	t.Helper()
	survey, err := Sweep(context.Background(), scope, opt)
	if err != nil {
		t.Fatal(err)
	}
	return survey
}

// classOf names an instance's class by trying every numbering of its products.
func classOf(in *spsp.Instance) string {
	var names []string
	for _, numbering := range combin.Permutations(len(in.Listed()), len(in.Listed())) {
		var customers []string
		for k := range in.Customers() {
			name := strconv.Itoa(in.CustomerLevel(k)) + ":"
			for _, i := range in.List(k) {
				name += strconv.Itoa(numbering[slices.Index(in.Listed(), i)])
			}
			customers = append(customers, name)
		}
		slices.Sort(customers)
		names = append(names, strings.Join(customers, " "))
	}
	return slices.Min(names)
}

// allClasses makes every instance in the scope, in every numbering of its products.
func allClasses(t *testing.T, scope Scope) map[string]int {
	var lists [][]int
	for length := 1; length <= scope.Products; length++ {
		for _, list := range combin.Permutations(scope.Products, length) {
			for at := range list {
				list[at]++
			}
			lists = append(lists, list)
		}
	}
	found := map[string]int{}
	var grow func(budgets []int, chosen [][]int)
	grow = func(budgets []int, chosen [][]int) {
		for _, list := range lists {
			chosen := append(slices.Clone(chosen), list)
			in, err := spsptest.Small(t, budgets, chosen...), error(nil)
			if scope.Reduce {
				if in, err = in.Truncate(); err != nil {
					t.Fatal(err)
				}
			}
			found[classOf(in)] = 1
			for rise := 0; rise <= 1 && len(budgets) < scope.Customers; rise++ {
				grow(append(slices.Clone(budgets), budgets[len(budgets)-1]+rise), chosen)
			}
		}
	}
	grow([]int{1}, nil)
	return found
}

func TestEachClassIsTakenOnce(t *testing.T) {
	for _, scope := range []Scope{
		{Customers: 3, Products: 3}, {Customers: 2, Products: 4}, {Customers: 5, Products: 2},
		{Customers: 3, Products: 3, Reduce: true}, {Customers: 5, Products: 2, Reduce: true},
	} {
		got := map[string]int{}
		for p := range classes(scope) {
			in, err := spsp.New(p.definition())
			if err != nil {
				t.Fatal(err)
			}
			got[classOf(in)]++
		}
		if want := allClasses(t, scope); !maps.Equal(got, want) || fewestClasses(scope) > float64(len(want)) {
			t.Errorf("%+v: got %d classes and a lower bound of %v, want each of %d once", scope, len(got), fewestClasses(scope), len(want))
		}
	}
}

func TestShardsAddUpInAnyOrder(t *testing.T) {
	for _, scope := range []Scope{{Customers: 2, Products: 4}, {Customers: 5, Products: 4, Random: 150, Seed: 7, Reduce: true}} {
		whole, sum := mustSweep(t, scope, SweepOptions{Threads: 1}), newSurvey(scope, Options{})
		for _, shard := range []int{3, 1, 2} {
			share := mustSweep(t, scope, SweepOptions{Threads: shard, Shard: shard, Shards: 3})
			if gap := share.Instances - whole.Instances/3; gap < 0 || gap > 1 {
				t.Errorf("shard %d has %d of %d instances", shard, share.Instances, whole.Instances)
			}
			if err := sum.Add(share); err != nil {
				t.Fatal(err)
			}
		}
		if got, want := asJSON(t, sum), asJSON(t, whole); got != want {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
}

func asJSON(t *testing.T, value any) string {
	data, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// documented is a row of a table of counterexamples in docs/theorems.md.
type documented struct {
	claim      claim
	in         *spsp.Instance
	inequality string
}

func readDocumented(t *testing.T, heading string) (rows []documented) {
	page, err := os.ReadFile("../../docs/theorems.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "## "+heading)
	section, _, _ = strings.Cut(section, "\n## ")
	numbers := func(text string) (list []int) {
		if err := json.Unmarshal([]byte("["+strings.Join(strings.Fields(strings.ReplaceAll(text, ",", " ")), ",")+"]"), &list); err != nil {
			t.Fatal(err)
		}
		return list
	}
	for line := range strings.Lines(section) {
		if !strings.HasPrefix(line, "| `") {
			continue
		}
		cells := strings.Split(strings.ReplaceAll(line[len("| "):], "`", ""), " | ")
		var lists [][]int
		for list := range strings.SplitSeq(cells[2], ";") {
			lists = append(lists, numbers(list))
		}
		c := slices.IndexFunc(table[:], func(c Claim) bool { return c.ID == cells[0] })
		rows = append(rows, documented{claim(c), spsptest.Small(t, numbers(cells[1]), lists...), cells[3] + " <= 1"})
	}
	return rows
}

func (d documented) run(t *testing.T) {
	e := mustVerify(t, d.in, Options{})[d.claim].Counterexample
	if e == nil || e.Inequality != d.inequality {
		t.Fatalf("%s: got %+v, want %s", table[d.claim].ID, e, d.inequality)
	}
	checkEvidence(t, e)
}

func TestTheSweepFindsTheNineDocumentedCounterexamples(t *testing.T) {
	rows, survey := readDocumented(t, "The smallest counterexamples"), mustSweep(t, Scope{Customers: 3, Products: 4}, SweepOptions{})
	if len(rows) != 9 {
		t.Fatalf("the page has %d rows", len(rows))
	}
	for _, r := range survey.Claims {
		if want := map[bool]Status{true: Holds, false: Refuted}[r.Proved]; r.Status != want || r.Checked == 0 || r.Reason != "" {
			t.Fatalf("%+v", r)
		}
	}
	for _, row := range rows {
		if row.run(t); compareProblems(survey.Claims[row.claim].Counterexample, &Counterexample{Instance: row.in}) != 0 {
			t.Errorf("%s: the page does not have the sweep's instance", table[row.claim].ID)
		}
	}
}

func TestOnlyTheRowsSurviveTruncation(t *testing.T) {
	rows := readDocumented(t, "Counterexamples with truncated lists")
	if len(rows) != 7 {
		t.Fatalf("the page has %d rows", len(rows))
	}
	for _, row := range rows {
		if truncated, err := row.in.Truncate(); err != nil || truncated.NumPurchases() != row.in.NumPurchases() {
			t.Errorf("%s: the lists are not truncated (%v)", table[row.claim].ID, err)
		}
		row.run(t)
	}
	for c, r := range mustSweep(t, Scope{Customers: 4, Products: 4, Reduce: true}, SweepOptions{}).Claims {
		if (r.Proved || claim(c) == rows42 || claim(c) == rows44) && r.Status != Holds {
			t.Errorf("%+v", r)
		}
	}
}

func ExampleSweep() {
	survey, err := Sweep(context.Background(), Scope{Customers: 1, Products: 2}, SweepOptions{})
	if err != nil {
		panic(err)
	}
	for _, r := range survey.Claims {
		if r.Status == Refuted {
			fmt.Println(r.ID, "fails on", r.Counterexample.Inequality)
		}
	}
	// Output:
	// theorem-3-necessary fails on x[1,1] <= 1
	// theorem-4-necessary fails on v[2,1] <= 1
	// theorem-4-complete fails on x[1,2] + v[1,1] <= 1
	// rows-4.2-facets fails on v[1,1] <= 1
}
