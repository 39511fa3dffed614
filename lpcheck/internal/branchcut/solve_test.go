package branchcut

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/lpcheck/internal/cuts"
	"example.com/spsp/lpcheck/internal/enumerate"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/spsptest"
)

var formulations = []model.Formulation{model.SLL1, model.SLL2}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func published(tb testing.TB, name string, stock pricing.Stock) *pricing.Problem {
	tb.Helper()
	return must(pricing.New(must(format.ReadFile(spsptest.Data(tb, name+".json"))), stock))
}

// answers are the published values for one instance.
type answers struct {
	Bounds   map[string]float64 `json:"bounds"`
	Optimum  int64              `json:"optimum"`
	EnvyFree int64              `json:"optimum_envy_free"`
	Rationed int64              `json:"optimum_rationed"`
}

func expected(tb testing.TB) map[string]answers {
	tb.Helper()
	var all map[string]answers
	if err := json.Unmarshal(must(os.ReadFile(spsptest.Data(tb, "expected.json"))), &all); err != nil {
		tb.Fatal(err)
	}
	return all
}

// budgetKinds draw budgets that are often equal or 0, all different, decimal, too
// long for a float64, and of very different sizes.
var budgetKinds = []func(*rand.Rand) string{
	func(r *rand.Rand) string { return fmt.Sprint(r.IntN(5)) },
	func(r *rand.Rand) string { return fmt.Sprint(1 + r.IntN(100)) },
	func(r *rand.Rand) string { return fmt.Sprintf("%d.%02d", 10+r.IntN(30), r.IntN(100)) },
	func(r *rand.Rand) string { return fmt.Sprint((1+r.Int64N(3))*1e17 + r.Int64N(4)) },
	func(r *rand.Rand) string { return fmt.Sprint(1 + r.Int64N(1<<r.IntN(57))) },
}

// randomProblem draws a problem of any kind that is small enough to enumerate.
func randomProblem(seed uint64) *pricing.Problem {
	r := rand.New(rand.NewPCG(seed, 0))
	kind, byProduct, stock := budgetKinds[r.IntN(len(budgetKinds))], r.IntN(3) == 0, r.IntN(3) > 0
	def := spsp.Definition{Products: make([]spsp.Product, 1+r.IntN(5)), Customers: make([]spsp.Customer, r.IntN(15))}
	for i := range def.Products {
		if stock && r.IntN(5) > 0 {
			def.Products[i].Capacity = new(r.IntN(4))
		}
	}
	for k := range def.Customers {
		c := &def.Customers[k]
		c.Preferences = r.Perm(len(def.Products))[:r.IntN(len(def.Products)+1)]
		if !byProduct {
			c.Budget = must(spsp.ParseMoney(kind(r)))
			continue
		}
		for range c.Preferences {
			c.Budgets = append(c.Budgets, must(spsp.ParseMoney(kind(r))))
		}
	}
	meaning := pricing.Stock(r.IntN(2))
	if p, err := pricing.New(withCounts(r, def), meaning); err == nil && seed%3 == 0 {
		return p
	}
	return must(pricing.New(must(spsp.New(def)), meaning))
}

// withCounts draws counts of up to 3, 100 or a million, and stock to match.
func withCounts(r *rand.Rand, def spsp.Definition) *spsp.Instance {
	most := []int{3, 100, 1_000_000}[r.IntN(3)]
	def.Products, def.Customers = slices.Clone(def.Products), slices.Clone(def.Customers)
	for i, p := range def.Products {
		if p.Capacity != nil {
			def.Products[i].Capacity = new(r.IntN(1 + *p.Capacity*most))
		}
	}
	for k := range def.Customers {
		def.Customers[k].Count = 1 + r.IntN(most)
	}
	return must(spsp.New(def))
}

func checkOptimal(t *testing.T, what string, p *pricing.Problem, got pricing.Result, err error, want int64) {
	t.Helper()
	if err != nil {
		t.Fatalf("%s: %v", what, err)
	}
	if revenue, feasible := p.Revenue(got.Levels); !feasible || revenue != want || got.Revenue != want || got.Bound != want {
		t.Fatalf("%s: %+v, whose prices earn %d; want %d", what, got, revenue, want)
	}
}

