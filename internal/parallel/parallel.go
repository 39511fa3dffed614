// Package parallel shares work between goroutines. With one thread, all of it is done on
// the caller's own.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Threads returns asked, or the number of cores if that is not positive.
func Threads(asked int) int {
	if asked > 0 {
		return asked
	}
	return runtime.GOMAXPROCS(0)
}

// Run calls work once on each of [Threads](threads) goroutines, numbered from 0, and waits
// for them. The first error ends the context that they are given, and is returned.
func Run(ctx context.Context, threads int, work func(ctx context.Context, worker int) error) error {
	if threads = Threads(threads); threads == 1 {
		return work(ctx, 0)
	}
	group, ctx := errgroup.WithContext(ctx)
	for worker := range threads {
		group.Go(func() error { return work(ctx, worker) })
	}
	return group.Wait()
}

// For hands out the numbers from 0 to n-1, in order, to whichever goroutine is idle. Each
// goroutine calls start once, for a function that may keep scratch space. For stops at the
// first error, or when ctx ends, and returns that error.
func For(ctx context.Context, threads, n int, start func() func(ctx context.Context, index int) error) error {
	var taken atomic.Int64
	return Run(ctx, max(1, min(Threads(threads), n)), func(ctx context.Context, _ int) error {
		do := start()
		for index := taken.Add(1) - 1; index < int64(n); index = taken.Add(1) - 1 {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := do(ctx, int(index)); err != nil {
				return err
			}
		}
		return nil
	})
}

// CheckShard returns an error unless shard is from 1 to shards, or both are 0 for the whole job.
func CheckShard(shard, shards int) error {
	if (shard != 0 || shards != 0) && (shard < 1 || shard > shards) {
		return fmt.Errorf("there is no shard %d of %d", shard, shards)
	}
	return nil
}
