package separate

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/spsp/facets/inequality"
	"example.com/spsp/facets/internal/stable"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp/generate"
)

// BenchmarkAgainstTheCore defends the ways of stable sets against those of any oracle, over the same search.
func BenchmarkAgainstTheCore(b *testing.B) {
	instance, err := generate.Instance(generate.Options{Customers: 30, Products: 5, List: generate.Range{Least: 3, Most: 5}, Budgets: generate.Range{Least: 1, Most: 30}, Seed: 1})
	if err != nil {
		b.Fatal(err)
	}
	priced, _ := intersection.New(instance, intersection.AllEdges)
	for _, c := range []struct {
		name string
		g    *intersection.Graph
	}{
		{"petersen", textbook(b, "petersen")}, {"random", textbook(b, "random:40,0.3")}, {"hole", textbook(b, "cycle:201")}, {"instance", priced},
	} {
		ctx, n, random := b.Context(), c.g.NumVariables(), rand.New(rand.NewPCG(1, 1))
		q, inside := polytope.Sum(slices.Collect(c.g.Adjacency().Common(nil).All()), 0), uniform(c.g, new(big.Rat))
		best, _ := inequality.NewChecker(c.g).Heaviest(ctx, q)
		q.RHS = q.At(best)
		for range 10 { // The mean of some heavy stable sets.
			terms := make([]polytope.Term, n)
			for v := range terms {
				terms[v] = polytope.Term{Variable: v, Coefficient: big.NewInt(1 + random.Int64N(99))}
			}
			best, _ = inequality.NewChecker(c.g).Heaviest(ctx, polytope.Inequality{Terms: terms, RHS: new(big.Int)})
			for _, v := range best {
				inside[v] = new(big.Rat).Add(inside[v], big.NewRat(1, 10))
			}
		}
		core := func() *polytope.Polyhedron { return polytope.New(stable.For(c.g)) }
		for _, job := range []struct {
			name string
			run  func() (any, error)
		}{
			{"check/own", func() (any, error) { return inequality.NewChecker(c.g).Check(ctx, q) }},
			{"check/core", func() (any, error) { return core().Check(ctx, q) }},
			{"lift/own", func() (any, error) { return inequality.NewChecker(c.g).Lift(ctx, q) }},
			{"lift/core", func() (any, error) { return core().Lift(ctx, q, nil) }},
			{"separate/own", func() (any, error) { return Point(ctx, c.g, inside) }},
			{"separate/core", func() (any, error) { return core().Separate(ctx, inside) }},
		} {
			b.Run(c.name+"/"+job.name, func(b *testing.B) {
				if job.name == "separate/core" && n > 200 {
					b.Skip("it takes over 20 s")
				}
				for b.Loop() {
					if _, err := job.run(); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
