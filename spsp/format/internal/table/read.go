// Package table reads and writes an instance as a table. It reads a table in one way, or refuses
// it with the cell and what would settle it. Nothing that holds data is passed over on a guess.
//
//  1. Find the header (header.go), by its words (words.go, words.txt).
//  2. Tally the cells (columns.go), and give every column a role (roles.go, layout.go).
//  3. Tell the customers from the other rows (rows.go), and read what they want (lists.go, ranks.go).
//  4. Refuse names that may be slips or several products (names.go).
//
// A table in the form that write.go gives it keeps its meaning, whatever its names.
package table

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/amount"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

// The layouts, which package format describes.
const (
	lists      = "list"
	ranks      = "ranks"
	scores     = "scores"
	choices    = "choices"
	long       = "long"
	transposed = "transposed"
)

// Options are those of package format that concern a table.
type Options struct {
	Decimal  byte
	Layout   string
	Columns  map[string]string
	Verbatim bool
	Note     func(string)
}

// Check refuses a decimal mark, a layout or a role that does not exist.
func (o Options) Check() error {
	if o.Decimal != 0 && o.Decimal != '.' && o.Decimal != ',' {
		return fmt.Errorf("the decimal mark is %q; give '.' or ','", o.Decimal)
	}
	if !slices.Contains([]string{"", lists, ranks, scores, choices, long, transposed}, o.Layout) {
		return fmt.Errorf("there is no layout %s", source.Quote(o.Layout))
	}
	for _, heading := range slices.Sorted(maps.Keys(o.Columns)) {
		if name := o.Columns[heading]; roleCalled(name) == undecided {
			return fmt.Errorf("--column gives %s the role %s; the roles are %s", source.Quote(heading), source.Quote(name), words.List(roleNames[customer:ignored+1], "and"))
		}
	}
	return nil
}

func roleCalled(name string) role {
	return customer + role(slices.Index(roleNames[customer:ignored+1], strings.ToLower(strings.TrimSpace(name))))
}

type reader struct {
	*draft.Draft
	Options
	columns
	sheet    *grid.Sheet
	turned   bool // the file has a column for each customer
	header   header
	notation amount.Notation
	worded   map[string]int // what rankInWords, which is slow, has made of a text

	// What the tally of the rows has found.
	special    map[string]*grid.Row // the first capacity row and products row
	rows       int                  // see isSample
	evenRows   int                  // those of them that have as many cells as the header
	rankedRows int                  // and those whose cells after the budget run 1, 2, 3
	lastRow    int                  // the number of the last row that has a budget

	// What the columns are.
	export              bool // a survey tool wrote the table
	written             bool // see isAsWritten
	layout              string
	name, budget, count int     // or -1
	wanting             columns // those that hold products or their ranks
	ordered             bool    // the user has said which end of a list is the best

	// What reading the rows has found.
	unnamed          int        // customers
	strays           int        // the customers who want nothing, and have a product's name
	remarks, leftOut int        // rows
	total            spsp.Money // of the budgets
	uses             []usage    // of each product that a cell has named
	parted           bool       // the table shows how it parts the names in a list
	steps            steps
}

// Read returns the instance in a sheet of the named file.
func (o Options) Read(file string, sheet *grid.Sheet) (*spsp.Instance, error) {
	r := &reader{Draft: draft.New(sheet.Locate, nil), Options: o, sheet: sheet, header: o.findHeader(sheet), special: map[string]*grid.Row{}, worded: map[string]int{}}
	if r.turned = o.Layout == transposed || r.header.grade == sideways; r.turned {
		r.sheet = sheet.Transposed()
		r.header = Options{Layout: transposed, Columns: o.Columns}.findHeader(r.sheet)
	}
	if r.header.err != nil {
		return nil, r.header.err
	}
	in, err := r.Instance(r.makeColumns, r.checkHeader, r.overrule, r.pickBudget, r.survey, r.pickRoles, r.checkLeftOut,
		r.checkWording, r.readRows, r.checkSteps, r.checkNames, r.checkNotes)
	if err == nil && o.Note != nil {
		o.Note(escape.Terminal(file + ": note: " + r.describe(in)))
	}
	return in, err
}

// listed reports whether the cells hold lists or their parts, and no ranks.
func (r *reader) listed() bool { return r.layout == lists || r.layout == choices }

