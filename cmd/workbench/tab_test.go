package main

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/css"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"example.com/spsp/internal/testenv"
)

// Tab is the report or the workbench, in a headless Chromium of its own. A step that fails ends the test.
type Tab struct {
	tb  testing.TB
	ctx context.Context

	mutex  sync.Mutex
	opened string   // the one address that may be requested
	faults []string // console messages, exceptions and other requests
}

// hung is how long a browser may live. It only keeps a broken page from blocking for ever.
const hung = 5 * time.Minute

// newTab starts the chromium that is on the PATH, and skips the test where there is none.
// The test fails if a page writes to the console or requests anything.
func newTab(tb testing.TB) *Tab {
	tb.Helper()
	path := testenv.Program(tb, "chromium")
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]), // These turn off background networking and sync.
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WindowSize(1440, 900),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		// The address bar's pages, which nobody sees, would take seconds to load beside ours.
		chromedp.Flag("disable-features", "Translate,InitialWebUI,WebUIReloadButton,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,SpareRendererForSitePerProcess,BackForwardCache"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0)) // Chromium will not start as root without it.
	if _, timed := tb.(*testing.B); !timed { // A test ends before optimised WebAssembly has paid for its compiling, and looks at no pixels.
		options = append(options, chromedp.Flag("js-flags", "--liftoff-only"), chromedp.Flag("force-device-scale-factor", "0.5"), chromedp.Flag("incognito", true))
	}
	ctx, stop := context.WithTimeout(context.Background(), hung)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	t := &Tab{tb: tb}
	var stopTab context.CancelFunc
	t.ctx, stopTab = chromedp.NewContext(ctx, chromedp.WithListener(t.listen))
	tb.Cleanup(func() {
		stopTab()
		stopBrowser()
		stop()
		for _, fault := range t.Faults() {
			tb.Error(fault)
		}
	})
	t.Do(chromedp.Func(func(ctx context.Context, target *chromedp.Target) error { // Nothing reads the reports on each change of style.
		_, err := cdp.Call(ctx, target, css.Disable, cdp.Empty{})
		return err
	}))
	return t
}

// ReportTo makes a step that fails end another test, and returns the one before.
func (t *Tab) ReportTo(tb testing.TB) (before testing.TB) {
	before, t.tb = t.tb, tb
	return before
}

func (t *Tab) listen(event any) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	switch e := event.(type) {
	case *runtime.EventConsoleAPICalled:
		t.faults = append(t.faults, fmt.Sprintf("console.%s was called", e.Type))
	case *runtime.EventExceptionThrown:
		t.faults = append(t.faults, fmt.Sprintf("exception: %s %+v", e.ExceptionDetails.Text, e.ExceptionDetails.Exception))
	case *log.EventEntryAdded:
		if e.Entry.Level == "error" || e.Entry.Level == "warning" || e.Entry.Source == "worker" {
			t.faults = append(t.faults, "console: "+e.Entry.Text)
		}
	case *network.EventRequestWillBeSent:
		if address := e.Request.URL; address != t.opened && !strings.HasPrefix(address, "data:") && !strings.HasPrefix(address, "blob:") {
			t.faults = append(t.faults, "request: "+address)
		}
	}
}

// Faults returns the console messages and the requests since it was last called.
func (t *Tab) Faults() (faults []string) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	faults, t.faults = t.faults, nil
	return faults
}

// Open loads the file at an absolute path afresh. link is "", or a # and what follows it.
func (t *Tab) Open(path, link string) {
	t.tb.Helper()
	address := (&url.URL{Scheme: "file", Path: path}).String()
	t.mutex.Lock()
	t.opened = address
	t.mutex.Unlock()
	t.Do(chromedp.Navigate("about:blank"), chromedp.Navigate(address+link))
}

// Await waits until a JavaScript expression is true.
func (t *Tab) Await(condition string) {
	t.tb.Helper()
	const script = `(async () => {
		for (const start = performance.now(); !(%s); await new Promise((done) => setTimeout(done, 10))) {
			if (performance.now() - start > %d) return false;
		}
		return true;
	})()`
	if !Eval[bool](t, fmt.Sprintf(script, condition, (hung/3).Milliseconds())) {
		t.tb.Fatalf("%s never came true", condition)
	}
}

// Do runs some steps.
func (t *Tab) Do(steps ...chromedp.Action[chromedp.Void]) {
	t.tb.Helper()
	Run(t, chromedp.Steps(steps...))
}

// Run runs an action, and returns its result.
func Run[T any](t *Tab, action chromedp.Action[T]) T {
	t.tb.Helper()
	result, err := chromedp.Run(t.ctx, action)
	if err != nil {
		t.tb.Fatal(err)
	}
	return result
}

// Eval returns the value of a JavaScript expression, or of the promise that it gives.
func Eval[T any](t *Tab, expression string) T {
	t.tb.Helper()
	return Run(t, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}