func TestEqualsEnumeration(t *testing.T) {
	branched := 0
	for seed := range uint64(700) {
		p := randomProblem(seed)
		want := must(enumerate.Solve(t.Context(), p, pricing.Options{}))
		for _, f := range formulations {
			what := fmt.Sprintf("seed %d, %v", seed, f)
			got, err := Solve(t.Context(), p, f, pricing.Options{Threads: 1 + int(seed%2)})
			checkOptimal(t, what, p, got, err, want.Revenue)
			if got.Nodes > 1 {
				branched++
			}
			got, err = Solve(t.Context(), p, f, pricing.Options{Known: want.Levels, PricedCliques: seed%2 == 0})
			checkOptimal(t, what+", test mode", p, got, err, want.Revenue)
		}
	}
	if branched < 100 {
		t.Errorf("only %d searches branched", branched)
	}
}

func TestPublishedOptima(t *testing.T) {
	all := expected(t)
	for _, name := range []string{
		"oasys/illustrative_example", "oasys/30c_5p", "oasys/30c_25p", "oasys/60c_50p", "random/k50_i25_s5",
		"crpp/CRPP_DATA_K50_I5_C2_INS1", "thesis/i05_p25_3", "thesis/i15_p10_3", "thesis/i35_p10_2",
	} {
		for stock, want := range map[pricing.Stock]int64{pricing.EnvyFree: max(all[name].Optimum, all[name].EnvyFree), pricing.Rationed: all[name].Rationed} {
			if want == 0 {
				continue
			}
			p := published(t, name, stock)
			want /= int64(p.Quantum.Float64())
			first, err := Solve(t.Context(), p, model.SLL2, pricing.Options{Threads: 2})
			checkOptimal(t, name, p, first, err, want)
			second, err := Solve(t.Context(), p, model.SLL1, pricing.Options{Known: first.Levels, PricedCliques: true})
			checkOptimal(t, name+", test mode", p, second, err, want)
		}
	}
}

// hard returns a problem that needs some dozens of nodes.
func hard() *pricing.Problem {
	r := rand.New(rand.NewPCG(7, 7))
	def := spsp.Definition{Products: make([]spsp.Product, 7)}
	for range 30 {
		def.Customers = append(def.Customers, spsp.Customer{Budget: spsp.Whole(10 + r.Int64N(90)), Preferences: r.Perm(7)[:5]})
	}
	for i := range def.Products {
		def.Products[i].Capacity = new(3 + r.IntN(4))
	}
	return must(pricing.New(must(spsp.New(def)), pricing.Rationed))
}

func TestAnEarlyEndKeepsTheBoundValid(t *testing.T) {
	p := hard()
	var reports []pricing.Result
	whole := must(Solve(t.Context(), p, model.SLL2, pricing.Options{Progress: func(r pricing.Result) { reports = append(reports, r) }}))
	if last := reports[len(reports)-1]; len(reports) < 8 || last.Bound != whole.Revenue {
		t.Fatalf("%d reports, the last %+v", len(reports), last)
	}
	stops := 12
	if testing.Short() {
		stops = 3
	}
	for stopAt := 0; stopAt < len(reports); stopAt += 1 + len(reports)/stops {
		ctx, cancel := context.WithCancel(t.Context())
		seen := 0
		got, err := Solve(ctx, p, model.SLL2, pricing.Options{Threads: 1 + stopAt%3, Progress: func(pricing.Result) {
			if seen++; seen > stopAt {
				cancel()
			}
		}})
		cancel()
		if revenue, _ := p.Revenue(got.Levels); err != nil || revenue != got.Revenue || got.Bound < whole.Revenue {
			t.Errorf("stopped at report %d: %+v, %v; the optimum is %d", stopAt, got, err, whole.Revenue)
		}
	}
}

func TestAFullQueueSearchesDepthFirst(t *testing.T) {
	p := hard()
	want := must(Solve(t.Context(), p, model.SLL2, pricing.Options{}))
	tree := newTree(p, pricing.Options{Known: want.Levels})
	tree.queue.limit = 0
	got, err := tree.solve(t.Context(), model.SLL2)
	checkOptimal(t, "depth first", p, got, err, want.Revenue)
	if cap(tree.queue.best) > 0 || got.Nodes < 10 {
		t.Errorf("%d nodes, of which some waited in the heap", got.Nodes)
	}
}

func TestStartIsKept(t *testing.T) {
	p := hard()
	want := must(Solve(t.Context(), p, model.SLL2, pricing.Options{}))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got := must(Solve(ctx, p, model.SLL2, pricing.Options{Start: want.Levels})); !slices.Equal(got.Levels, want.Levels) {
		t.Errorf("got %+v from the start %+v", got, want)
	}
}

