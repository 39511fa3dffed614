package statements

import (
	"fmt"

	"example.com/spsp/lpcheck/internal/model"
)

// Lemma3 tests that each customer's own problem, the x's in the rows (2.18) and
// (2.19) of BNL, has a totally unimodular matrix. A row with a single ±1 never
// spoils that: a determinant expands along it. So it is enough that a customer has
// no entry but 0 and ±1, and at most one row with several.
func Lemma3(bnl *model.Model) (string, error) {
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
			if entries++; t.Coefficient*t.Coefficient != 1 || in.Variable(t.Column).Customer != customer {
				return "", refutef("row %s has the entry %d for %s", row.Name(), t.Coefficient, in.Variable(t.Column))
			}
		}
		if longRows[customer] += min(entries-1, 1); longRows[customer] > 1 {
			return "", refutef("row %s is a second one with several entries", row.Name())
		}
	}
	return fmt.Sprintf("the matrices of all %d customers' problems are totally unimodular", len(longRows)), nil
}
