package branchcut

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"sync/atomic"
	"testing"

	"example.com/spsp/lpcheck/internal/cuts"
	"example.com/spsp/lpcheck/internal/enumerate"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/lpcheck/internal/tree"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/limits"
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
			got, err = solveWatched(t, p, f, pricing.Options{PricedCliques: seed%2 == 0}, nil, func(r *relaxation, n *tree.Node) { checkRows(t, what, r, n) })
			checkOptimal(t, what+", with its rows checked", p, got, err, want.Revenue)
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
			second, err := Solve(t.Context(), p, model.SLL1, pricing.Options{PricedCliques: true})
			checkOptimal(t, name+", with priced cliques", p, second, err, want)
		}
	}
}

// hard returns a problem that needs about a dozen nodes.
func hard() *pricing.Problem {
	r := rand.New(rand.NewPCG(12, 7))
	def := spsp.Definition{Products: make([]spsp.Product, 7)}
	for range 30 {
		def.Customers = append(def.Customers, spsp.Customer{Budget: spsp.Whole(10 + r.Int64N(90)), Preferences: r.Perm(7)[:5]})
	}
	for i := range def.Products {
		def.Products[i].Capacity = new(3 + r.IntN(4))
	}
	return must(pricing.New(must(spsp.New(def)), pricing.Rationed))
}

// watched is a relaxation that shows itself after each bound, and may change its part before the first.
type watched struct {
	*relaxation
	before func(*part)
	after  func(*relaxation, *tree.Node)
}

func (w watched) Bound(ctx context.Context, n *tree.Node) error {
	if n.IsRoot() && w.before != nil {
		p := must(newPart(ctx, n.Market, w.formulation, false))
		w.before(p)
		w.built.Store(n.Market, p)
	}
	err := w.relaxation.Bound(ctx, n)
	if err == nil && w.after != nil {
		w.after(w.relaxation, n)
	}
	return err
}

func solveWatched(t *testing.T, p *pricing.Problem, f model.Formulation, opt pricing.Options, before func(*part), after func(*relaxation, *tree.Node)) (pricing.Result, error) {
	relax := New(f, opt)
	return tree.Solve(t.Context(), p, opt, func() tree.Relaxation { return watched{relax().(*relaxation), before, after} })
}

// checkRows checks, in exact arithmetic, that a tight optimum of the node's part satisfies the
// rows of the pool and of the LP, and the next cuts.
func checkRows(t *testing.T, what string, r *relaxation, n *tree.Node) {
	p, rows := r.part, slices.Concat(r.part.core, r.part.pool)
	if r.program == p.program {
		rows = append(rows, r.separate(t.Context(), n.IsRoot())...)
		for _, row := range r.rows {
			rows = append(rows, *row.Row)
		}
	}
	if row := violatedAt(tightPoint(p, must(enumerate.Solve(t.Context(), p.Problem, pricing.Options{})).Levels), rows); row != nil {
		t.Errorf("%s: %+v cuts off the optimum", what, row)
	}
}

func violatedAt(point map[int]*big.Rat, rows []model.Row) *model.Row {
	for _, row := range rows {
		var activity, term big.Rat
		for _, t := range row.Terms {
			if value := point[t.Column]; value != nil {
				activity.Add(&activity, term.Mul(term.SetInt64(t.Coefficient), value))
			}
		}
		if activity.Cmp(term.SetInt64(row.RHS)) > 0 {
			return &row
		}
	}
	return nil
}

// tightPoint returns the columns that are not 0 at some prices, once those are made tight.
func tightPoint(p *part, levels []int) map[int]*big.Rat {
	in, point := p.Problem.Instance, map[int]*big.Rat{}
	for i, buyers := range tighten(in, levels) {
		if levels[i] == spsp.NotOffered {
			point[p.withdrawn[i]] = big.NewRat(1, 1)
			continue
		}
		point[in.V(i, levels[i])] = big.NewRat(1, 1)
		price, earned := p.Problem.Price[levels[i]], int64(0)
		for _, b := range buyers {
			served, count := int64(b.served), int64(in.Count(b.customer))
			point[in.X(b.customer, i)], point[p.Z(b.customer, i)] = big.NewRat(served, count), big.NewRat(served*price, count)
			earned += served * price
		}
		if p.revenue != nil {
			point[p.revenue[i]] = big.NewRat(earned, 1)
		}
	}
	return point
}

// buyer is a customer, and how many of its people are served.
type buyer struct{ customer, served int }

// tighten raises each price to the budget of its poorest buyer, and withdraws what
// nobody buys. It returns each product's buyers: the richest, if stock runs out.
func tighten(in *spsp.Instance, levels []int) [][]buyer {
	for {
		buyers, changed := make([][]buyer, len(levels)), false
		for k := range in.Customers() {
			if i := in.Choice(k, levels); i != spsp.Nothing {
				buyers[i] = append(buyers[i], buyer{k, in.Count(k)})
			}
		}
		for i := range buyers {
			slices.SortStableFunc(buyers[i], func(a, b buyer) int { return cmp.Compare(in.Level(b.customer, i), in.Level(a.customer, i)) })
			if units, limited := in.Capacity(i); limited {
				buyers[i] = ration(buyers[i], units)
			}
			level := spsp.NotOffered
			if len(buyers[i]) > 0 {
				level = in.Level(buyers[i][len(buyers[i])-1].customer, i)
			}
			changed, levels[i] = changed || level != levels[i], level
		}
		if !changed {
			return buyers
		}
	}
}

