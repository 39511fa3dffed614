package inequality

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/spsp/cliques/named"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
)

func plainGraph(t testing.TB, spec string, seed uint64) *intersection.Graph {
	t.Helper()
	edges, err := named.Graph(spec, seed)
	if err != nil {
		t.Fatal(err)
	}
	g, err := intersection.FromGraph("", edges, nil)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// Each step is held against all the subsets.
func TestEachStepOfALiftingIsFixedByItsStableSet(t *testing.T) {
	const n = 9
	for seed := range uint64(60) {
		g, random := plainGraph(t, "random:9,0.45", seed), rand.New(rand.NewPCG(seed, 3))
		q, weights := polytope.Inequality{RHS: big.NewInt(30)}, []int64{1, 0, random.Int64N(3), -1, 0, random.Int64N(4), -2, random.Int64N(2), 0}
		for v, c := range weights {
			if weights[v] = max(c, 0); c != 0 {
				q.Terms = append(q.Terms, polytope.Term{Variable: v, Coefficient: big.NewInt(c)})
			}
		}
		first := random.Perm(n)[:4]
		l, err := NewChecker(g).LiftInOrder(t.Context(), q, first)
		if err != nil || len(l.Steps) != n {
			t.Fatal(l, err)
		}
		for at, s := range l.Steps {
			most := int64(0)
			for subset := range uint64(1 << n) {
				most = max(most, weigh(g, weights, slices.Collect(bitset.Set{subset}.All()), s.Variable))
			}
			if at < len(first) && s.Variable != first[at] || weigh(g, weights, s.Beside(), s.Variable) != most || s.To.Num().Int64() != l.Tight.Num().Int64()-most {
				t.Fatalf("seed %d: step %d is %+v, where the most beside it is %d", seed, at, s, most)
			}
			weights[s.Variable] = s.To.Num().Int64()
		}
	}
	if _, err := NewChecker(plainGraph(t, "cycle:5", 0)).LiftInOrder(t.Context(), polytope.Sum([]int{0}, 1), []int{5}); err == nil {
		t.Error("a variable outside the graph was lifted")
	}
}

// weigh returns the weight of a set beside one more node, or -1 if they are not stable together.
func weigh(g *intersection.Graph, weights []int64, set []int, with int) (sum int64) {
	whole := bitset.New(len(weights), append(slices.Clone(set), with)...)
	for v := range whole.All() {
		if whole.Meets(g.Adjacency().Neighbours(v)) {
			return -1
		} else if v != with {
			sum += weights[v]
		}
	}
	return sum
}
