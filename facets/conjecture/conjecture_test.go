package conjecture

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"go.starlark.net/starlark"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/named"
	"example.com/spsp/facets/claims"
	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/ranktest"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
)

func mustLoad(t *testing.T, text string, opt Options) *Script {
	t.Helper()
	script, err := Load(t.Context(), "a.star", text, opt)
	if err != nil {
		t.Fatal(err)
	}
	return script
}

// asClaim makes some lines the body of a claim, in which x is m.variables. They start on line 3.
func asClaim(body string) string {
	return "def claim_a(m):\n  x = m.variables\n  " + strings.ReplaceAll(body, "\n", "\n  ")
}

func plain(t *testing.T, adjacency *cliques.Graph) *intersection.Graph {
	g, err := intersection.FromGraph("", adjacency, nil)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func namedGraph(t *testing.T, spec string) *intersection.Graph {
	adjacency, err := named.Graph(spec, 1)
	if err != nil {
		t.Fatal(err)
	}
	return plain(t, adjacency)
}

func onGraph(t *testing.T, g *intersection.Graph, body string) claims.Result {
	t.Helper()
	results, err := claims.VerifyProblem(t.Context(), claims.Problem{Graph: g}, claims.Options{Suite: mustLoad(t, asClaim(body), Options{})})
	if err != nil {
		t.Fatal(err)
	}
	return results[0]
}

func randomGraph(random *rand.Rand, nodes int) *cliques.Graph {
	g := cliques.NewGraph(nodes)
	for a := range nodes {
		for b := range a {
			if random.IntN(2) == 0 {
				g.AddEdge(a, b)
			}
		}
	}
	return g
}

// degrees returns the number of neighbours that each node of a set has in it.
func degrees(g *cliques.Graph, set uint) (all []int) {
	for a := range g.NumNodes() {
		if set>>a&1 == 1 {
			all = append(all, bits.OnesCount(set&uint(g.Neighbours(a)[0])))
		}
	}
	return all
}

// bruteForce returns the dimension of the face from all the stable sets, and whether none violates it.
func bruteForce(g *cliques.Graph, weights []int, rhs int) (dimension int, valid bool) {
	var tight [][]int
	for set := range uint(1) << g.NumNodes() {
		if slices.Max(append(degrees(g, set), 0)) > 0 {
			continue
		}
		point, left := []int{1}, 0
		for a, weight := range weights {
			point, left = append(point, int(set>>a&1)), left+weight*int(set>>a&1)
		}
		if left > rhs {
			return -1, false
		} else if left == rhs {
			tight = append(tight, point)
		}
	}
	return ranktest.Rank(tight) - 1, true
}

func TestStatementsAgreeWithBruteForce(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(1, 2)), map[[2]bool]int{}
	for range 400 {
		g, rhs := randomGraph(random, 1+random.IntN(6)), random.IntN(3)
		weights := make([]int, g.NumNodes())
		for a := range weights {
			weights[a] = []int{-1, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 2}[random.IntN(12)]
		}
		dimension, valid := bruteForce(g, weights, rhs)
		facet := dimension == len(weights)-1
		seen[[2]bool{valid, facet}]++
		for statement, holds := range map[string]bool{"valid": valid, "facet": facet, "no_facet": !facet} {
			body := fmt.Sprintf("%s(dict(zip(x, %s)), %d)", statement, strings.ReplaceAll(fmt.Sprint(weights), " ", ","), rhs)
			r := onGraph(t, plain(t, g), body)
			if e := r.Counterexample; r.Checked != 1 || holds != (r.Status == claims.Holds) || !holds && (e.FaceDimension != nil) != valid ||
				!holds && valid && *e.FaceDimension != dimension {
				t.Fatalf("%s: got %+v, %+v; valid is %t and the dimension %d", body, r, e, valid, dimension)
			}
		}
	}
	if len(seen) != 3 || seen[[2]bool{true, true}] < 20 {
		t.Errorf("the cases were %v", seen)
	}
}

// A graph of 6 nodes is perfect unless five of them make a hole.
func TestCliquesDescribeExactlyThePerfectGraphs(t *testing.T) {
	random, imperfect := rand.New(rand.NewPCG(3, 4)), 0
	for range 300 {
		g, perfect := randomGraph(random, 6), true
		for left := range 6 {
			perfect = perfect && !slices.Equal(degrees(g, 63&^(1<<left)), []int{2, 2, 2, 2, 2})
		}
		if r := onGraph(t, plain(t, g), "describes([(c, 1) for c in m.cliques()])"); perfect != (r.Status == claims.Holds) {
			t.Fatalf("perfect is %t: %+v", perfect, r)
		} else if !perfect {
			imperfect++
		}
	}
	if imperfect < 10 {
		t.Errorf("only %d were imperfect", imperfect)
	}
}

