package parallel

import (
	"iter"
	"sync"
)

// jobsPerThread is how far the workers may run ahead of the reader, which keeps memory flat.
const jobsPerThread = 3

// Ordered yields the result of each job, in the order of the jobs. It draws the jobs on the
// caller's goroutine and has workers do them, so a job should be worth some microseconds.
// Each worker calls start once, for a function that may keep scratch space. When the loop
// ends, every worker has finished.
func Ordered[J, R any](threads int, jobs iter.Seq[J], start func() func(J) R) iter.Seq[R] {
	if threads = Threads(threads); threads > 1 {
		return together(threads, jobs, start)
	}
	return func(yield func(R) bool) {
		do := start()
		for job := range jobs {
			if !yield(do(job)) {
				return
			}
		}
	}
}

func together[J, R any](threads int, jobs iter.Seq[J], start func() func(J) R) iter.Seq[R] {
	type task struct {
		job    J
		result chan R
	}
	return func(yield func(R) bool) {
		queue := make(chan task, jobsPerThread*threads)
		var workers sync.WaitGroup
		for range threads {
			workers.Go(func() {
				do := start()
				for t := range queue {
					t.result <- do(t.job)
				}
			})
		}
		defer func() {
			close(queue)
			for left := true; left; { // Nobody waits for the jobs that are left.
				_, left = <-queue
			}
			workers.Wait()
		}()
		var pending []chan R
		for job := range jobs {
			t := task{job, make(chan R, 1)}
			queue <- t
			if pending = append(pending, t.result); len(pending) < cap(queue) {
				continue
			}
			if !yield(<-pending[0]) {
				return
			}
			pending = pending[1:]
		}
		for _, result := range pending {
			if !yield(<-result) {
				return
			}
		}
	}
}
