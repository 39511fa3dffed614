package tight

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/ranktest"
	"example.com/spsp/polytope"
)

func rankOf(sets []uint64, n int) int {
	var matrix [][]int
	for _, set := range sets {
		row := make([]int, n)
		for v := range row {
			row[v] = int(set >> v & 1)
		}
		matrix = append(matrix, row)
	}
	return ranktest.Rank(matrix)
}

// TestSpans draws sets of one size, which lie in a hyperplane, and few enough to fall short often.
func TestSpans(t *testing.T) {
	r, cases := rand.New(rand.NewPCG(1, 1)), map[[2]bool]int{}
	for range 600 {
		places := r.Perm(64)[:3+r.IntN(14)]
		var nodes uint64
		sets, size := make([]uint64, len(places)+r.IntN(2)), 1+r.IntN(len(places)-1)
		for at := range sets {
			for k, v := range r.Perm(len(places)) {
				if nodes |= 1 << places[v]; k < size {
					sets[at] |= 1 << places[v]
				}
			}
		}
		want, asked := rankOf(sets, 64) == len(places), false
		if new(dd.Space).Spans(sets, nodes) != want || spans(sets, nodes, func(int) bool { asked = true; return want }) != want {
			t.Fatalf("%b: want %v", sets, want)
		}
		cases[[2]bool{want, asked}]++
	}
	if len(cases) != 4 {
		t.Errorf("the cases, by full rank and whether parity left it open, were %v", cases)
	}
}

// TestIsFacet gives it any inequality with small weights, most of them no facets, on the
// first nodes of a graph. It must agree with the rank of all the tight stable sets.
func TestIsFacet(t *testing.T) {
	const n, inside = 8, 6
	r, verdicts := rand.New(rand.NewPCG(2, 2)), map[string]int{}
	for range 1500 {
		g := cliques.NewGraph(n)
		for range 6 + r.IntN(20) {
			g.AddEdge(r.IntN(n), r.IntN(n))
		}
		f, err := New(t.Context(), g, []int{0, 1, 2, 3, 4, 5}, 100)
		if err != nil {
			t.Fatal(err)
		}
		weights, rhs := make([]int64, inside), 1+r.Int64N(3)
		q := polytope.Inequality{RHS: big.NewInt(rhs)}
		for v := range weights {
			if weight := r.Int64N(2) * r.Int64N(rhs+1); weight > 0 {
				q.Terms = append(q.Terms, polytope.Term{Variable: v, Coefficient: big.NewInt(weight)})
			}
		}
		if f.Load(q) && r.IntN(2) == 0 {
			q = f.Lift()
		}
		for _, t := range q.Terms {
			weights[t.Variable] = t.Coefficient.Int64()
		}
		want := verdict(g, weights, rhs)
		if verdicts[want]++; f.IsFacet() != (want == "facet") {
			t.Fatalf("%v ≤ %d on %v is %s", weights, rhs, g, want)
		}
	}
	if len(verdicts) != 3 {
		t.Errorf("the verdicts were %v", verdicts)
	}
}

func verdict(g *cliques.Graph, weights []int64, rhs int64) string {
	var sets []uint64
	for set := range uint64(1) << g.NumNodes() {
		var total int64
		var neighbours uint64
		for rest := set; rest != 0; rest &= rest - 1 {
			v := bits.TrailingZeros64(rest)
			if neighbours |= g.Neighbours(v)[0]; v < len(weights) {
				total += weights[v]
			}
		}
		switch {
		case set&neighbours != 0:
		case total > rhs:
			return "not valid"
		case total == rhs:
			sets = append(sets, set)
		}
	}
	if len(sets) >= g.NumNodes() && rankOf(sets, g.NumNodes()) == g.NumNodes() {
		return "facet"
	}
	return "a smaller face"
}
