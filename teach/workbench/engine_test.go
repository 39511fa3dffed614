package workbench

import (
	"encoding/json"
	"fmt"
	"html"
	"maps"
	"math/big"
	"math/rand/v2"
	"net/url"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func ask(t testing.TB, req request) (r reply) {
	t.Helper()
	var e Engine
	message, err := json.Marshal(req)
	if err == nil {
		err = json.Unmarshal(e.Answer(t.Context(), message), &r)
	}
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func answered(t *testing.T, step, state string) reply {
	t.Helper()
	r := ask(t, request{Step: step, State: state})
	if r.Faults != nil {
		t.Fatalf("%s of %s: %v", step, state, r.Faults)
	}
	return r
}

// pressed returns the state after a press on a button of a slot, or "" if there is none.
func pressed(state string, r reply, slot, id string) string {
	found := regexp.MustCompile(`id="` + id + `"[^>]* data-change="([^"]*)"`).FindStringSubmatch(string(r.Slots[slot]))
	if found == nil {
		return ""
	}
	values, _ := url.ParseQuery(state)
	changes, _ := url.ParseQuery(html.UnescapeString(found[1]))
	for key, given := range changes {
		if values[key] = given; given[0] == "" {
			values.Del(key)
		}
	}
	return values.Encode()
}

func figure(r reply, id string) *big.Rat {
	number, _ := new(big.Rat).SetString(regexp.MustCompile(`id="` + id + `">([^< ]*)`).FindStringSubmatch(string(r.Slots["cutting"]))[1])
	return number
}

// randomGraph returns a graph, and its stable sets as masks.
func randomGraph(random *rand.Rand, n int) (d *document, stable []int) {
	d = new(document)
	for a := range n {
		d.Nodes = append(d.Nodes, fmt.Sprint("x", a+1))
		for b := range a {
			if random.IntN(5) < 2 {
				d.Edges = append(d.Edges, []int{a, b})
			}
		}
	}
	for set := range 1 << n {
		if !slices.ContainsFunc(d.Edges, func(e []int) bool { return set>>e[0]&(set>>e[1])&1 == 1 }) {
			stable = append(stable, set)
		}
	}
	return d, stable
}

func most(stable, weights []int) (best int) {
	for _, set := range stable {
		sum := 0
		for v, weight := range weights {
			sum += set >> v & 1 * weight
		}
		best = max(best, sum)
	}
	return best
}

func TestCutsEndAtTheHeaviestStableSet(t *testing.T) {
	random, cuts := rand.New(rand.NewPCG(3, 4)), 0
	for round := range 20 {
		d, stable := randomGraph(random, 9)
		weights, text := make([]int, 9), ""
		for v := range weights {
			weights[v] = 3 + random.IntN(3)
			text += fmt.Sprintf("x%d=%d/2 ", v+1, weights[v])
		}
		var bound *big.Rat
		state, want := d.state()+"&"+change("weights", text)+"&start="+keys["start"][round%2], big.NewRat(int64(most(stable, weights)), 2)
		for ; state != ""; cuts++ {
			r := answered(t, "cut", state)
			if bound != nil && figure(r, "bound").Cmp(bound) > 0 || figure(r, "optimum").Cmp(want) != 0 {
				t.Fatalf("%s: after the bound %s, with the optimum %s: %s", state, bound, want, r.Slots)
			}
			bound = figure(r, "bound")
			next := pressed(state, r, "cutting", "add-violated")
			if see := answered(t, "see", state); next != "" && pressed(state, see, "seeing", "add-0") == "" {
				t.Errorf("%s: the scene has no vertex to cut off", state)
			}
			state = next
		}
		if bound.Cmp(want) != 0 {
			t.Errorf("%+v: the cuts end at %s, not %s", d, bound, want)
		}
	}
	if cuts < 28 {
		t.Errorf("only %d LPs were solved", cuts)
	}
}

// Each step of a lifting in any order gives the greatest coefficient that is valid.
func TestLiftingInAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 15 {
		d, stable := randomGraph(random, 8)
		order, weights := random.Perm(8), make([]int, 8)
		var picked, lifted string
		for _, v := range order[:5] {
			weights[v], picked = 1, picked+" "+d.Nodes[v]
		}
		rhs := most(stable, weights)
		for _, v := range order[5:] {
			for weights[v]++; most(stable, weights) <= rhs; {
				weights[v]++
			}
			weights[v]--
			lifted += " " + d.Nodes[v]
			var terms []string
			for u, weight := range weights {
				if weight > 0 {
					terms = append(terms, strings.TrimPrefix(fmt.Sprint(weight, " ", d.Nodes[u]), "1 "))
				}
			}
			state := d.state() + "&" + change("pick", picked) + "&" + change("lift", lifted)
			if got, want := answered(t, "pick", state).Answer.Subject, fmt.Sprint(strings.Join(terms, " + "), " <= ", rhs); got != want {
				t.Fatalf("%s: %s, want %s", state, got, want)
			}
		}
	}
}

func TestWhatCanBePicked(t *testing.T) {
	for text, want := range map[string]string{
		"x1 + 3 x6": "x1 + 3 x6 <= 3 valid", "x1, x2, x6": "x1 + x2 + x6 <= 1 facet", "x1 + x3 <= 1": "x1 + x3 <= 1 invalid",
		"x1 + 2\u00a0x6 ≤\u00a02": "x1 + 2 x6 <= 2 valid", "x1 + x2 <= 7": "x1 + x2 <= 7 slack", `"x1" "x3"`: "x1 + x3 <= 2 valid", `"x1" + x3`: "x1 + x3 <= 2 valid", `["x1", "x3"]`: "x1 + x3 <= 2 valid",
		"x1 >= 0": "x1 >= 0 facet", "x1 - x2": "x1 - x2 <= 1 valid", "2x1+2x2": "2 x1 + 2 x2 <= 2 valid", "x1 + x2 >= 1": "x1 + x2 >= 1 invalid",
	} {
		if a := answered(t, "pick", "example=wheel&"+change("pick", text)).Answer; a.Subject+" "+a.Kind != want {
			t.Errorf("%s: %s is %s, want %s", text, a.Subject, a.Kind, want)
		}
	}
}

func TestSentencesSpeakOfWhatWasTyped(t *testing.T) {
	if a := answered(t, "pick", "example=wheel&lift=x2+x6&"+change("pick", "2x1+x2<=2")).Answer; a.Subject != "2 x1 + 2 x2 + 2 x6 <= 2" || strings.Contains(a.Verdict, "no clique") {
		t.Errorf("%+v", a)
	}
	wantShown(t, answered(t, "pick", "example=wheel&"+change("pick", "2x1+2x2")), "lifting", "The least valid right-hand side is 2")
	wantShown(t, answered(t, "cut", "example=wheel&"+change("pick", "x1 + x2 >= 0")), "cutting", "x1 + x2 ≥ 0 At this point the left side is 1,")
}

func TestAWrongRightHandSideIsMended(t *testing.T) {
	for text, want := range map[string]string{
		"x1 + x2 + x3 + x4 + x5 <= 1": "x1 + x2 + x3 + x4 + x5 <= 2", "x1 + 3 x6 <= 7": "x1 + 3 x6 <= 3", "x1 >= 1": "x1 >= 0", "x1 + x2 <= 1": "", "x1 + x3": "",
	} {
		r := answered(t, "pick", "example=wheel&"+change("pick", text))
		got, _ := url.ParseQuery(pressed("", r, "lifting", "mend"))
		if shown := string(r.Slots["lifting"]); got.Get("pick") != want || want != "" && !strings.ContainsAny(shown, "≤≥") {
			t.Errorf("%s becomes %q, want %q: %s", text, got.Get("pick"), want, shown)
		}
	}
}

func TestAFacetIsOfferedOnceForAllThatItCutsOff(t *testing.T) {
	shown := string(answered(t, "see", "example=counterexample&polytope=priced").Slots["seeing"])
	if strings.Count(shown, "Add it") != 1 || !strings.Contains(shown, "It also cuts off (") {
		t.Error(shown)
	}
}

func TestTheSliceOfTheFiveCycle(t *testing.T) {
	outside := func(state string) (texts []string) {
		for _, v := range answered(t, "see", state).Scene.Relaxation.Vertices {
			if v.Outside {
				texts = append(texts, v.Text)
			}
		}
		return texts
	}
	if got := outside("example=5-cycle"); !slices.Equal(got, []string{"(1/2, 1/2, 1/2)"}) {
		t.Errorf("outside are %q", got)
	}
	before := answered(t, "see", "example=5-cycle")
	after := answered(t, "see", pressed("example=5-cycle", before, "seeing", "add-0"))
	if n := len(before.Scene.Polytope.Vertices); !reflect.DeepEqual(after.Values, before.Values) || len(after.Scene.Relaxation.Vertices) != n {
		t.Errorf("with the facet, the slice is at %v, and its LP is %+v", after.Values, after.Scene.Relaxation)
	}
	if got := outside("example=5-cycle&others=zero"); got != nil { // A path is perfect.
		t.Errorf("with the others at 0, outside are %q", got)
	}
}

func TestWhatIsRefused(t *testing.T) {
	graph := func(rest string) string { return change("problem", `{"nodes":["a","b"]`+rest+`}`) }
	for _, c := range []struct{ step, state, want string }{
		{"cut", "example=5-cycle&weights=x9=1", "The weights are not used"},
		{"pick", "example=wheel&pick=x5+2+x6", "What is picked"},
		{"cut", "example=cycle:301", "limit of 300"},
		{"cut", "example=complete:250", "too many edges"},
		{"pick", "example=5-cycle&pick=x1%2Bx3<=1&lift=x2", "not valid"},
		{"see", "example=path:1", "two or three variables"},
		{"see", "example=wheel&see=x1+x2+x3+x4", "three variables"},
		{"graph", "example=complete:700", "244,650 edges"},
		{"graph", "example=nothing", "not in the menu"},
		{"graph", "view=fly", "must be pick, edit, cut or see"},
		{"graph", "pick=a&pick=b", "twice"},
		{"graph", "example=wheel&problem=1", "both"},
		{"graph", graph(`,"edges":[[0,2]]`), "an edge does not join"},
		{"graph", graph(`,"edges":[[0]]`), "an edge does not join"},
		{"graph", graph(`,"at":[[0,0]]`), "1 place for 2 nodes"},
		{"graph", graph(`,"rows":[{"Variables":[0,0]}]`), "each once"},
		{"graph", graph(`,"rows":[{"Variables":[0,5]}]`), "two or more of its variables"},
		{"graph", `problem={"table":[["a"],null]}`, "a row of its table is missing"},
		{"graph", graph(`,"script":1`), "unknown field"},
	} {
		if r := ask(t, request{Step: c.step, State: c.state}); len(r.Faults) != 1 || !strings.Contains(r.Faults[0].Message, c.want) {
			t.Errorf("%+v: %+v", c, r.Faults)
		}
	}
	r := answered(t, "cut", "example=5-cycle&pick=x1%2Bx3%2Bx5<=1")
	if pressed("", r, "cutting", "add-picked") != "" || !strings.Contains(string(r.Slots["cutting"]), "It cannot be added") {
		t.Errorf("an inequality that is not valid is offered as a cut: %s", r.Slots)
	}
}

func TestAnErrorHasItsCell(t *testing.T) {
	table := [][]string{{"customer", "budget", "preferences"}, {"two\nlines", "1", "a"}, {"", "", ""}, {`"b", c`, "-2", "a"}, {"d", "3", "a > a"}}
	r := ask(t, request{Step: "graph", State: (&document{Table: table}).state()})
	if len(r.Faults) != 2 || r.Faults[0].Row != 4 || r.Faults[0].Cell != 2 || r.Faults[1].Row != 5 || r.Faults[1].Cell != 3 || r.Document == nil {
		t.Errorf("%+v", r)
	}
}

// FuzzLink wants a reply, and no panic, whatever a link holds.
func FuzzLink(f *testing.F) {
	for _, e := range slices.Concat(slices.Collect(maps.Values(examples()))...) {
		d, _ := exampleNamed(e.Name)
		f.Add(d.state())
	}
	for _, link := range []string{
		"problem={}", `problem={"table":[]}`, `problem={"table":[[]]}`, `problem={"nodes":["a"],"at":[[1e308,-1e308]],"edges":[[0,0]]}`, `problem={"instance":null}`,
		`problem={"nodes":["a","b","c"],"rows":[{"Name":"r","Variables":[2,0]}]}`, `problem={"table":[["customer","budget","preferences"],["a","1",""]]}`,
		modelLink("max\n x\nst\n x + y <= 1\nbounds\n x free\n y free\ngeneral\n x y\nend") + "&pick=x", modelLink("max\n x\nst\n 2 x - 2 y = 1\nbounds\n x <= 3\ngeneral\n x y\nend") + "&pick=x",
		modelLink("max\n x\nst\n x + y <= -1\nend") + "&pick=x<=1", modelLink("max\n x\nst\n x + y + z = 1\nend") + "&pick=x=1",
		"example=wheel&pick=x1+x2&lift=x6&see=x6&weights=x1=-1/3&cut=0<=0", "example=wheel&pick=-x1<=0&lift=x6", "example=counterexample&polytope=priced&lists=truncated&start=cliques",
	} {
		f.Add(link)
	}
	f.Fuzz(func(t *testing.T, link string) {
		if len(link) > 1000 || regexp.MustCompile(`(:|%3[aA])[^&]*\d\d`).MatchString(link) && strings.Contains(link, "example") {
			t.Skip("only the page's time limit bounds the work on a large problem")
		}
		for _, step := range []string{"graph", "rows", "cliques", "prices", "hull", "claims", "ladder", "pick", "cut", "see", "save"} {
			if r := ask(t, request{Step: step, State: link, Name: "latex"}); r.Faults == nil && r.Slots == nil && r.File == nil && step != "pick" {
				t.Errorf("%s gives nothing", step)
			}
		}
	})
}

func TestOnlyAGraphIsOfferedAsAPicture(t *testing.T) {
	for example, want := range map[string]bool{"wheel": true, "theatre": true, "assignment&polytope=packing": true, "polygon": false, "knapsack": false} {
		offered := strings.Contains(string(answered(t, "graph", "example="+example).Slots["pictures"]), `data-save="svg"`)
		if saved := ask(t, request{Step: "save", Name: "svg", State: "example=" + example}).File != nil; offered != want || saved != want {
			t.Errorf("%s: offered is %t, and saved %t", example, offered, saved)
		}
	}
}

func TestEachExampleOfTheMenusOpens(t *testing.T) {
	for _, heading := range []string{"Pricing", "Graphs", "Models", "New"} {
		if len(examples()[heading]) < 2 {
			t.Errorf("%s has %v", heading, examples()[heading])
		}
		for _, e := range examples()[heading] {
			if r := answered(t, "graph", "example="+e.Name); len(r.Graph.Nodes) == 0 || r.Document.Title != e.Title {
				t.Errorf("%s: %+v", e.Name, r.Document)
			}
		}
	}
}
