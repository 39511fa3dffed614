// Package pricelist reads the prices of an instance's products, from pairs, JSON or a table.
package pricelist

import (
	"fmt"
	"math"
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
	notation     amount.Notation
	given        map[int]grid.Cell // each product's price, as it is first written
}

// Read returns a price for each product, or nil for none. They are in the first of the sheets that is a
// table of prices, or else in the text; with no sheets, that is JSON. decimal is as in [amount.Notation].
func Read(t source.Text, sheets []*grid.Sheet, products []spsp.Product, decimal byte) ([]*spsp.Money, error) {
	r := &reader{Draft: draft.New(t.Place, nil), given: map[int]grid.Cell{}}
	r.notation = amount.Notation{Decimal: decimal, Sheet: &grid.Sheet{Separator: ',', Locate: t.Place}, Printed: true}
	for _, p := range products {
		r.AddProduct(source.Word{Text: p.Name})
		r.longest = max(r.longest, len(p.Name))
	}
	if sheets == nil {
		if err := jsonfile.Prices(t, func(name, price source.Word) { r.note(name, grid.Cell{Word: price, Kind: grid.Number}) }); err != nil {
			return nil, err
		}
	} else if !slices.ContainsFunc(sheets, r.readTable) {
		r.readPairs(source.Word{Text: t.Body})
		if len(r.given) == 0 && !strings.Contains(t.Body, "=") { // Prose has colons too.
			return nil, source.Errorf(t.Name, `this is not a price list; give pairs such as box=40,stalls=25, `+
				`JSON such as {"box": 40}, or a table with the header "product,price"`)
		}
	}
	prices := make([]*spsp.Money, len(products))
	for i, name := range r.Names {
		var err error
		if prices[i], err = r.price(r.given[i]); err != nil {
			r.Addf(r.given[i].At, "the product %s has the price %s: %w", source.Quote(name), r.given[i], err)
		}
	}
	return prices, r.Err()
}

// note keeps a price until the others have shown their notation. A product may come again, at the same price.
func (r *reader) note(name source.Word, cell grid.Cell) {
	i := r.Find(name.Text)
	first, again := r.given[i]
	if r.Full() || again && cell.Text == first.Text && cell.Unit == first.Unit && cell.Kind == first.Kind {
		return
	}
	r.notation.Learn(cell)
	switch {
	case i < 0:
		r.Addf(name.At, "%s is not a product; %s", name, source.Mend(draft.Normal(name.Text), r.Names, "the products are"))
	case !again:
		r.given[i] = cell
	case fmt.Sprint(r.price(first)) != fmt.Sprint(r.price(cell)):
		r.Addf(name.At, "the product %s has two different prices, %s and %s; keep one", name, first, cell)
	}
}

// price returns nil for a product that is not offered.
func (r *reader) price(cell grid.Cell) (*spsp.Money, error) {
	if slices.Contains([]string{"", "-", "–", "—", "null", "none", "not offered"}, strings.ToLower(source.Clip(cell.Text))) {
		return nil, nil
	}
	price, err := r.notation.Money(cell)
	return &price, err
}

// readTable reads a sheet, but for its other columns, and reports whether it is a table of prices.
func (r *reader) readTable(sheet *grid.Sheet) bool {
	header, products, prices := r.findHeader(sheet)
	if header.Cells == nil {
		return false
	}
	r.Locate, r.notation.Sheet = sheet.Locate, sheet
	r.notation.LearnHeading(prices)
	for row := range sheet.Rows {
		name, price, last := row.Cell(int(products.Column)), row.Cell(int(prices.Column)), row.Last()
		switch {
		case r.Full():
			return true
		case row.Number <= header.Number:
		case header.Width > 0 && int(last.Column) >= header.Width:
			r.Addf(last.At, "%s is past the last column; put a name or a price that holds %q in double quotes", last, string(sheet.Separator))
		case name.Text != "" || price.Text != "": // With neither, it is a customer who buys nothing.
			r.note(name.Word, price)
		}
	}
	if sheet.Err != nil {
		r.Add(math.MaxInt, sheet.Err)
	}
	return true
}

// findHeader returns the row with the two headings, if there is one. A sheet that starts with a
// product and one cell more needs none: that row is returned with the number 0, and the headings are empty.
func (r *reader) findHeader(sheet *grid.Sheet) (header grid.Row, products, prices grid.Cell) {
	marks, above := strings.NewReplacer("[", "(", "_", " "), 0
	for row := range sheet.Rows {
		products, prices = grid.Cell{}, grid.Cell{}
		for _, cell := range row.Cells {
			label, _, _ := strings.Cut(marks.Replace(strings.ToLower(source.Clip(cell.Text))), "(")
			switch strings.Trim(label, " :€$£\u00a0") {
			case "product", "products", "product name", "item", "producto", "produkt", "produit": //nolint:misspell // Spanish.
				products = cell
			case "price", "prices", "unit price", "precio", "preis", "prix":
				prices = cell
			}
		}
		if products.Text != "" && prices.Text != "" {
			return row, products, prices
		}
		name, price := row.Cells[0], row.Last()
		if above == 0 && len(row.Cells) == 2 && r.Find(name.Text) >= 0 && strings.ContainsAny(price.Text, "0123456789") && !strings.ContainsAny(price.Text, signs) {
			row.Number = 0
			return row, grid.Cell{Column: name.Column}, grid.Cell{Column: price.Column}
		}
		if above++; above > limits.TitleRows {
			break
		}
	}
	return grid.Row{}, products, prices
}

// readPairs reads pairs NAME=PRICE or NAME: PRICE, up to the first unknown name or text that
// is no pair. A name may hold the signs that stand between pairs, and a price commas and spaces.
func (r *reader) readPairs(text source.Word) {
	for rest := skip(text); rest.Text != "" && !r.Full(); rest = skip(rest) {
		if name, after, known := r.productAt(rest); known {
			price := r.priceAt(after)
			r.note(name, grid.Cell{Word: price.Trim()})
			rest = rest.After(price)
			continue
		}
		line, next, _ := rest.Cut("\n")
		switch sign := strings.IndexAny(line.Text, signs); {
		case line.Text[0] == '#':
			rest = next
		case sign < 0:
			r.Addf(rest.At, "%s is not a product with its price; write box=1200,stalls=29.5", line.Trim())
			return
		default:
			r.note(unquoted(line.To(sign).Trim()), grid.Cell{})
			return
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
