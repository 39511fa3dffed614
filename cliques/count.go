package cliques

import (
	"context"
	"sync"
	"sync/atomic"
)

// progressStep is how many cliques a goroutine counts between two calls of Progress.
const progressStep = 1 << 18

// Count counts the maximal cliques without listing them. If ctx ends first, it
// returns the count so far with ctx's error.
func Count(ctx context.Context, g *Graph, opt Options) (uint64, error) {
	j, err := newJob(ctx, g, opt)
	if err != nil {
		return 0, err
	}
	defer j.release()
	var total atomic.Uint64
	var workers sync.WaitGroup
	for range j.threads {
		workers.Go(func() {
			s := new(search)
			if opt.Progress != nil {
				s.tally = func() {
					opt.Progress(total.Add(s.found))
					s.found = 0
				}
			}
			j.walk(s, j.nextPart)
			total.Add(s.found)
		})
	}
	workers.Wait()
	if j.stop.Load() {
		return total.Load(), ctx.Err()
	}
	return total.Load(), nil
}
