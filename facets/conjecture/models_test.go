package conjecture

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/facets/claims"
	"example.com/spsp/internal/bail"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/script"
	"example.com/spsp/spsp/spsptest"
)

func general(p *problem.Problem) claims.Problem {
	return claims.Problem{Polyhedron: bail.Must(p.Polyhedron(nil, nil)), Input: p}
}

// ofModel returns the problem of a script that builds m.
func ofModel(name string, m *polytope.Model, parameters map[string]string) *problem.Problem {
	run := func(string, string) (*polytope.Model, map[string]string, error) { return m, parameters, nil }
	return bail.Must(problem.Read(strings.NewReader("def model():"), name, problem.Options{Script: run}))
}

// shippedModel builds one of testdata/models.
func shippedModel(t *testing.T, name, set string) (*script.Script, *problem.Problem) {
	s := bail.Must(script.Load(t.Context(), name, string(bail.Must(os.ReadFile("../../testdata/models/"+name+".star"))), nil))
	m, parameters, err := s.Model(t.Context(), bail.Must(script.Settings(strings.Fields(set)))[0])
	if err != nil {
		t.Fatal(err)
	}
	return s, ofModel(name, m, parameters)
}

// printed returns what the body of a claim prints, and its result.
func printed(t *testing.T, p claims.Problem, body string) (lines string, r claims.Result) {
	t.Helper()
	suite := mustLoad(t, asClaim(body), Options{Print: func(line string) { lines += line }})
	results, err := claims.VerifyProblem(t.Context(), p, claims.Options{Suite: suite})
	if err != nil {
		t.Fatalf("%s: %v", body, err)
	}
	return lines, results[0]
}

// hulls has each script's dimension and number of facets, and the reference model that it is.
var hulls = []struct{ name, set, hull, reference string }{
	{"knapsack", "", "7 25", "knapsack7"},
	{"assignment", "", "9 16", "assignment4"},
	{"matching", "", "9 25", "matching6"},
	{"matching", "n=4", "20 84", "matching8"},
	{"tour", "", "9 100", "tour6"},
	{"ordering", "", "10 40", "ordering5"},
	{"cut", "", "10 56", "cut5"},
	{"cut", "n=6", "15 368", "cut6"},
	{"plants", "", "9 27", "plants3_3"},
	{"plants", "aggregated=True", "9 27", "plants3_3_aggregated"},
	{"lots", "", "6 13", "lots4"},
	{"flow", "", "8 23", "flow4"},
}

func TestShippedModelsHaveTheirTheoremsAndHulls(t *testing.T) {
	seen := map[string]bool{}
	for _, c := range append(slices.Clone(hulls), struct{ name, set, hull, reference string }{name: "ties"}) {
		s, p := shippedModel(t, c.name, c.set)
		seen["../../testdata/models/"+c.name+".star"] = true
		for _, r := range bail.Must(claims.VerifyProblem(t.Context(), general(p), claims.Options{Suite: bail.Must(Of(s, Options{}))})) {
			if r.Status != claims.Holds {
				t.Errorf("%+v: %s is %s: %s %+v", c, r.ID, r.Status, r.Reason, r.Counterexample)
			}
		}
		if got, _ := printed(t, general(p), "print(m.dimension(), len(m.facets()))"); c.hull != "" && got != c.hull {
			t.Errorf("%+v has the dimension and the facets %s", c, got)
		}
	}
	if all := bail.Must(filepath.Glob("../../testdata/models/*.star")); len(all) != len(seen) {
		t.Errorf("of %v, only %v are tested", all, seen)
	}
}

// Each facet of a script's model, named by stems and indices, is one of the reference model's, and they are all.
func TestShippedModelsAreTheReferenceModels(t *testing.T) {
	for _, c := range hulls {
		reference := bail.Must(problem.ReadFile(spsptest.Data(t, "models", c.reference+".lp"), problem.Options{}))
		_, p := shippedModel(t, c.name, c.set)
		system, _ := printed(t, general(p), `print([({v.name: a for v, a in terms.items()}, rhs) for terms, rhs in m.facets()])`)
		_, r := printed(t, general(reference), "system = [({m.var(*n[:-1].replace('[', ',').split(',')): a for n, a in terms.items()}, rhs) for terms, rhs in "+system+
			"]\ndescribes(system)\nfor q in system:\n  facet(*q)")
		if r.Status != claims.Holds {
			t.Errorf("%+v: %s %+v", c, r.Reason, r.Counterexample)
		}
	}
}

// The solutions of ties.star are the price lists, each with a choice among every customer's cheapest best offers.
func TestTiedRanksFollowTheirRule(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 10 {
		budgets, lists := []int{1, 2, 1 + random.IntN(2)}, [][][]int{}
		for range budgets {
			order, cut := random.Perm(3), 1+random.IntN(3)
			lists = append(lists, [][]int{order[:cut], order[cut:]})
		}
		want := 0
		for list := range 27 {
			price, ways := []int{list % 3, list / 3 % 3, list / 9}, 1 // 0 is not offered.
			for k, tiers := range lists {
				ways *= cheapestOffers(tiers, price, budgets[k])
			}
			want += ways
		}
		_, p := shippedModel(t, "ties", strings.ReplaceAll(fmt.Sprintf("budgets=%v,lists=%v", budgets, lists), " ", ","))
		got := 0
		for _, err := range general(p).Polyhedron.All(t.Context()) {
			got += bail.Must(1, err)
		}
		if got != want {
			t.Errorf("%v %v has %d solutions, want %d", budgets, lists, got, want)
		}
	}
}

