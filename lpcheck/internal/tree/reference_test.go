package tree

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"os"
	"strconv"
	"testing"

	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/spsptest"
)

func published(tb testing.TB, name string, stock pricing.Stock) *pricing.Problem {
	tb.Helper()
	in, err := format.ReadFile(spsptest.Data(tb, name+".json"))
	if err != nil {
		tb.Fatal(err)
	}
	p, err := pricing.New(in, stock)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

// provesOptimum checks a published optimum, and then carries it through the search.
func provesOptimum(t *testing.T, name string, stock pricing.Stock, want int64) {
	t.Run(name+"/"+stock.String(), func(t *testing.T) {
		p := published(t, name, stock)
		result := proved(t, p, pricing.Options{Threads: 2})
		if got := p.Quantum.Rat(); !got.IsInt() || got.Num().Int64()*result.Revenue != want {
			t.Fatalf("proved %d steps of %s, want %d", result.Revenue, p.Quantum, want)
		}
		carries(t, p, Lagrangian, result.Levels)
	})
}

func TestExpectedOptima(t *testing.T) {
	data, err := os.ReadFile(spsptest.Data(t, "expected.json"))
	if err != nil {
		t.Fatal(err)
	}
	var expected map[string]struct {
		Unlimited int64 `json:"optimum"`
		EnvyFree  int64 `json:"optimum_envy_free"`
		Rationed  int64 `json:"optimum_rationed"`
	}
	if err := json.Unmarshal(data, &expected); err != nil {
		t.Fatal(err)
	}
	checked := 0
	for name, optimum := range expected {
		for stock, want := range map[pricing.Stock]int64{
			pricing.EnvyFree: max(optimum.Unlimited, optimum.EnvyFree),
			pricing.Rationed: max(optimum.Unlimited, optimum.Rationed),
		} {
			if want > 0 {
				provesOptimum(t, name, stock, want)
				checked++
			}
		}
	}
	if checked == 0 {
		t.Error("expected.json holds no optimum")
	}
}

func TestThesisOptima(t *testing.T) {
	file, err := os.Open(spsptest.Data(t, "thesis", "optima.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close() //nolint:errcheck // only read
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil || len(rows) != 1+45 {
		t.Fatalf("read %d rows: %v", len(rows), err)
	}
	for _, row := range rows[1:] {
		want, err := strconv.ParseInt(row[1], 10, 64)
		if err != nil {
			t.Fatal(err)
		}
		provesOptimum(t, "thesis/"+row[0], pricing.Rationed, want)
	}
}

func TestEqualsBranchAndCut(t *testing.T) {
	for name, s := range (shape{list: 4}).kinds(7) {
		t.Run(name, func(t *testing.T) {
			for seed := range 8 * *rounds {
				s.customers, s.products, s.budget = 20+int(seed%4)*4, 6+int(seed%5), upTo(30)
				p := s.draw(t, seed)
				want, err := Solve(context.Background(), p, pricing.Options{Plain: true}, BranchAndCut(seed))
				if err != nil || want.Bound != want.Revenue {
					t.Fatalf("branch-and-cut returned %+v, %v", want, err)
				}
				agrees(t, p, seed, want)
				carries(t, p, BranchAndCut(seed), want.Levels)
			}
		})
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, name := range []string{"oasys/60c_50p", "thesis/i35_p50_1", "random/k100_i20_s8", "random/k150_i15_s8"} {
		b.Run(name, func(b *testing.B) {
			p := published(b, name, pricing.Rationed)
			for b.Loop() {
				result, err := Solve(b.Context(), p, pricing.Options{}, Lagrangian)
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(result.Nodes), "nodes")
			}
		})
	}
}
