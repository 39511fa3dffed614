package draft

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// Ranked is a product that a customer wants, where a lower rank is better.
type Ranked struct {
	Product int
	Rank    float64
	Written Word
}

// ListByRank sorts wanted, makes it the customer's list, and reports whether it
// could. It refuses a tie, since the model needs a strict order.
func (c Customer) ListByRank(wanted []Ranked) bool {
	slices.SortFunc(wanted, func(a, b Ranked) int {
		return cmp.Or(cmp.Compare(a.Rank, b.Rank), cmp.Compare(a.Product, b.Product))
	})
	c.Preferences = make([]int, 0, len(wanted))
	for at, w := range wanted {
		if at+1 < len(wanted) && wanted[at+1].Rank == w.Rank {
			var tied []string
			for _, other := range wanted[at:] {
				if other.Rank == w.Rank {
					tied = append(tied, c.d.names[other.Product])
				}
			}
			c.Tie(wanted[at+1].Written.At, tied, "which share the value "+source.Quote(w.Written.Text), "give each its own")
			return false
		}
		if !c.ListProduct(w.Product, w.Written.At) {
			return false
		}
	}
	return true
}

// Tie reports that the customer ranks the given products alike, and how that shows. Past the
// first few it only counts them, so that the reader goes on and the count is whole.
func (c Customer) Tie(at int, products []string, sign, mend string) {
	const reported = 5
	if c.d.tied++; c.d.tied <= reported {
		c.d.Add(at, tieError{c.d, c.d.tied == 1, fmt.Sprintf("%s has a tie between %s, %s", c, source.List(products), sign), mend})
	}
}

// tieError is worded once the file has been read, when the ties have been counted.
type tieError struct {
	d          *Draft
	first      bool
	what, mend string
}

func (t tieError) Error() string {
	if t.first {
		t.what += " (ties in " + words.Number(t.d.tied) + " of " + words.Count(len(t.d.customers), "customer") + ")"
	}
	return t.what + "; the model needs a strict order, so " + t.mend
}

// Size reads the number of customers or of products that a file declares.
func (d *Draft) Size(what string, written Word, limit int) int {
	n, err := Whole(written.Text)
	switch {
	case err != nil:
		d.Addf(written.At, "the number of %s is %s: %w", what, source.Quote(written.Text), err)
	case n > limit:
		d.Addf(written.At, "%w", &limits.Error{What: "there are " + strconv.Itoa(n) + " " + what, Limit: int64(limit)})
	default:
		return n
	}
	return 0
}

// ProductName returns the name of product i, from 0, in a file that names none.
func ProductName(i int) string { return "p" + strconv.Itoa(i+1) }

// SingleBudgets returns each customer's budget, in an instance where no customer's
// differs between products.
func SingleBudgets(in *spsp.Instance) []spsp.Money {
	budgets := make([]spsp.Money, len(in.Customers()))
	for k, c := range in.Customers() {
		if budgets[k] = c.Budget; len(c.Budgets) > 0 {
			budgets[k] = c.Budgets[0]
		}
	}
	return budgets
}

// HasStock reports whether any product has a capacity.
func HasStock(in *spsp.Instance) bool {
	return slices.ContainsFunc(in.Products(), func(p spsp.Product) bool { return p.Capacity != nil })
}
