package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/spsp/spsp/spsptest"
)

// untilPainted is a script that gives the milliseconds from the start of an action to
// the end of the next frame, for each of 30 actions.
const untilPainted = `(async () => {
	const times = [], q = (selector) => document.querySelectorAll(selector);
	const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
	const click = (all, at) => all[at %% all.length].dispatchEvent(new MouseEvent("click"));
	const search = (text) => { q("#search")[0].value = text; q("#search")[0].dispatchEvent(new Event("input")); };
	q("#explorer")[0].scrollIntoView();
	await new Promise((done) => setTimeout(done, 500)); // as a hand moves, while the scroll is painted
	for (let at = 0; at < 30; at++) {
		%s;
		await painted();
		const start = performance.now();
		%s;
		await painted();
		times.push(performance.now() - start);
	}
	return times;
})()`

// untilAnswered gives the milliseconds from the start of an action in the workbench, until all
// that follows from it is worked out and painted, for each of 30 actions.
const untilAnswered = `(async () => {
	const times = [], q = (selector) => document.querySelector(selector);
	const type = (field, text) => { field.value = text; field.dispatchEvent(new Event("input")); };
	for (let at = 0; at < 30; at++) {
		const start = performance.now();
		%s;
		await ` + answered + `;
		times.push(performance.now() - start);
	}
	return times;
})()`

// answered is a promise of the time of the first frame in which the workbench is at rest.
const answered = `new Promise(function frame(done) {
	requestAnimationFrame(() => document.querySelector("main").ariaBusy === "true" ? frame(done) : setTimeout(() => done(performance.now())));
})`

// medianAndWorst words the times, in milliseconds, that a script gives.
func medianAndWorst(tab *Tab, script string) string {
	times := Eval[[]float64](tab, script)
	slices.Sort(times)
	return fmt.Sprintf("%.0f ms (%.0f)", times[len(times)/2], times[len(times)-1])
}

// BenchmarkWorkbench builds the workbench, and times it in Chromium.
func BenchmarkWorkbench(b *testing.B) {
	var html bytes.Buffer
	path := filepath.Join(b.TempDir(), "workbench.html")
	if err := errors.Join(build(b.Context(), &html), os.WriteFile(path, html.Bytes(), 0o600)); err != nil {
		b.Fatal(err)
	}
	tab := newTab(b)
	tab.Open(path, "#example=theatre&view=edit")
	ready := Eval[float64](tab, answered)
	edit := medianAndWorst(tab, fmt.Sprintf(untilAnswered, `type(q("#cell-3-2"), 5 + 2 * at)`))
	tab.Open(path, "#example=theatre")
	Eval[float64](tab, answered)
	pick := medianAndWorst(tab, fmt.Sprintf(untilAnswered, `q("#node-" + 7 * at % 19).dispatchEvent(new MouseEvent("click"))`))
	tab.Open(path, "#example=theatre&polytope=priced&view=cut")
	Eval[float64](tab, answered)
	cut := medianAndWorst(tab, fmt.Sprintf(untilAnswered, `(q("#add-violated") ?? q(".history button")).click()`))
	tab.Open(path, "#example=knapsack&view=edit")
	Eval[float64](tab, answered)
	knapsack := medianAndWorst(tab, fmt.Sprintf(untilAnswered, `type(q("#text"), q("#text").value.replace(/<= \d+/, "<= " + (12 + at % 15)))`))
	header("size", "ready in", "edit a budget", "edit the knapsack", "pick a node", "a priced cut")
	row(fmt.Sprintf("%.2f MB", float64(html.Len())/1e6), fmt.Sprintf("%.0f ms", ready), edit, knapsack, pick, cut)
}

// BenchmarkReport writes reports, and times them in Chromium.
func BenchmarkReport(b *testing.B) {
	spsp := filepath.Join(b.TempDir(), "spsp")
	run := func(argv ...string) time.Duration {
		start := time.Now()
		if out, err := exec.CommandContext(b.Context(), argv[0], argv[1:]...).CombinedOutput(); err != nil {
			b.Fatalf("%v\n%s", err, out)
		}
		return time.Since(start)
	}
	run("go", "build", "-o", spsp, "example.com/spsp/cmd/spsp")
	header("instance", "written in", "size", "opens in", "choose a facet", "pick a node", "search")
	for _, name := range []string{"illustrative_example", "30c_5p", "30c_25p"} {
		path := filepath.Join(b.TempDir(), "report.html")
		argv := []string{spsp, "report", spsptest.Data(b, "oasys", name+".json"), "-o", path}
		written := min(run(argv...), run(argv...), run(argv...)).Round(time.Millisecond).String()
		file, err := os.Stat(path)
		if err != nil {
			b.Fatal(err)
		}
		tab := newTab(b) // A new browser has no fonts or code ready from the last page.
		tab.Open(path, "")
		opened := Eval[float64](tab, `new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))`)
		answers := func(prepare, act string) string {
			return medianAndWorst(tab, fmt.Sprintf(untilPainted, prepare, act))
		}
		choose := answers(`click(q("#next:enabled, #count"), 1)`, `click(q("#facets button"), 7 * at)`)
		pick := answers(`click(q("#facets button"), at)`, `click(q("#graph .node.chosen"), at)`)
		row(name, written, fmt.Sprintf("%.2f MB", float64(file.Size())/1e6), fmt.Sprintf("%.0f ms", opened), choose, pick, answers("", `search("x[" + (at % 8 + 1) + ",")`))
	}
}

// header starts a Markdown table, and row adds to it.
func header(columns ...string) {
	row(columns...)
	fmt.Println("|" + strings.Repeat("---|", len(columns)))
}

func row(cells ...string) { fmt.Println("|", strings.Join(cells, " | "), "|") }
