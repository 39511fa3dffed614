package outside

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const (
	// solversShare is the part of the time left that a solver is given. The solvers
	// overrun their limits, and need time to write what they have.
	solversShare = 0.9
	// grace is how long a solver that has been told to stop may take to write its
	// answer, before it is killed.
	grace = 50 * time.Millisecond
	// graceForOutput is how long a solver's children may keep its output open after it.
	graceForOutput = 200 * time.Millisecond
	// signalLag is how much sooner than us a solver may hear of a Ctrl-C, which a
	// terminal sends to both.
	signalLag = 100 * time.Millisecond
	// logBytes is how much of the end of a solver's output is kept.
	logBytes = 1 << 16
)

type impatient struct{}

// Impatient returns a context for a caller who has no use for an interrupted
// solver's prices, so that no solver is waited for.
func Impatient(ctx context.Context) context.Context {
	return context.WithValue(ctx, impatient{}, true)
}

// runner is a solver at work on one model.
type runner struct {
	program
	ctx          context.Context
	path, folder string
	threads      int
	log          []byte        // the end of the solver's output
	limit        time.Duration // the time that the solver was given, or 0 for no limit
	start        time.Time     // when it was given that
	watch        func()        // if set, is called when the log has grown
	kill         func()        // ends the present run
}

// Write takes the solver's output.
func (r *runner) Write(data []byte) (int, error) {
	if r.log = append(r.log, data...); len(r.log) > 2*logBytes {
		r.log = append(r.log[:0], r.log[len(r.log)-logBytes:]...)
	}
	if r.watch != nil {
		r.watch()
	}
	return len(data), nil
}

// allot sets the limit from the time that is left, and reports whether there is one.
func (r *runner) allot() bool {
	deadline, timed := r.ctx.Deadline()
	if timed {
		r.start = time.Now()
		r.limit = max(time.Duration(solversShare*float64(deadline.Sub(r.start))), time.Millisecond)
	}
	return timed
}

func (r *runner) seconds() string { return strconv.FormatFloat(r.limit.Seconds(), 'f', 3, 64) }

func (r *runner) file(name string) string { return filepath.Join(r.folder, name) }

// text returns what a file holds, without the carriage returns of Windows.
func (r *runner) text(name string) (string, error) {
	data, err := os.ReadFile(r.file(name))
	return strings.ReplaceAll(string(data), "\r", ""), err
}

// run runs the solver until it ends or the context does. It returns nil exactly where
// the solver ended by itself with the status 0.
func (r *runner) run(args ...string) error {
	if err := r.ctx.Err(); err != nil {
		return err
	}
	alive, kill := context.WithCancel(context.WithoutCancel(r.ctx))
	defer kill()
	r.kill = kill
	cmd := exec.CommandContext(alive, r.path, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = r.folder, r, r, graceForOutput
	if err := cmd.Start(); err != nil {
		return err
	}
	defer context.AfterFunc(r.ctx, func() {
		if cmd.Process.Signal(os.Interrupt) != nil { // Windows has no such signal.
			kill()
		}
		time.AfterFunc(r.timeToHeed()+grace, kill)
	})()
	if exit := cmd.Wait(); cmd.ProcessState == nil || !cmd.ProcessState.Success() {
		return exit
	}
	return nil
}

// timeToHeed returns how long to wait for an interrupted solver. It is never past the deadline.
func (r *runner) timeToHeed() time.Duration {
	if r.ctx.Value(impatient{}) != nil {
		return 0
	}
	if deadline, timed := r.ctx.Deadline(); timed {
		return min(r.heeds, max(time.Until(deadline), 0))
	}
	return r.heeds
}

// stopped reports whether a solver's failure is down to the end of the context.
func (r *runner) stopped() bool {
	select {
	case <-r.ctx.Done():
	case <-time.After(signalLag):
	}
	return r.ctx.Err() != nil
}

// lastNumber returns the number that any group of the pattern last matches in the log, or otherwise.
func (r *runner) lastNumber(pattern string, otherwise float64) float64 {
	for _, match := range regexp.MustCompile(pattern).FindAllSubmatch(r.log, -1) {
		for _, group := range match[1:] {
			if number, err := strconv.ParseFloat(string(group), 64); err == nil {
				otherwise = number
			}
		}
	}
	return otherwise
}

// lastWords returns the end of the log as the end of an error.
func (r *runner) lastWords() (words string) {
	lines := strings.Split(strings.TrimSpace(string(r.log)), "\n")
	if lines[0] == "" {
		return ""
	}
	for _, line := range lines[max(0, len(lines)-4):] {
		words += fmt.Sprintf("\n  %.200s", strings.TrimSpace(line))
	}
	return "; its last words were:" + words
}
