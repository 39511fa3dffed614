package report_test

import (
	"encoding/json"
	"fmt"
	"html"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/spsp/cliques/named"
	"example.com/spsp/internal/testenv"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/teach/report"
)

func reportOn(t *testing.T, name, text string, opt problem.Options) string {
	t.Helper()
	p, err := problem.Read(strings.NewReader(text), name, opt)
	var page strings.Builder
	if err == nil {
		err = report.Write(t.Context(), &page, p, report.Options{Threads: 1})
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return page.String()
}

// formulas returns the rows, or the advice, of a page as rows of an LP file.
func formulas(page, class string) (rows []string) {
	plain := strings.NewReplacer("≤", "<=", "≥", ">=", "\u00a0", " ")
	for _, found := range regexp.MustCompile(`<div class="`+class+`">(.*?)</div>`).FindAllStringSubmatch(page, -1) {
		rows = append(rows, plain.Replace(html.UnescapeString(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(found[1], ""))))
	}
	return rows
}

// A model keeps its optimum in GLPK when its rows are as the page shows them, and the advice is followed.
func TestTheAdviceKeepsTheOptimum(t *testing.T) {
	glpsol, random, advised := testenv.Program(t, "glpsol"), rand.New(rand.NewPCG(1, 2)), 0
	optimum := func(text string) string {
		model, solution := filepath.Join(t.TempDir(), "m.lp"), filepath.Join(t.TempDir(), "m.txt")
		if err := os.WriteFile(model, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		out, _ := exec.CommandContext(t.Context(), glpsol, "--lp", model, "-o", solution).CombinedOutput()
		written, err := os.ReadFile(solution)
		if err != nil {
			t.Fatalf("%s\n%s", text, out)
		}
		return regexp.MustCompile(`Status:.*\nObjective:.*`).FindString(string(written))
	}
	for round := range 16 {
		objective, rows := "max\n obj:", []string{"x0 + x1 = 1", "x0 + x2 <= 1", "x1 + x2 <= 1"}
		for v := range 6 {
			objective += fmt.Sprintf(" + %d x%d", 1+random.IntN(12), v)
		}
		for range 5 {
			pair := random.Perm(6)
			rows = append(rows, fmt.Sprintf("x%d + x%d %s 1", min(pair[0], pair[1]), max(pair[0], pair[1]), []string{"<=", "<=", "<=", "="}[random.IntN(4)]))
		}
		model := func(rows ...string) string {
			return objective + "\nst\n" + strings.Join(rows, "\n") + "\nbinary\n x0 x1 x2 x3 x4 x5\nend\n"
		}
		page := reportOn(t, "m.lp", model(rows...), problem.Options{Polytope: []string{"packing", "integer"}[round%2]})
		shown, advice := formulas(page, "row"), formulas(page, "advice")
		if advised += len(advice); len(shown) < len(rows) || strings.Join(shown[:len(rows)], "\n") != strings.Join(rows, "\n") {
			t.Fatalf("the rows %q are shown as %q", rows, shown)
		}
		if before, after := optimum(model(rows...)), optimum(model(append(shown, advice...)...)); before != after || before == "" {
			t.Errorf("%s\nwith %q:\n%s\n%s", model(rows...), advice, before, after)
		}
	}
	if advised < 30 {
		t.Errorf("only %d facets were advised", advised)
	}
}

func TestAnAddedTermIsMarked(t *testing.T) {
	page := reportOn(t, "m.lp", "max\n a + b + c\nst\n ab: a + b <= 1\n bc: b + c <= 1\n ac: a + c <= 1\nbinary\n a b c\nend\n", problem.Options{})
	wantIn(t, page, "a &#43; b <mark>&#43; c</mark> ≤")
}

func TestAnyPolytopeHasAPage(t *testing.T) {
	const plane = "max\n 5 x + 8 y\nst\n labour: x + y <= 6\n wood: 5 x + 9 y <= 45\ngeneral\n x y\nend\n"
	for _, c := range []struct {
		name, text string
		opt        problem.Options
		want       []string
	}{
		{"m.lp", plane, problem.Options{}, []string{"<b>4</b> facets", "The optimum is <b>40</b>", ">41.25<", `"scene":{`, "<h1>A report on a model</h1>"}},
		{"m.lp", plane, problem.Options{Polytope: "lp"}, []string{"The optimum is <b>41.25</b>", "linear relaxation"}},
		{"m.lp", plane, problem.Options{Onto: "y"}, []string{"<b>2</b> facets", "projected onto y"}},
		{"m.lp", "max\n x\nst\n 2 x + 2 y = 1\ngeneral\n x y\nend\n", problem.Options{}, []string{"<b>empty</b>", "The model is <b>infeasible</b>"}},
		{"s.ieq", "DIM = 2\nINEQUALITIES_SECTION\nx1 >= 0\nx2 >= 0\nx1 + x2 >= -1\nEND\n", problem.Options{}, []string{"<b>2</b> facets", `"tag slack"`}},
		{"p.poi", "DIM = 3\nCONV_SECTION\n1 0 0\n0 1 0\n0 0 1\nEND\n", problem.Options{}, []string{"dimension <b>2</b>", "<b>3</b> facets", "x1 &#43; x2 &#43; x3 = 1"}},
	} {
		wantIn(t, reportOn(t, c.name, c.text, c.opt), c.want...)
	}
}

func TestAListThatIsCutHasEachExample(t *testing.T) {
	const knapsack = "max\n a\nst\n 19a + 17b + 15c + 13d + 11e + 9f + 7g + 6h + 5i + 3j + 3k <= 44\nbinary\n a b c d e f g h i j k\nend\n"
	g, err := named.Graph("random:17,0.45", 1)
	if err != nil {
		t.Fatal(err)
	}
	graph := fmt.Sprintf("p edge %d %d\n", g.NumNodes(), g.NumEdges())
	for a, b := range g.Edges() {
		graph += fmt.Sprintf("e %d %d\n", a+1, b+1)
	}
	for name, text := range map[string]string{"m.lp": knapsack, "g.clq": graph} {
		page := reportOn(t, name, text, problem.Options{})
		_, section, _ := strings.Cut(page, `<section id="hull">`)
		_, list, _ := strings.Cut(page, `"others":`)
		list, _, _ = strings.Cut(list, `"cut":true`)
		examples := regexp.MustCompile(`data-offer="([^"]*)"`).FindAllStringSubmatch(section, -1)
		if wantIn(t, section, "The list has only"); len(examples) < 10 {
			t.Errorf("%s has %d examples", name, len(examples))
		}
		for _, found := range examples {
			if quoted, _ := json.Marshal(html.UnescapeString(found[1])); !strings.Contains(list, string(quoted)) {
				t.Errorf("%s: the list lacks %s", name, quoted)
			}
		}
	}
}

func TestAllThatAReportOffersHasItsAnswer(t *testing.T) {
	for _, name := range []string{"theatre.json", "talks.lp", "exams.csv", "models/lots.lp", "models/assignment.lp"} {
		text, err := os.ReadFile("../../testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		page := reportOn(t, name, string(text), problem.Options{})
		var data struct {
			Store struct {
				Answers map[string]struct{ Subject string }
			}
		}
		_, rest, _ := strings.Cut(page, `id="data">`)
		offers := regexp.MustCompile(`data-offer="([^"]*)"`).FindAllStringSubmatch(page, -1)
		if err := json.NewDecoder(strings.NewReader(rest)).Decode(&data); err != nil || offers == nil {
			t.Fatalf("%s: %v, with %d offers", name, err, len(offers))
		}
		for _, found := range offers {
			if offer := html.UnescapeString(found[1]); data.Store.Answers[offer].Subject != offer {
				t.Errorf("%s: %s is answered as %q", name, offer, data.Store.Answers[offer].Subject)
			}
		}
	}
}
