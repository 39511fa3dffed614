package main

import (
	"context"
	"errors"
	"time"
)

// grace is how long after a stop the input may still take to be read and its graph built. A
// small input is then always there to give a first answer for, however short the time limit.
const grace = 300 * time.Millisecond

// graceful returns a channel that is closed when the grace after ctx's end is over.
func graceful(ctx context.Context) <-chan struct{} {
	over := make(chan struct{})
	context.AfterFunc(ctx, func() { time.AfterFunc(grace, func() { close(over) }) })
	return over
}

// unlessStopped returns what work does, or leaves it behind once the job has been stopped and
// its grace is over. It is for work that only reads: a terminal or a pipe can wait for ever.
func unlessStopped[T any](j *job, work func() (T, error)) (T, error) {
	var (
		result, none T
		err          error
	)
	done := make(chan struct{})
	go func() {
		defer close(done)
		result, err = work()
	}()
	select {
	case <-done:
		return result, err
	case <-j.graceOver:
		return none, j.ctx.Err()
	}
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

// markEmpty writes the JSON of a job that was stopped before it had anything to write.
func (j *job) markEmpty() {
	status := "interrupted"
	if errors.Is(j.ctx.Err(), context.DeadlineExceeded) {
		status = "time_limit"
	}
	j.printf("{\"complete\": false, \"status\": %q, \"reason\": %q}\n", status, j.whyStopped())
}
