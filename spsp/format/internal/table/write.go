package table

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"example.com/spsp/internal/rfc4180"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/amount"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// Drafts returns the ways to write in, which has one budget a customer, with the plainest first.
// The error says why the plainest of the given layout, which may be empty, is not among them.
func Drafts(in *spsp.Instance, layout string) (drafts []iter.Seq[[]grid.Cell], err error) {
	asLists, width := layout != ranks && !draft.HasStock(in), 2+len(in.Products())
	if asLists && listsShowProducts(in) {
		drafts = append(drafts, listRows(in, false))
	}
	switch {
	case layout == lists && !asLists:
		err = errors.New("the list layout would lose each product's capacity, which --layout ranks keeps")
	case layout == lists:
	case layout != ranks && layout != "":
		return nil, fmt.Errorf("the layout %q is not written", layout)
	case len(in.Products()) == 0:
		err = errors.New("the ranks layout needs a product")
	case width > limits.Columns:
		err = &limits.Error{What: fmt.Sprint("the ranks layout would have ", width, " columns"), Limit: limits.Columns}
	case width*len(in.Customers()) > limits.FileBytes: // Even an empty cell takes a byte.
		err = &limits.Error{What: "the ranks layout would have too many cells", Limit: limits.FileBytes}
	default:
		drafts = append(drafts, rankRows(in, draft.HasStock(in)), rankRows(in, true))
	}
	if asLists {
		drafts = append(drafts, listRows(in, true))
	}
	return drafts, err
}

// listsShowProducts reports whether the products are those of the lists, in the
// order in which they first appear.
func listsShowProducts(in *spsp.Instance) bool {
	seen := 0
	for k := range in.Customers() {
		for _, i := range in.List(k) {
			if i > seen {
				return false
			}
			seen = max(seen, i+1)
		}
	}
	return seen == len(in.Products())
}

func textCell(text string) grid.Cell { return grid.Cell{Word: source.Word{Text: text}} }

func numberCell(number any) grid.Cell {
	return grid.Cell{Word: source.Word{Text: fmt.Sprint(number)}, Kind: grid.Number}
}

// listRows returns the list layout, with a products row if asked.
func listRows(in *spsp.Instance, declared bool) iter.Seq[[]grid.Cell] {
	var names, wanted []string
	for _, p := range in.Products() {
		// Bare in a list, these could be read as something else.
		if strings.ContainsAny(p.Name, `"`+arrows+otherSigns) || tied(p.Name) != nil || meansNothing(p.Name) || isDash(p.Name) || strings.TrimSpace(p.Name) != p.Name {
			p.Name = rfc4180.Quote(p.Name)
		}
		names = append(names, p.Name)
	}
	var products []grid.Cell
	if declared {
		products = append(products, textCell(strings.Join(names, " > ")))
	}
	return rows(in, []grid.Cell{textCell("preferences")}, products, nil, func(list []int, cells []grid.Cell) {
		wanted = wanted[:0]
		for _, i := range list {
			wanted = append(wanted, names[i])
		}
		cells[0].Text = strings.Join(wanted, " > ")
	})
}

// rankRows returns the ranks layout. A capacity row, even an empty one, shows that every column is a product.
func rankRows(in *spsp.Instance, stocked bool) iter.Seq[[]grid.Cell] {
	headings, stock := make([]grid.Cell, len(in.Products())), make([]grid.Cell, len(in.Products()))
	for i, p := range in.Products() {
		headings[i].Text = p.Name
		if p.Capacity != nil {
			stock[i] = numberCell(*p.Capacity)
		}
	}
	if !stocked {
		stock = nil
	}
	return rows(in, headings, nil, stock, func(list []int, cells []grid.Cell) {
		for place, i := range list {
			cells[i] = numberCell(place + 1)
		}
	})
}

