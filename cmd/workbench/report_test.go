package main

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/spsp/facets/inequality"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/spsptest"
	"example.com/spsp/teach/report"
)

func (p *page) open(in *spsp.Instance) {
	p.t.Helper()
	var text strings.Builder
	if err := format.WriteJSON(&text, in); err != nil {
		p.t.Fatal(err)
	}
	p.in = in
	p.report("instance.json", text.String())
}

func (p *page) report(name, text string) {
	p.t.Helper()
	var html bytes.Buffer
	read, err := problem.Read(strings.NewReader(text), name, problem.Options{})
	if err == nil {
		err = report.Write(p.t.Context(), &html, read, report.Options{})
	}
	if err != nil {
		p.t.Fatal(err)
	}
	p.Open(p.file("report.html", html.Bytes()), "")
}

// TestReport shares one browser among its parts, each of which starts from the theatre.
func TestReport(t *testing.T) {
	theatre, err := format.ReadFile("../../testdata/theatre.json")
	if err != nil {
		t.Fatal(err)
	}
	p := &page{Tab: newTab(t), t: t}
	for _, part := range []func(*page){
		choosesAFacet, filters, picksNodes, worksByKeyboard, showsExhibits, suitsEveryMedium,
		showsAModel, staysInSight, printsItAll, keepsNamesAsText, agreesWithTheCertifierOnALargeGraph, opensWithPartsLeftOut, admitsWhatAStopLeftOpen, noticesFaults,
	} {
		p.open(theatre)
		p.part(part)
	}
}

func choosesAFacet(p *page) {
	p.wantCount("#facets button", 24)
	p.set("#verdict", "denied")
	p.click("#facets button")
	p.wantNodes("chosen", "v[3,1] v[3,2] v[3,3]")
	p.wantCount("#graph .edge.chosen", 3)
	p.wantText("#answer", "v[3,1..3] ≤")
	p.wantText("#explanation", "box costs from 12 to 50")
	p.wantCount("#explanation .tag.fails", 1)
	p.wantCount(".matrix tbody tr", 19)
	p.wantText(".points", "Their affine rank is 19")
}

func filters(p *page) {
	for _, c := range []struct {
		search, family, verdict string
		want                    int
	}{
		{"", "purchase", "", 6}, {"", "price", "agrees", 8}, {"", "purchase", "denied", 0}, {"", "", "outside_family", 7},
		{"v[3,2]", "", "", 2}, {"x[Student, stalls]", "", "", 4}, {"coup", "", "", 8}, {"hole", "", "", 2}, {"", "other", "", 2}, {"4.3", "", "", 4},
		{"x[4,3] + v[2,1..3] <= 1", "", "", 1}, {"x[3,", "purchase", "", 2}, {"nobody", "", "", 0}, {"v[1,1..99999999999]", "", "", 0},
	} {
		p.set("#family", c.family)
		p.set("#verdict", c.verdict)
		p.set("#search", c.search)
		if got := len(p.texts("#facets button")); got != c.want {
			p.t.Errorf("%+v: found %d", c, got)
		}
	}
}

func picksNodes(p *page) {
	p.pick("x[1,1]")
	p.pick("x[2,2]")
	p.wantText("#answer", "It is a clique, but no facet")
	p.wantNodes("extends", "x[4,3] v[1,2]")
	p.wantText(".points", "Their affine rank is 17")
	p.pick("x[3,2]")
	p.wantText("#answer", "No clique: x[1,1] and x[3,2] can both be 1")
	p.pick("x[3,2]")
	p.click("#answer .add")
	p.pick("v[1,2]")
	p.wantText("#answer", "It is a maximal clique, and a facet.")
	p.wantText("#explanation", "Its form as (4.6)")
	p.wantText("#facets [aria-pressed=true]", "x[1,1] + x[2,2] + x[4,3] + v[1,2]")
}

func worksByKeyboard(p *page) {
	p.Do(chromedp.Focus(chromedp.CSS(`.node[tabindex="0"]`)), chromedp.KeyEvent(" "+kb.ArrowUp+kb.ArrowUp+kb.ArrowUp+kb.ArrowRight+kb.Enter))
	p.wantNodes("chosen", "x[1,1] v[1,2]")
	p.Do(chromedp.KeyEvent(kb.Escape))
	p.wantNodes("chosen", "")
	p.Do(chromedp.SendKeys(chromedp.CSS("#search"), "v[3,2]"), chromedp.KeyEvent(kb.Tab+kb.Tab+kb.Tab+kb.Enter))
	p.wantNodes("chosen", "v[3,1] v[3,2] v[3,3]")
	p.Do(chromedp.KeyEvent(kb.ArrowDown))
	p.wantNodes("chosen", "x[2,1] x[2,2] v[3,1] v[3,2]")
}

