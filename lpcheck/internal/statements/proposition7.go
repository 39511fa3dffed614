package statements

import (
	"context"
	"fmt"
	"slices"

	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/spsp"
)

// Proposition7 tests that the rows (3.4) of SLL1 are valid, and reinforce (3.1). The
// thesis prints (3.2) there, but argues for (3.1). Each row is tried at every
// purchase of its customer and every price of its product.
func Proposition7(ctx context.Context, sll1 *model.Model) (string, error) {
	in := sll1.Problem.Instance
	var steps float64
	for k := range in.Customers() {
		steps += float64(len(in.List(k))*(len(in.List(k))+1)) * float64(in.NumLevels()+1)
	}
	if err := affordable(steps); err != nil {
		return "", err
	}
	// The rows come by customer, and then down the list.
	rows := slices.DeleteFunc(slices.Clone(sll1.Rows), func(row model.Row) bool { return row.Family != "3.10" && row.Family != "5.6" })
	allows := make([]int64, sll1.Columns)
	for k := range in.Customers() {
		for _, i := range in.List(k) {
			if err := ctx.Err(); err != nil {
				return "", err
			}
			for _, t := range rows[0].Terms {
				allows[t.Column] = -t.Coefficient
			}
			if err := validAndStronger(sll1, allows, k, i); err != nil {
				return "", refutef("row %s %s", rows[0].Name(), err)
			}
			for _, t := range rows[0].Terms {
				allows[t.Column] = 0
			}
			rows = rows[1:]
		}
	}
	return fmt.Sprintf("all %d rows (3.4) are valid, and at least as strong as (3.1)", in.NumPurchases()), nil
}

// validAndStronger tests the row of k and i, in which each variable at 1 allows zᵏ the given amount.
func validAndStronger(m *model.Model, allows []int64, k, i int) error {
	in, price := m.Problem.Instance, m.Problem.Price
	budget, sigma := price[in.CustomerLevel(k)], in.Level(k, i)
	for _, bought := range append([]int{spsp.Nothing}, in.List(k)...) {
		var byPurchase, mostPaid int64
		if bought != spsp.Nothing {
			byPurchase, mostPaid = allows[in.X(k, bought)], price[in.Level(k, bought)]
		}
		for l := range price {
			strong, weak, paid := byPurchase, budget, mostPaid
			if bought == i {
				weak, paid = 0, 0
			}
			if l != spsp.NotOffered {
				strong += allows[in.V(i, l)]
			}
			if l <= sigma {
				weak += price[l]
				if bought == i {
					paid = price[l]
				}
			}
			if strong < paid || strong > weak {
				return refutef("allows %d quanta at level %d, where the customer can pay %d and (3.1) allows %d", strong, l, paid, weak)
			}
		}
	}
	return nil
}
