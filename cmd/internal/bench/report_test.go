//go:build linux

package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"example.com/spsp/cmd/internal/browser"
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

// BenchmarkReport writes reports, and times them in Chromium.
func BenchmarkReport(b *testing.B) {
	spsp := binary(b)
	header("instance", "written in", "size", "opens in", "choose a facet", "pick a node", "search")
	for _, name := range []string{"illustrative_example", "30c_5p", "30c_25p"} {
		path := filepath.Join(b.TempDir(), "report.html")
		written := fastest(b, time.Minute, spsp, "report", spsptest.Data(b, "oasys", name+".json"), "-o", path)
		file, err := os.Stat(path)
		if err != nil || written.exit != 0 {
			b.Fatalf("%v\n%s", err, written.stderr)
		}
		tab := browser.New(b) // A new browser has no fonts or code ready from the last page.
		tab.Open(path)
		opened := browser.Eval[float64](tab, `new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))`)
		answers := func(prepare, act string) string {
			times := browser.Eval[[]float64](tab, fmt.Sprintf(untilPainted, prepare, act))
			slices.Sort(times)
			return fmt.Sprintf("%.0f ms (%.0f)", times[len(times)/2], times[len(times)-1])
		}
		choose := answers(`click(q("#next:enabled, #count"), 1)`, `click(q("#facets button"), 7 * at)`)
		pick := answers(`click(q("#facets button"), at)`, `click(q(".node.chosen"), at)`)
		row(name, written, fmt.Sprintf("%.2f MB", float64(file.Size())/1e6), seconds(opened/1000), choose, pick, answers("", `search("x[" + (at % 8 + 1) + ",")`))
	}
}
