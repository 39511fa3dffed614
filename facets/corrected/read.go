package corrected

import (
	"errors"
	"fmt"
	"slices"

	"example.com/spsp/internal/index"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
)

// ErrBudgetsByProduct refuses an instance of which the theorems do not speak.
var ErrBudgetsByProduct = errors.New("the corrected theorems need one budget for each customer, and this instance has budgets by product")

// Reading is a sum of variables as the corrected theorems see it.
type Reading struct {
	// Obstacle says, in words, why the theorems deny that the sum is a maximal clique.
	// It is empty where they say that it is one.
	Obstacle string
	// Product, From and To are i, a and b of the run v[i,a..b]. They are -1, 0 and 0
	// for a sum without a v.
	Product, From, To int
	// Head is the purchase of the priced product, or -1.
	Head int
	// Tail is the other purchases, and Poorest those of them at the lowest level.
	Tail, Poorest []int
}

// Read returns the reading of the sum of the variables, given in rising order. It
// needs no graph. Its errors are [ErrBudgetsByProduct], and that of an index out of range.
func Read(in *spsp.Instance, variables []int) (Reading, error) {
	r := Reading{Product: -1, Head: -1}
	if in.BudgetsByProduct() {
		return r, ErrBudgetsByProduct
	}
	if err := index.All("variable", variables, in.NumVariables()); err != nil {
		return r, err
	}
	firstV, _ := slices.BinarySearch(variables, in.NumPurchases())
	prices := variables[firstV:]
	if len(prices) > 0 {
		first := in.Variable(prices[0])
		r.Product, r.From, r.To = first.Product, first.Level, first.Level+len(prices)-1
	}
	for _, x := range variables[:firstV] {
		if in.Variable(x).Product == r.Product && r.Head < 0 {
			r.Head = x
		} else {
			r.Tail = append(r.Tail, x)
		}
	}
	level, _ := poorest(in, r.Tail)
	r.Poorest = slices.DeleteFunc(slices.Clone(r.Tail), func(x int) bool { return in.Variable(x).Level != level })
	switch {
	case len(variables) == 0:
		r.Obstacle = "the sum is empty"
	case len(prices) == 0:
		r.Obstacle = r.purchaseObstacle(in, level)
	case in.V(r.Product, r.To) != prices[len(prices)-1]:
		r.Obstacle = "its v's are not consecutive levels of one product"
	default:
		r.Obstacle = r.priceObstacle(in, level)
	}
	return r, nil
}

func (r *Reading) purchaseObstacle(in *spsp.Instance, level int) string {
	if obstacle := notMaximal(in, r.Tail, func(int) bool { return true }); obstacle != "" {
		return obstacle
	}
	if x := in.Variable(r.Poorest[0]); len(r.Poorest) == 1 && level < in.NumLevels() {
		return fmt.Sprintf("%v is alone at the lowest level, so %v can join", x, in.Variable(in.V(x.Product, level+1)))
	}
	return ""
}

func (r *Reading) priceObstacle(in *spsp.Instance, level int) string {
	inTails := func(x int) bool { return mayTrail(in, x, r.Product, r.To) }
	for _, x := range r.Tail {
		if !inTails(x) {
			return fmt.Sprintf("%v is not in H(%d,%d)", in.Variable(x), r.Product+1, r.To)
		}
	}
	switch {
	case r.Head < 0 && r.From > 1:
		return "without a head, its levels must start at the lowest"
	case r.Head >= 0 && in.Variable(r.Head).Level != r.From-1:
		return "its levels must start just above the budget of its head"
	case r.To < in.NumLevels() && level != r.To:
		return "its levels must reach the highest, or the lowest budget of its tail"
	}
	return notMaximal(in, r.Tail, inTails)
}

// notMaximal says why the purchases are no maximal clique among the allowed ones, or returns "".
func notMaximal(in *spsp.Instance, purchases []int, allowed func(x int) bool) string {
	for at, x := range purchases {
		for _, y := range purchases[:at] {
			if !intersection.Adjacent(in, x, y) {
				return fmt.Sprintf("%v and %v are not adjacent", in.Variable(y), in.Variable(x))
			}
		}
	}
	for x := range in.NumPurchases() {
		if allowed(x) && !slices.ContainsFunc(purchases, func(y int) bool { return !intersection.Adjacent(in, x, y) }) {
			return fmt.Sprintf("%v can join its purchases", in.Variable(x))
		}
	}
	return ""
}

// mayTrail reports whether purchase x is in H(i,b).
func mayTrail(in *spsp.Instance, x, i, b int) bool {
	v := in.Variable(x)
	return v.Level >= b && in.Prefers(v.Customer, i, v.Product)
}

// poorest returns the lowest level of the purchases, and how many of them are at it.
// With no purchases it returns M and 0.
func poorest(in *spsp.Instance, purchases []int) (level, held int) {
	level = in.NumLevels()
	for _, x := range purchases {
		switch l := in.Variable(x).Level; {
		case l < level:
			level, held = l, 1
		case l == level:
			held++
		}
	}
	return level, held
}
