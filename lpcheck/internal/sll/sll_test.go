package sll

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/facets/claims"
	"example.com/spsp/internal/exact"
	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/polytope/oracletest"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/spsptest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func hullOf(in *spsp.Instance, byCustomer bool, edges intersection.Edges) *Polytope {
	return must(New(must(model.InMoney(in, pricing.EnvyFree, map[bool]model.Formulation{true: model.SLL1, false: model.SLL2}[byCustomer], edges == intersection.AllEdges))))
}

// drawn returns S for a small instance whose levels have uneven amounts, some from 0.
func drawn(seed int) *Polytope {
	in := spsptest.Instances(spsptest.Shape{Customers: 3, Products: 2, Budget: 3, ByProduct: seed%5 == 0}).
		Filter(func(in *spsp.Instance) bool { return in.NumPurchases() > seed%4 }).Example(seed)
	amounts := [][]string{{"1", "2", "3", "4"}, {"0", "0.5", "2", "3"}, {"1.5", "2", "7", "9e17"}}[seed%3]
	def := in.Definition()
	for k, c := range def.Customers {
		c.Budgets = nil
		for _, i := range c.Preferences {
			c.Budgets = append(c.Budgets, must(spsp.ParseMoney(amounts[in.Level(k, i)-1])))
		}
		def.Customers[k] = c
	}
	return hullOf(must(spsp.New(def)), seed/4%2 == 0, intersection.Edges(seed/8%2))
}

// vertices lists those of S from its definition.
func vertices(p *Polytope) []polytope.Generator {
	all := []polytope.Generator{{Vector: polytope.Vector{}}}
	for variable := range p.NumVariables() {
		for _, old := range all {
			value, longer := big.NewRat(1, 1), polytope.Vector{}
			if variable >= p.in.NumVariables() {
				value = new(big.Rat)
			}
			for x, end := p.model.Purchases(variable); x < end; x++ {
				for l, v := 1, p.in.Variable(x); l <= v.Level; l++ {
					if old.Vector[x] != nil && old.Vector[p.in.V(v.Product, l)] != nil {
						value = p.in.Price(l).Rat()
					}
				}
			}
			for other, at := range old.Vector {
				if longer[other] = at; variable < p.in.NumVariables() && p.graph.Adjacency().Adjacent(other, variable) {
					value = new(big.Rat)
				}
			}
			if longer[variable] = value; value.Sign() != 0 {
				all = append(all, polytope.Generator{Vector: longer})
			}
		}
	}
	return all
}

func TestPassesTheOraclesSuite(t *testing.T) {
	for seed := range 32 {
		p := drawn(seed)
		oracletest.Run(t, p, vertices(p), uint64(seed))
	}
}

// Short inequalities with small coefficients have many ties, and many variables outside them.
func TestSpansTheFacesThatItsVerticesDo(t *testing.T) {
	verdicts := map[polytope.Verdict]int{}
	for seed := range 64 {
		p := drawn(seed)
		ours, listed := polytope.New(p), polytope.New(must(polytope.GeneratedBy(p.NumVariables(), vertices(p))))
		for trial := range 25 {
			objective, q := polytope.Vector{}, polytope.Sum(nil, 0)
			draws := rapid.SliceOfN(rapid.SampledFrom([]int64{0, 0, 0, 0, 0, 2, 2, -2, 4, -4, 0}), p.NumVariables(), p.NumVariables())
			for variable, c := range draws.Example(100*seed + trial) {
				if c != 0 {
					objective[variable], q.Terms = big.NewRat(c, 1), append(q.Terms, polytope.Term{Variable: variable, Coefficient: big.NewInt(c)})
				}
			}
			most, _, err := listed.Maximize(t.Context(), objective)
			if err != nil {
				t.Fatal(err)
			}
			q.RHS.Add(most.Num(), big.NewInt([]int64{0, 0, 0, 1, -1}[trial%5]))
			got, want := must(ours.Check(t.Context(), q)), must(listed.Check(t.Context(), q))
			if verdicts[got.Verdict]++; got.Verdict != want.Verdict || got.Dimension != want.Dimension || got.Maximum.Cmp(most) != 0 {
				t.Fatalf("seed %d, %v: got %+v, want %+v", seed, q, got, want)
			}
		}
	}
	if len(verdicts) < 5 {
		t.Errorf("only the verdicts %v came up", verdicts)
	}
}