func showsExhibits(p *page) {
	p.pick("x[1,1]", "x[1,2]", "x[3,3]", "x[2,1]", "x[4,2]")
	p.wantText("#answer", "x[4,2] ≤ 2It is valid, but no facet.")
	p.wantCount("#hull .core .node", 5)
	p.click("#hull button")
	p.wantText("#answer", "It is a facet, and no clique.")
	p.wantCount(".matrix tbody tr", 19)
	p.click("#claims details:has(button) summary")
	p.click("#claims button")
	p.wantNodes("chosen", "x[2,1] x[2,3]")
	p.wantText("#explanation", "the printed theorem is wrong here")
}

func suitsEveryMedium(p *page) {
	p.click("#facets button")
	p.wantFit()
}

func showsAModel(p *page) {
	p.report("m.lp", "max\n 5 x + 8 y\nst\n labour: x + y <= 6\n wood: 10 x + 18 y <= 90\ngeneral\n x y\nend\n")
	p.wantCount("#scene .lattice.in", 25)
	p.click("#rows tr:has(.advice) button")
	p.wantText("#answer.valid", "10 x + 18 y ≤ 90")
	p.wantText(".matrix tbody", "05")
	if !Eval[bool](p.Tab, `(({cx, cy}) => document.querySelector("#scene .picked").isPointInStroke(new DOMPoint(cx.baseVal.value, cy.baseVal.value)))(
		[...document.querySelectorAll("#scene .vertex")].find((vertex) => vertex.textContent === "(0, 5)").querySelector("circle"))`) {
		p.t.Error("the chosen row is not drawn through its tight point")
	}
	p.wantAllFound()
	p.wantFit()
}

func staysInSight(p *page) {
	budgets, lists := make([]int, 100), make([][]int, 100)
	for k := range lists {
		budgets[k], lists[k] = 1+k%2, []int{1 + k%3/2, 2 - k%3/2}
	}
	p.open(spsptest.Small(p.t, budgets, lists...))
	p.Do(chromedp.EmulateViewport(1280, 640))
	p.click("#facets li:nth-child(4) button")
	if !Eval[bool](p.Tab, `(() => { const chosen = document.querySelector("#facets [aria-pressed=true]"), box = chosen.getBoundingClientRect();
		return chosen.contains(document.elementFromPoint(box.x + 20, box.bottom - 5)) && document.querySelector("#facets").clientHeight > 4 * box.height; })()`) {
		p.t.Error("the chosen facet is out of sight, or the list is low")
	}
	long := strings.Repeat("Supercalifragilistic", 4)
	p.report("t.csv", "customer,budget,preferences\n"+long+",7,"+long+"s\n")
	p.Do(chromedp.EmulateViewport(360, 700))
	if !Eval[bool](p.Tab, `[...document.querySelectorAll("#prices .number")].every((cell) => cell.getBoundingClientRect().right < 360)`) {
		p.t.Error("on a phone, a long name hides the price")
	}
	p.Do(chromedp.EmulateViewport(1440, 900))
}

func printsItAll(p *page) {
	p.report("<stdin>", "p edge 60 0\n")
	p.wantText("h1, title", "A report on a graph\nA report on a graph")
	p.run(`void dispatchEvent(new Event("beforeprint"))`)
	p.wantCount("#facets button", 60)
	p.run(`void dispatchEvent(new Event("afterprint"))`)
	p.wantCount("#facets button", 50)
}

func keepsNamesAsText(p *page) {
	names := []string{`</script><b>R&D`, `a"b\c_%`, `<!--<img src=x>`}
	def := spsp.Definition{Name: names[0], Description: names[2], Products: []spsp.Product{{Name: names[2]}, {Name: names[1]}}}
	for k, name := range names {
		def.Customers = append(def.Customers, spsp.Customer{Name: name, Budget: spsp.Whole(int64(k)), Preferences: []int{0, 1}})
	}
	in, err := spsp.New(def)
	if err != nil {
		p.t.Fatal(err)
	}
	p.open(in)
	for _, name := range names[:2] {
		p.set("#search", name)
		p.click("#facets button")
		p.wantText("#instance td", name)
		p.wantText("#graph text", name)
		p.wantText("#explanation", name)
	}
	p.wantText("h1", names[0])
	p.wantCount("script", 2)
	p.wantCount("img, h1 *, td b", 0)
}

