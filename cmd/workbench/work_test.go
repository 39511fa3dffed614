package main

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/chromedp/chromedp"
)

func (p *page) run(script string) {
	p.t.Helper()
	Eval[chromedp.Void](p.Tab, script)
}

func (p *page) reload() {
	p.t.Helper()
	p.Do(chromedp.Reload())
	p.settle()
}

func (p *page) back() {
	p.t.Helper()
	p.run(`new Promise((done) => { addEventListener("popstate", () => done(), {once: true}); history.back(); })`)
	p.settle()
}

// keepsWorkThroughEdits wants no edit and no mistake to drop a cut.
func keepsWorkThroughEdits(p *page) {
	p.visit("example=wheel&view=edit&weights=x6=2&pick=x1+x2+x3+x4+x5&lift=x6&cut=x1%2Bx2%2Bx6<=1")
	p.set("#title", "An exercise")
	p.wantText("#heading", "and a hub")
	p.click("#tab-cut")
	for _, weights := range []string{"x7=2", "x6=2"} {
		p.set("#weights", weights)
		p.wantCount(".history button", 1)
	}
	p.click("#tab-edit")
	p.pick("x1", "x6") // Without this edge, the cut is not valid.
	p.click("#tab-cut")
	p.wantCount(".history button, .fault", 0)
	p.wantText(".refused", "stable set {x1, x6}")
	p.wantText(".badges .weight", "w=2")
	p.click(".refused button")
	p.wantCount(".refused", 0)
	p.click("#tab-pick")
	p.click("#lifting .add")
	p.wantText("#lifting", "2 - 1 = 1")

	p.visit(url.Values{"view": {"cut"}, "problem": {`{"table":[["customer","budget","preferences"],["a","ten","b"]]}`}}.Encode())
	p.set("#cell-2-2", "1") // The table stays, so that the 0 can follow.
	p.wantCount("[data-view=edit]:not(.faulty) #prices table", 1)
	p.wantCount(".stale", 0)
}

func outlastsAReload(p *page) {
	p.visit("example=wheel&view=edit")
	p.pick("x1", "x6")
	p.click("#tab-cut")
	p.set("#weights", "x6=2")
	p.click("#add-violated")
	before := p.texts("#summary, #cutting, .badges")
	p.Open(p.workbench, Eval[string](p.Tab, "location.hash"))
	p.settle()
	if after := p.texts("#summary, #cutting, .badges"); !slices.Equal(after, before) || !strings.Contains(after[0], "9 edges") {
		p.t.Errorf("the link of\n%q\nopens as\n%q", before, after)
	}
	p.click("#undo") // The tab has been at another page meanwhile.
	p.wantCount(".history button", 0)

	p.visit("example=triangle&view=edit")
	p.pick("x1")
	p.set("#node-name", "")
	p.set("#title", strings.Repeat("long ", mostLink/5))
	p.reload()
	p.wantText("h1", "long long")
	p.wantText("#graph", "node (1)")
	p.back()
	p.wantText("h1", "A triangle")
	p.click("#undo")
	p.wantText("#graph", "x1")
	p.click("#redo")
	p.click("#redo")
	p.wantText("h1", "long long")
}

func refusesEveryPrefixOfALink(p *page) {
	p.visit("example=5-cycle&view=cut")
	p.set("#weights", "x1=3/2")
	opens := Eval[[]string](p.Tab, `(async () => { const link = location.hash, opens = [];
		for (let length = 2; length <= link.length; length++) {
			document.body.classList.remove("refused");
			await new Promise((done) => { addEventListener("popstate", done, {once: true}); location.hash = link.slice(0, length); });
			if (!document.body.classList.contains("refused")) opens.push(link.slice(0, length));
		}
		return opens; })()`)
	if want := "#begin&example=5-cycle&view=cut&weights=x1%3D3%2F2&end"; len(opens) != 1 || opens[0] != want {
		p.t.Errorf("these open: %q", opens)
	}
	p.settle()
	p.wantText(".badges .weight", "w=3/2")
}

func leavesNothingStale(p *page) {
	p.visit("example=petersen&view=cut")
	p.set("#search", "hole")
	p.run(`globalThis.pause = 1e6`)
	p.press("#play")
	p.Await(`document.querySelectorAll(".history button").length === 1`)
	p.click("#stop")
	p.run(`globalThis.pause = 0`)
	p.wantCount(".history button", 1)
	const left = `document.querySelectorAll("#cutting *, #summary b, #facets li, #graph").length + document.querySelector("#search").value.length`
	p.run(`new Promise((done) => { addEventListener("popstate", () => done(document.querySelector("#stop").click()), {once: true}); location.hash = "example=wheel&view=cut"; })`)
	p.wantText("#trouble", "You stopped this.")
	if count := Eval[int](p.Tab, left); count > 0 {
		p.t.Errorf("after Stop, %d parts of the earlier problem are left", count)
	}
	p.click("#trouble button")
	p.wantText("#bound", "3")
	p.run(`{ document.querySelector("#add-violated").click(); document.querySelector("#stop").click(); }`)
	p.wantCount("#cutting *", 0)
}

