package statements

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/spsp"
)

// Lemma3 tests that each customer's own problem, the x's in the rows (2.18) and
// (2.19) of BNL, has a totally unimodular matrix. A row with a single ±1 never
// spoils that: a determinant expands along it. So it is enough that a customer has
// no entry but 0 and ±1, and at most one row with several.
func (s *Subject) Lemma3() (string, error) {
	bnl, err := s.Model(model.BNL)
	if err != nil {
		return "", err
	}
	in := bnl.Problem.Instance
	longRows := map[int]int{}
	for _, row := range bnl.Rows {
		if row.Family != "2.18" && row.Family != "2.19" {
			continue
		}
		customer, entries := in.Variable(row.Terms[0].Column).Customer, 0
		for _, t := range row.Terms {
			if t.Column >= in.NumPurchases() {
				continue
			}
			entries++
			if t.Coefficient*t.Coefficient != 1 || in.Variable(t.Column).Customer != customer {
				return "", Refutef("row %s has the entry %d for %s", row.Name(), t.Coefficient, in.Variable(t.Column))
			}
		}
		if longRows[customer] += min(entries-1, 1); longRows[customer] > 1 {
			return "", Refutef("row %s is a second one with several entries", row.Name())
		}
	}
	return fmt.Sprintf("the matrices of all %d customers' problems are totally unimodular", len(longRows)), nil
}

// Proposition6 tests that the rows (2.28) are valid for the weak SLNL, which has
// (2.25) in their place, and dominate those. All these rows say that a sum of 0/1
// variables is at most 1. So one is valid if each two of its variables share a row
// of weak, and it dominates a row whose variables it holds.
func (s *Subject) Proposition6() (string, error) {
	weak, err := s.Model(model.WeakSLNL)
	if err != nil {
		return "", err
	}
	strong, err := s.Model(model.SLNL)
	if err != nil {
		return "", err
	}
	var steps float64
	for _, row := range slices.Concat(weak.Rows, strong.Rows) {
		steps += float64(len(row.Terms) * len(row.Terms))
	}
	if err := affordable(steps); err != nil {
		return "", err
	}
	conflicts, valid, dominated := packingRowsByColumn(weak), 0, 0
	apart := make([]int, weak.Columns) // the last column with which each was seen to share a row, from 1
	holders := packingRowsByColumn(strong)
	for column, rows := range holders {
		if err := s.Context.Err(); err != nil {
			return "", err
		}
		for _, row := range conflicts[column] {
			for _, t := range row.Terms {
				apart[t.Column] = column + 1
			}
		}
		for _, row := range rows {
			if at := slices.IndexFunc(row.Terms, func(t model.Term) bool { return apart[t.Column] != column+1 }); at >= 0 {
				return "", Refutef("SLNL lets %s and %s both be 1, against row %s", weak.ColumnName(column), weak.ColumnName(row.Terms[at].Column), row.Name())
			}
			if row.Family == "2.28" && row.Terms[0].Column == column {
				valid++
			}
		}
	}
	for _, row := range weak.Rows {
		if row.Family != "2.25" {
			continue
		}
		if err := s.Context.Err(); err != nil {
			return "", err
		}
		dominated++
		if !slices.ContainsFunc(holders[row.Terms[0].Column], func(other *model.Row) bool { return holds(other, row) }) {
			return "", Refutef("no row (2.28) dominates row %s", row.Name())
		}
	}
	return fmt.Sprintf("all %d rows (2.28) are valid, and dominate all %d rows (2.25)", valid, dominated), nil
}

// packingRowsByColumn returns, for each column, the rows (2.23)–(2.28) that hold it.
func packingRowsByColumn(m *model.Model) [][]*model.Row {
	rows := make([][]*model.Row, m.Columns)
	for at := range m.Rows {
		if row := &m.Rows[at]; row.Family >= "2.23" && row.Family <= "2.28" {
			for _, t := range row.Terms {
				rows[t.Column] = append(rows[t.Column], row)
			}
		}
	}
	return rows
}

// holds reports whether strong has every term of weak, and no greater right-hand side.
func holds(strong *model.Row, weak model.Row) bool {
	return strong.RHS <= weak.RHS && !slices.ContainsFunc(weak.Terms, func(t model.Term) bool { return !slices.Contains(strong.Terms, t) })
}

// Proposition7 tests that the rows (3.4) of SLL1 are valid, and reinforce (3.1). The
// thesis prints (3.2) there, but argues for (3.1). Each row is tried at every
// purchase of its customer and every price of its product.
func (s *Subject) Proposition7() (string, error) {
	sll1, err := s.Model(model.SLL1)
	if err != nil {
		return "", err
	}
	in := sll1.Problem.Instance
	var steps float64
	for k := range in.Customers() {
		steps += float64(len(in.List(k))*(len(in.List(k))+1)) * float64(in.NumLevels()+1)
	}
	if err := affordable(steps); err != nil {
		return "", err
	}
	for _, row := range sll1.Rows {
		if row.Family != "3.10" && row.Family != "5.6" {
			continue
		} else if err := cmp.Or(s.Context.Err(), validAndStronger(sll1, row)); err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("all %d rows (3.4) are valid, and at least as strong as (3.1)", in.NumPurchases()), nil
}

// validAndStronger tests the row of a customer k and a product i.
func validAndStronger(m *model.Model, row model.Row) error {
	in, price := m.Problem.Instance, m.Problem.Price
	k, i := row.Entry()
	allows := map[int]int64{} // what each variable at 1 allows zᵏ
	for _, t := range row.Terms {
		allows[t.Column] = -t.Coefficient
	}
	byPrice := make([]int64, len(price))
	for l := 1; l < len(price); l++ {
		byPrice[l] = allows[in.V(i, l)]
	}
	budget, sigma := price[in.CustomerLevel(k)], in.Level(k, i)
	for _, bought := range append([]int{spsp.Nothing}, in.List(k)...) {
		var byPurchase, mostPaid int64
		if bought != spsp.Nothing {
			byPurchase, mostPaid = allows[in.X(k, bought)], price[in.Level(k, bought)]
		}
		for l := range price {
			strong, weak, paid := byPurchase+byPrice[l], budget, mostPaid
			if bought == i {
				weak, paid = 0, 0
			}
			if l <= sigma {
				weak += price[l]
				if bought == i {
					paid = price[l]
				}
			}
			if strong < paid || strong > weak {
				return Refutef("row %s allows %d quanta at level %d, where the customer can pay %d and (3.1) allows %d", row.Name(), strong, l, paid, weak)
			}
		}
	}
	return nil
}