// The script reads extensions and tight points off the edges, so they are checked here.
func agreesWithTheCertifierOnALargeGraph(p *page) {
	p.open(spsptest.Small(p.t, []int{1, 2, 3, 3, 4, 5, 6, 7},
		[]int{1, 2, 3}, []int{2, 4, 1}, []int{3, 1, 4}, []int{4, 3, 2}, []int{1, 3, 2}, []int{2, 1, 4}, []int{3, 4, 1}, []int{4, 2, 3}))
	g, err := intersection.New(p.in, intersection.AllEdges)
	if err != nil {
		p.t.Fatal(err)
	}
	p.wantCount("#graph .edge", len(p.texts(".legend label:not(.absent)")))
	p.wantText("#sparse:not([hidden])", "The graph is large")
	p.wantCount("#graph .rule-3", 1)
	p.Do(chromedp.EmulateViewport(360, 700))
	const onAPhone = `(() => { const frame = document.querySelector("#graph"), box = (s) => frame.querySelector(s).getBoundingClientRect();
		const start = frame.querySelector(".rule-3").getBBox().x / frame.querySelector("svg").viewBox.baseVal.width;
		frame.scrollLeft = 1e4;
		return start < 0.5 && frame.scrollLeft > 0 && box(".node rect").height >= 24 && box(".strip").left >= frame.getBoundingClientRect().left; })()`
	if !Eval[bool](p.Tab, onAPhone) {
		p.t.Error("on a phone, the first edges are out of sight, the nodes are too small or the rows' labels scroll away")
	}
	p.Do(chromedp.EmulateViewport(1440, 900))
	p.click("#next")
	p.wantText("#count", "; 51–100")
	for entry := 1; entry <= 50; entry += 10 {
		p.click(fmt.Sprintf("#facets li:nth-child(%d) button", entry))
		facet, err := inequality.Over(intersection.Subproblem(p.in)).ParseVariables(p.texts("#answer .formula")[0])
		if err != nil || !slices.Equal(facet, p.nodes("chosen")) {
			p.t.Fatalf("the answer has %v, and the picture %v: %v", facet, p.nodes("chosen"), err)
		}
		p.wantEdges(g, facet)
		p.pick(p.in.Variable(facet[0]).String())
		certificate, err := inequality.OfClique(g.Adjacency(), facet[1:])
		if err != nil {
			p.t.Fatal(err)
		}
		p.wantNodes("extends", strings.Join(spsptest.Names(p.in, certificate.Zero), " "))
		p.wantText(".points", fmt.Sprintf("Their affine rank is %d,", certificate.Dimension+1))
	}
}

// wantEdges wants exactly the clique's edges to be drawn, each by its rule.
func (p *page) wantEdges(g *intersection.Graph, clique []int) {
	want := make([]int, intersection.OnePrice+1)
	for at, a := range clique {
		for _, b := range clique[:at] {
			want[g.Rule(a, b)]++
		}
	}
	got := Eval[[]int](p.Tab, `[0, 1, 2, 3, 4, 5, 6].map((rule) =>
		(document.querySelector("#graph .rule-" + rule)?.getAttribute("d") ?? "").split("M").length - 1)`)
	if !slices.Equal(got, want) {
		p.t.Errorf("%v: edges by rule are %v, want %v", spsptest.Names(p.in, clique), got, want)
	}
}

func opensWithPartsLeftOut(p *page) {
	p.open(spsptest.Small(p.t, []int{1}, nil))
	p.wantText("#explorer", "There are no variables")
	budgets, lists := make([]int, 101), make([][]int, 101)
	for k := range lists {
		budgets[k], lists[k] = k+1, []int{k + 1}
	}
	p.open(spsptest.Small(p.t, budgets[:40], lists[:40]...))
	p.wantText("#explorer .note", "The picture and the matrices of tight points are left out")
	p.click("#facets button")
	p.wantText("#explanation", "At most one of these happens")
	p.open(spsptest.Small(p.t, budgets, lists...))
	p.wantText("#summary .note", "The graph, its facets and the claims are left out")
}

func admitsWhatAStopLeftOpen(p *page) {
	whole, err := os.ReadFile(Eval[string](p.Tab, "decodeURIComponent(location.pathname)"))
	if err != nil {
		p.t.Fatal(err)
	}
	p.Open(p.file("stopped.html", bytes.Replace(whole, []byte(`"answers":{`), []byte(`"answers":{},"lost":{`), 1)), "")
	p.click("#hull button")
	p.wantText("#answer.open", "≤ 2This page has not worked this out")
}

// noticesFaults shows that the checks on the console and on requests can fail.
func noticesFaults(p *page) {
	p.Open(p.file("faults.html", []byte(`<img src="missing.png"><script>console.error(1); missing()</script>`)), "")
	faults := strings.Join(p.Faults(), "\n")
	for _, want := range []string{"request: file:", "console.error", "exception"} {
		if !strings.Contains(faults, want) {
			p.t.Errorf("%q is not among the faults:\n%s", want, faults)
		}
	}
	p.open(p.in)
	p.Faults() // The failed load may be logged late.
}