func editsWithoutSlips(p *page) {
	p.visit("example=5-cycle&view=edit")
	p.pick("x1")
	p.set("#node-name", "first")
	p.pick("x2")
	p.wantText("#summary", "5 edges")
	p.wantNodes("chosen", "x2")

	p.run(`{ document.querySelector("#remove-node").click(); // The picture still has the old nodes.
		for (const id of ["node-0", "node-4"]) document.getElementById(id).dispatchEvent(new MouseEvent("click")); }`)
	p.settle()
	p.wantText("#summary", "4 variables and 3 edges")

	p.visit("example=new-graph&view=edit")
	for range 4 {
		p.click("#add-node")
	}
	if rows := Eval[int](p.Tab, `new Set([...document.querySelectorAll(".node rect")].map((box) => box.getAttribute("y"))).size`); rows < 4 {
		p.t.Errorf("five new nodes are in %d rows", rows)
	}

	p.visit("view=edit")
	p.click("#remove-2")
	at := Eval[[2]float64](p.Tab, "mouse")
	p.Do(chromedp.MouseClickXY(at[0], at[1], chromedp.ClickCount(2)))
	p.settle()
	p.wantCount(".cells tr", 4)
}

func showsEachCutWhole(p *page) {
	p.visit("example=theatre&polytope=priced&view=cut")
	p.click("#add-violated")
	for _, width := range []int64{360, 1440} {
		p.Do(chromedp.EmulateViewport(width, 900))
		if !Eval[bool](p.Tab, `[...document.querySelectorAll(".history, .history .formula")].every((part) => part.scrollWidth <= part.clientWidth)`) {
			p.t.Errorf("at a width of %d, a cut is clipped", width)
		}
	}
}

// wantAllFound wants each inequality and each label that the page shows as a facet's to be found by the search.
func (p *page) wantAllFound() {
	p.t.Helper()
	const script = `(() => { const texts = (selector) => [...document.querySelectorAll(selector)].map((e) => e.textContent);
		const find = (query) => { const field = document.querySelector("#search"); field.value = query; field.dispatchEvent(new Event("input")); return texts("#facets .formula").map(plain); };
		find("");
		const labels = texts("#facets .muted").flatMap((label) => [label, ...label.split(" · ")]).concat(texts("#facets .tag, .verdicts tr:has(.tag.facet, .advice) td:first-child"));
		const formulas = texts("#facets .formula, #hull [data-offer], #rows .advice, .verdicts tr:has(.tag.facet) .row");
		const missed = formulas.filter((text) => find(text).length !== 1).concat(labels.filter((label) => label !== "bound" && find(label).length === 0));
		find("");
		return formulas.length < 3 ? ["too few are shown"] : missed; })()`
	if missed := Eval[[]string](p.Tab, script); len(missed) > 0 {
		p.t.Errorf("%s: the search does not find %q", p.texts("h1"), missed)
	}
}

func findsWhatItShows(p *page) {
	rooms := `{"nodes":["room 1","room 12","a+b","Clique","clique","say \"2 x\""],"edges":[[0,2],[1,3],[3,4],[4,5],[0,5]]}`
	model := `{"ending":".lp","text":"max\n a\nst\n ab: a + b <= 1\n bc: b + c <= 1\n ac: a + c <= 1\n cd: c + d <= 1\nbinary\n a b c d\nend"}`
	for _, link := range []string{"example=theatre", "example=lots", "example=knapsack", "problem=" + url.QueryEscape(model), "problem=" + url.QueryEscape(rooms)} {
		p.visit(link)
		p.wantAllFound()
	}
	for name, want := range map[string]int{"room 1": 2, "room 12": 1, "clique": 2, "Clique": 2} {
		p.pick(name)
		p.click("#answer button:not(.add)")
		p.wantCount("#facets button", want)
		p.click("#answer button:last-child")
	}
	p.visit("problem=" + url.QueryEscape(`{"ending":".lp","text":"max\n a\nst\n all: a + b + c = 2\n two: a + b <= 2\ngeneral\n a b c\nend"}`))
	p.wantText("#count", "3 facets") // The row two is the bound of c again.
	p.wantAllFound()
	p.visit("example=clebsch")
	p.wantText("#count", "40 facets listed; there may be more")
}

// wantInOrder wants some words of an element to stand from left to right.
func (p *page) wantInOrder(selector string, words ...string) {
	p.t.Helper()
	var lefts []float64
	for _, word := range words {
		lefts = append(lefts, Eval[float64](p.Tab, fmt.Sprintf(`(() => { const texts = document.createTreeWalker(document.querySelector(%q), NodeFilter.SHOW_TEXT), range = new Range();
			while (texts.nextNode() && !texts.currentNode.data.includes(%[2]q));
			range.setStart(texts.currentNode, texts.currentNode.data.indexOf(%[2]q));
			range.setEnd(texts.currentNode, range.startOffset + 1);
			return range.getBoundingClientRect().left; })()`, selector, word)))
	}
	if !slices.IsSorted(lefts) {
		p.t.Errorf("%s: %q stand at %v", selector, words, lefts)
	}
}

func keepsRightToLeftNamesInPlace(p *page) {
	p.visit(url.Values{"problem": {`{"table":[["customer","budget","preferences"],["דנה","71","תה"],["عمر","52","قهوة"]]}`}}.Encode())
	p.wantInOrder("#revenue", "תה", "71", "قهوة", "52")
	p.visit(url.Values{"problem": {`{"nodes":["תה","قهوة"],"edges":[[0,1]]}`}, "pick": {"תה + 3 قهوة <= 7"}}.Encode())
	p.wantInOrder("#answer .formula", "תה", "3", "قهوة", "7")
}
