// Package modelfile writes a formulation in the LP and free MPS formats, keeping
// to the part of each that GLPK, CBC and HiGHS all read. Rows and columns are
// named by numbers, so users' names appear only in comments, quoted.
package modelfile

import (
	"bufio"
	"fmt"
	"strconv"

	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/spsp"
)

// Unit is what a file counts money in.
type Unit int

const (
	// Money is the instance's own unit: the objective is the revenue.
	Money Unit = iota
	// Quanta makes every coefficient a whole number.
	Quanta
)

// placeholder is the one column of a model that would have none, which GLPK and
// CBC cannot read.
const placeholder = "nothing"

// nameRunes is the most of a user's name that a comment shows. Quoted, it stays
// within the 255 characters that the strictest readers allow a line.
const nameRunes = 22

// writer holds what both formats need.
type writer struct {
	*bufio.Writer
	m       *model.Model
	columns []string
	amounts map[int64]amount // by price in quanta
}

// amount is a price in the file's unit, and its digits.
type amount struct {
	spsp.Money
	digits string
}

func newWriter(w *bufio.Writer, m *model.Model, unit Unit) *writer {
	out := &writer{Writer: w, m: m, columns: make([]string, m.Columns), amounts: map[int64]amount{}}
	for column := range out.columns {
		out.columns[column] = m.ColumnName(column)
	}
	for l, quanta := range m.Problem.Price {
		price := m.Problem.Instance.Price(l)
		if unit == Quanta {
			price = spsp.Whole(quanta)
		}
		out.amounts[quanta] = amount{price, price.String()}
	}
	return out
}

// digits returns the size of a coefficient, without its sign. In a row that bounds
// a z, the negative coefficients are prices.
func (w *writer) digits(coefficient int64, money bool) string {
	if money && coefficient < 0 {
		return w.amounts[-coefficient].digits
	}
	return strconv.FormatInt(max(coefficient, -coefficient), 10)
}

// quadratic returns the digits of a quadratic term's coefficient, times a factor.
func (w *writer) quadratic(q model.Product, factor int64) string {
	in := w.m.Problem.Instance
	count := int64(in.Count(in.Variable(q.X).Customer))
	return w.amounts[q.Coefficient/count].Times(count * factor).String()
}

// legend writes the comments that tie the numbers in the names to the instance.
func (w *writer) legend(mark string) {
	in := w.m.Problem.Instance
	fmt.Fprintf(w, "%s %s of Gil Espinosa, \"The Rank Pricing Problem\" (2023).\n", mark, w.m.Name)
	if in.CanRunOut() && w.m.Formulation != model.SPSP && w.m.Formulation != model.SPSPRows {
		fmt.Fprintf(w, "%s Stock is %s.\n", mark, w.m.Problem.Stock)
	}
	fmt.Fprintf(w, "%s x_k_i: customer k buys product i. v_i_l: product i has price level l.\n", mark)
	if w.m.Columns > w.m.Binaries() {
		fmt.Fprintf(w, "%s z: what a customer pays.\n", mark)
	}
	fmt.Fprintf(w, "%s A row is named by its number in the thesis: r4_1_k2 is (4.1) for customer 2.\n", mark)
	for _, i := range in.Listed() {
		fmt.Fprintf(w, "%s product %d: %+.*q\n", mark, i+1, nameRunes, in.Products()[i].Name)
	}
	w.customers(mark)
	for l, price := range in.Levels() {
		fmt.Fprintf(w, "%s level %d: %s\n", mark, l+1, price)
	}
}

// customers names each customer, with the people whom it stands for.
func (w *writer) customers(mark string) {
	in, stated := w.m.Problem.Instance, w.m.Stated
	if stated.Headcount() > len(stated.Customers()) && w.m.Columns > w.m.Binaries() {
		fmt.Fprintf(w, "%s Where a customer stands for several people, z is what each of them pays.\n", mark)
	}
	if in != stated {
		fmt.Fprintf(w, "%s Stock may serve only some of a customer's people, so they are split into parts.\n", mark)
	}
	for k := range in.Customers() {
		owner := w.m.Owner(k)
		fmt.Fprintf(w, "%s customer %d: %+.*q\n", mark, k+1, nameRunes, stated.Customers()[owner].Name)
		if count := stated.Count(owner); in.Count(k) < count {
			fmt.Fprintf(w, "%s   stands for %d of its %d people\n", mark, in.Count(k), count)
		} else if count > 1 {
			fmt.Fprintf(w, "%s   stands for %d people\n", mark, count)
		}
	}
}