func TestAPointThatIsNoSolutionIsRefused(t *testing.T) {
	in := spsptest.Small(t, []int{1, 2}, []int{1, 2}, []int{2, 1})
	p := hullOf(in, false, intersection.AllEdges)
	x, two := in.X(1, 0), big.NewRat(2, 1)
	for name, point := range map[string]polytope.Vector{
		"two prices":          {in.V(0, 1): one, in.V(0, 2): one},
		"a payment, unbought": {in.V(0, 1): one, p.model.Payment(x): one},
		"a payment, too high": {x: one, in.V(0, 1): one, p.model.Payment(x): two},
		"another's price":     {in.X(0, 0): one, in.V(1, 1): one, p.model.Payment(in.X(0, 0)): one},
		"bought twice":        {x: two},
		"between customers":   {x: one, in.X(0, 1): one},
	} {
		if err := p.confirm(point); !errors.Is(err, polytope.ErrCertificate) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	p.graph.Adjacency().Neighbours(x).Remove(in.V(1, 1))
	if _, err := p.Beyond(t.Context(), polytope.Sum([]int{x, in.V(1, 1)}, 1)); !errors.Is(err, polytope.ErrCertificate) {
		t.Errorf("a violation over a lost edge gives %v", err)
	}
	if _, _, err := p.Span(t.Context(), polytope.Sum([]int{x}, 1)); !errors.Is(err, polytope.ErrCertificate) {
		t.Errorf("a face over a lost edge gives %v", err)
	}
}

func TestDeclinesAndStops(t *testing.T) {
	p := hullOf(spsptest.Small(t, slices.Repeat([]int{1}, 3), slices.Repeat([][]int{{1}}, 3)...), false, intersection.RowEdges)
	s := p.newSearch(polytope.Sum([]int{0, 1, 2}, 3))
	s.sets = mostSets - 2
	if err := s.walk(t.Context(), 0, s.floor, func(exact.Int) {}); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("past the limit, got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := p.Beyond(ctx, polytope.Sum([]int{0}, 1)); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search gives %v", err)
	}
	if findings, err := (Claims{Formulation: model.SLL2}).Test(ctx, claims.Problem{Instance: p.in}, 0); err == nil || findings[cutFacets].Reason != claims.Stopped {
		t.Errorf("cancelled claims give %+v, %v", findings, err)
	}
}

func TestReadsWhatItSpells(t *testing.T) {
	in := must(format.ReadFile("../../../testdata/theatre.json"))
	for byCustomer, texts := range map[bool][]string{
		true:  {"z[2]", "z[family]", "Z[ 2 ]", "z_2", "z^2", "z^{2}", `z["family"]`},
		false: {"z[2,3]", "z[family,box]", "z_2_3", "z_{3}^{2}"},
	} {
		names := hullOf(in, byCustomer, intersection.AllEdges).Names
		for _, text := range texts {
			if got, err := notation.Lookup(names, text); err != nil || names.Spell(got, 1, notation.Name) != texts[0] {
				t.Errorf("%s: got %d, %v", text, got, err)
			}
		}
		for variable := range names.NumVariables() {
			for _, style := range []notation.Style{notation.Term, notation.LaTeX} {
				if got, err := notation.Lookup(names, names.Spell(variable, 1, style)); err != nil || got != variable {
					t.Errorf("%s is read as %d, %v", names.Spell(variable, 1, style), got, err)
				}
			}
		}
	}
	for text, want := range map[string]string{"z[2,3]": "z[customer]", "z": "z[customer]", "z_2_3": "z[customer]", "z[famly]": `did you mean "family"`} {
		if _, err := notation.Lookup(hullOf(in, true, intersection.AllEdges), text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestOnlySLL2AsPrintedLosesAFacet(t *testing.T) {
	for _, suite := range []Claims{{model.SLL1, true}, {model.SLL1, false}, {model.SLL2, true}, {model.SLL2, false}} {
		survey := must(claims.Sweep(t.Context(), claims.Scope{Customers: 2, Products: 3}, claims.SweepOptions{Options: claims.Options{Suite: suite}, Threads: 1}))
		for _, r := range survey.Claims {
			if (r.Status == claims.Holds) != r.Proved || r.Status == claims.Skipped || r.Checked == 0 {
				t.Errorf("%+v: %+v", suite, r)
			}
		}
	}
}

// If one customer's purchase kept another from buying the same product, its z could not be paid.
func TestAWrongGraphRefutesTheClaims(t *testing.T) {
	in := spsptest.Small(t, []int{1, 2}, []int{1}, []int{1})
	p := hullOf(in, false, intersection.AllEdges)
	p.graph.Adjacency().AddEdge(in.X(0, 0), in.X(1, 0))
	if findings := must(p.test(t.Context(), 0)); findings[cutFacets].Explain == nil {
		t.Errorf("got %+v", findings)
	}
	p = hullOf(in, false, intersection.AllEdges)
	p.amounts[1], p.prices[1] = p.amounts[0], p.prices[0] // The first customer can then pay nothing.
	if findings := must(p.test(t.Context(), 0)); findings[faces].Explain == nil || !strings.Contains(findings[faces].Explain().Evidence, "dimension") {
		t.Errorf("got %+v", findings)
	}
}

func TestALongInequalityGoesToTheModel(t *testing.T) {
	const customers = 36
	in := spsptest.Small(t, slices.Repeat([]int{2}, customers), slices.Repeat([][]int{{1}}, customers)...)
	oracle := hullOf(in, false, intersection.RowEdges)
	var q polytope.Inequality // Σ z ≤ Σ x + 36 v, at a price of 2, leaves hope for millions of sets of purchases.
	for variable := range oracle.NumVariables() {
		if variable < customers {
			q.Terms = append(q.Terms, polytope.Term{Variable: variable, Coefficient: big.NewInt(-1)})
		} else if variable == customers {
			q.Terms = append(q.Terms, polytope.Term{Variable: variable, Coefficient: big.NewInt(-customers)})
		} else {
			q.Terms = append(q.Terms, polytope.Term{Variable: variable, Coefficient: big.NewInt(1)})
		}
	}
	q.RHS = new(big.Int)
	if found, err := oracle.Beyond(t.Context(), q); found != nil || err != nil || oracle.tooLong != len(q.Terms) {
		t.Errorf("got %v, %v, where %d terms are too long; want it valid", found, err, oracle.tooLong)
	}
}
