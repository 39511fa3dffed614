package main

import (
	"fmt"
	"net/url"
	"strings"

	"github.com/chromedp/chromedp"
)

func typesAModel(p *page) {
	p.visit("example=knapsack")
	p.wantText("#summary", "25 facets")
	p.click("#new summary")
	p.click(`[data-example="new-model"]`)
	p.set("#text", "max\n a + b\nst\n one: 2 a + 2 b <= \nbinary\n a b\nend")
	p.wantText("#trouble", "Line ")
	p.wantCount("#text[aria-invalid=true]", 1)
	p.click("#trouble button")
	if line := Eval[int](p.Tab, `((text) => text.value.slice(0, text.selectionStart).split("\n").length)(document.activeElement)`); line < 4 || line > 5 {
		p.t.Errorf("the cursor is on line %d", line)
	}
	p.set("#text", "max\n a + b\nst\n one: 2 a + 2 b <= 3\nbinary\n a b\nend")
	p.wantCount("#trouble *", 0)
	p.wantText("#summary", "3 facets")
	p.wantText("#rows .tag", "slack")
	p.wantText("#rows .advice", "a + b ≤ 1")
	p.wantCount("#left #scene .lattice.in", 3)
	p.click("#rows button")
	p.wantText("#answer", "its face is empty")
	p.wantText("#facets", "a + b ≤ 1")
}

func cutsThePolygon(p *page) {
	p.visit("example=polygon&view=cut")
	p.wantText("#bound", "18.9")
	p.wantText("#scene .best text", "(12/5, 11/2)")
	p.wantCount("#scene .lattice.in", 15)
	p.set("#typed", "x + 2 y <= 9")
	p.wantText("#picked", "It cannot be added")
	p.set("#typed", "y <= 5")
	p.wantCount("#scene .picked", 1)
	p.click("#add-picked")
	p.wantCount("#scene .cut", 1)
	p.click("#play-gomory")
	p.wantText("#integer", "x = 3, y = 4")
	p.wantText("#bound", "15")
	p.click("#undo")
	p.click("#add-violated")
	p.wantText("#bound", "15")
}

func keepsLabelsWhole(p *page) {
	const text = "min\n 3 tables_of_oak - 2 chairs_of_beech\nst\n 3 tables_of_oak + 5 chairs_of_beech <= 7\n -4 tables_of_oak + 3 chairs_of_beech <= 10\n" +
		" 2 tables_of_oak - 7 chairs_of_beech <= 13\nbounds\n tables_of_oak free\n chairs_of_beech free\ngeneral\n tables_of_oak chairs_of_beech\nend"
	p.Do(chromedp.EmulateViewport(360, 700))
	for _, text := range []string{text, strings.NewReplacer("tables_of_oak", "a", "chairs_of_beech", "b").Replace(text)} {
		p.visit(url.Values{"view": {"cut"}, "problem": {fmt.Sprintf(`{"ending":".lp","text":%q}`, text)}}.Encode())
		if !Eval[bool](p.Tab, `(() => { const boxes = (selector) => [...document.querySelectorAll(selector)].map((e) => e.getBoundingClientRect()), [a, b] = boxes(".badges .value");
			return a.right < b.left && boxes("#scene text").every(({left, right}) => left > 0 && right < 360); })()`) {
			p.t.Errorf("a label is clipped or covered in\n%s", text)
		}
	}
	p.Do(chromedp.EmulateViewport(1440, 900))
}

func liftsACover(p *page) {
	p.visit("example=knapsack")
	p.pick("x3", "x4", "x5", "x6")
	p.wantText("#answer.valid", "x3 + x4 + x5 + x6 ≤ 3")
	p.wantNodes("extends", "x1 x2")
	p.click("#lifting .add")
	p.wantText("#lifting", "3 - 1 = 2")
	p.click("#lifting .add")
	p.wantText("#answer.facet", "2 x1 + x2 + x3 + x4 + x5 + x6 ≤ 3")
	p.wantCount(".matrix tbody tr", 7)
	p.wantText("#facets [aria-pressed=true]", "orbit")
}

func mendsATable(p *page) {
	p.upload("survey.csv", "customer,budget,preferences\nann,ten,a\nbob,950,a\n")
	p.awaitText("#trouble", "Row 2, column 2")
	p.wantCount("#cell-2-2[aria-invalid=true]", 1)
	p.wantCount("#graph, #summary b", 0) // Nothing is left of the problem before.
	p.set("#cell-2-2", "1.200")
	p.wantCount("#trouble .fix", 2)
	p.click("#trouble .fix")
	p.wantCount("#trouble *", 0)
	p.wantText("#prices", "These prices earn")
	p.click("#option-0")
	p.wantCount("#trouble .fix", 2)

	p.upload("long.csv", "Timestamp,customer,budget,preferences\n"+strings.Repeat("2026-01-01 10:00,,1,\n", 250))
	p.awaitText("#warnings", "Timestamp")
	p.click("#add-row")
	p.wantCount("#cell-252-1", 1)
	p.click("#earlier")
	p.wantCount("#cell-2-1", 1)
}
