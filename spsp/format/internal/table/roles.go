package table

import (
	"maps"
	"slices"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/amount"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

const headerExample = `"customer,budget,preferences", or "customer,budget," and then a column for each product`

// checkHeader says where and why the best row is no header.
func (r *reader) checkHeader() {
	if r.header.grade >= likely {
		return
	}
	headed := r.free()
	var fixes []source.Fix
	for _, c := range headed {
		if len(fixes) < 2 && (amount.Is(c.Text) || amount.Is(r.header.next.Cell(c.at).Text)) {
			fixes = append(fixes, c.as(budget)...)
		}
	}
	switch near := words.Nearest("budget", headed.headings()); {
	case headed == nil:
		r.Addf(r.header.At, "the table is empty; start it with the header %s", headerExample)
	case near != "" && senseOf(near)[budget] == 0:
		c := headed[slices.Index(headed.headings(), near)]
		r.Ask(c.At, c.as(budget), `the header has no column "budget", but has %s`, c)
	default:
		r.Ask(r.header.At, asLayout(transposed, "the customers are columns", fixes...), "there is no header with a column of budgets, and the table starts with %s; "+
			"put %s in one of its first %d rows, or name the column as in --column 'HEADING=budget'", headed, headerExample, limits.TitleRows)
	}
}

// overrule gives the columns the roles that the user has named. A question stands for
// all its columns, unless one is named by itself.
func (r *reader) overrule() {
	headings := r.free().headings()
	for _, key := range slices.Sorted(maps.Keys(r.Columns)) {
		found := false
		for _, c := range r.columns {
			itself := names(key, c.Text) || names(key, r.header.codes.Cell(c.at).Text) || key == position(c.Column)
			if itself || names(key, c.question) || names(key, c.item) {
				found = true
				if itself || !c.given {
					c.role, c.given = roleCalled(r.Columns[key]), true
				}
			}
		}
		if !found {
			r.Addf(r.header.At, "--column names %s, which is not a heading; %s", source.Quote(key), source.Mend(key, headings, "give a position such as '#3', or one of"))
		}
	}
}

// pickBudget comes before the other roles, since the budgets show which rows are customers.
func (r *reader) pickBudget() {
	found := r.with(budget)
	if found == nil {
		found, _ = r.free().where(func(c *column) bool { return slices.Contains(r.header.budgets, c.at) }).clearest(func(c *column) int {
			if c.speaksOf(list, ignored) { // "Rank the seats that you would pay for"
				return 1
			}
			return 2
		})
		if found == nil {
			r.Addf(r.header.At, "no column is left for the budgets; name one, as in --column 'HEADING=budget'")
		} else if found[0].sense[budget] == plain {
			found = found[:1] // Another may be a product.
		}
	}
	r.budget = r.single(found, budget)
}

// single gives a role to the one column that was found, and refuses several. It returns the column, or -1.
func (r *reader) single(found columns, role role) int {
	if len(found) == 0 {
		return -1
	}
	if len(found) > 1 {
		var fixes []source.Fix
		for _, c := range found[:min(len(found), 3)].where(func(c *column) bool { return !c.given }) {
			fixes = append(fixes, c.as(role)...)
		}
		r.Ask(found[1].At, fixes, "the columns %s could each have the role %q, which only one can", found, role)
	}
	found[0].role = role
	return found[0].at
}

// pickRoles finds the layout, and the columns that it reads.
func (r *reader) pickRoles() {
	r.written = r.isAsWritten()
	r.Verbatim = r.Verbatim || r.written && r.sheet.Untouched
	r.export = !r.written && r.some(func(c *column) bool { // Among the ranks, "Start date" may be a product.
		return c.speaksOf(timestamp) && (c.at < r.budget || c.texts > 0)
	})
	r.ordered = r.Verbatim || r.Layout != "" && r.Layout != transposed && r.Layout != long || r.with(list, rank, score) != nil
	r.pickCustomer(false)
	r.pickCount(r.budget)
	r.layout = r.pickLayout()
	r.pickCount(len(r.columns))
	r.pickCustomer(true)
	r.name, r.count, r.wanting = r.single(r.with(customer), customer), r.single(r.with(count), count), r.where((*column).saysWants)
	if r.name >= 0 {
		r.OnRepeat = asLayout(long, "a customer has a row for each product", r.columns[r.name].as(ignored)...)
	}
	if misfits := r.wanting.where(func(c *column) bool { return (c.role == list || c.role == choice) != r.listed() }); misfits != nil {
		r.Addf(misfits[0].At, "the layout %s has no column with the role %q; give %s another, or give another --input-layout", r.layout, misfits[0].role, misfits[:1])
	}
}

// pickCustomer takes the names by their heading and, once the layout has its columns, by less. In an
// export a heading is not enough, since the tool's own column of names may be empty or say "anonymous".
func (r *reader) pickCustomer(late bool) {
	const mostTried = 8 // Each takes a pass over the rows.
	clarity := func(c *column) int {
		leads := c.at < r.budget && (c.sense == sense{} || c.sense == sense{ignored: hinted})
		switch {
		case c.role != undecided || r.export && !late:
		case r.turned && c.at == 0, c.sense[customer] == plain && (!c.speaksOf(count) || c.numbers == 0 || c.isText()):
			return 5
		case c.sense[customer] == usual && c.isText():
			return 4
		case !late || c.filled == 0:
		case c.speaksOf(customer) && (!c.speaksOf(count) || c.isText() || r.numbersRows(c)):
			return 3
		case !c.isText() && r.layout != long:
		case c.speaksOf(identifier), leads && words.Nearest(c.Text, []string{"customer"}) != "":
			return 2
		case leads && !r.export && (r.layout != lists || c.Text == "") && (c.Text != "" || c.isText()):
			return 1
		}
		return 0
	}
	found := r.where(func(c *column) bool { return clarity(c) > 0 })
	slices.SortStableFunc(found, func(a, b *column) int { return clarity(b) - clarity(a) })
	for _, c := range found[:min(len(found), mostTried)] {
		if r.with(customer) == nil && (!late || r.layout == long || r.isDistinct(c)) {
			c.role = customer
		}
	}
}

// pickCount looks before the given column. It leaves out "n" where that numbers the rows, and "Customers" where it names them.
func (r *reader) pickCount(before int) {
	found, _ := r.columns[:before].free().where(func(c *column) bool {
		mayName := c.speaksOf(identifier, customer) && (c.at == 0 || c.counting == r.rows && r.rows > 2)
		return c.sense[count] == plain || c.numbers > 0 && !c.isText() && !mayName && before > r.budget
	}).clearest(func(c *column) int { return int(c.sense[count]) })
	if r.with(count) == nil {
		r.single(found, count)
	}
}

// numbersRows reports whether a column before the budgets is an index.
func (r *reader) numbersRows(c *column) bool {
	return c.at < r.budget && (c.speaksOf(identifier) && !c.speaksOf(size, count) || c.counting == max(r.rows, 2))
}

// checkLeftOut ignores the columns that have no role yet, and refuses those that may need one.
func (r *reader) checkLeftOut() {
	first, last := r.wanting[0], r.wanting[len(r.wanting)-1]
	bare := r.wide() && first.question == "" // Nothing but their cells sets the products apart.
	others := map[string][]role{lists: {choice}, choices: {choice}, long: {rank, score}, ranks: {product}, scores: {product}}[r.layout]
	for _, c := range r.free() {
		c.role = ignored
		between, currency := bare && first.at < c.at && c.at < last.at, amount.Currency(c.example.Text)
		ask := func(roles ...role) {
			r.Ask(c.At, c.as(append(roles, ignored)...), "the column %s holds %s, and nothing says what for", c, c.example)
		}
		switch {
		case c.filled == 0, r.numbersRows(c), c.speaksOf(budget) && r.columns[r.budget].given, c.speaksOf(product) && r.layout == long:
		case c.speaksOf(size, count) && hasDigit(c.example.Text) && r.count < 0:
			ask(count)
		case currency != "" && slices.ContainsFunc(c.samples, func(s grid.Cell) bool { return amount.Currency(s.Text) != currency }):
			r.Ask(c.At, c.as(ignored), "the column %s holds several currencies; give every budget in one", c)
		case c.sense[budget] == plain:
			ask()
		case c.question != "" && first.given, c.isAside() && c.arrows == 0:
		case r.export && !between && (c.at < r.budget || c.numbers == 0 || !bare && strings.Count(c.Text, " ") > 1): // another of its questions
		case !c.isText() && r.count < 0:
			ask(append([]role{count}, others...)...)
		case !c.isText(), c.arrows > 0, c.way == surePlace, c.sense[list] >= usual, between,
			bare && c.at > min(first.at, r.budget) && (c.numbers > 0 || len(c.example.Text) <= len("yes")):
			ask(others...)
		}
	}
	r.columns[:1].with(undecided).assign(ignored) // A data frame names or numbers its rows there.
}

// checkNotes looks at the texts that are left out, for the end of a list and for a survey's test runs.
func (r *reader) checkNotes() {
	notes, products := r.where(func(c *column) bool { return c.role == ignored && !c.given && c.texts > 0 }), map[string]bool{}
	for i := 0; i < len(r.Names) && notes != nil && r.listed(); i++ {
		products[strings.ToLower(r.Names[i])] = true
	}
	for _, c := range notes {
		for _, cell := range c.samples {
			if r.export && slices.Contains([]string{"Survey Preview", "Survey Test", "preview", "Spam"}, cell.Text) {
				r.doubt(cell.At, "this response is marked %s; remove every row that is", cell)
				break
			}
			if first, _, _ := cutAt(cell.Word, ""); products[strings.ToLower(first.Text)] && (!r.export || c.at >= r.wanting[0].at-1) {
				r.Ask(cell.At, c.as(choice, ignored), "%s is a product, so the list may go on in the column %s", first, columns{c})
				break
			}
		}
	}
}
