package model

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
)

// Formulation names a model. With stock or budgets by product, SLL1 and SLL2
// become the EF-SLL1 and EF-SLL2 of chapter 5.
type Formulation int

// The formulations.
const (
	SPSP     Formulation = iota // rows (4.1)–(4.4), and the edges that Proposition 11 adds
	BNL                         // (2.16)–(2.21)
	SLNL                        // (2.22)–(2.27), with (2.28) in place of (2.25)
	SLL1                        // (3.5)–(3.12)
	SLL2                        // (3.18)–(3.25)
	SPSPRows                    // rows (4.1)–(4.4) alone
	WeakSLNL                    // (2.22)–(2.27), before Proposition 6
	Priced                      // (4.1)–(4.3) with each purchase split by its price; not in the thesis
)

func (f Formulation) String() string {
	return [...]string{"SPSP", "BNL", "SLNL", "SLL1", "SLL2", "SPSP", "SLNL", "PRICED"}[f]
}

// Term is a column and its coefficient.
type Term struct {
	Column      int
	Coefficient int64
}

// Product is a quadratic term, Coefficient × x × v. The coefficient is a price times a count.
type Product struct {
	X, V        int
	Coefficient int64
}

// Row says that the sum of its terms is at most RHS. No column comes twice in it,
// and no coefficient is 0.
type Row struct {
	Family string // the thesis's number, such as "3.21"; a word for a row that it lacks
	Terms  []Term
	RHS    int64
	// Money is set in a row that bounds a z. Its other coefficients are then −bˡ
	// for some level l, and RHS is 0.
	Money bool
	at    place
}

// place holds the subscripts k, i, h, j and l of a row, from 1. One that is unused is 0.
type place [5]int32

// Name returns a name such as r3_21_k1_i2, made of letters, digits and underscores.
func (r Row) Name() string {
	name := []byte(strings.ReplaceAll(r.Family, ".", "_"))
	if name[0] <= '9' {
		name = append([]byte{'r'}, name...)
	}
	for n, subscript := range r.at {
		if subscript > 0 {
			name = strconv.AppendInt(append(name, '_', "kihjl"[n]), int64(subscript), 10)
		}
	}
	return string(name)
}

// Model is a formulation of one problem.
type Model struct {
	// Problem is the one that was given, but for customers who are split because
	// rationed stock may serve a part of them. Stated is its instance before that.
	Problem     *pricing.Problem
	Stated      *spsp.Instance
	Formulation Formulation
	Name        string // such as "SLL2" or "EF-SLL2"
	Columns     int    // the x's, the v's and the z's; or the y's and the v's
	Objective   []Term
	Quadratic   []Product // the objective of BNL and SLNL
	Rows        []Row
	priced      *pricedColumns // nil in the other formulations
	owners      []int          // the stated customer of each added part
	buyers      []int          // SLL1: the customer of each z
	zOf         []int          // SLL1: the column of each customer's z, or -1
}

// Binaries returns the number of 0/1 columns, which come first.
func (m *Model) Binaries() int {
	if m.priced != nil {
		return m.priced.first[len(m.priced.first)-1]
	}
	return m.Problem.Instance.NumVariables()
}

// Z returns the column that takes what each of customer k's people pays for product i: zᵏ in SLL1,
// whatever i is, and zᵢᵏ in SLL2. It returns -1 where there is none.
func (m *Model) Z(k, i int) int {
	switch m.Formulation {
	case SLL1:
		return m.zOf[k]
	case SLL2:
		if x := m.Problem.Instance.X(k, i); x >= 0 {
			return m.Binaries() + x
		}
	}
	return -1
}

// Upper returns the most that a column can be. For a z that is the budget, a
// bound which the rows imply.
func (m *Model) Upper(column int) int64 {
	in, z := m.Problem.Instance, column-m.Binaries()
	switch {
	case z < 0:
		return 1
	case m.Formulation == SLL1:
		return m.Problem.Price[in.CustomerLevel(m.buyers[z])]
	}
	return m.Problem.Price[in.Variable(z).Level]
}

// ColumnName returns x_k_i, y_k_i_l, v_i_l, z_k or z_k_i, numbered from 1.
func (m *Model) ColumnName(column int) string {
	z := column - m.Binaries()
	if z >= 0 && m.Formulation == SLL1 {
		return fmt.Sprintf("z_%d", m.buyers[z]+1)
	}
	if z >= 0 {
		return "z" + m.ColumnName(z)[1:]
	}
	v := m.Variable(column)
	if v.Kind == spsp.Purchase && m.priced != nil {
		return fmt.Sprintf("y_%d_%d_%d", v.Customer+1, v.Product+1, v.Level)
	}
	if v.Kind == spsp.Purchase {
		return fmt.Sprintf("x_%d_%d", v.Customer+1, v.Product+1)
	}
	return fmt.Sprintf("v_%d_%d", v.Product+1, v.Level)
}