// wide reports whether each product has a column.
func (r *reader) wide() bool { return r.layout == ranks || r.layout == scores }

// readRows has the layout read what each customer wants.
func (r *reader) readRows() {
	if row := r.special[capacityRow]; row != nil && !r.wide() {
		r.Addf(row.At, `the row "capacity" needs a column for each product; use that layout, or remove the row`)
	}
	switch {
	case r.listed():
		r.readLists()
	case r.wide():
		r.readRanks()
	default:
		r.readLong()
	}
	if r.sheet.Err != nil {
		r.Add(math.MaxInt, r.sheet.Err)
	} else if len(r.Customers)+r.Count() == 0 && !r.written {
		r.Addf(r.header.At, "the table has a header but no customers; add a row for each")
	}
}

// addCustomer starts a customer from the cells of a row.
func (r *reader) addCustomer(name, budget, count grid.Cell) draft.Customer {
	if name.Text == "" {
		r.unnamed++
	}
	c := r.AddCustomer(customerName(r.text(name)))
	if budget.Text == "" {
		r.Addf(budget.At, "%s has no budget; fill it in, or remove the row if it is not a customer", c)
		return c
	}
	c.Budget = r.notation.Budget(c, budget)
	r.total = r.total.Add(c.Budget)
	if count.Text != "" {
		r.whole(count, "count", c.SetCount)
	} else if r.count >= 0 && r.columns[r.count].filled > 0 {
		r.Addf(count.At, "%s has no count, though others have; write 1 if it is one person", c)
	}
	return c
}

// whole hands on the digits of a count or a capacity.
func (r *reader) whole(cell grid.Cell, what string, set func(digits source.Word)) {
	switch digits, err := r.notation.Digits(cell); {
	case err != nil:
		r.Addf(cell.At, "the %s %s cannot be used: %w", what, cell, err)
	case cell.Kind == grid.Text && amount.IsUnsure(cell.Text) && strings.Contains(digits.Text, "."):
		r.Addf(cell.At, "the %s %s cannot be used: it may be %s or %s; write it with no mark", what, cell, digits.Text, strings.ReplaceAll(digits.Text, ".", ""))
	default:
		set(digits)
	}
}

// text returns a cell that should hold a name or a list.
func (r *reader) text(cell grid.Cell) source.Word {
	if err := cell.Unusable(); err != nil && cell.Kind != grid.Date {
		r.Addf(cell.At, "%s cannot be used: %w", cell, err)
	}
	return cell.Word
}

// doubt refuses a name or a row that may not be meant as it stands, unless the user says that it is.
func (r *reader) doubt(at int, format string, args ...any) {
	if !r.Verbatim {
		r.Ask(at, []source.Fix{{Flag: "verbatim", Meaning: "every name and row is meant as it stands"}}, format, args...)
	}
}

// asLayout adds to some fixes the flag that names a layout.
func asLayout(layout, meaning string, after ...source.Fix) []source.Fix {
	return append(after, source.Fix{Flag: "input-layout", Value: layout, Meaning: meaning})
}

// describe says in one line what was understood.
func (r *reader) describe(in *spsp.Instance) string {
	var note string
	add := func(needed bool, format string, args ...any) {
		if needed {
			note += fmt.Sprintf(format, args...)
		}
	}
	add(true, "layout %s", r.layout)
	add(r.turned, ", transposed")
	add(true, "; %s", words.Count(len(r.Customers), "customer"))
	add(r.count >= 0, ", standing for %s by %s", words.Number(in.Headcount()), r.with(count))
	add(in.BudgetsByProduct(), "; budgets by product")
	add(!in.BudgetsByProduct() && r.columns[r.budget].sense[budget] != plain, "; budgets from %s", r.with(budget))
	add(true, "; %s", words.Count(len(r.Products), "product"))
	add(len(r.Products) > 0, ": %s", source.List(r.Names))
	left := r.where(func(c *column) bool { return c.role == ignored && c.Text != "" })
	slices.SortStableFunc(left, func(a, b *column) int { return cmp.Compare(slices.Max(a.sense[:]), slices.Max(b.sense[:])) }) // Those that a heading explains matter least.
	add(left != nil || r.leftOut > 0, "; left out: ")
	add(left != nil, "%s", left)
	add(left != nil && r.leftOut > 0, ", and ")
	add(r.leftOut > 0, "%s with no customer", words.Count(r.leftOut, "row"))
	return note
}
