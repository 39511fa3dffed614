// Package progress shows how a long run is going, on a terminal only.
package progress

import (
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	delay    = 500 * time.Millisecond // a run shorter than this shows nothing
	interval = 150 * time.Millisecond
)

// IsTerminal reports whether w is a terminal.
func IsTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// Show keeps a line on w up to date with what status returns, until stop is
// called. status runs on another goroutine. stop clears the line, and may be
// called more than once.
func Show(w io.Writer, status func() string) (stop func()) {
	if !IsTerminal(w) {
		return func() {}
	}
	done := make(chan struct{})
	var running sync.WaitGroup
	running.Go(func() {
		select {
		case <-done:
			return
		case <-time.After(delay):
		}
		bar := progressbar.NewOptions(-1, progressbar.OptionSetWriter(w), progressbar.OptionSpinnerType(14),
			progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionSetElapsedTime(true), progressbar.OptionClearOnFinish())
		for {
			bar.Describe(status())
			_ = bar.Add(1) // A line that cannot be drawn must not stop the run.
			select {
			case <-done:
				_ = bar.Finish()
				return
			case <-time.After(interval):
			}
		}
	})
	return sync.OnceFunc(func() {
		close(done)
		running.Wait()
	})
}
