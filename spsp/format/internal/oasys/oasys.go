// Package oasys reads the folders of Jiménez-Cordero, Pineda and Morales's instances.
// budgets.csv has a row for each customer. satisfaction.csv has a column for each
// customer and a row for each product, where a higher score is better.
package oasys

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"example.com/spsp/internal/exact"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/amount"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// The two files of a folder.
const (
	BudgetsFile      = "budgets.csv"
	SatisfactionFile = "satisfaction.csv"
)

const notWanted = -10

type reader struct {
	*draft.Draft
	budgets, scores *grid.Sheet
	notation        amount.Notation
	labels          []grid.Cell    // of the customers
	position        map[string]int // of each label
	wanted          [][]draft.Ranked
	amounts         []grid.Cell
	entries         int
}

// Read returns the instance that the two files state. decimal is '.', ',' or 0 to find out.
func Read(budgets, scores source.Text, decimal byte, warn func(string)) (*spsp.Instance, error) {
	r := &reader{Draft: draft.New(scores.Place, warn), budgets: split(budgets), scores: split(scores), position: map[string]int{}}
	r.notation = amount.Notation{Decimal: decimal, Sheet: r.budgets}
	in, err := r.Instance(r.readScores, r.addCustomers, r.findBudgets, r.readBudgets)
	if err := cmp.Or(r.scores.Err, r.budgets.Err); err != nil {
		return nil, err
	}
	return in, err
}

// split takes ";" as published, or the separator with which a spreadsheet has saved the file.
func split(t source.Text) *grid.Sheet {
	separator := byte(';')
	if at := strings.IndexAny(t.Body, grid.Separators); at >= 0 && !strings.Contains(t.Body, ";") {
		separator = t.Body[at]
	}
	return grid.CSV(t, separator, limits.Customers+1)
}

// nameOf returns a label as a name, or no name if it is only a number.
func nameOf(label grid.Cell) source.Word {
	if _, err := strconv.Atoi(label.Text); err == nil {
		return label.To(0)
	}
	return label.Word
}

func (r *reader) readScores() {
	products := map[string]bool{}
	for row := range r.scores.Rows {
		if r.Full() {
			return
		} else if r.labels == nil {
			r.readLabels(row)
			continue
		}
		label := row.Cell(int(r.labels[0].Column) - 1)
		switch {
		case products[label.Text]:
			r.Addf(row.At, "the product %s is repeated; remove one of the two rows", label)
		case len(row.Cells) != len(r.labels)+1:
			r.Addf(row.At, "the row of product %s has %d scores, but there are %d customers; give one for each, with %d for not wanted",
				label, len(row.Cells)-1, len(r.labels), notWanted)
		default:
			r.readProduct(nameOf(label), row)
		}
		products[label.Text] = true
	}
	if len(products) == 0 {
		r.Addf(0, `there are no scores; write a header such as ";0;1;2", and then a row for each product`)
	}
}

// readLabels reads the header, whose corner is no label. A row that has nothing else is a title.
func (r *reader) readLabels(row grid.Row) {
	if corner := row.Cell(0); corner.Text != "" && nameOf(corner).Text == "" {
		r.Stop(row.At, fmt.Errorf(`the header starts with %s; start it with an empty cell, as in ";0;1;2"`, corner))
	}
	for _, label := range row.Cells {
		if _, repeated := r.position[label.Text]; repeated {
			r.Stop(label.At, fmt.Errorf("the customer %s is repeated; remove one of the two columns", label))
		} else if label.Column > 0 {
			r.position[label.Text], r.labels = len(r.labels), append(r.labels, label)
		}
	}
	r.wanted, r.amounts = make([][]draft.Ranked, len(r.labels)), make([]grid.Cell, len(r.labels))
}

// readProduct may round a score, which can turn an order into a tie that is refused, but cannot reverse it.
func (r *reader) readProduct(name source.Word, row grid.Row) {
	name.Text = cmp.Or(name.Text, draft.ProductName(len(r.Products)))
	i := r.AddProduct(name)
	for k := 0; k < len(r.labels) && i >= 0 && !r.Full(); k++ {
		cell := row.Cell(int(r.labels[k].Column))
		digits := strings.Replace(strings.Replace(cell.Text, "−", "-", 1), ",", ".", 1)
		score, err := strconv.ParseFloat(digits, 64)
		if _, ok := exact.ParseDecimal(digits); !ok || err != nil {
			r.Addf(cell.At, "the score %s is not a number; write one, higher for better, or %d for not wanted", cell, notWanted)
		} else if score != notWanted {
			if score <= 0 && r.Warn != nil {
				r.Locate(cell.At).Warnf(r.Warn, "the score %s is read as wanted, since only %d means not wanted", cell.Text, notWanted)
				r.Warn = nil // Once is enough.
			}
			r.wanted[k], r.entries = append(r.wanted[k], draft.Ranked{Product: i, Rank: -score, Written: cell.Word}), r.entries+1
		}
	}
	if r.entries > limits.ListEntries {
		r.Stop(row.At, draft.ErrEntries)
	}
}

func (r *reader) addCustomers() {
	for k := 0; k < len(r.labels) && !r.Full(); k++ {
		r.AddCustomer(nameOf(r.labels[k])).ListByRank(r.wanted[k])
		r.wanted[k] = nil // That frees it.
	}
}

// findBudgets matches the rows to the customers by label, not by position.
func (r *reader) findBudgets() {
	started := false // What comes before is the header, or a title.
	r.Locate = r.budgets.Locate
	for row := range r.budgets.Rows {
		label := row.Cells[0]
		k, known := r.position[label.Text]
		switch started = started || known || len(row.Cells) > 1 && strings.ContainsAny(row.Cells[1].Text, "0123456789"); {
		case r.Full():
			return
		case !started:
		case len(row.Cells) != 2:
			r.Addf(label.At, `the row of %s has %d values; write a customer and a budget, as in "0;61"`, label, len(row.Cells))
		case !known:
			r.Addf(label.At, "the customer %s has no column in %s; add one, or remove this row", label, SatisfactionFile)
		case r.amounts[k].Text != "":
			r.Addf(label.At, "the customer %s is repeated; remove one of the two rows", label)
		default:
			r.amounts[k] = row.Cells[1]
			r.notation.Learn(row.Cells[1])
		}
	}
}

func (r *reader) readBudgets() {
	for k := 0; k < len(r.labels) && !r.Full(); k++ {
		r.Locate = r.budgets.Locate
		if r.amounts[k].Text == "" {
			r.Locate = r.scores.Locate
			r.Addf(r.labels[k].At, "the customer %s has no budget; add a row to %s", r.labels[k], BudgetsFile)
		} else {
			r.Customers[k].Budget = r.notation.Budget(r.Customer(k), r.amounts[k])
		}
	}
}
