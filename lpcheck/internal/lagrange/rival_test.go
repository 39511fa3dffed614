package lagrange

import (
	"context"
	"errors"
	"testing"

	"example.com/spsp/lpcheck/internal/pricing"
)

func TestRival(t *testing.T) {
	p := shape{customers: 150, products: 15, list: 12, budget: upTo(300)}.draw(t, 1)
	want := proved(t, p, pricing.Options{})
	beside := func(threads int, rival Rival) (pricing.Result, error) {
		return SolveWithRival(t.Context(), p, pricing.Options{Threads: threads}, 1, rival)
	}
	answer := func(r pricing.Result, err error) Rival {
		return func(context.Context, pricing.Result) (pricing.Result, error) { return r, err }
	}
	t.Run("that wins ends the search", func(t *testing.T) {
		got, err := beside(1, answer(pricing.Result{Levels: want.Levels, Revenue: want.Revenue, Bound: want.Bound}, nil))
		if err != nil || got.Revenue != want.Revenue || got.Bound != want.Bound || got.Nodes >= want.Nodes {
			t.Errorf("got %+v, %v; alone, %+v", got, err, want)
		}
	})
	t.Run("that loses is stopped", func(t *testing.T) {
		got, err := beside(2, func(ctx context.Context, soFar pricing.Result) (pricing.Result, error) {
			<-ctx.Done()
			return soFar, nil
		})
		if err != nil || got.Revenue != want.Revenue || got.Bound != want.Bound {
			t.Errorf("got %+v, %v; want %+v", got, err, want)
		}
	})
	t.Run("that fails or is wrong is an error", func(t *testing.T) {
		for _, rival := range []Rival{
			answer(pricing.Result{Bound: want.Bound}, errors.New("failed")),
			answer(pricing.Result{Bound: 1}, nil),
			answer(pricing.Result{Levels: want.Levels, Revenue: want.Revenue + 1, Bound: want.Bound + 1}, nil),
		} {
			if got, err := beside(1, rival); err == nil {
				t.Errorf("got %+v", got)
			}
		}
	})
}
