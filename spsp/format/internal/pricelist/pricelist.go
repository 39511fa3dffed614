// Package pricelist reads the prices of an instance's products. Pairs and JSON are made into a
// table of two columns, so that all amounts are read in one way.
package pricelist

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/amount"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/jsonfile"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// signs stand between a name and its price.
const signs = "=:"

type reader struct {
	*draft.Draft     // has the products
	longest      int // the bytes of their longest name

	sheet          *grid.Sheet
	product, price grid.Cell // the headings, which may be empty
	header         grid.Row  // has the width, and the number 0 if there is none
	prices         []*spsp.Money
	given          []bool
}

// Read returns a price for each product, or nil for none. They are in the first of the sheets that is a
// table of prices, or else in the text; with no sheets, that is JSON. decimal is as in [amount.Notation].
func Read(t source.Text, sheets []*grid.Sheet, products []spsp.Product, decimal byte) ([]*spsp.Money, error) {
	r := &reader{Draft: draft.New(t.Place, nil), prices: make([]*spsp.Money, len(products)), given: make([]bool, len(products))}
	for _, p := range products {
		r.AddProduct(source.Word{Text: p.Name})
		r.longest = max(r.longest, len(p.Name))
	}
	if sheets == nil {
		members, err := jsonfile.Prices(t)
		if err != nil {
			return nil, err
		}
		r.tabulate(members, grid.Number)
	} else if !slices.ContainsFunc(sheets, r.isTable) {
		pairs, known := r.pairs(source.Word{Text: t.Body}), false
		r.tabulate(pairs, grid.Text)
		for name := range pairs {
			known = r.Find(name.Text) >= 0
			break
		}
		if !known && !strings.Contains(t.Body, "=") { // Prose has colons too.
			return nil, source.Errorf(t.Name, `this is not a price list; give pairs such as box=40,stalls=25, JSON such as {"box": 40}, or a table with the header "product,price"`)
		}
	}
	if r.readRows(decimal); r.Count() > 0 {
		return nil, r.Err()
	} else if r.sheet.Err != nil {
		return nil, r.sheet.Err
	}
	return r.prices, nil
}

func (r *reader) tabulate(pairs iter.Seq2[source.Word, source.Word], kind grid.Kind) {
	r.product, r.price, r.header = grid.Cell{}, grid.Cell{Column: 1}, grid.Row{}
	r.sheet = &grid.Sheet{Separator: ',', Locate: r.Locate, Rows: func(yield func(grid.Row) bool) {
		for name, price := range pairs {
			if !yield(grid.Row{Number: 1, Cells: []grid.Cell{{Word: name}, {Word: price, Column: 1, Kind: kind}}}) {
				return
			}
		}
	}}
}

// isTable reports whether a sheet has the headings of a price table, or starts with a product and one cell more.
func (r *reader) isTable(sheet *grid.Sheet) bool {
	marks, above := strings.NewReplacer("[", "(", "_", " "), 0
	for row := range sheet.Rows {
		r.sheet, r.product, r.price, r.header = sheet, grid.Cell{}, grid.Cell{}, row
		for _, cell := range row.Cells {
			label, _, _ := strings.Cut(marks.Replace(strings.ToLower(source.Clip(cell.Text))), "(")
			switch strings.Trim(label, " :€$£\u00a0") {
			case "product", "products", "product name", "item", "producto", "produkt", "produit": //nolint:misspell // Spanish.
				r.product = cell
			case "price", "prices", "unit price", "precio", "preis", "prix":
				r.price = cell
			}
		}
		if r.product.Text != "" && r.price.Text != "" {
			return true
		}
		if cells := row.Cells; above == 0 && len(cells) == 2 && r.Find(cells[0].Text) >= 0 && strings.ContainsAny(cells[1].Text, "0123456789") && !strings.ContainsAny(cells[1].Text, signs) {
			r.product, r.price, r.header.Number = grid.Cell{Column: cells[0].Column}, grid.Cell{Column: cells[1].Column}, 0
			return true
		}
		if above++; above > limits.TitleRows {
			break
		}
	}
	return false
}

