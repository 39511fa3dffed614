package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"time"

	"example.com/spsp/internal/parallel"
	"example.com/spsp/spsp/limits"
)

// grace is how long after a stop the input may still take to be read and its graph built. A
// small input is then always there to give a first answer for, however short the time limit.
const grace = 150 * time.Millisecond

// unlessStopped returns what work does, or leaves it behind once the job has been stopped and
// its grace is over. It is for work that only reads: a terminal or a pipe can wait for ever.
func unlessStopped[T any](j *job, work func() (T, error)) (T, error) {
	result, finished, err := parallel.Until(j.graceOver, work)
	if !finished {
		err = j.ctx.Err()
	}
	return result, err
}

// writeWhole adds to the result all that write writes or, after an error or a stop, nothing.
func (j *job) writeWhole(write func(io.Writer) error) error {
	whole, err := unlessStopped(j, func() (*bytes.Buffer, error) {
		out := new(bytes.Buffer)
		return out, write(out)
	})
	if err == nil {
		_, err = whole.WriteTo(j.out)
	}
	return err
}

// isStop reports whether err only says that a context has ended.
func isStop(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// whyStopped words the reason that j.ctx has ended.
func (j *job) whyStopped() string {
	if errors.Is(j.ctx.Err(), context.DeadlineExceeded) {
		return "stopped at the time limit"
	}
	return "interrupted"
}

// stopIn words the stop that err tells of: Ctrl-C, the time limit, or a limit on a search. It returns any other error.
func (j *job) stopIn(err error) (reason string, _ error) {
	if limit, ok := errors.AsType[*limits.Error](err); ok {
		return "stopped (" + limit.What + ")", nil
	} else if isStop(err) {
		return j.whyStopped(), nil
	}
	return "", err
}

// markEmpty writes the JSON of a job that was stopped before it had anything to write.
func (j *job) markEmpty() {
	status := "interrupted"
	if errors.Is(j.ctx.Err(), context.DeadlineExceeded) {
		status = "time_limit"
	}
	j.printf("{\"complete\": false, \"status\": %q, \"reason\": %q", status, j.whyStopped())
	if j.subject != nil {
		j.printf(", \"polytope\": %q", j.subject.Polytope)
	}
	j.printf("}\n")
}

// pipeUntilStopped returns what write writes on another goroutine. A stop fails the reads and leaves
// write behind, which may be silent for long, and must only read otherwise.
func (j *job) pipeUntilStopped(write func(io.Writer) error) (written io.Reader, release func()) {
	from, to := io.Pipe()
	unwatch := context.AfterFunc(j.ctx, func() { to.CloseWithError(j.ctx.Err()) })
	go func() { to.CloseWithError(write(to)) }()
	return from, func() {
		unwatch()
		_ = from.Close() // It never fails.
	}
}

// streamUntilStopped copies to out what write writes, in the way of [job.pipeUntilStopped].
func (j *job) streamUntilStopped(out io.Writer, write func(io.Writer) error) error {
	written, release := j.pipeUntilStopped(write)
	defer release()
	_, err := io.Copy(parallel.Interruptible(j.ctx, out), written)
	return err
}
