package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/spsp/internal/testenv"
)

// These are the limits that the manual states.
const mostSeconds, mostLink = 20, 100_000

var built = sync.OnceValues(func() ([]byte, error) {
	var html bytes.Buffer
	err := build(context.Background(), &html)
	return html.Bytes(), err
})

// workbenchHTML builds the workbench, once for all the tests.
func workbenchHTML(t *testing.T) []byte {
	testenv.Program(t, "go")
	html, err := built()
	if err != nil {
		t.Fatal(err)
	}
	return html
}

// TestWorkbench shares one browser among its parts.
func TestWorkbench(t *testing.T) {
	p := &page{Tab: newTab(t), t: t}
	html := workbenchHTML(t)
	if len(html) >= 10_000_000 {
		t.Errorf("the workbench has %d bytes", len(html))
	}
	p.workbench = p.file("workbench.html", html)
	p.holdTheClock()
	p.Open(p.workbench, "#example=petersen")
	p.settle()
	p.wantText("#summary", "37 facets")
	for _, part := range []func(*page){
		editsABudget, editsAGraph, editsWithoutSlips, keepsWorkThroughEdits, liftsAHole, cutsToTheOptimum, showsEachCutWhole, turnsThePolytope,
		typesAModel, cutsThePolygon, keepsLabelsWhole, liftsACover, mendsATable, findsWhatItShows, keepsRightToLeftNamesInPlace,
		outlastsAReload, refusesEveryPrefixOfALink, leavesNothingStale, stopsALongHull,
		limitsALink, refusesBadLinks, keepsEveryNameAsText, opensAndSaves, benchWorksByKeyboard, benchSuitsEveryMedium, opensTheManualsLinks,
	} {
		p.part(part)
	}
}

// holdTheClock keeps a slow machine from meeting the page's time limit, which only timeUp() reaches.
// It also skips the pause between cuts, unless a test sets one.
func (p *page) holdTheClock() {
	script := fmt.Sprintf(`{ const [set, clear] = [setTimeout, clearTimeout], limits = new Map();
		setTimeout = (act, delay) => { if (delay !== %d) return set(act, delay === CUT_PAUSE ? globalThis.pause : delay);
			const id = set(() => {}); limits.set(id, act); return id; };
		clearTimeout = (id) => { limits.delete(id); clear(id); };
		globalThis.timeUp = () => [...limits.values()].forEach((act) => act()); }`, 1000*mostSeconds)
	p.Do(chromedp.Func(func(ctx context.Context, t *chromedp.Target) error {
		_, err := cdp.Call(ctx, t, cdppage.AddScriptToEvaluateOnNewDocument, cdppage.AddScriptToEvaluateOnNewDocumentParams{Source: script})
		return err
	}))
}

// visit changes the address after #, as a reader who follows a link does.
func (p *page) visit(link string) {
	p.t.Helper()
	p.follow(link)
	p.settle()
}

func (p *page) follow(link string) {
	p.t.Helper()
	Eval[bool](p.Tab, fmt.Sprintf(`new Promise((done) => {
		history.replaceState(null, "", "#before");
		addEventListener("popstate", () => done(true), {once: true});
		location.hash = %q; })`, link))
}

func (p *page) awaitText(selector, want string) {
	p.t.Helper()
	p.Await(fmt.Sprintf(`document.querySelector(%q)?.textContent.includes(%q)`, selector, want))
}

func (p *page) upload(name, content string) {
	p.t.Helper()
	p.Do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{p.file(name, []byte(content))}))
}

func editsABudget(p *page) {
	p.visit("view=edit")
	p.wantText("#summary", "22 maximal cliques")
	p.set("#cell-3-2", "twelve")
	p.wantCount("#cell-3-2[aria-invalid=true]", 1)
	p.wantCount("[aria-invalid=true]", 1)
	p.wantText("#trouble", "Row 3, column 2")
	p.set("#cell-3-2", "50")
	p.wantCount("[aria-invalid=true], #trouble *", 0)

	theatre, err := os.ReadFile("../../testdata/theatre.json")
	if err != nil {
		p.t.Fatal(err)
	}
	command := exec.CommandContext(p.t.Context(), "go", "run", "example.com/spsp/cmd/spsp", "hull", "-", "--json")
	command.Stdin = bytes.NewReader(bytes.Replace(theatre, []byte("29.5"), []byte("50"), 1))
	out, err := command.Output()
	var hull struct {
		Facets int
		Kinds  struct{ Clique int }
	}
	if err != nil || json.Unmarshal(out, &hull) != nil || hull.Facets == 43 {
		p.t.Fatalf("%v\n%s", err, out)
	}
	p.wantText("#summary", fmt.Sprint(hull.Kinds.Clique, " maximal cliques"))
	p.wantText("#summary", fmt.Sprint(hull.Facets, " facets"))
	p.wantText("#prices", "129.5") // The family pays 50 for the box, in place of 29.5.
	p.wantCount("#ladder .bar", 9)
	p.wantCount("#claims details:first-child .tag", 2)

	p.click("#undo") // Both edits of the cell are undone as one.
	p.wantText("#summary", "22 maximal cliques")
	p.click("#redo")
	p.click("#remove-2")
	p.wantCount(".cells tr", 4)
	p.click("#add-row")
	p.wantText("#graph", "c4")
}

