package outside

import (
	"context"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"time"
)

const (
	// solversShare is the part of the time left that a solver is given. The solvers
	// overrun their limits, and need time to write what they have.
	solversShare = 0.9
	// graceAtDeadline and graceAtInterrupt are how long a solver that has been told
	// to stop may take to write its answer, before it is killed. CBC can take over
	// a second to heed an interrupt.
	graceAtDeadline  = 50 * time.Millisecond
	graceAtInterrupt = 5 * time.Second
	// graceForOutput is how long a solver's children may keep its output open after it.
	graceForOutput = 200 * time.Millisecond
	// logBytes is how much of the end of a solver's output is kept.
	logBytes = 1 << 16
)

// solversLimit returns the time limit to give a solver, or 0 for none.
func solversLimit(ctx context.Context) time.Duration {
	deadline, timed := ctx.Deadline()
	if !timed {
		return 0
	}
	return max(time.Duration(solversShare*float64(time.Until(deadline))), time.Millisecond)
}

func seconds(limit time.Duration) string { return strconv.FormatFloat(limit.Seconds(), 'f', 3, 64) }

// run runs a program until it ends or ctx does, and returns the end of its output.
// exit is nil exactly where the program ended by itself with the status 0.
func run(ctx context.Context, path, folder string, args []string) (log string, exit error) {
	alive, kill := context.WithCancel(context.WithoutCancel(ctx))
	defer kill()
	var output tail
	cmd := exec.CommandContext(alive, path, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = folder, &output, &output, graceForOutput
	if err := cmd.Start(); err != nil {
		return "", err
	}
	defer context.AfterFunc(ctx, func() {
		grace := graceAtInterrupt
		if deadline, timed := ctx.Deadline(); timed {
			grace = min(grace, max(time.Until(deadline), 0)+graceAtDeadline)
		}
		if cmd.Process.Signal(os.Interrupt) != nil { // Windows has no such signal.
			grace = 0
		}
		time.AfterFunc(grace, kill)
	})()
	if exit = cmd.Wait(); cmd.ProcessState != nil && cmd.ProcessState.Success() {
		exit = nil
	}
	return string(output), exit
}

// tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(data []byte) (int, error) {
	if *t = append(*t, data...); len(*t) > 2*logBytes {
		*t = append((*t)[:0], (*t)[len(*t)-logBytes:]...)
	}
	return len(data), nil
}

// untilDone is a writer that fails once its context has ended.
type untilDone struct {
	ctx context.Context
	w   io.Writer
}

func (u untilDone) Write(data []byte) (int, error) {
	if err := u.ctx.Err(); err != nil {
		return 0, err
	}
	return u.w.Write(data)
}

// lastNumber returns the number that the pattern's group last matches in a log, or otherwise.
func lastNumber(log, pattern string, otherwise float64) float64 {
	if matches := regexp.MustCompile(pattern).FindAllStringSubmatch(log, -1); matches != nil {
		if number, err := strconv.ParseFloat(matches[len(matches)-1][1], 64); err == nil {
			return number
		}
	}
	return otherwise
}
