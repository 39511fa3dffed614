package workbench

import (
	"fmt"
	"html"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func modelLink(text string) string { return (&document{Title: "m", Text: text, Ending: ".lp"}).state() }

var tags = regexp.MustCompile(`</?(b|mark|code|bdi|button|a)\b[^>]*>|(<[^>]*>)`)

// shown returns the text of a slot.
func shown(r reply, slot string) string {
	text := tags.ReplaceAllStringFunc(string(r.Slots[slot]), func(tag string) string {
		if tags.FindStringSubmatch(tag)[2] == "" {
			return ""
		}
		return " "
	})
	return strings.Join(strings.Fields(html.UnescapeString(text)), " ")
}

func wantShown(t *testing.T, r reply, slot string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(shown(r, slot), want) {
			t.Errorf("%s lacks %q: %s", slot, want, shown(r, slot))
		}
	}
}

// smallModel is a random one with its solutions, among the whole points from 0 to 3.
type smallModel struct {
	link      string
	costs     []int
	sign      int // 1 to maximise
	solutions [][]int
}

func randomModel(random *rand.Rand, n int) smallModel {
	m := smallModel{sign: 1 - 2*random.IntN(2)}
	sum := func(from, to int) (coefficients []int, text string) {
		for v := range n {
			coefficients = append(coefficients, from+random.IntN(to-from+1))
			text += fmt.Sprintf(" %+d x%d", coefficients[v], v+1)
		}
		return coefficients, text
	}
	var text, names string
	m.costs, text = sum(-2, 6)
	text = map[int]string{1: "max\n", -1: "min\n"}[m.sign] + text + " + 7\nst\n"
	first, firstText := sum(1, 7)
	second, secondText := sum(-4, 5)
	room, least := 5+random.IntN(12), random.IntN(5)
	text += fmt.Sprintf("%s <= %d\n%s >= %d\nbounds\n", firstText, room, secondText, least)
	for v := range n {
		text, names = text+fmt.Sprintf(" x%d <= 3\n", v+1), names+fmt.Sprintf(" x%d", v+1)
	}
	for code := range 1 << (2 * n) {
		x := make([]int, n)
		for v := range x {
			x[v] = code >> (2 * v) & 3
		}
		if product(first, x) <= room && product(second, x) >= least {
			m.solutions = append(m.solutions, x)
		}
	}
	m.link = modelLink(text + "general\n" + names + "\nend\n")
	return m
}

func product(a, b []int) (sum int) {
	for at := range a {
		sum += a[at] * b[at]
	}
	return sum
}

func TestFacetsAndGomorysCutsBothEndAtTheOptimum(t *testing.T) {
	random, cuts := rand.New(rand.NewPCG(1, 2)), 0
	for round := range 48 {
		m := randomModel(random, 2+round%3)
		want := "infeasible"
		if m.solutions != nil {
			best := slices.MaxFunc(m.solutions, func(a, b []int) int { return m.sign * (product(m.costs, a) - product(m.costs, b)) })
			want = fmt.Sprint(product(m.costs, best) + 7)
		}
		for _, button := range []string{"add-violated", "add-gomory-0"} {
			var r reply
			for state, left := m.link, 60; state != "" && left > 0; cuts, left = cuts+1, left-1 {
				r = answered(t, "cut", state)
				state = pressed(state, r, "cutting", button)
			}
			wantShown(t, r, "cutting", "LP bound "+want+" the optimum "+want+" ")
		}
	}
	if cuts < 100 {
		t.Errorf("only %d LPs were solved", cuts)
	}
}

// The polytope of a scene has the solutions' maximum in every direction, whole or projected.
func TestASceneIsTheHullOfTheSolutions(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 24 {
		m := randomModel(random, 2+round%3)
		if m.solutions == nil {
			continue
		}
		scene := answered(t, "see", m.link+"&others=free").Scene
		for range 30 {
			direction, want, got := make([]int, len(m.costs)), -1000, -1000.0
			for _, v := range scene.Axes {
				direction[v] = random.IntN(15) - 7
			}
			for _, x := range m.solutions {
				want = max(want, product(direction, x))
			}
			for _, vertex := range scene.Polytope.Vertices {
				sum := 0.0
				for axis, v := range scene.Axes {
					sum += float64(direction[v]) * vertex.At[axis]
				}
				got = max(got, sum)
			}
			if got != float64(want) {
				t.Fatalf("%s: along %v the scene reaches %g, and the solutions %d", m.link, direction, got, want)
			}
		}
	}
}

