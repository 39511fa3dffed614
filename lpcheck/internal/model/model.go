// Package model builds the single-level formulations of Gil Espinosa, "The Rank Pricing Problem"
// (2023), with exact coefficients. formulations.go lists each one's rows under the thesis's numbers,
// and rows.go has the rows themselves, most of which several formulations share.
//
// Every model maximises, and every row reads "terms ≤ RHS". Money is counted in the problem's quanta.
package model

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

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
	at    [5]int32 // the subscripts k, i, h, j and l, from 1; one that is unused is 0
}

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

// Entry returns the subscripts k and i, from 0.
func (r Row) Entry() (k, i int) { return int(r.at[0]) - 1, int(r.at[1]) - 1 }

// Model is a formulation of one problem.
type Model struct {
	// Problem is the one that was given, but for customers who are split because
	// rationed stock may serve a part of them.
	Problem     *pricing.Problem
	Formulation Formulation
	Name        string // such as "SLL2" or "EF-SLL2"
	Columns     int    // the x's, the v's and the z's; or the y's and the v's
	Objective   []Term
	Quadratic   []Product // the objective of BNL and SLNL
	Rows        []Row
	AllEdges    bool // see [InMoney]

	layout
	families []family
	stated   *spsp.Instance // before any customer was split
	owners   []int          // the stated customer of each added part
	byLevel  bool           // see [InMoney]
}

// New builds a formulation. It returns a *[limits.Error] for more than [limits.ModelTerms]
// coefficients, and ctx's error once that has ended.
func New(ctx context.Context, p *pricing.Problem, f Formulation) (*Model, error) {
	m, err := Outline(p, f)
	if err != nil {
		return nil, err
	}
	return m, m.fill(ctx)
}

// Relaxation is [New] for an LP: it splits no customer. Where [MayServePart],
// x[k,i] is then the share of k's people who buy i, and z their mean payment. That is
// the mean of their own points, so every row and cut that holds for one person holds for it.
func Relaxation(ctx context.Context, p *pricing.Problem, f Formulation) (*Model, error) {
	m := outline(p, f)
	return m, m.fill(ctx)
}

// Outline is [New] without the objective and the rows, which may be far larger than the instance.
func Outline(p *pricing.Problem, f Formulation) (*Model, error) {
	if f == BNL && p.Stock == pricing.Rationed && p.Instance.CanRunOut() {
		return nil, errors.New("BNL cannot ration stock, since its rows (2.20) turn nobody away; use envy-free stock or another model")
	}
	customers, entries := divisible(p)
	if entries == 0 || f == SPSP {
		return outline(p, f), nil
	} else if entries > limits.ModelTerms/termsPerRow { // Each entry has a row.
		return nil, outline(p, f).tooLarge(limits.ModelTerms)
	}
	parts, owners := split(p, customers)
	m := outline(parts, f)
	m.stated, m.owners = p.Instance, owners
	return m, nil
}

func outline(p *pricing.Problem, f Formulation) *Model {
	m := &Model{Problem: p, Formulation: f, Name: strings.TrimPrefix(string(f), "weak "), stated: p.Instance}
	m.layOut()
	m.families = append(m.printed(), m.againstEnvy()...)
	return m
}

// termsPerRow is the memory that a row takes, counted in terms.
const termsPerRow = 4

// Measure counts the rows and their coefficients without storing any. Past the given number of
// coefficients it stops, with a *[limits.Error].
func (m *Model) Measure(ctx context.Context, most int) (rows, terms int, err error) {
	for row := range m.eachRow {
		if rows, terms = rows+1, terms+len(row.Terms); terms+termsPerRow*rows > most {
			return 0, 0, m.tooLarge(most)
		} else if ctx.Err() != nil {
			break
		}
	}
	return rows, terms, ctx.Err()
}

func (m *Model) tooLarge(most int) error {
	return &limits.Error{
		What:   fmt.Sprintf("%s of this instance has too many coefficients", m.Name),
		Limit:  int64(most),
		Advice: "solve --method auto builds no such model",
	}
}

// fill gives an outline its objective and its rows.
func (m *Model) fill(ctx context.Context) error {
	rows, terms, err := m.Measure(ctx, limits.ModelTerms)
	if err != nil {
		return err
	}
	all := make([]Term, 0, terms)
	m.Rows = make([]Row, 0, rows)
	for row := range m.eachRow {
		if err := ctx.Err(); err != nil {
			return err
		}
		all = append(all, row.Terms...)
		row.Terms = slices.Clip(all[len(all)-len(row.Terms):])
		m.Rows = append(m.Rows, row)
	}
	m.Objective, m.Quadratic = m.objective()
	return nil
}