func TestWhatIsRefutedAndHow(t *testing.T) {
	const edges = "edges = [(c, 1) for c in m.cliques()]\n"
	for _, c := range []struct{ graph, body, want string }{
		{"cycle:5", edges + "describes(edges + [(x, 2)])", "holds"},
		{"cycle:5", "describes([(c + c, 2) for c in m.cliques()] + [[{a: 3 for a in x}, 6], (x, 9), ({x[0]: -1}, 0), ([], 0)])", "holds"},
		{"cycle:5", edges + "describes(edges + [({a: 2 for a in x}, 5)])", "x1 + x2 + x3 + x4 + x5 <= 2 Line 4 says that its inequalities describe"},
		{"cycle:5", edges + "describes(edges[1:] + [(x, 2)])", "is not among them. It is a facet: no other variable conflicts"},
		{"cycle:5", edges + "describes(edges + [(x, 2), (x[:3], 1)])", "as part of a description. It is not valid. The point with only x1 and x3 at 1"},
		{"cycle:5", "facet(x, 3)", "no point meets it with equality"},
		{"cycle:6", "facet(x, 3)", "It is valid, but no facet. Its tight points all meet "},
		{"cycle:5", "valid(x, 1)\nvalid([x[3], x[1]], 1)\nvalid([x[2], x[0]], 1)\nvalid(x, 0)", "x1 + x3 <= 1 Line 5 says that it is valid."},
		{"cycle:5", "valid([x[0], x[0]], 1.0)", "2 x1 <= 1"},
		{"cycle:5", "facet({a: 1 << 70 for a in x}, 1 << 71)", "holds"},
		{"cycle:5", "valid([], -1)", "Every variable may be 0"},
		{"wheel:5", "no_facet(*lift(m.holes()[0], 2))", "2 x6 <= 2"},
		{"wheel:5", "facet(*lift(x, 1))", "It is not valid."},
		{"cycle:5", "for hole in m.holes(4):\n  valid(hole, 2)", "skipped it stated no case"},
		// These have too many nodes for the hull.
		{"web:99,3", edges + "describes(edges[1:])", "It is a facet: no other"},
		{"antihole:99", edges + "describes(edges)", "skipped too large: the maximal cliques have more than"},
		{"cycle:99", edges + "describes(edges)", "x98 + x99 <= 49 Line 4 says"},
		{"cycle:99", edges + "describes(edges + [(m.variables, 49)])", "skipped too large: the complete description is out of reach"},
		{"random:70,0.5", edges + "describes(edges)", "is not among them. It is a facet. Its tight points have affine rank 70"},
	} {
		r := onGraph(t, namedGraph(t, c.graph), c.body)
		got := fmt.Sprint(r.Status, " ", r.Reason)
		if e := r.Counterexample; e != nil {
			got = fmt.Sprint(e.Inequality, " ", e.Says, " ", e.Evidence)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s on %s\ngot  %s\nwant %s", c.body, c.graph, got, c.want)
		}
	}
}

func TestAForgedFacetRefutesNothing(t *testing.T) {
	p := &subject{Problem: claims.Problem{Graph: namedGraph(t, "wheel:5")}, ctx: t.Context(), known: map[string]any{}}
	_, _ = remember(p, "other facets", func() ([]polytope.Inequality, error) {
		return []polytope.Inequality{polytope.Sum([]int{0, 1, 2, 3, 4, 5}, 2)}, nil
	})
	script := mustLoad(t, asClaim("describes([(c, 1) for c in m.cliques()])"), Options{})
	_, err := script.program.Call(t.Context(), script.functions[0], 1e6, func(thread *starlark.Thread) starlark.Value {
		return p.on(thread)
	})
	if !errors.Is(err, polytope.ErrCertificate) {
		t.Fatal(err)
	}
}