func TestAShapeWithNoEndIsDrawnOpen(t *testing.T) {
	wantShown(t, answered(t, "cut", "example=mixed"), "caption", "unbounded")
	if got := shown(answered(t, "cut", "example=polygon"), "caption"); got != "" {
		t.Error(got)
	}
	scene := answered(t, "edit", "example=mixed").Scene
	var closed []string
	for _, v := range scene.Polytope.Vertices {
		if !v.Open {
			closed = append(closed, v.Text)
		}
	}
	if slices.Sort(closed); strings.Join(closed, " ") != "(0, 0) (10, 1) (14, 2)" || len(scene.Polytope.Vertices) != 5 || scene.Point.Text != "(14, 7/5)" {
		t.Errorf("%+v", scene)
	}
}

func TestXRunsAcross(t *testing.T) {
	scene := answered(t, "cut", modelLink("max\n y\nst\n 2 y + x <= 5\n x >= 2\ngeneral\n y\nend")+"&cut=y<=1").Scene
	if got := fmt.Sprint(scene.Axes, scene.Integer, scene.Objective, scene.Planes[0].Normal, scene.Point.At[1]); got != "[1 0] [false true] [0 1] [0 1] 1" {
		t.Error(got)
	}
}

func TestSeeAgreesWithCutOrSaysWhyNot(t *testing.T) {
	left := regexp.MustCompile(`(?:facet|clique|hole|cut off by) (.*? ≤ \S+) At this point the left side is ([\d/]+)[^.]*\.(?: Cut's point is another, and there the left side is ([\d/]+))?`)
	compared := 0
	for _, example := range []string{"theatre", "5-cycle", "wheel", "petersen", "knapsack", "polygon", "flow", "counterexample&polytope=priced"} {
		cut := left.FindStringSubmatch(shown(answered(t, "cut", "example="+example), "cutting"))
		for _, see := range left.FindAllStringSubmatch(shown(answered(t, "see", "example="+example), "seeing"), -1) {
			if see[1] != cut[1] {
				continue
			}
			if compared++; see[2] != cut[2] && see[3] != cut[2] {
				t.Errorf("%s: See has %q, and Cut %q", example, see[0], cut[0])
			}
		}
	}
	if compared < 6 {
		t.Errorf("only %d facets are in both views", compared)
	}
}

func TestACoverIsLiftedInTheOrderGiven(t *testing.T) {
	const cover = "example=knapsack&pick=x3+x4+x5+x6"
	r := answered(t, "pick", cover)
	wantShown(t, r, "lifting", "lift x1", "lift x2")
	for lift, want := range map[string]string{"": "x3 + x4 + x5 + x6 <= 3 valid", "x1": "2 x1 + x3 + x4 + x5 + x6 <= 3 valid", "x1+x2": "2 x1 + x2 + x3 + x4 + x5 + x6 <= 3 facet"} {
		if a := answered(t, "pick", cover+"&lift="+lift).Answer; a.Subject+" "+a.Kind != want {
			t.Errorf("%s: %s is %s, want %s", lift, a.Subject, a.Kind, want)
		}
	}
	if a := answered(t, "pick", pressed(cover, r, "lifting", "lift-rest")).Answer; a.Kind != "facet" {
		t.Errorf("%+v", a)
	}
	weak := "example=polygon&" + change("pick", "5x + 2y <= 23")
	if a := answered(t, "pick", pressed(weak, answered(t, "pick", weak), "lifting", "turn")).Answer; a.Kind != "facet" {
		t.Errorf("%+v", a)
	}
}

func TestTheExamplesFacets(t *testing.T) {
	for example, want := range map[string]string{"petersen": "37 facets", "knapsack": "25 facets", "polygon": "6 facets", "assignment": "9 facets", "mixed": "4 facets"} {
		wantShown(t, answered(t, "hull", "example="+example), "total", want)
	}
	wantShown(t, answered(t, "rows", "example=assignment"), "dimension", "dimension 4")
	wantShown(t, answered(t, "hull", "example=assignment"), "hull", "1 orbit")
}

// The course gives these counts.
func TestHowManyCutsTheLessonsTake(t *testing.T) {
	for _, c := range []struct {
		example, button string
		least, most     int
	}{{"polygon", "add-gomory-0", 7, 7}, {"polygon", "add-violated", 1, 1}, {"5-cycle", "add-violated", 1, 1}, {"petersen", "add-violated", 3, 12}} {
		cuts := -1
		for state := "example=" + c.example; state != ""; cuts++ {
			state = pressed(state, answered(t, "cut", state), "cutting", c.button)
		}
		if cuts < c.least || cuts > c.most {
			t.Errorf("%+v: %d cuts", c, cuts)
		}
	}
}

