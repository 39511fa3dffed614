package statements

import (
	"cmp"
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
func (s *Subject) Maximum(f model.Formulation) (best int64, err error) {
	m, err := s.Model(f)
	if err != nil {
		return 0, err
	}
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
	for prices := range enumerate.Combinations(choices) {
		value, err := e.valueAt(prices)
		if err := cmp.Or(err, s.Context.Err()); err != nil {
			return 0, err
		}
		best = max(best, value)
	}
	return best, nil
}

// evaluator keeps sums up to date as variables are set: the slack of each row, and then what each x pays.
type evaluator struct {
	*model.Model
	byColumn    [][]model.Term // what a variable takes from each sum; Column is the sum here
	own         [][]int        // the rows that hold each customer's x's
	sums, start []int64
}

func newEvaluator(m *model.Model) *evaluator {
	in := m.Problem.Instance
	e := &evaluator{Model: m, byColumn: make([][]model.Term, m.Columns), own: make([][]int, len(in.Customers()))}
	e.start = make([]int64, len(m.Rows)+in.NumPurchases())
	for r, row := range m.Rows {
		e.start[r] = row.RHS
		for _, t := range row.Terms {
			e.byColumn[t.Column] = append(e.byColumn[t.Column], model.Term{Column: r, Coefficient: t.Coefficient})
			if k := in.Variable(t.Column).Customer; k >= 0 && !slices.Contains(e.own[k], r) {
				e.own[k] = append(e.own[k], r)
			}
		}
	}
	for _, q := range m.Quadratic {
		e.byColumn[q.V] = append(e.byColumn[q.V], model.Term{Column: len(m.Rows) + q.X, Coefficient: -q.Coefficient})
	}
	return e
}

func (e *evaluator) pays(x int) int64 { return e.sums[len(e.Rows)+x] }

// add adds to a variable. The column -1 stands for none.
func (e *evaluator) add(column int, amount int64) {
	if column >= 0 {
		for _, t := range e.byColumn[column] {
			e.sums[t.Column] -= amount * t.Coefficient
		}
	}
}

// valueAt returns the best objective where the given v's are 1, or 0 if no x suits them.
func (e *evaluator) valueAt(prices []int) (value int64, err error) {
	e.sums = append(e.sums[:0], e.start...)
	for _, v := range prices {
		e.add(v, 1)
	}
	for k := range e.own {
		x, err := e.bestPurchase(k)
		if err != nil {
			return 0, err
		}
		if x != spsp.Nothing {
			e.add(x, 1)
			value += e.pays(x)
		}
	}
	if slices.ContainsFunc(e.sums[:len(e.Rows)], func(slack int64) bool { return slack < 0 }) {
		return 0, nil
	}
	return value, nil
}

// bestPurchase returns customer k's x that pays most, or -1 if buying nothing is as good.
func (e *evaluator) bestPurchase(k int) (int, error) {
	in, best := e.Problem.Instance, spsp.Nothing
	allowed := func(x int) bool {
		e.add(x, 1)
		defer e.add(x, -1)
		return !slices.ContainsFunc(e.own[k], func(r int) bool { return e.sums[r] < 0 })
	}
	mustBuy := !allowed(spsp.Nothing)
	for _, i := range in.List(k) {
		if x := in.X(k, i); (mustBuy || e.pays(x) > 0) && allowed(x) {
			if best != spsp.Nothing {
				return 0, Refutef("%s lets customer %d choose between %s and %s", e.Name, k+1, in.Variable(best), in.Variable(x))
			}
			best = x
		}
	}
	return best, nil
}
