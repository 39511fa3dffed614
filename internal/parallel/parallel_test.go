package parallel

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"testing"
)

func TestForVisitsEachIndexOnce(t *testing.T) {
	for _, threads := range []int{0, 1, 5} {
		visits := make([]int, 1000)
		err := For(t.Context(), threads, len(visits), func() func(context.Context, int) error {
			return func(_ context.Context, index int) error { visits[index]++; return nil }
		})
		if err != nil || slices.Min(visits) != 1 || slices.Max(visits) != 1 {
			t.Errorf("%d threads: %v, visits from %d to %d", threads, err, slices.Min(visits), slices.Max(visits))
		}
	}
}

func TestForStopsAtTheFirstError(t *testing.T) {
	wrong := errors.New("wrong")
	for _, threads := range []int{1, 3} {
		err := For(t.Context(), threads, 1<<30, func() func(context.Context, int) error {
			return func(_ context.Context, index int) error {
				if index == 7 {
					return wrong
				}
				return nil
			}
		})
		if !errors.Is(err, wrong) {
			t.Errorf("%d threads: got %v", threads, err)
		}
	}
}

func TestOrderedKeepsTheOrderAndStaysNearTheReader(t *testing.T) {
	endless := func(yield func(int) bool) {
		for n := 0; ; n++ {
			if !yield(n) {
				return
			}
		}
	}
	for _, threads := range []int{1, 4} {
		var done atomic.Int64
		want := 0
		for got := range Ordered(threads, endless, func() func(int) int {
			return func(n int) int { done.Add(1); return 2 * n }
		}) {
			if got != 2*want {
				t.Fatalf("%d threads: got %d in place %d", threads, got, want)
			}
			if want++; want == 500 {
				break
			}
		}
		if ahead := int(done.Load()) - want; ahead > jobsPerThread*threads {
			t.Errorf("%d threads ran %d jobs ahead", threads, ahead)
		}
	}
}