func TestAMistakeCostsNoCut(t *testing.T) {
	const state = "example=wheel&cut=x1%2Bx2%2Bx6<=1&cut=x1%2Bx3<=1&cut=x2%2Bx3%2Bx6<=1"
	for _, mistake := range []string{"", "&weights=x9=1", "&pick=x1+%2B+y"} {
		r := ask(t, request{Step: "cut", State: state + mistake})
		wantShown(t, r, "cutting", "1 x1 + x2 + x6 ≤ 1", "2 x2 + x3 + x6 ≤ 1", "A violated", "it would cut off the stable set {x1, x3}")
		if len(r.Faults) != min(len(mistake), 1) {
			t.Errorf("%s: %+v", mistake, r.Faults)
		}
	}
}

func TestOnlyTheRevenuesGiveTheBestRevenue(t *testing.T) {
	const priced = "example=theatre&polytope=priced"
	wantShown(t, answered(t, "cut", priced), "cutting", "the best revenue")
	if r := answered(t, "cut", priced+"&"+change("weights", "y[1,1,1]=500")); strings.Contains(shown(r, "cutting"), "best revenue") || figure(r, "optimum").Cmp(big.NewRat(500, 1)) < 0 {
		t.Error(shown(r, "cutting"))
	}
}

func TestOddModelsAreWordedPlainly(t *testing.T) {
	wantShown(t, answered(t, "cut", modelLink("max\n x\nst\n 4 x >= 5\n 4 x <= 7\ngeneral\n x\nend")), "cutting", "0 ≤ -1")
	long := modelLink("max\n x\nst\n 12345 x <= 1000000\nend")
	if got := answered(t, "cut", long).Values[0].Text; got != "≈81" {
		t.Errorf("the node shows %s", got)
	}
	if got := ask(t, request{Step: "save", Name: "latex", State: long}).File.Text; !strings.Contains(got, `\section*{m}`) {
		t.Error(got)
	}
	if got := ask(t, request{Step: "graph", State: modelLink("\n")}).Faults; !strings.Contains(got[0].Message, "type a problem") {
		t.Error(got)
	}
}

// Models that are empty, flat, unbounded or mixed get an answer in every view.
func TestEveryViewAnswersForAnyModel(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	one := func(options ...string) string { return options[random.IntN(len(options))] }
	for round := range 60 {
		n := 1 + round%4
		sum := func() (text string) {
			for v := range n {
				text += fmt.Sprintf(" %+d x%d", random.IntN(9)-4, v+1)
			}
			return text
		}
		text, integers := one("max\n", "min\n")+sum()+"\nst\n", ""
		for range 1 + random.IntN(3) {
			text += fmt.Sprintf("%s %s %d\n", sum(), one("<=", "<=", ">=", "="), random.IntN(9)-1)
		}
		text += "bounds\n"
		for v := range n {
			text += fmt.Sprintf(one("%s free\n", "%s <= 1\n", "%s <= 1\n", "-2 <= %s <= 3.5\n", "%s >= 0\n"), fmt.Sprint(" x", v+1))
			integers += one("", fmt.Sprint(" x", v+1), fmt.Sprint(" x", v+1))
		}
		state := modelLink(text+"general\n"+integers+"\nend\n") + "&" + change("pick", sum()+one(" <= 4", " >= -9", " = 0")) + "&others=" + one(keys["others"]...)
		for _, step := range []string{"graph", "rows", "hull", "edit", "pick", "cut", "see", "save"} {
			for _, f := range ask(t, request{Step: step, State: state, Name: "latex"}).Faults {
				if step != "see" || !strings.Contains(f.Message, "nothing to see") && n > 1 {
					t.Errorf("%s of\n%s%s\n%s: %s", step, text, integers, state[strings.Index(state, "&"):], f.Message)
				}
			}
		}
	}
}

func TestAVariableThatWouldLeaveOnlyAnEquationIsNotLifted(t *testing.T) {
	r := answered(t, "pick", "example=assignment&"+change("pick", "x[1,1] + x[1,2] <= 1")+"&lift=x[1,3]")
	wantShown(t, r, "lifting", "x_1_3 is passed over")
	if r.Answer.Subject != "x_1_1 + x_1_2 <= 1" {
		t.Errorf("it has become %s", r.Answer.Subject)
	}
}

func TestASlackInequalityIsToldWhyItIsNoFacet(t *testing.T) {
	sections := answered(t, "pick", "example=polygon&"+change("pick", "y <= 9")).Answer.Sections
	if why := sections[len(sections)-1]; why.Lines[0].Text != "No point is tight." {
		t.Errorf("the last section is %v", why)
	}
}

func TestAQuadraticObjectiveDoesNotPassForItsLinearPart(t *testing.T) {
	link := modelLink("max\n 5 x + [ 2 x * y ] / 2\nst\n x + 2 y <= 2\nbinary\n x y\nend")
	wantShown(t, answered(t, "cut", link), "cutting", "LP bound 0", "is quadratic")
}
