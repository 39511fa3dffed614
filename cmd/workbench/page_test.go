package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"example.com/spsp/spsp"
)

// page is a report or the workbench, open in the browser.
type page struct {
	*Tab
	t         *testing.T
	in        *spsp.Instance // of a report
	workbench string         // the path of that file
}

// file writes a file for the browser, and returns its path.
func (p *page) file(name string, content []byte) string {
	path := filepath.Join(p.t.TempDir(), name)
	if err := os.WriteFile(path, content, 0o600); err != nil {
		p.t.Fatal(err)
	}
	return path
}

// settle waits until the workbench has answered. A report has always done so.
func (p *page) settle() {
	p.t.Helper()
	p.Await(`document.querySelector("main").ariaBusy !== "true"`)
}

func (p *page) keys(keys string) {
	p.t.Helper()
	p.Do(chromedp.KeyEvent(keys))
	p.settle()
}

func (p *page) click(selector string) {
	p.t.Helper()
	p.press(selector)
	p.settle()
}

// press clicks the mouse on an element as soon as that would hit it, and waits for no answer.
// chromedp.Click would miss one that has its place but is not yet shown, as Stop is at first.
func (p *page) press(selector string) {
	p.t.Helper()
	p.Await(fmt.Sprintf(`((target) => { if (!target) return false;
		const hit = () => { const box = target.getClientRects()[0] ?? new DOMRect();
			globalThis.mouse = [box.x + box.width / 2, box.y + box.height / 2];
			return target.contains(document.elementFromPoint(...mouse)); };
		return hit() || (target.scrollIntoView({block: "center", inline: "center"}), hit()); })(document.querySelector(%q))`, selector))
	at := Eval[[2]float64](p.Tab, "mouse")
	p.Do(chromedp.MouseClickXY(at[0], at[1]))
}

// pick clicks on nodes, by their names.
func (p *page) pick(names ...string) {
	p.t.Helper()
	for _, name := range names {
		p.click(fmt.Sprint("#node-", slices.Index(p.names(".node"), name)))
	}
}

// names returns the names of some of the picture's nodes.
func (p *page) names(selector string) []string {
	p.t.Helper()
	names := p.texts("#graph " + selector + " > title")
	for at, title := range names {
		names[at], _, _ = strings.Cut(title, ": ")
	}
	return names
}

// set gives a field a value, as typing or choosing it would.
func (p *page) set(selector, value string) {
	p.t.Helper()
	Eval[chromedp.Void](p.Tab, fmt.Sprintf(`{ const field = document.querySelector(%q); field.value = %q;
		for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, {bubbles: true})); }`, selector, value))
	p.settle()
}

func (p *page) texts(selector string) []string {
	p.t.Helper()
	return Eval[[]string](p.Tab, fmt.Sprintf(`[...document.querySelectorAll(%q)].map((e) => e.textContent.replace(/\s+/g, " "))`, selector))
}

func (p *page) wantText(selector, want string) {
	p.t.Helper()
	if got := strings.Join(p.texts(selector), "\n"); !strings.Contains(got, want) {
		p.t.Errorf("%s: %q is not in %q", selector, want, got)
	}
}

func (p *page) wantCount(selector string, want int) {
	p.t.Helper()
	if got := len(p.texts(selector)); got != want {
		p.t.Errorf("%s: found %d, want %d", selector, got, want)
	}
}

// nodes returns the nodes of the picture that have a class.
func (p *page) nodes(class string) []int {
	p.t.Helper()
	return Eval[[]int](p.Tab, fmt.Sprintf(`[...document.querySelectorAll("#graph .node.%s")].map((e) => Number(e.dataset.node))`, class))
}

func (p *page) wantNodes(class, want string) {
	p.t.Helper()
	if got := strings.Join(p.names(".node."+class), " "); got != want {
		p.t.Errorf("%s: %q, want %q", class, got, want)
	}
}

func (p *page) emulate(media emulation.SetEmulatedMediaParams) {
	p.Do(chromedp.Func(func(ctx context.Context, t *chromedp.Target) error {
		_, err := cdp.Call(ctx, t, emulation.SetEmulatedMedia, media)
		return err
	}))
}

// wantFit wants the page to fit a phone, and its picture to suit light, dark and print.
func (p *page) wantFit() {
	p.t.Helper()
	p.Do(chromedp.EmulateViewport(360, 700))
	if width := Eval[int](p.Tab, "document.documentElement.scrollWidth"); width > 360 {
		p.t.Errorf("on a phone the page is %d pixels wide", width)
	}
	p.Do(chromedp.EmulateViewport(1440, 900))
	dark := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}
	for _, c := range []struct {
		media    emulation.SetEmulatedMediaParams
		darkText bool
	}{
		{emulation.SetEmulatedMediaParams{Features: dark}, false},
		{emulation.SetEmulatedMediaParams{Features: dark, Media: "print"}, true},
		{emulation.SetEmulatedMediaParams{}, true},
	} {
		p.emulate(c.media)
		if red := Eval[int](p.Tab, `Number(getComputedStyle(document.querySelector("#scene .name, #graph .node:not(.chosen) .label")).fill.match(/\d+/)[0])`); (red < 128) != c.darkText {
			p.t.Errorf("%+v: the graph's text has %d of red", c.media, red)
		}
	}
}

// part runs a part as a test of its own, under its name.
func (p *page) part(part func(*page)) {
	p.t.Run(strings.TrimPrefix(filepath.Ext(runtime.FuncForPC(reflect.ValueOf(part).Pointer()).Name()), "."), func(t *testing.T) {
		own := *p
		own.t = t
		defer p.ReportTo(p.ReportTo(t))
		part(&own)
		for _, fault := range p.Faults() {
			t.Error(fault)
		}
	})
}
