package cuts

import (
	"context"
	"errors"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// trial is a small rationed instance, with a fractional point. After the model's
// columns the point has each product's revenue.
type trial struct {
	*Separator
	in      *spsp.Instance
	price   []int64
	point   []float64
	revenue []int
}

func trials(f model.Formulation, count int) iter.Seq2[int, trial] {
	return func(yield func(int, trial) bool) {
		for seed := range count {
			in := spsptest.Instances(spsptest.Shape{Customers: 5, Products: 3, Budget: 5, ByProduct: seed%2 == 0, Stock: true, Count: seed % 5}).Example(seed)
			m := must(model.Relaxation(context.Background(), must(pricing.New(in, pricing.Rationed)), f))
			t := trial{Separator: New(m, AllLevels), in: in, price: m.Problem.Price}
			t.drawPoint(rand.New(rand.NewPCG(uint64(seed), 0)))
			if !yield(seed, t) {
				return
			}
		}
	}
}

// drawPoint draws eighths, which make many ties, and z's that are far too large.
func (t *trial) drawPoint(r *rand.Rand) {
	t.point = slices.Repeat([]float64{100}, t.model.Columns+len(t.in.Products()))
	for x := range t.in.NumPurchases() {
		t.point[x] = float64(r.IntN(9)) / 8
	}
	for _, i := range t.in.Listed() {
		left := 8
		for _, l := range r.Perm(t.in.NumLevels()) {
			eighths := r.IntN(left + 1)
			t.point[t.in.V(i, l+1)], left = float64(eighths)/8, left-eighths
		}
	}
	for i := range t.in.Products() {
		t.revenue = append(t.revenue, t.model.Columns+i)
	}
}

// bounds returns what each cut says that its first column is at most.
func (t *trial) bounds(found []model.Row) map[int]float64 {
	bounds := map[int]float64{}
	for _, cut := range found {
		bound := float64(cut.RHS)
		for _, term := range cut.Terms[1:] {
			bound -= float64(term.Coefficient) * t.point[term.Column]
		}
		bounds[cut.Terms[0].Column] = bound
	}
	return bounds
}

// leastPayment is (3.28), by trying every r and Q.
func (t *trial) leastPayment(k, i int) float64 {
	least, x := math.Inf(1), t.point[t.in.X(k, i)]
	for r := 0; r <= t.in.Level(k, i); r++ {
		for q := range 1 << max(r-1, 0) {
			sum := float64(t.price[r]) * x
			for l := 1; l <= t.in.Level(k, i); l++ {
				if difference, v := float64(t.price[l]-t.price[r]), t.point[t.in.V(i, l)]; l > r {
					sum += difference * v
				} else if q>>(l-1)&1 == 1 {
					sum += difference * (x + v - 1)
				}
			}
			least = min(least, sum)
		}
	}
	return least
}

func TestAlgorithmsEqualTheMinimumOverEveryRAndQ(t *testing.T) {
	for _, f := range []model.Formulation{model.SLL1, model.SLL2} {
		for seed, tr := range trials(f, 500) {
			want := map[int]float64{}
			for k := range tr.in.Customers() {
				for _, i := range tr.in.List(k) {
					want[tr.model.Z(k, i)] += tr.leastPayment(k, i)
				}
			}
			got := tr.bounds(tr.Payments(tr.point))
			for z, bound := range want {
				if found, ok := got[z]; !ok || found != bound {
					t.Fatalf("%v, seed %d: %s ≤ %g, want %g", f, seed, tr.model.ColumnName(z), found, bound)
				}
				tr.point[z] = bound
			}
			if found := tr.Payments(tr.point); len(found) > 0 {
				t.Fatalf("%v, seed %d: %v is not violated", f, seed, found[0])
			}
		}
	}
}

// leastSales is the bound on Nᵣ, by trying every T.
func (t *trial) leastSales(i, r int) float64 {
	listers := slices.DeleteFunc(slices.Clone(t.in.Listers(i)), func(k int) bool { return t.in.Level(k, i) < r })
	least := math.Inf(1)
	for set := range 1 << len(listers) {
		sum, able := 0.0, make([]int, len(t.price))
		for at, k := range listers {
			if set>>at&1 == 0 {
				sum += float64(t.in.Count(k)) * t.point[t.in.X(k, i)]
				continue
			}
			for l := r; l <= t.in.Level(k, i); l++ {
				able[l] += t.in.Count(k)
			}
		}
		for l := r; l < len(able); l++ {
			if units, limited := t.in.Capacity(i); limited {
				able[l] = min(able[l], units)
			}
			sum += float64(able[l]) * t.point[t.in.V(i, l)]
		}
		least = min(least, sum)
	}
	return least
}

func TestStockEqualsTheMinimumOverEveryT(t *testing.T) {
	for seed, tr := range trials(model.SLL2, 500) {
		got := tr.bounds(tr.Stock(tr.point, tr.revenue))
		for _, i := range tr.in.Listed() {
			want := 0.0
			for r := 1; r < len(tr.price); r++ {
				want += float64(tr.price[r]-tr.price[r-1]) * tr.leastSales(i, r)
			}
			if got[tr.revenue[i]] != want {
				t.Fatalf("seed %d: product %d earns at most %g, want %g", seed, i, got[tr.revenue[i]], want)
			}
		}
	}
}

func anyOrder(column int) float64 { return float64(column % 3) }

// heaviest returns the weight of the heaviest clique, by trying them all.
func heaviest(candidates []int, weights []float64, adjacent func(a, b int) bool) float64 {
	most := 0.0
	for at, a := range candidates {
		rest := slices.DeleteFunc(slices.Clone(candidates[:at]), func(b int) bool { return weights[b] == 0 || !adjacent(a, b) })
		most = max(most, weights[a]+heaviest(rest, weights, adjacent))
	}
	return most
}

func TestCliquesAreExactAndMaximal(t *testing.T) {
	violated := 0
	for seed, tr := range trials(model.SLL2, 300) {
		for j := range tr.point {
			tr.point[j] /= float64(int(1) << (seed % 3))
		}
		g := must(intersection.New(tr.in, intersection.AllEdges)).Adjacency()
		found, want := must(tr.Cliques(t.Context(), tr.point, anyOrder, 5)), heaviest(tr.columns, tr.point, g.Adjacent)
		if len(found) > 0 != (want > 1) {
			t.Fatalf("seed %d: %d cuts, where the heaviest clique weighs %g", seed, len(found), want)
		}
		for _, cut := range found {
			var clique []int
			weight := 0.0
			for _, term := range cut.Terms {
				clique, weight = append(clique, term.Column), weight+tr.point[term.Column]
			}
			if !g.IsClique(clique) || g.Common(clique).Len() > 0 || weight <= 1 {
				t.Fatalf("seed %d: %v weighs %g, and the heaviest clique %g", seed, spsptest.Names(tr.in, clique), weight, want)
			}
		}
		violated += min(len(found), 1)
	}
	if violated < 50 || violated > 250 {
		t.Errorf("%d of 300 points violate a clique, which leaves one case nearly untested", violated)
	}
}

// The reference is the whole priced graph, less the levels that have no column.
func TestPricedCliquesAreExactAndMaximal(t *testing.T) {
	violated := 0
	for seed, tr := range trials(model.SLL2, 200) {
		m, g := must(model.Relaxation(t.Context(), tr.model.Problem, model.Priced)), must(intersection.NewPriced(t.Context(), tr.in))
		source, r := g.Source.(*intersection.Priced), rand.New(rand.NewPCG(uint64(seed), 1))
		nodes, point, weights := make([]int, m.Columns), make([]float64, m.Columns), make([]float64, g.NumVariables())
		for column := range nodes {
			v := m.Variable(column)
			if nodes[column] = source.V(v.Product, v.Level); v.Kind == spsp.Purchase {
				nodes[column] = source.Y(v.Customer, v.Product, v.Level)
			}
			point[column] = float64(r.IntN(4)) / 8
			weights[nodes[column]] = point[column]
		}
		found := must(must(NewPriced(t.Context(), tr.in)).Cliques(t.Context(), point, anyOrder, 5))
		if want := heaviest(nodes, weights, g.Adjacency().Adjacent); len(found) > 0 != (want > 1) {
			t.Fatalf("seed %d: %d cuts, where the heaviest clique weighs %g", seed, len(found), want)
		}
		for _, cut := range found {
			var clique []int
			weight := 0.0
			for _, term := range cut.Terms {
				clique, weight = append(clique, nodes[term.Column]), weight+point[term.Column]
			}
			if !g.Adjacency().IsClique(clique) || slices.ContainsFunc(nodes, g.Adjacency().Common(clique).Has) || weight <= 1 {
				t.Fatalf("seed %d: %v weighs %g", seed, g.Names(clique), weight)
			}
		}
		violated += min(len(found), 1)
	}
	if violated < 30 || violated > 170 {
		t.Errorf("%d of 200 points violate a clique, which leaves one case nearly untested", violated)
	}
}

// Each edge of the clique 0, 1, 2, 3 has a heavier common neighbour that ends the greedy search.
func TestTheExactSearchFindsWhatTheGreedyOneMisses(t *testing.T) {
	g, weights := cliques.NewGraph(10), []float64{0.26, 0.26, 0.26, 0.26}
	g.AddClique([]int{0, 1, 2, 3})
	for a := range 4 {
		for b := range a {
			g.AddClique([]int{a, b, len(weights)})
			weights = append(weights, 0.3)
		}
	}
	found := must(Graph{[]int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, g.Adjacent}.violated(t.Context(), weights, 5))
	if len(found) != 1 || !slices.Equal(found[0], []int{0, 1, 2, 3}) {
		t.Errorf("got %v", found)
	}
}

func TestCliquesStop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m := must(model.New(context.Background(), must(pricing.New(spsptest.Small(t, []int{1}, []int{1, 2}), pricing.EnvyFree)), model.SLL2))
	s := New(m, AllLevels)
	if _, err := s.Cliques(ctx, slices.Repeat([]float64{1}, m.Columns), anyOrder, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// sales yields every way to set prices and to serve any of the customers, within stock.
func (t *trial) sales(yield func([]int64) bool) {
	levels := make([]int, len(t.in.Products()))
	for code := range int(math.Pow(float64(len(t.price)), float64(len(levels)))) {
		for i := range levels {
			levels[i], code = code%len(t.price), code/len(t.price)
		}
		for served := range 1 << len(t.in.Customers()) {
			if point := t.sale(levels, served); point != nil && !yield(point) {
				return
			}
		}
	}
}

func (t *trial) sale(levels []int, served int) []int64 {
	point, sold := make([]int64, len(t.point)), make([]int, len(levels))
	for _, i := range t.in.Listed() {
		if levels[i] != spsp.NotOffered {
			point[t.in.V(i, levels[i])] = 1
		}
	}
	for k := range t.in.Customers() {
		if served>>k&1 == 0 {
			continue
		}
		i := t.in.Choice(k, levels)
		if i == spsp.Nothing {
			return nil
		}
		if units, limited := t.in.Capacity(i); limited && sold[i]+t.in.Count(k) > units {
			return nil
		}
		sold[i] += t.in.Count(k)
		point[t.in.X(k, i)], point[t.model.Z(k, i)] = 1, t.price[levels[i]]
		point[t.revenue[i]] += int64(t.in.Count(k)) * t.price[levels[i]]
	}
	return point
}

func TestEveryCutHoldsAtEverySale(t *testing.T) {
	for _, f := range []model.Formulation{model.SLL1, model.SLL2} {
		for seed, tr := range trials(f, 150) {
			found := slices.Concat(tr.Payments(tr.point), tr.Stock(tr.point, tr.revenue), must(tr.Cliques(t.Context(), tr.point, anyOrder, 10)))
			for point := range tr.sales {
				for _, cut := range found {
					if cut.Activity(point) > cut.RHS {
						t.Fatalf("%v, seed %d: %+v cuts off %v", f, seed, cut, point)
					}
				}
			}
		}
	}
}

// The priced cuts hold only where each price is a budget for its product.
func TestEveryPricedCutHoldsAtEverySale(t *testing.T) {
	cuts := 0
	for seed, tr := range trials(model.SLL2, 150) {
		s := New(tr.model, model.BudgetLevels)
		found := must(s.PricedCliques(t.Context(), must(NewPriced(t.Context(), tr.in)), tr.point, 10))
		cuts += len(found)
		for point := range tr.sales {
			usable := true
			for v := tr.in.NumPurchases(); v < tr.in.NumVariables(); v++ {
				usable = usable && (point[v] == 0 || slices.Contains(s.columns, v))
			}
			for _, cut := range found {
				if usable && cut.Activity(point) > cut.RHS {
					t.Fatalf("seed %d: %+v cuts off %v", seed, cut, point)
				}
			}
		}
	}
	if cuts < 50 {
		t.Errorf("only %d cuts were found", cuts)
	}
}