func editsAGraph(p *page) {
	p.visit("example=5-cycle&view=edit")
	p.pick("x1", "x3") // A chord makes the graph perfect.
	p.wantText("#summary", "5 bounds, 4 cliques and no other")
	p.pick("x3", "x1")
	p.wantText("#summary", "11 facets")
	p.pick("x2")
	p.click("#add-node")
	p.wantText("#summary", "6 variables and 6 edges")
	p.pick("x1")
	p.click("#remove-node")
	p.wantText("#summary", "5 variables and 4 edges")
	p.pick("x6")
	p.set("#node-name", "x2")
	p.wantText("#warnings", "x2")
	p.set("#node-name", "a leaf")
	p.wantCount("#warnings *", 0)
	p.click("#tab-pick")
	p.pick("a leaf", "x2")
	p.wantText("#answer.facet", "x2 + ")
}

func liftsAHole(p *page) {
	p.visit("example=theatre")
	p.pick("x[1,1]", "x[1,2]", "x[3,3]", "x[2,1]", "x[4,2]")
	p.wantText("#answer.valid", "x[4,2] ≤ 2")
	p.wantText("#lifting", "The least valid right-hand side is 2")
	p.click("#lift-rest")
	p.wantText("#answer.facet", "x[4,2] + x[4,3] + v[1,3] ≤ 2")
	p.wantCount(".matrix tbody tr", 19)
	p.wantText("#facets [aria-pressed=true]", "lifted odd hole")

	p.visit("example=wheel")
	p.set("#typed", "x1 + x2 + x3 + x4 + x5 <= 2")
	p.wantNodes("extends", "x6")
	p.click("#lifting .add")
	p.wantText("#lifting", "2 - 0 = 2")
	p.wantText(`.badges .coefficient[data-of="5"]`, "×2")
	p.set("#typed", "x1 + x2 <= 7")
	p.wantText("#answer.slack", "its face is empty")
	p.set("#typed", "x1 + x7 <= 1")
	p.wantText("#trouble", "x7")
	p.set("#search", "hole")
	p.click("#facets button")
	p.wantText("#answer.facet", "2 x6 ≤ 2")
	p.set("#search", "")
}

func cutsToTheOptimum(p *page) {
	p.visit("example=5-cycle&view=cut")
	p.wantText("#bound", "2.5")
	p.wantCount(".badges .fractional", 5)
	p.pick("x1", "x2")
	p.wantText("#picked", "it cuts nothing off")
	p.pick("x3", "x4", "x5")
	p.click("#add-picked")
	p.wantText("#integer", "integer")
	p.wantCount(".badges .value:not(.fractional)", 2)

	p.visit("example=theatre&view=cut")
	p.click("#to-priced")
	p.wantText("#bound", "253") // half of all the weights
	p.click("#play")
	p.awaitText("#integer", " at 50")
	p.wantText("#bound", "109")
	p.click("#undo")
	p.wantText("#bound", "253")
}

func turnsThePolytope(p *page) {
	p.visit("example=triangle&view=see")
	p.wantText("#scene .outside text", "(1/2, 1/2, 1/2)")
	p.wantCount("#scene .inner", 4)
	p.wantCount("#scene .inner.cuts", 1)
	const place = `document.querySelector("#scene .inner.cuts").getAttribute("points")`
	before := Eval[string](p.Tab, place)
	p.Do(chromedp.Focus(chromedp.CSS("#scene")), chromedp.KeyEvent(kb.ArrowLeft))
	if Eval[string](p.Tab, place) == before {
		p.t.Error("the arrow key did not turn the scene")
	}
	p.click("#seeing .primary")
	p.wantCount("#scene .outside", 0)
	p.visit("example=5-cycle&view=see")
	p.pick("x4")
	p.wantNodes("chosen", "x2 x3 x4")
	p.pick("x1", "x5")
	p.wantNodes("chosen", "x1 x4 x5")
}

func stopsALongHull(p *page) {
	p.visit("example=random:64,0.6")
	p.wantText("#summary", "? facets")
	p.press("#hull button")
	p.awaitText("#doing", "stable sets")
	p.press("#facets button") // The page answers meanwhile.
	p.awaitText("#answer", "a facet")
	p.awaitText("#doing", "Finding all the facets")
	p.click("#stop")
	p.wantText("#hull", "You stopped this.")
	p.visit("example=triangle")
	p.wantText("#summary", "4 facets")
}

// limitsALink lets the time run out at once on a link that asks for a very hard stable set.
func limitsALink(p *page) {
	var sum []string
	for v := range 300 {
		sum = append(sum, fmt.Sprint("x", v+1))
	}
	p.follow("example=random:300,0.03&pick=" + strings.Join(sum, "+"))
	p.awaitText("#size", "300 variables")
	p.Await(`timeUp() ?? document.querySelector("#trouble").textContent.includes("stopped after")`)
}