func cheapestOffers(tiers [][]int, price []int, budget int) (count int) {
	for _, tier := range tiers {
		for level := 1; level <= budget; level++ {
			if count = len(slices.DeleteFunc(slices.Clone(tier), func(i int) bool { return price[i] != level })); count > 0 {
				return count
			}
		}
	}
	return 1
}

func TestWhatAScriptSeesOfAModel(t *testing.T) {
	const text = "max\nst\n one: x_1 + x_2 + x_3 = 1\n up: y - 2 x_1 >= 1\n half: 2 z <= 1\nbin\n x_1 x_2 x_3\nend"
	p := bail.Must(problem.Read(strings.NewReader(text), "m.lp", problem.Options{}))
	for body, want := range map[string]string{
		`print([(r.name, r.relation, r.terms, r[1]) for r in m.rows][:2])`:              `[("one", "=", {x_1: 1, x_2: 1, x_3: 1}, 1), ("up", "<=", {x_1: 2, y: -1}, -1)]`,
		`print(m.indices("x"), m.var("x", 2), m.var("y"), m.parameters, m.dimension())`: `[(1,), (2,), (3,)] x_2 y {} 4`,
		`print([m.maximum([v]) for v in x], m.maximum({x[3]: -1}))`:                     `[1, 1, 1, +inf, 0.5] -1`,
		`print(sorted(m.cliques()), m.stability(), m.adjacent(x[0], x[3]))`:             `[[x_1, x_2, x_3], [y], [z]] 3 False`,
		`print(lift([x[0]], 0), len(m.facets()))`:                                       `({x_1: 1}, 0) 6`,
		`describes(m.rows)`:     "holds",
		`describes(m.rows[:2])`: "2 z <= 1: It is a facet.",
		// The same facets in other spellings.
		`describes([({x[1]: -4, x[2]: -4, x[3]: -2}, -6), ({x[4]: 4}, 2)])`: "holds",
		`describes([({x[3]: -1}, -1), ({x[4]: 2}, 1)])`:                     "2 x_1 - y <= -1: It is a facet.",
		`valid([x[3]], 7)`:    "It is not valid. The polytope has the point {",
		`facet(x[:3], 1)`:     "but an equation",
		`facet([x[0]], 1)`:    "It is valid, but no facet. Its tight points have affine rank 3, so its face has dimension 2, where the polytope has 4.",
		`facet([x[4]], 1)`:    "no point meets it",
		`no_facet([x[4]], 1)`: "holds",
		`dimension(5)`:        "It is 4.",
	} {
		got, r := printed(t, general(p), body)
		if e := r.Counterexample; e != nil {
			got = e.Inequality + ": " + e.Evidence
		}
		if got += " " + string(r.Status); !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", body, got, want)
		}
	}
	empty := ofModel("empty", &polytope.Model{Columns: []polytope.Column{{Name: "x", Lower: "1", Upper: "0"}}}, nil)
	if got, _ := printed(t, general(empty), "print(m.dimension(), m.maximum(x), m.facets())"); got != "-1 None []" {
		t.Errorf("an empty model gives %s", got)
	}
}

func TestSubgraphsAgreeWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 30 {
		g, want := randomGraph(random, 7), 0
		for set := range uint(1 << 7) { // without the nodes 4 and 6, and without the edge from 0 to 2
			stable, size := set&0b1010000 == 0, 0
			for a := range 7 {
				size += int(set >> a & 1)
				for b := range a {
					stable = stable && ((set>>a)&(set>>b)&1 == 0 || !g.Adjacent(a, b) || a == 2 && b == 0)
				}
			}
			if stable {
				want = max(want, size)
			}
		}
		got, _ := printed(t, claims.Problem{Graph: plain(t, g)}, "h = m.subgraph(x[:6], without = [(x[2], x[0])]).subgraph(x[:4] + [x[5]])\n"+
			"print(h.stability(), h.maximum(h.variables), h.variables[-1] == x[5], h.adjacent(x[0], x[2]), h.dimension())")
		if got != fmt.Sprint(want, want, " True False 5") {
			t.Errorf("got %s, want a stability number of %d", got, want)
		}
	}
}

func TestChvatalsTheoremOnCriticalEdges(t *testing.T) {
	suite := mustLoad(t, shipped(t, "critical"), Options{})
	for spec, cases := range map[string]int64{"cycle:7": 1, "cycle:6": 0, "complete:4": 1, "petersen": 0} {
		r := bail.Must(claims.VerifyProblem(t.Context(), claims.Problem{Graph: namedGraph(t, spec)}, claims.Options{Suite: suite}))[0]
		if r.Checked != cases || r.Counterexample != nil {
			t.Errorf("%s: %+v", spec, r)
		}
	}
}

func TestReferenceFilesHaveTheirHulls(t *testing.T) {
	var expected map[string]struct {
		Dimension, Facets int
		OrRefused         bool `json:"or_refused"`
	}
	bail.Must(0, json.Unmarshal(bail.Must(os.ReadFile(spsptest.Data(t, "files", "expected.json"))), &expected))
	for name, want := range expected {
		p, err := problem.ReadFile(spsptest.Data(t, "files", name), problem.Options{})
		if want.Facets == 0 || err != nil && want.OrRefused {
			continue
		}
		var tested claims.Problem
		if bail.Must(0, err); p.IsStableSet() {
			tested.Graph = bail.Must(p.Graph())
		} else {
			tested = general(p)
		}
		if got, _ := printed(t, tested, "print(m.dimension(), len(m.facets()))"); got != fmt.Sprint(want.Dimension, want.Facets) {
			t.Errorf("%s has the dimension and the facets %s, want %+v", name, got, want)
		}
	}
}
