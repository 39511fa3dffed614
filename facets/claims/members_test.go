package claims

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/facets"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

// choice is one customer k_q with the set P_q.
type choice struct {
	k        int
	products []int
}

// literalMembers follows the printed definitions word for word, in every order of the customers.
type literalMembers struct {
	*spsp.Instance
	found map[string]int
}

func (in literalMembers) mayFollow(r choice, k, j int) bool {
	below := !slices.ContainsFunc(r.products, func(i int) bool { return !in.Prefers(k, i, j) })
	above := !slices.ContainsFunc(r.products, func(i int) bool { return !in.Prefers(r.k, j, i) })
	return r.k != k && (in.CustomerLevel(r.k) < in.CustomerLevel(k) && below || in.CustomerLevel(r.k) == in.CustomerLevel(k) && (below || above))
}

func (in literalMembers) extend(chosen []choice) {
	in.note(chosen)
	for k := range in.Customers() {
		open := slices.DeleteFunc(slices.Clone(in.List(k)), func(j int) bool {
			return slices.ContainsFunc(chosen, func(r choice) bool { return !in.mayFollow(r, k, j) })
		})
		for subset := 1; subset < 1<<len(open); subset++ {
			next := choice{k: k}
			for at, j := range open {
				if subset>>at&1 == 1 {
					next.products = append(next.products, j)
				}
			}
			in.extend(append(slices.Clone(chosen), next))
		}
	}
}

func (in literalMembers) note(chosen []choice) {
	var purchases, bought []int
	for _, c := range chosen {
		for _, j := range c.products {
			purchases, bought = append(purchases, in.X(c.k, j)), append(bought, j)
		}
	}
	last := in.NumLevels()
	if len(chosen) > 0 {
		in.add(purchases)
		if last = in.CustomerLevel(chosen[0].k); last == in.NumLevels() {
			return
		}
	}
	for _, i := range in.Listed() {
		if slices.Contains(bought, i) || len(chosen) > 0 && slices.ContainsFunc(chosen[0].products, func(j int) bool { return !in.Prefers(chosen[0].k, i, j) }) {
			continue
		}
		sum := slices.Clone(purchases)
		for first := last; first >= 1; first-- {
			sum = append(sum, in.V(i, first))
			for _, k := range in.Listers(i) {
				if in.CustomerLevel(k) == first-1 {
					in.add(append(slices.Clone(sum), in.X(k, i)))
				}
			}
		}
		in.add(sum)
	}
}

func (in literalMembers) add(sum []int) { in.found[fmt.Sprint(slices.Sorted(slices.Values(sum)))] = 1 }

func TestEachMemberIsGeneratedOnce(t *testing.T) {
	spsptest.Check(t, 100, func(rt *rapid.T) {
		in := spsptest.Instances(spsptest.Shape{Customers: 5, Products: 5, Budget: 3}).Draw(rt, "instance")
		want, got := literalMembers{in, map[string]int{}}, map[string]int{}
		want.extend(nil)
		bare := &trial{ctx: t.Context(), in: in, limit: math.MaxInt64, classifier: facets.NewClassifier(in)}
		bare.newMembers(math.MaxInt, func(sum []int, _ facets.Verdict) { got[fmt.Sprint(sum)]++ }).generate(1)
		if !maps.Equal(got, want.found) {
			rt.Fatalf("got %v, want %v", got, want.found)
		}
	})
}