func refusesBadLinks(p *page) {
	for link, want := range map[string]string{
		"example=triangle&unlimited=true":         `has "unlimited"`,
		"problem=%7B%22title%22%3A%22A":           "may have been cut short",
		"problem=%7B%2":                           "may have been cut short",
		"example=cycle:99999":                     "limit",
		"pick=" + strings.Repeat("x", mostLink+1): "past the limit of 100,000",
	} {
		p.visit(link)
		p.wantText(".refused #message", want)
	}
	p.click("#examples summary")
	p.click(`[data-example="wheel"]`)
	p.wantCount(".refused, #message *", 0)
	p.wantText("#summary", "12 facets")
}

func keepsEveryNameAsText(p *page) {
	const name = `</script><b>R&D`
	wantOnlyText := func() {
		p.t.Helper()
		p.wantText("#graph", name)
		p.wantCount("script", 2)
		if bold := strings.Join(p.texts("b"), " "); strings.Contains(strings.ReplaceAll(bold, name, ""), "R&D") {
			p.t.Errorf("the name has become markup: %q", bold)
		}
	}
	p.visit("view=edit")
	p.set("#cell-2-1", name)
	p.set("#title", name)
	p.wantText("#prices", name)
	p.wantText("h1", name)
	wantOnlyText()

	p.upload("names.csv", "customer,budget,preferences\n"+name+",7,a\n")
	p.awaitText("h1", "names")
	p.settle()
	wantOnlyText()

	graph, _ := json.Marshal(map[string]any{"title": name, "nodes": []string{name, "b", "c"}, "edges": [][]int{{0, 1}, {0, 2}, {1, 2}}})
	for view, selector := range map[string]string{"pick": "#lifting", "cut": "#cutting", "see": "#seeing"} {
		p.visit(url.Values{"problem": {string(graph)}, "view": {view}, "pick": {`2 "` + name + `" + b`}}.Encode())
		p.awaitText(selector, name)
		wantOnlyText()
	}
	p.visit(url.Values{"pick": {name}}.Encode())
	p.wantText("#trouble", name)
	p.wantCount("#trouble b", 0)
}

func opensAndSaves(p *page) {
	p.upload("empty.json", "")
	p.awaitText("#read", "empty.json")
	p.upload("rows.lp", "max\n obj: a + b + c\nst\n ab: a + b <= 1\n bc: b + c <= 1\n ac: a + c <= 1\nbinary\n a b c\nend\n")
	p.awaitText("#rows", "a + b + c ≤")
	Eval[bool](p.Tab, `{ const address = URL.createObjectURL;
		URL.createObjectURL = (blob) => address(globalThis.blob = blob);
		HTMLAnchorElement.prototype.click = function () { blob.text().then((text) => globalThis.saved = this.download + " " + text); }; true }`)
	for format, want := range map[string]string{"problem": "ab: a + b <= 1", "svg": "graph.svg <svg", "tikz": "tikzpicture", "latex": "facets.tex"} {
		p.click("#save summary")
		p.click(fmt.Sprintf(`[data-save=%q]`, format))
		p.Await(fmt.Sprintf(`globalThis.saved?.includes(%q)`, want))
	}
}

func benchWorksByKeyboard(p *page) {
	p.visit("example=wheel&view=edit")
	p.Do(chromedp.Focus(chromedp.CSS("#tab-edit")))
	p.keys(kb.Tab + kb.Enter + kb.Tab + kb.Tab + kb.Tab) // to Pick, and on to the graph
	p.keys(strings.Repeat(" "+kb.PageDown, 5))
	p.wantText("#answer", "x1 + x2 + x3 + x4 + x5 ≤ 2")
	p.keys(strings.Repeat(kb.Tab, 4) + kb.Enter)
	p.wantText("#answer.facet", "2 x6 ≤ 2")
	p.keys(kb.Escape)
	p.wantNodes("chosen", "")
}

func benchSuitsEveryMedium(p *page) {
	for _, link := range []string{"example=theatre&pick=x[1,1]", "example=polygon"} {
		p.visit(link)
		for _, view := range []string{"edit", "pick", "cut", "see"} {
			p.click("#tab-" + view)
			p.wantFit()
		}
	}
}

// opensTheManualsLinks wants each link's title to be on the page that it opens.
func opensTheManualsLinks(p *page) {
	link := regexp.MustCompile(`\]\(\.\./workbench\.html#(\S+?)(?: "([^"]*)")?\)`)
	for name, least := range map[string]int{"course.md": 10, "workbench.md": 1} {
		text, err := os.ReadFile("../../docs/" + name)
		links := link.FindAllStringSubmatch(string(text), -1)
		if err != nil || len(links) < least {
			p.t.Fatalf("%s has %d links: %v", name, len(links), err)
		}
		for _, found := range links {
			p.visit(found[1])
			shown := strings.Join(strings.Fields(Eval[string](p.Tab, "document.body.innerText")), " ")
			if found[2] == "" || !strings.Contains(shown, found[2]) || len(p.texts(".fault")) > 0 {
				p.t.Errorf("%s: #%s does not show %q, but\n%s", name, found[1], found[2], shown)
			}
		}
	}
}