// readRows passes over other columns.
func (r *reader) readRows(decimal byte) {
	notation := amount.Notation{Decimal: decimal, Sheet: r.sheet, Printed: true}
	notation.LearnHeading(r.price)
	for row := range r.sheet.Rows {
		if row.Number > r.header.Number {
			notation.Learn(row.Cell(int(r.price.Column)))
		}
	}
	r.Locate = r.sheet.Locate
	for row := range r.sheet.Rows {
		name, price, last := row.Cell(int(r.product.Column)), row.Cell(int(r.price.Column)), row.Last()
		switch {
		case r.Full():
			return
		case row.Number <= r.header.Number:
		case r.header.Width > 0 && int(last.Column) >= r.header.Width:
			r.Addf(last.At, "%s is past the last column; put a name or a price that holds %q in double quotes", last, string(r.sheet.Separator))
		case name.Text != "" || price.Text != "": // With neither, it is a customer who buys nothing.
			r.set(name.Word, price, &notation)
		}
	}
}

// set prices the named product. It may come again, at the same price.
func (r *reader) set(name source.Word, cell grid.Cell, notation *amount.Notation) {
	var price *spsp.Money
	digits, err := notation.Digits(cell)
	if slices.Contains([]string{"", "-", "–", "—", "null", "none", "not offered"}, strings.ToLower(source.Clip(cell.Text))) {
		err = nil
	} else if err == nil {
		price = new(spsp.Money)
		*price, err = spsp.ParseMoney(digits.Text)
	}
	switch i := r.Find(name.Text); {
	case i < 0:
		r.Addf(name.At, "%s is not a product; %s", name, source.Mend(draft.Normal(name.Text), r.Names, "the products are"))
	case err != nil:
		r.Addf(cell.At, "the product %s has the price %s: %w", name, cell, err)
	case r.given[i] && fmt.Sprint(r.prices[i]) != fmt.Sprint(price):
		r.Addf(name.At, "the product %s has two different prices; keep one", name)
	default:
		r.prices[i], r.given[i] = price, true
	}
}

// pairs yields the names and the prices of pairs NAME=PRICE or NAME: PRICE, up to the first unknown name or
// text that is no pair. A name may hold the signs that stand between pairs, and a price commas and spaces.
func (r *reader) pairs(text source.Word) iter.Seq2[source.Word, source.Word] {
	return func(yield func(name, price source.Word) bool) {
		for rest := skip(text); rest.Text != ""; {
			name, after, known := r.productAt(rest)
			if !known {
				line, next, _ := rest.Cut("\n")
				sign := strings.IndexAny(line.Text, signs)
				switch {
				case line.Text[0] == '#':
					rest = skip(next)
					continue
				case sign < 0:
					r.sheet.Fail(rest.At, fmt.Errorf("%s is not a product with its price; write box=1200,stalls=29.5", line.Trim()))
					return
				}
				name, after = unquoted(line.To(sign).Trim()), rest.From(sign+1)
			}
			price := r.priceAt(after)
			if !yield(name, price.Trim()) || !known {
				return
			}
			rest = skip(rest.After(price))
		}
	}
}

// skip passes over what may stand between pairs.
func skip(text source.Word) source.Word {
	return text.From(len(text.Text) - len(strings.TrimLeft(text.Text, ",; \t\r\n")))
}

func unquoted(name source.Word) source.Word {
	if last := len(name.Text) - 1; last > 0 && strings.IndexAny(name.Text, `"'`) == 0 && name.Text[last] == name.Text[0] {
		return name.To(last).From(1)
	}
	return name
}

// productAt returns the longest name of a product that starts the text and has a sign after it.
func (r *reader) productAt(text source.Word) (name, after source.Word, found bool) {
	const padding = 40 // of quotes and spaces; decomposed accents may also treble a name
	for end := min(len(text.Text), 3*r.longest+padding); ; {
		if end = strings.LastIndexAny(text.Text[:end], signs); end < 0 {
			return name, after, false
		}
		if name = text.To(end).Trim(); r.Find(name.Text) < 0 {
			name = unquoted(name)
		}
		if r.Find(name.Text) >= 0 {
			return name, text.From(end + 1), true
		}
	}
}

// priceAt returns the price that starts the text. It goes on past a comma before
// a digit, as in 29,5, and past a space, as in 40 €, unless the next pair starts there.
func (r *reader) priceAt(text source.Word) source.Word {
	const longestPrice = 200 // Past it the text is no amount, and no next pair is looked for.
	s := text.Text
	for at := len(s) - len(strings.TrimLeft(s, " \t")); at < len(s); at++ {
		beforeDigit := at+1 < len(s) && '0' <= s[at+1] && s[at+1] <= '9'
		switch c := s[at]; {
		case c == ';' || c == '\n' || c == '#' || c == ',' && !beforeDigit:
			return text.To(at)
		case (c == ',' || c == ' ' || c == '\t') && at < longestPrice:
			if _, _, next := r.productAt(text.From(at + 1)); next {
				return text.To(at)
			}
		}
	}
	return text
}
