// Package pricelist assembles the prices of an instance's products as a reader finds
// them, and reads their plainest form, "box=40,stalls=25".
package pricelist

import (
	"slices"
	"strings"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/source"
)

// List is a price list in the making.
type List struct {
	*source.Faults
	prices   []*spsp.Money
	given    []bool
	names    []string
	position map[string]int
	longest  int // the bytes of the longest name
}

// New returns a list that offers none of the products, and reports to faults.
func New(faults *source.Faults, products []spsp.Product) *List {
	l := &List{Faults: faults, prices: make([]*spsp.Money, len(products)), given: make([]bool, len(products)), position: map[string]int{}}
	for i, p := range products {
		l.names, l.position[draft.Normal(p.Name)] = append(l.names, p.Name), i
		l.longest = max(l.longest, len(p.Name))
	}
	return l
}

// Has reports whether a product has this name.
func (l *List) Has(name string) bool {
	_, known := l.position[draft.Normal(name)]
	return known
}

// MeansNone reports whether the text in a price's place says that there is no price.
func MeansNone(text string) bool {
	return slices.Contains([]string{"", "-", "–", "—", "null", "none", "not offered"}, strings.ToLower(source.Clip(text)))
}

// Set prices the named product, from plain digits or a word for none. written is the
// same as the file has it. A product may come again, at the same price.
func (l *List) Set(name draft.Word, digits string, written draft.Word) {
	i, known := l.position[draft.Normal(name.Text)]
	if !known {
		l.Addf(name.At, "%s is not a product; %s", source.Quote(name.Text), source.Mend(draft.Normal(name.Text), l.names, "the products are"))
		return
	}
	var price *spsp.Money
	if !MeansNone(digits) {
		amount, err := spsp.ParseMoney(digits)
		if err != nil {
			l.BadAmount(name, written, err)
			return
		}
		price = &amount
	}
	if old := l.prices[i]; l.given[i] && old != price && (old == nil || price == nil || old.Cmp(*price) != 0) {
		l.Addf(name.At, "the product %s has two different prices; keep one", source.Quote(name.Text))
	}
	l.prices[i], l.given[i] = price, true
}

// BadAmount reports a price that cannot be read.
func (l *List) BadAmount(name, written draft.Word, cause error) {
	l.Addf(written.At, "the product %s has the price %s: %w", source.Quote(name.Text), source.Quote(written.Text), cause)
}

// Prices returns the finished list, or the faults.
func (l *List) Prices() ([]*spsp.Money, error) {
	if err := l.Err(); err != nil {
		return nil, err
	}
	return l.prices, nil
}
