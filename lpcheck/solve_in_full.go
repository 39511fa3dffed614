package lpcheck

import (
	"context"

	"example.com/spsp/lpcheck/internal/enumerate"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/lpcheck/internal/replay"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// solveInFull serves an instance whose money no search can count in 62 bits: if it
// is small, every price list is replayed with all its digits. Otherwise, or if a
// formulation was asked for, the refusal stands. in is stated with alike customers merged.
func solveInFull(ctx context.Context, stated, in *spsp.Instance, stock pricing.Stock, opt Options, refusal error) (*Solution, error) {
	lists, _ := enumerate.Count(in).Float64()
	if lists*float64(in.NumPurchases()+len(in.Customers())+len(in.Products())) > limits.ReplayedWishes || opt.Solver != "" || opt.Method == SLL1 || opt.Method == SLL2 {
		return nil, refusal
	}
	best, ceiling := spsp.Money{}, sumOfBudgets(in)
	bestPrices, nodes := amounts(in, nil), int64(0)
	for levels := range enumerate.PriceLists(in) {
		if ctx.Err() != nil {
			break
		}
		nodes++
		prices := amounts(in, levels)
		if sales, err := replay.Run(in.Definition(), prices, stock == pricing.Rationed); err == nil && sales.Revenue.Cmp(best) > 0 {
			best, bestPrices = sales.Revenue, prices
		}
	}
	if float64(nodes) == lists {
		ceiling = best
	}
	s, err := replayed(stated, stock, bestPrices, best, ceiling)
	if err != nil {
		return nil, err
	}
	s.Status, s.Nodes = opt.status(ctx, best.Cmp(ceiling) == 0), nodes
	return s, nil
}