// shop has a product that nobody lists, a customer who wants nothing, and budgets by product.
func shop(t *testing.T) *spsp.Instance {
	in, err := format.Read(strings.NewReader(`{"products": ["a", "b", "c"], "customers": [{"budget": 2.5, "preferences": ["c"]},
		{"budget": 9, "preferences": []}, {"budgets": {"c": 2.5, "a": 7}, "preferences": ["c", "a"]}]}`), "shop.json")
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestWhatAScriptSees(t *testing.T) {
	for _, c := range []struct {
		opt        Options
		show, want string
	}{
		{Options{}, "m.customers, m.products, m.levels, x", "[1, 2, 3] [1, 3] [1, 2] [x[1,3], x[3,1], x[3,3], v[1,1], v[1,2], v[3,1], v[3,2]]"},
		{Options{}, "m.wants(3), m.wants(2), m.prefers(3, 3, 1), m.prefers(3, 1, 3), m.prefers(1, 3, 1)", "[3, 1] [] True False False"},
		{Options{}, "m.level(1), m.level(3, None), m.level(3, 3), m.level(k = 3, i = 1), m.price(0), m.price(1), m.price(2)", "1 2 1 2 0 2.5 7"},
		{Options{}, "[(a.name, a.kind, a.customer, a.product, a.level) for a in [m.x(3, 1), m.v(3, 1)]]", `[("x[3,1]", "x", 3, 1, 2), ("v[3,1]", "v", None, 3, 1)]`},
		{Options{}, "sorted(x[::-1]) == x, m.x(1, 3) == x[0], m.adjacent(x[0], x[1]), m.adjacent(x[0], x[0])", "True True True False"},
		{Options{Edges: intersection.RowEdges}, "m.adjacent(x[0], x[1]), m.adjacent(x[1], x[2])", "False True"},
		{Options{}, "m.levels.pop(), m.levels, m.cliques()[0].clear(), [] in m.cliques()", "2 [1, 2] None False"},
		{Options{}, "sorted(m.cliques([x[5], x[4], x[3], x[4]])), m.cliques([]), m.cliques(None) == m.cliques()", "[[v[1,1], v[1,2]], [v[3,1]]] [[]] True"},
		{Options{}, "m.subgraph(x[3:]).adjacent(x[0], x[3]), m.subgraph(x[3:]).adjacent(x[3], x[4]), m.maximum([x[0], x[3], x[0]])", "False True 3"},
		{Options{}, "[(r.name, r.relation, r.terms, r[1]) for r in m.subgraph(x[3:5]).rows], m.parameters", `[("edge", "<=", {v[1,1]: 1, v[1,2]: 1}, 1)] {}`},
		{Options{Priced: true}, "x[:5], m.v(3, 2), m.y(3, 1, 2).kind, m.y(3, 1, 1).level", "[y[1,3,1], y[3,1,1], y[3,1,2], y[3,3,1], v[1,1]] v[3,2] y 1"},
	} {
		var got string
		c.opt.Print = func(line string) { got = line }
		if _, err := claims.Verify(t.Context(), shop(t), claims.Options{Suite: mustLoad(t, asClaim("print("+c.show+")"), c.opt)}); err != nil || got != c.want {
			t.Errorf("%s\ngot  %s, %v\nwant %s", c.show, got, err, c.want)
		}
	}
}

func TestMisuseIsAnErrorWithItsPlace(t *testing.T) {
	shop := claims.Problem{Instance: shop(t)}
	for _, c := range []struct {
		p     claims.Problem
		opt   Options
		wants map[string]string
	}{
		{shop, Options{}, map[string]string{
			"m.x(0, 1)":                                "3:6: m.x: there is no customer 0; they are numbered from 1 to 3",
			"m.x(1, 1 << 70)":                          "there is no product 1180591620717411303424",
			"m.subgraph(x[1:]).maximum(x)":             "the coefficient of x[1,3] has no place in the subgraph",
			"m.subgraph(without = x)":                  "without is a list of edges",
			"m.var([[[[x] * 999] * 999] * 999] * 999)": "m.var: a value has too many items",
			"m.x(1, 1)":                                "customer 1 does not list product 1",
			"m.x(1, 'a')":                              "i is of the type string",
			"m.x(1)":                                   "missing argument for i",
			"m.x(1, None)":                             "i is of the type NoneType",
			"m.level(1, 1)":                            "customer 1 does not list product 1",
			"m.v(2, 1)":                                "nobody lists product 2",
			"m.v(1, 0)":                                "there is no level 0",
			"m.price(3)":                               "there is no level 3",
			"m.y(1, 3, 1)":                             "give --polytope priced",
			"m.cliques([1])":                           "m.cliques: a term is of the type int",
			"m.clique()":                               "did you mean .cliques?",
			"m.adjacent(1, 2)":                         "got int, want variable",
			"x[0] + x[1]":                              "variables take no arithmetic",
			"facet(x[0], 1)":                           "facet: the terms are of the type variable",
			"valid([1], 1)":                            "a term is of the type int",
			"valid(x, 3 / 2)":                          "the right-hand side is 1.5",
			"lift({x[0]: '1'}, 1)":                     "the coefficient of x[1,3] is of the type string",
			"describes([x[:2]])":                       "item 1 is no pair (terms, rhs)",
			"describes([(x, None)])":                   "item 1: the right-hand side is of the type NoneType",
			"valid(range(1<<40), 1)":                   "past the limit",
			"valid(x, 9)\nreturn 1>2":                  "1:1: claim_a returned False",
		}},
		{shop, Options{Priced: true}, map[string]string{"m.x(1, 3)": "has m.y(k, i, l) in its place", "m.y(1, 3, 2)": "can pay levels 1 to 1", "m.y(1, 1, 1)": "does not list"}},
		{claims.Problem{Graph: namedGraph(t, "cycle:5")}, Options{}, map[string]string{"m.customers": "needs an instance", "x[0].level": "no .level"}},
	} {
		for body, want := range c.wants {
			findings, err := mustLoad(t, asClaim(body), c.opt).Test(t.Context(), c.p, 0)
			if findings != nil || err == nil || !strings.HasPrefix(err.Error(), "a.star:") || !strings.Contains(err.Error(), want) {
				t.Errorf("%s\ngot  %v\nwant %s", body, err, want)
			}
		}
	}
	for text, want := range map[string]string{
		"claim_a = 1":               "a.star has no claim",
		"def claim_a():\n  pass":    "a.star:1:1: a claim has a name and one parameter",
		"\ndef claim_(m):\n  pass":  "a.star:2:1: a claim has a name",
		"def claim_a(m, k):\n pass": "a claim has a name and one parameter",
		"valid([], 1)":              "a.star:1:6: valid: it belongs inside a claim",
	} {
		if _, err := Load(t.Context(), "a.star", text, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// What one problem left behind would make a sweep depend on its threads.
func TestAClaimKeepsNothingBetweenProblems(t *testing.T) {
	for _, text := range []string{"seen = []\ndef claim_a(m):\n  seen.append(1)", "def claim_a(m, seen = []):\n  seen += [1]"} {
		_, err := mustLoad(t, text, Options{}).Test(t.Context(), claims.Problem{Instance: shop(t)}, 0)
		if err == nil || !strings.HasPrefix(err.Error(), "a.star:") || !strings.Contains(err.Error(), "frozen") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func TestClaimsComeInTheOrderOfTheText(t *testing.T) {
	got := mustLoad(t, "\uFEFFdef claim_z(m):\r\n\t'''One\r\n\tline.\r\n\r\n\tMore.'''\r\ndef claim_b(m, n = 1):\r\n\tpass\r\n", Options{}).Claims()
	if want := []claims.Claim{{ID: "z", Statement: "One line."}, {ID: "b"}}; !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}

// A search for holes takes no steps, so a loop that repeated it would never meet the limit.
func TestHolesAreSoughtOnceForEachLength(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	p := &subject{Problem: claims.Problem{Graph: namedGraph(t, "petersen")}, ctx: ctx, known: map[string]any{}}
	first, _ := p.oddHoles(5)
	_, _ = p.oddHoles(99)
	cancel()
	if again, err := p.oddHoles(5); err != nil || len(again) != 12 || &again[0] != &first[0] {
		t.Errorf("got %v, %v", again, err)
	}
	if _, err := p.oddHoles(100); err != nil || len(p.known) != 2 {
		t.Errorf("got %v after %d searches", err, len(p.known))
	}
}

func TestNothingHoldsPastAStopOrALimitOnCases(t *testing.T) {
	const text = "def claim_done(m):\n  valid([], 0)\ndef claim_cut(m):\n  for rhs in range(3):\n    valid([], rhs)\n    print()\ndef claim_late(m):\n  valid([], 0)"
	ctx, cancel := context.WithCancel(t.Context())
	stopped, err := claims.Verify(ctx, shop(t), claims.Options{Suite: mustLoad(t, text, Options{Print: func(string) { cancel() }})})
	limited, _ := claims.Verify(t.Context(), shop(t), claims.Options{Suite: mustLoad(t, text, Options{}), Cases: 2})
	var got []string
	for _, r := range append(stopped, limited...) {
		got = append(got, fmt.Sprintf("%s %d %.9s", r.Status, r.Checked, r.Reason))
	}
	if want := []string{"holds 1 ", "skipped 1 the run w", "skipped 0 the run w", "holds 1 ", "skipped 2 too large", "holds 1 "}; !errors.Is(err, context.Canceled) || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestASubgraphIsChargedOnce(t *testing.T) {
	const nodes = 400
	var steps []uint64
	for _, body := range []string{"m.subgraph()", "m.subgraph(x)"} {
		script, m := mustLoad(t, asClaim(body), Options{}), new(trial)
		bail.Must(script.program.Call(t.Context(), script.functions[0], 1e6, func(thread *starlark.Thread) starlark.Value {
			m = (&subject{Problem: claims.Problem{Graph: plain(t, cliques.NewGraph(nodes))}}).on(thread)
			return m
		}))
		steps = append(steps, m.thread.Steps)
	}
	if once := uint64(nodes * nodes / 16); slices.Min(steps) < once || slices.Max(steps) >= 2*once {
		t.Errorf("they took %v steps, and building one is worth %d", steps, once)
	}
}
