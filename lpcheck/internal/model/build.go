package model

import "example.com/spsp/spsp"

// eachRow yields the rows, whose terms it reuses.
func (m *Model) eachRow(yield func(Row) bool) {
	b := &builder{m: m, in: m.Problem.Instance, yield: yield}
	for _, f := range m.families {
		b.number = f.number
		f.rows(b)
	}
}

// builder collects the terms of one row after another.
type builder struct {
	m       *Model
	in      *spsp.Instance
	number  string // of the family in the making
	terms   []Term
	yield   func(Row) bool
	stopped bool // whether no more rows are wanted
}

// entries yields every k and every i ∈ Sᵏ.
func (b *builder) entries(yield func(k, i int) bool) {
	for k := range b.in.Customers() {
		for _, i := range b.in.List(k) {
			if b.stopped || !yield(k, i) {
				return
			}
		}
	}
}

// add adds each column of a range.
func (b *builder) add(coefficient int64, first, end int) {
	if coefficient == 0 || b.stopped {
		return
	}
	terms := b.terms // It stays in registers: a refusal first counts millions of terms.
	for column := first; column < end; column++ {
		terms = append(terms, Term{column, coefficient})
	}
	b.terms = terms
}

// x adds coefficient × x[k,j] for each of the products j.
func (b *builder) x(coefficient int64, k int, products ...int) {
	for _, j := range products {
		first, end := b.m.xs(k, j)
		b.add(coefficient, first, end)
	}
}

// v adds coefficient × v[i,l] for each level l in a range.
func (b *builder) v(coefficient int64, i, from, to int) {
	first, end := b.m.vs(i, from, to)
	b.add(coefficient, first, end)
}

// z adds what k pays for i.
func (b *builder) z(k, i int) { b.terms = append(b.terms, Term{b.m.Z(k, i), 1}) }

// affordable adds coefficient × Σ_{l ≤ σᵢ(k)} v[i,l]. That sum is 1 where k can afford i.
func (b *builder) affordable(coefficient int64, k, i int) { b.v(coefficient, i, 1, b.in.Level(k, i)) }

// lessPrice subtracts Σ_{l ≤ σᵢ(k)} bˡ v[i,l], the price of i where k can afford it.
func (b *builder) lessPrice(k, i int) {
	first := b.in.V(i, 1)
	for at, price := range b.m.Problem.Price[1 : b.in.Level(k, i)+1] {
		b.add(-price, first+at, first+at+1)
	}
}

// lessBudget subtracts k's budget for j, times x[k,j], for each of the products j.
func (b *builder) lessBudget(k int, products ...int) {
	for _, j := range products {
		b.x(-b.m.Problem.Price[b.in.Level(k, j)], k, j)
	}
}

// better returns B(k,i), and worse returns B̄(k,i).
func (b *builder) better(k, i int) []int { return b.in.List(k)[:b.in.Rank(k, i)] }
func (b *builder) worse(k, i int) []int  { return b.in.List(k)[b.in.Rank(k, i)+1:] }

// none stands for a subscript that a row does not have.
const none = -1

// atMost ends a row. Its subscripts are k, i, h, j and l, from 0, as far as it has them.
func (b *builder) atMost(rhs int64, subscripts ...int) {
	if b.stopped {
		return
	}
	row := Row{Family: b.number, Terms: b.terms, RHS: rhs, Money: b.terms[0].Column >= b.m.Binaries()}
	for n, subscript := range subscripts {
		row.at[n] = int32(subscript + 1)
	}
	b.terms, b.stopped = b.terms[:0], !b.yield(row)
}
