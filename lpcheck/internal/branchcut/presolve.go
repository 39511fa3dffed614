package branchcut

import (
	"slices"

	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
)

// The search keeps to tight price lists: those in which each product on offer has
// a buyer who pays the whole budget. Some optimum is tight, by the argument of
// Lemma 2: any other price can rise, or be withdrawn if nobody pays it, and every
// buyer buys as before.

// truncated returns the problem with shorter lists, where that keeps the optimum.
// Any prices earn at least as much in the whole problem as in this one.
func truncated(p *pricing.Problem) *pricing.Problem {
	in, err := p.Instance.Truncate()
	if err != nil { // stock or budgets by product
		return p
	}
	short := *p
	short.Instance = in
	return &short
}

// tightRows returns what holds of real purchases at tight prices, beyond the
// model: (2.19), and v[i,l] ≤ Σ x[k,i] over the customers with σᵢ(k) = l. Where
// x is a share of a customer's people, one of them is enough.
func (p *program) tightRows() []model.Row {
	var rows []model.Row
	for _, i := range p.in.Listed() {
		var affordable []model.Term
		for _, c := range p.choices[i][:len(p.choices[i])-1] {
			affordable = append(affordable, model.Term{Column: c.column, Coefficient: -1})
			paid := model.Row{Family: "tight", Terms: []model.Term{{Column: c.column, Coefficient: 1}}}
			for _, x := range c.payers {
				paid.Terms = append(paid.Terms, model.Term{Column: x, Coefficient: -p.parts(p.in.Variable(x).Customer, i)})
				rows = append(rows, model.Row{Family: "2.19", Terms: append(slices.Clip(affordable), model.Term{Column: x, Coefficient: 1})})
			}
			rows = append(rows, paid)
		}
	}
	return rows
}

const revenueFamily = "revenue"

// addRevenueColumns adds a column for what each product earns, which stock cuts
// bound. It returns the rows that keep the z's within those columns: one for each
// product in SLL2, and one for all in SLL1, whose z's do not tell products apart.
func (p *program) addRevenueColumns() []model.Row {
	p.revenue = make([]int, len(p.choices))
	var rows []model.Row
	for _, i := range p.in.Listed() {
		p.revenue[i] = p.addColumn(p.separator.MostRevenue(i))
		if p.Formulation == model.SLL2 || rows == nil {
			rows = append(rows, model.Row{Family: revenueFamily})
		}
		r := &rows[len(rows)-1]
		r.Terms = append(r.Terms, model.Term{Column: p.revenue[i], Coefficient: -1})
		for _, k := range p.in.Listers(i) {
			if p.Formulation == model.SLL2 || p.in.List(k)[0] == i {
				r.Terms = append(r.Terms, model.Term{Column: p.Z(k, i), Coefficient: int64(p.in.Count(k))})
			}
		}
	}
	return rows
}