// rows yields a table with the given headings after the budgets, under which fill puts a customer's list.
// first and last are special rows, or nil. Counts come before the budgets, where they are no product.
func rows(in *spsp.Instance, headings, first, last []grid.Cell, fill func(list []int, cells []grid.Cell)) iter.Seq[[]grid.Cell] {
	return func(yield func([]grid.Cell) bool) {
		row, cells, more := []grid.Cell(nil), make([]grid.Cell, len(headings)), true
		put := func(name string, count, budget grid.Cell, cells []grid.Cell) {
			row = append(row[:0], textCell(name))
			if in.Headcount() > len(in.Customers()) {
				row = append(row, count)
			}
			row = append(append(row, budget), cells...)
			more = more && (cells == nil || yield(row))
		}
		put("customer", textCell("count"), textCell("budget"), headings)
		put(productsRow, grid.Cell{}, grid.Cell{}, first)
		for k := 0; k < len(in.Customers()) && more; k++ {
			c := in.Customers()[k]
			if isSummaryName(strings.TrimLeft(c.Name, `"`)) { // The quotes show that Total is a customer.
				c.Name = rfc4180.Quote(c.Name)
			}
			budget := numberCell(draft.Budget(c))
			if amount.IsUnsure(budget.Text) { // No locale reads 1.2340 as over a thousand.
				budget.Text += "0"
			}
			clear(cells)
			fill(c.Preferences, cells)
			put(c.Name, numberCell(in.Count(k)), budget, cells)
		}
		put(capacityRow, grid.Cell{}, grid.Cell{}, last)
	}
}

// isAsWritten reports whether the table has the form that [rows] gives one. Its
// headings are then products and its rows customers, so that a stored table keeps its meaning.
func (r *reader) isAsWritten() bool {
	start, rest := strings.Join(r.columns[:r.budget+1].headings(), ","), r.columns[r.budget+1:].where(func(c *column) bool { return c.Text != "" })
	if start != "customer,budget" && start != "customer,count,budget" || r.turned || r.evenRows < r.rows || rest == nil {
		return false
	}
	return slices.Equal(rest.headings(), []string{"preferences"}) || r.rankedRows == r.rows && !rest.some(func(c *column) bool {
		return c.sense[list] == plain || r.special[capacityRow] == nil && isChoiceHeading(c.Text)
	})
}

// isSummaryName knows names such as "Grand total", "Summe" and "Average budget", but not "Dim Sum".
// Stored tables rely on these very words, since such a name is written in double quotes.
func isSummaryName(name string) (found bool) {
	for word := range strings.FieldsSeq(rowLabel(name)) {
		switch word {
		case "total", "totals", "subtotal", "sum", "summe", "gesamt", "gesamtsumme", "insgesamt", "suma", "somme", "somma", "soma", "totale", "totaal", "razem", "итого", "合计", "合計",
			"average", "avg", "mean", "mittelwert", "durchschnitt", "moyenne", "promedio", "media", "gemiddelde", "平均", "median", "maximum", "minimum", "count":
			found = name[0] != '"'
		case "grand", "general", "overall", "sub", "of", "all", "the", "budget", "budgets", "customers":
		default:
			return false
		}
	}
	return found
}

// customerName takes off the double quotes that make a customer of "Total".
func customerName(name source.Word) source.Word {
	if strings.HasPrefix(name.Text, `"`) {
		if inside, length, closed := rfc4180.Unquote(name.Text); closed && length == len(name.Text) && isSummaryName(strings.TrimLeft(inside, `"`)) {
			name.Text = inside
		}
	}
	return name
}

// isChoiceHeading knows the products, such as "1st choice", that every release has written with a
// capacity row to show what they are. Stored tables rely on this very list.
func isChoiceHeading(heading string) bool {
	var place, noun bool
	for word := range strings.FieldsSeq(label(strings.NewReplacer("(", " ", "[", " ").Replace(source.Clip(heading)))) {
		letters := strings.Trim(word, "0123456789")
		place = place || letters != word
		switch letters {
		case "first", "second", "third", "fourth", "fifth", "last":
			place = true
		case "choice", "preference", "pref", "rank", "priority", "pick", "favorite", "favourite", "wahl", "choix", "preferencia":
			noun = true
		case "", "st", "nd", "rd", "th", "no":
		default:
			return false
		}
	}
	return place && noun
}