// ration returns the first buyers, as far as the units go.
func ration(buyers []buyer, units int) []buyer {
	at := 0
	for ; at < len(buyers) && units > 0; at++ {
		buyers[at].served = min(buyers[at].served, units)
		units -= buyers[at].served
	}
	return buyers[:at]
}

func TestAnEarlyEndKeepsTheBoundValid(t *testing.T) {
	p := hard()
	whole := must(Solve(t.Context(), p, model.SLL2, pricing.Options{}))
	if whole.Nodes < 8 {
		t.Fatalf("%d nodes are too few", whole.Nodes)
	}
	for stopAt := int64(1); stopAt < whole.Nodes; stopAt += 1 + whole.Nodes/8 {
		ctx, cancel := context.WithCancel(t.Context())
		var seen atomic.Int64
		relax := New(model.SLL2, pricing.Options{})
		got, err := tree.Solve(ctx, p, pricing.Options{Threads: 1 + int(stopAt%3)}, func() tree.Relaxation {
			return watched{relaxation: relax().(*relaxation), after: func(*relaxation, *tree.Node) {
				if seen.Add(1) >= stopAt {
					cancel()
				}
			}}
		})
		cancel()
		if revenue, _ := p.Revenue(got.Levels); err != nil || revenue != got.Revenue || got.Bound < whole.Revenue {
			t.Errorf("stopped at node %d: %+v, %v; the optimum is %d", stopAt, got, err, whole.Revenue)
		}
	}
}

func TestStartIsKept(t *testing.T) {
	p := hard()
	want := must(Solve(t.Context(), p, model.SLL2, pricing.Options{}))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got := must(Solve(ctx, p, model.SLL2, pricing.Options{Start: want.Levels})); got.Revenue != want.Revenue {
		t.Errorf("got %+v from the start %+v", got, want)
	}
}

// The check of the rows sees the priced cuts: those of a graph with other preferences lose the optimum.
func TestWrongPricedCliquesAreNoticed(t *testing.T) {
	noticed := false
	spoil := func(p *part) {
		def := p.Problem.Instance.Definition()
		def.Customers = slices.Clone(def.Customers)
		for k, c := range def.Customers {
			def.Customers[k].Preferences = slices.Concat(c.Preferences[1:], c.Preferences[:1])
		}
		p.priced = must(cuts.NewPriced(t.Context(), must(spsp.New(def))))
	}
	_, _ = solveWatched(t, hard(), model.SLL2, pricing.Options{NodeLimit: 1}, spoil, func(r *relaxation, _ *tree.Node) {
		point := tightPoint(r.part, must(Solve(t.Context(), r.Problem, model.SLL2, pricing.Options{})).Levels)
		for _, row := range r.rows {
			noticed = noticed || row.Family == "priced" && violatedAt(point, []model.Row{*row.Row}) != nil
		}
	})
	if !noticed {
		t.Error("no priced cut is violated")
	}
}

// With costs that are not numbers every LP fails, and branching alone must do.
func TestFailingLPsLoseNothing(t *testing.T) {
	for seed := range uint64(60) {
		p := randomProblem(seed)
		got, err := solveWatched(t, p, model.SLL2, pricing.Options{}, func(p *part) {
			for j := range p.columns {
				p.columns[j].Cost = math.NaN()
			}
		}, nil)
		checkOptimal(t, fmt.Sprint("seed ", seed), p, got, err, must(enumerate.Solve(t.Context(), p, pricing.Options{})).Revenue)
	}
}

func TestWithoutCliquesTheSearchDiffersButNotTheOptimum(t *testing.T) {
	used := map[bool]bool{}
	for seed := range uint64(300) {
		p, without := randomProblem(seed/2), seed%2 == 0
		got, err := solveWatched(t, p, model.SLL1, pricing.Options{NoCliques: without}, nil, func(r *relaxation, _ *tree.Node) {
			used[without] = used[without] || slices.ContainsFunc(r.rows, func(r row) bool { return r.Family == "clique" })
		})
		checkOptimal(t, fmt.Sprint("seed ", seed), p, got, err, must(enumerate.Solve(t.Context(), p, pricing.Options{})).Revenue)
	}
	if used[true] || !used[false] {
		t.Errorf("by whether they were switched off, cliques were used: %v", used)
	}
}

func TestThePartsShareTheLimitOnCoefficients(t *testing.T) {
	r := New(model.SLL2, pricing.Options{})().(*relaxation)
	r.parts.terms.Store(limits.ModelTerms)
	_, err := tree.Solve(t.Context(), hard(), pricing.Options{}, func() tree.Relaxation { return r })
	if _, atLimit := errors.AsType[*limits.Error](err); !atLimit {
		t.Errorf("got %v, want a refusal", err)
	}
}
