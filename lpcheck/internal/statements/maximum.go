package statements

import (
	"context"
	"math"
	"slices"

	"example.com/spsp/lpcheck/internal/enumerate"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/spsp"
)

// Maximum returns the optimum of BNL or SLNL from its rows and its quadratic
// objective alone. It tries every v. Each customer in turn then takes the x that
// the rows allow and that pays most. That is best, as long as the rows leave no
// customer two purchases that pay, and it is a [Counterexample] if they do.
func Maximum(ctx context.Context, m *model.Model) (int64, error) {
	in := m.Problem.Instance
	size := len(m.Quadratic) + m.Columns + len(in.Customers())
	for _, row := range m.Rows {
		size += 4 * len(row.Terms)
	}
	if err := affordable(math.Pow(float64(in.NumLevels()+1), float64(len(in.Listed()))) * float64(size)); err != nil {
		return 0, err
	}
	choices := make([][]int, len(in.Listed()))
	for at, i := range in.Listed() {
		for l := range in.NumLevels() + 1 {
			choices[at] = append(choices[at], in.V(i, l))
		}
	}
	e := newEvaluator(m)
	var best int64
	for prices := range enumerate.Combinations(choices) {
		value, err := e.valueAt(prices)
		if err != nil {
			return 0, err
		} else if ctx.Err() != nil {
			return 0, ctx.Err()
		}
		best = max(best, value)
	}
	return best, nil
}

// evaluator keeps the slack of each row as variables are set.
type evaluator struct {
	m        *model.Model
	byColumn [][]model.Term // Column is the row here
	own      [][]int        // the rows that hold each customer's x's
	slack    []int64
	pays     []int64 // by x, at the present v
}

func newEvaluator(m *model.Model) *evaluator {
	in := m.Problem.Instance
	e := &evaluator{
		m: m, byColumn: make([][]model.Term, m.Columns), own: make([][]int, len(in.Customers())),
		slack: make([]int64, len(m.Rows)), pays: make([]int64, in.NumPurchases()),
	}
	for r, row := range m.Rows {
		for _, t := range row.Terms {
			e.byColumn[t.Column] = append(e.byColumn[t.Column], model.Term{Column: r, Coefficient: t.Coefficient})
			if k := in.Variable(t.Column).Customer; k >= 0 && !slices.Contains(e.own[k], r) {
				e.own[k] = append(e.own[k], r)
			}
		}
	}
	return e
}

// add adds to a variable. The column -1 stands for none.
func (e *evaluator) add(column int, amount int64) {
	if column >= 0 {
		for _, t := range e.byColumn[column] {
			e.slack[t.Column] -= amount * t.Coefficient
		}
	}
}

// valueAt returns the best objective where the given v's are 1, or 0 if no x suits them.
func (e *evaluator) valueAt(prices []int) (value int64, err error) {
	for r, row := range e.m.Rows {
		e.slack[r] = row.RHS
	}
	for _, v := range prices {
		e.add(v, 1)
	}
	clear(e.pays)
	for _, q := range e.m.Quadratic {
		if slices.Contains(prices, q.V) {
			e.pays[q.X] += q.Coefficient
		}
	}
	for k := range e.own {
		x, err := e.bestPurchase(k)
		if err != nil {
			return 0, err
		}
		if e.add(x, 1); x >= 0 {
			value += e.pays[x]
		}
	}
	if slices.ContainsFunc(e.slack, func(slack int64) bool { return slack < 0 }) {
		return 0, nil
	}
	return value, nil
}

// bestPurchase returns customer k's x that pays most, or -1 if buying nothing is as good.
func (e *evaluator) bestPurchase(k int) (int, error) {
	in, best := e.m.Problem.Instance, spsp.Nothing
	allowed := func(x int) bool {
		e.add(x, 1)
		defer e.add(x, -1)
		return !slices.ContainsFunc(e.own[k], func(r int) bool { return e.slack[r] < 0 })
	}
	mustBuy := !allowed(spsp.Nothing)
	for _, i := range in.List(k) {
		if x := in.X(k, i); (mustBuy || e.pays[x] > 0) && allowed(x) {
			if best != spsp.Nothing {
				return 0, refutef("%s lets customer %d choose between %s and %s", e.m.Name, k+1, in.Variable(best), in.Variable(x))
			}
			best = x
		}
	}
	return best, nil
}
