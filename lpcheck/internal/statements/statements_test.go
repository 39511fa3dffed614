package statements_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/lpcheck/internal/statements"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

// Package lpcheck tests that the statements hold. These tests spoil what each
// statement is about, and want a counterexample.

func subject(t *testing.T) *statements.Subject {
	t.Helper()
	p, err := pricing.New(spsptest.Small(t, []int{2, 5, 9}, []int{1, 2, 3}, []int{3, 1}, []int{2, 1}), pricing.EnvyFree)
	if err != nil {
		t.Fatal(err)
	}
	return &statements.Subject{Context: t.Context(), Problem: p}
}

// spoilt returns a subject with a change to the first row of a family.
func spoilt(t *testing.T, f model.Formulation, family string, change func(*model.Row)) *statements.Subject {
	t.Helper()
	s := subject(t)
	m, err := s.Model(f)
	if err != nil {
		t.Fatal(err)
	}
	change(&m.Rows[slices.IndexFunc(m.Rows, func(row model.Row) bool { return row.Family == family })])
	return s
}

func TestLemma2DrawsItsListsWhereThereAreTooMany(t *testing.T) {
	in := spsptest.Small(t, []int{2, 5, 9, 11}, []int{1, 2}, []int{3, 4}, []int{5}, []int{6})
	best := []int{1, 0, 2, 0, 3, 4}
	if detail, err := subject(t).Lemma2(in, best, spsp.Whole(27)); err != nil || !strings.Contains(detail, "seeded") {
		t.Errorf("got %q, %v", detail, err)
	}
	if _, err := subject(t).Lemma2(in, best, spsp.Whole(26)); err == nil {
		t.Error("no list beats an optimum that is too low")
	}
}

func TestEachTestCanFail(t *testing.T) {
	in, unsorted := subject(t).Problem.Instance, subject(t)
	unsorted.Problem.Price = []int64{0, 9, 2, 5}
	for name, test := range map[string]func() (string, error){
		"an optimum that is too low": func() (string, error) { return subject(t).Lemma2(in, make([]int, 3), spsp.Whole(15)) },
		"an entry of 2":              spoilt(t, model.BNL, "2.18", func(r *model.Row) { r.Terms[0].Coefficient = 2 }).Lemma3,
		"a second long row": spoilt(t, model.BNL, "2.19", func(r *model.Row) {
			r.Terms = []model.Term{{Column: in.X(0, 0), Coefficient: 1}, {Column: in.X(0, 1), Coefficient: 1}}
		}).Lemma3,
		"a row (2.28) that is too long": spoilt(t, model.SLNL, "2.28", func(r *model.Row) {
			r.Terms = append(r.Terms, model.Term{Column: in.V(0, 3), Coefficient: 1})
		}).Proposition6,
		"a row (2.28) that is too short": spoilt(t, model.SLNL, "2.28", func(r *model.Row) { r.Terms = r.Terms[1:] }).Proposition6,
		"a row (3.4) that is too tight":  spoilt(t, model.SLL1, "3.10", func(r *model.Row) { r.Terms[2].Coefficient++ }).Proposition7,
		"a row (3.4) that is too loose":  spoilt(t, model.SLL1, "3.10", func(r *model.Row) { r.Terms[2].Coefficient-- }).Proposition7,
		"levels out of order in (3.13)":  unsorted.Proposition8,
		"levels out of order in (3.26)":  unsorted.Proposition9,
		"levels out of order in S(r)":    unsorted.Proposition10,
		"levels out of order without Q":  unsorted.QNeverNeeded,
		"a customer who may choose": func() (string, error) {
			_, err := spoilt(t, model.SLNL, "2.28", func(r *model.Row) { r.RHS++ }).Maximum(model.SLNL)
			return "", err
		},
	} {
		detail, err := test()
		if _, ok := errors.AsType[statements.Counterexample](err); !ok {
			t.Errorf("%s: got %q, %v; want a counterexample", name, detail, err)
		}
	}
}
