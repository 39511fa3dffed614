package model

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"

	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// InMoney returns an outline in which each level's number stands for its price. [Model.Write] and
// [Model.Polytope] put the amounts back in place of quanta, so they take money of any size. With
// allEdges it has a row for each edge that Proposition 11 adds between customers.
func InMoney(in *spsp.Instance, stock pricing.Stock, f Formulation, allEdges bool) (*Model, error) {
	p := &pricing.Problem{Instance: in, Stock: stock, Price: make([]int64, in.NumLevels()+1)}
	for l := range p.Price {
		if in.Price(l).Cmp(spsp.Money{}) > 0 {
			p.Price[l] = int64(l)
		}
	}
	m, err := Outline(p, f)
	if err != nil {
		return nil, err
	}
	m.byLevel, m.AllEdges = true, allEdges
	if allEdges {
		m.families = append(m.families, family{"prop11", betweenCustomers})
	}
	return m, nil
}

// Polytope returns the model with its rows. Its errors are those of [New].
func (m *Model) Polytope(ctx context.Context) (*polytope.Model, error) {
	whole, err := m.head(ctx)
	if err != nil {
		return nil, err
	}
	for row := range m.fileRows {
		row.Entries = slices.Clone(row.Entries)
		whole.Rows = append(whole.Rows, row)
	}
	return &whole, nil
}

// Write writes the model with a legend, and holds one row at a time. In MPS, which minimises, the objective
// is negated. Rows and columns are named by numbers, so users' names appear only in comments, quoted.
func (m *Model) Write(ctx context.Context, out io.Writer, format lpfile.Format) error {
	head, err := m.head(ctx)
	if err != nil {
		return err
	}
	file := &lpfile.File{Model: head, Comments: m.legend()}
	if m.Columns == 0 { // GLPK and CBC cannot read a model without a column.
		file.Columns = []polytope.Column{{Name: "nothing", Lower: "0", Upper: "1", Integer: true}}
		file.Rows = []polytope.Row{{Name: "empty", Entries: []polytope.Entry{{Coefficient: "1"}}, Sense: polytope.AtMost}}
	}
	return file.Write(out, format, m.fileRows)
}

// head returns the columns and the objective, unless the rows are too many.
func (m *Model) head(ctx context.Context) (polytope.Model, error) {
	if _, _, err := m.Measure(ctx, limits.ModelTerms); err != nil {
		return polytope.Model{}, err
	}
	head := polytope.Model{Name: m.Name, Maximize: true, Columns: make([]polytope.Column, m.Columns)}
	for at := range head.Columns {
		head.Columns[at] = polytope.Column{Name: m.ColumnName(at), Lower: "0"}
		if at < m.Binaries() {
			head.Columns[at].Upper, head.Columns[at].Integer = "1", true
		}
	}
	in := m.Problem.Instance
	// cost spells a coefficient of the objective. That of a purchase is a price times a count.
	cost := func(column int, coefficient int64) polytope.Number {
		if !m.byLevel || m.Formulation == SPSP || column >= m.Binaries() {
			return whole(coefficient)
		}
		count := int64(in.Count(m.Variable(column).Customer))
		return polytope.Number(in.Price(int(coefficient / count)).Times(count).String())
	}
	linear, quadratic := m.objective()
	for _, t := range linear {
		head.Columns[t.Column].Cost = cost(t.Column, t.Coefficient)
	}
	for _, q := range quadratic {
		head.Quadratic = append(head.Quadratic, polytope.Product{X: q.X, Y: q.V, Coefficient: cost(q.X, q.Coefficient)})
	}
	return head, nil
}

func whole(n int64) polytope.Number {
	if n == -1 { // Without this, each such term would allocate.
		return "-1"
	}
	return polytope.Number(strconv.FormatInt(n, 10))
}

// fileRows yields the rows in digits, and reuses their entries.
func (m *Model) fileRows(yield func(polytope.Row) bool) {
	lessPrice := make([]polytope.Number, len(m.Problem.Price))
	for l := range lessPrice {
		lessPrice[l] = polytope.Number(m.stated.Price(l).Times(-1).String())
	}
	var entries []polytope.Entry
	m.eachRow(func(row Row) bool {
		entries = entries[:0]
		for _, t := range row.Terms {
			if m.byLevel && row.Money && t.Coefficient < 0 {
				entries = append(entries, polytope.Entry{Column: t.Column, Coefficient: lessPrice[-t.Coefficient]})
			} else {
				entries = append(entries, polytope.Entry{Column: t.Column, Coefficient: whole(t.Coefficient)})
			}
		}
		return yield(polytope.Row{Name: row.Name(), Entries: entries, RHS: whole(row.RHS), Sense: polytope.AtMost})
	})
}

// nameRunes is the most of a user's name that a comment shows. Quoted, it stays
// within the 255 characters that the strictest readers allow a line.
const nameRunes = 22

// legend returns the comments that tie the numbers in the names to the instance.
func (m *Model) legend() (comments []string) {
	addf := func(format string, args ...any) { comments = append(comments, fmt.Sprintf(format, args...)) }
	in, stated := m.Problem.Instance, m.stated
	title, purchase := m.Name+" of", "x_k_i: customer k buys product i."
	if m.Formulation == Priced {
		title, purchase = "Purchases split by price, in the rows of", "y_k_i_l: customer k buys product i at level l."
	}
	addf(`%s Gil Espinosa, "The Rank Pricing Problem" (2023).`, title)
	if in.CanRunOut() && m.Formulation != SPSP {
		addf("Stock is %s.", m.Problem.Stock)
	}
	addf("%s v_i_l: product i has price level l.", purchase)
	if len(m.zOf) > 0 {
		addf("z: what a customer pays.")
	}
	addf("A row is named by its number in the thesis: r4_1_k2 is (4.1) for customer 2.")
	for _, i := range in.Listed() {
		addf("product %d: %+.*q", i+1, nameRunes, in.Products()[i].Name)
	}
	if stated.Headcount() > len(stated.Customers()) && len(m.zOf) > 0 {
		addf("Where a customer stands for several people, z is what each of them pays.")
	}
	if in != stated {
		addf("Stock may serve only some of a customer's people, so they are split into parts.")
	}
	for k := range in.Customers() {
		owner := k
		if part := k - len(stated.Customers()); part >= 0 {
			owner = m.owners[part]
		}
		addf("customer %d: %+.*q", k+1, nameRunes, stated.Customers()[owner].Name)
		if count := stated.Count(owner); in.Count(k) < count {
			addf("  stands for %d of its %d people", in.Count(k), count)
		} else if count > 1 {
			addf("  stands for %d people", count)
		}
	}
	for l, price := range in.Levels() {
		addf("level %d: %s", l+1, price)
	}
	return comments
}