// The test mode must notice each kind of wrong step.
func TestKnownOptimumCatchesFaults(t *testing.T) {
	p := hard()
	best := must(Solve(t.Context(), p, model.SLL2, pricing.Options{}))
	for want, sabotage := range map[string]func(*tree){
		"has the bound": func(t *tree) {
			for j := range t.program.columns {
				t.program.columns[j].Cost *= 0.9
			}
		},
		"cuts off": func(t *tree) { t.known.set(t.program.revenue[0], 1000, 1) },
		"was closed": func(t *tree) {
			for _, list := range t.program.entries {
				for at := range list {
					list[at].dearest = -1
				}
			}
		},
	} {
		tree := newTree(p, pricing.Options{Known: best.Levels})
		if err := tree.build(t.Context(), p, model.SLL2); err != nil {
			t.Fatal(err)
		}
		sabotage(tree)
		if _, err := tree.search(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestKnownOptimumCatchesALostBranchOrLeaf(t *testing.T) {
	k := &known{revenue: 5, ones: bitset.New(2, 0)}
	open, without := bitset.New(2), bitset.New(2, 0)
	for name, children := range map[string][]*node{"closed": {{closed: without, bound: 5}}, "too low": {{closed: open, bound: 4}}} {
		if k.checkKept(&node{closed: open, bound: 5}, children) == nil {
			t.Errorf("a child that is %s passes", name)
		}
	}
	if k.noteLeaf(without); k.checkReached() == nil {
		t.Error("another leaf counts as the optimum's")
	}
}

func TestKnownOptimumCatchesAWrongPresolve(t *testing.T) {
	in := spsptest.Small(t, []int{2, 5}, []int{1}, []int{2})
	p, wrong := must(pricing.New(in, pricing.EnvyFree)), must(pricing.New(in, pricing.EnvyFree))
	wrong.Price = []int64{0, 2, 4}
	if err := newTree(p, pricing.Options{Known: []int{1, 2}}).build(t.Context(), wrong, model.SLL2); err == nil || !strings.Contains(err.Error(), "7 became 6") {
		t.Errorf("got %v", err)
	}
	def := in.Definition()
	def.Products[0].Capacity = new(0)
	if _, err := Solve(t.Context(), must(pricing.New(must(spsp.New(def)), pricing.EnvyFree)), model.SLL2, pricing.Options{Known: []int{1, 2}}); err == nil {
		t.Error("infeasible prices pass for an optimum")
	}
}

// The test mode sees the priced cuts: those of a graph with other preferences lose the optimum.
func TestKnownOptimumCatchesWrongPricedCliques(t *testing.T) {
	p := hard()
	tree := newTree(p, pricing.Options{Known: must(Solve(t.Context(), p, model.SLL2, pricing.Options{})).Levels})
	if err := tree.build(t.Context(), p, model.SLL2); err != nil {
		t.Fatal(err)
	}
	def := p.Instance.Definition()
	def.Customers = slices.Clone(def.Customers)
	for k, c := range def.Customers {
		def.Customers[k].Preferences = slices.Concat(c.Preferences[1:], c.Preferences[:1])
	}
	tree.program.priced = must(cuts.NewPriced(t.Context(), must(spsp.New(def))))
	if _, err := tree.search(t.Context()); err == nil || !strings.Contains(err.Error(), "family priced cuts off") {
		t.Errorf("got %v", err)
	}
}

// With costs that are not numbers every LP fails, and branching alone must do.
func TestFailingLPsLoseNothing(t *testing.T) {
	for seed := range uint64(60) {
		p := randomProblem(seed)
		want := must(enumerate.Solve(t.Context(), p, pricing.Options{}))
		tree := newTree(p, pricing.Options{Known: want.Levels})
		if err := tree.build(t.Context(), p, model.SLL2); err != nil {
			t.Fatal(err)
		}
		for j := range tree.program.columns {
			tree.program.columns[j].Cost = math.NaN()
		}
		got, err := tree.search(t.Context())
		checkOptimal(t, fmt.Sprint("seed ", seed), p, got, err, want.Revenue)
	}
}

func TestWithoutCliquesTheSearchDiffersButNotTheOptimum(t *testing.T) {
	differ := 0
	for seed := range uint64(150) {
		p := randomProblem(seed)
		var bounds [2][]int64
		for at, noCliques := range []bool{false, true} {
			got, err := Solve(t.Context(), p, model.SLL1, pricing.Options{NoCliques: noCliques, Progress: func(r pricing.Result) { bounds[at] = append(bounds[at], r.Bound) }})
			checkOptimal(t, fmt.Sprint("seed ", seed), p, got, err, must(enumerate.Solve(t.Context(), p, pricing.Options{})).Revenue)
		}
		if !slices.Equal(bounds[0], bounds[1]) {
			differ++
		}
	}
	if differ == 0 {
		t.Error("no bound depends on the cliques")
	}
}
