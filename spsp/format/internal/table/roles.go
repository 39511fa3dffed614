package table

import (
	"cmp"
	"slices"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/source"
)

// pickBudget comes before the other roles, since the budgets show which rows are customers.
func (r *reader) pickBudget() {
	found := r.with(budget)
	if len(found) == 0 {
		found = r.free(func(c *column) bool { return slices.Contains(r.header.budgets, int(c.heading.Column)) })
	}
	if others := without(found, func(c *column) bool { return !c.given && c.sense[list]+c.sense[ignored] > 0 }); len(others) > 0 {
		found = others // not "Rank the seats that you would pay for"
	}
	if len(found) > 1 && !found[0].given && found[0].sense[budget] == plain {
		found = found[:1] // The other may be a product.
	}
	if len(found) == 0 {
		r.Addf(r.header.At, "no column is left for the budgets; name one, as in --column 'HEADING=budget'")
	} else if r.single(found, budget) {
		r.budget = int(found[0].heading.Column)
	}
}

// single gives a role to the one column that was found, and refuses several.
func (r *reader) single(found []*column, role role) bool {
	if len(found) > 1 {
		r.Addf(found[1].heading.At, "the columns %s could each have the role %q; choose one, as with %s", headingsOf(found), roleNames[role-1], flagFor(found[0].heading, role))
	}
	assign(found[:min(len(found), 1)], role)
	return len(found) == 1
}

// decide gives every other column its role, and returns the layout.
func (r *reader) decide() Layout {
	r.written = r.isAsWritten()
	r.export = !r.written && slices.ContainsFunc(r.columns, func(c column) bool { // Among the ranks, "Start date" may be a product.
		return c.sense[timestamp] > 0 && (int(c.heading.Column) < r.budget || c.text > 0)
	})
	r.pickCustomer()
	r.pickCount(func(c *column) bool { return int(c.heading.Column) < r.budget && c.sense[count] == plain })
	layout := r.pickLayout()
	r.pickCount(func(*column) bool { return true })
	r.findCustomer(layout)
	for _, role := range []role{customer, count} {
		r.single(r.with(role), role)
	}
	r.leaveOut(layout)
	return layout
}

// pickCustomer takes the names by their heading, if that is enough. In an export it is
// not, since the tool's own column of names may be empty or say "anonymous".
func (r *reader) pickCustomer() {
	found := r.free(func(c *column) bool { return c.sense[customer] == plain && (c.sense[count] == 0 || !c.isNumbers()) })
	if first := &r.columns[r.header.Cells[0].Column]; r.turned && first.role == undecided && first.heading.Column == 0 || r.turned && r.columns[0].heading.Text == "" {
		found = []*column{&r.columns[0]}
	}
	if len(found) == 0 {
		found = r.free(func(c *column) bool { return c.sense[customer] >= usual && c.isText() })
	}
	if len(r.with(customer)) == 0 && !r.export {
		assign(found[:min(len(found), 1)], customer)
	}
}

// findCustomer looks for names among the columns that the layout has left.
func (r *reader) findCustomer(layout Layout) {
	clarity := func(c *column) int {
		leads := int(c.heading.Column) < r.budget && (c.sense == sense{} || c.sense == sense{ignored: hinted})
		switch {
		case c.role != undecided || c.filled == 0:
		case c.sense[customer] > 0:
			return 2 + int(c.sense[customer])
		case !c.isText() && layout != Long:
		case c.sense[identifier] > 0, leads && words.Nearest(c.heading.Text, []string{"customer"}) != "":
			return 2
		case leads && !r.export && (layout != Lists || c.heading.Text == "") && (c.heading.Text != "" || c.isText()):
			return 1
		}
		return 0
	}
	const mostTried = 8 // Each takes a pass over the rows.
	found := r.having(func(c *column) bool { return clarity(c) > 0 })
	slices.SortStableFunc(found, func(a, b *column) int { return clarity(b) - clarity(a) })
	for _, c := range found[:min(len(found), mostTried)] {
		if len(r.with(customer)) == 0 && (layout == Long || r.isDistinct(c)) {
			c.role = customer
		}
	}
}

func (r *reader) pickCount(allowed func(*column) bool) {
	found := r.free(func(c *column) bool { return r.mayCount(c) && allowed(c) })
	slices.SortStableFunc(found, func(a, b *column) int { return int(b.sense[count] - a.sense[count]) })
	if len(r.with(count)) == 0 {
		assign(found[:min(len(found), 1)], count)
	}
}

// mayCount leaves out a first column "n", which numbers the rows, and "Customers" where it names them.
func (r *reader) mayCount(c *column) bool {
	mayName := c.sense[identifier]+c.sense[customer] > 0 && (c.heading.Column == 0 || c.counting == r.rows && r.rows > 2)
	return c.sense[count] == plain || c.sense[count] == usual && (c.isNumbers() || isNumeral(c.example.Text)) && !mayName
}

func assign(columns []*column, role role) {
	for _, c := range columns {
		c.role = role
	}
}

func without(columns []*column, test func(*column) bool) []*column {
	return slices.DeleteFunc(slices.Clone(columns), test)
}

func headingsOf(columns []*column) string {
	var headings []string
	for _, c := range columns[:min(len(columns), 10)] {
		headings = append(headings, cmp.Or(c.heading.Text, position(c.heading.Column)))
	}
	return source.List(headings)
}
