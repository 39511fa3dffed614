// Package matrices reads the text files of Domínguez, Labbé and Marín's CRPP and
// RPPT instances. A file is a series of sections, each "KEY : value" or
// "KEY : [ numbers ]", where a matrix has a row for each customer.
package matrices

import (
	"slices"
	"strings"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

const (
	keyRanks   = "PREFERENCES"
	keyPrices  = "RESERVATION PRICES"
	keyBudgets = "BUDGETS"
	brackets   = "[]"
)

var keys = []string{"K", "I", "C", "INSTANCE", keyRanks, keyPrices, keyBudgets}

// Recognize reports whether text begins like such a file.
func Recognize(text string) bool {
	found := map[string]bool{}
	for line := range strings.Lines(text[:min(len(text), 4096)]) {
		if key, _, ok := strings.Cut(line, ":"); ok {
			found[normalKey(key)] = true
		}
	}
	return found["K"] && found["I"] || (found["K"] || found["I"]) && found[keyRanks]
}

func normalKey(key string) string {
	return strings.ToUpper(strings.Join(strings.Fields(source.Clip(strings.TrimSpace(key))), " "))
}

type reader struct {
	*draft.Draft
	sections            map[string]*source.Word
	customers, products int
}

// Read returns the instance that t states.
func Read(t source.Text, warn func(string)) (*spsp.Instance, error) {
	r := &reader{Draft: draft.New(t.Place, warn), sections: map[string]*source.Word{}}
	return r.Instance(func() { r.split(t.Body) }, r.readSizes, r.checkShapes, r.readProducts, r.readCustomers)
}

// withoutComments blanks each line from a ! or a #, and keeps every offset.
func withoutComments(text string) string {
	if !strings.ContainsAny(text, "!#") {
		return text
	}
	data, inComment := []byte(text), false
	for at, b := range data {
		if inComment = b != '\n' && (inComment || b == '!' || b == '#'); inComment {
			data[at] = ' '
		}
	}
	return string(data)
}

// split cuts the text into sections. A line with a colon starts one, and what comes before the first is a title.
func (r *reader) split(text string) {
	whole, last := source.Word{Text: withoutComments(text)}, new(source.Word)
	for line := range whole.Split("\n") {
		if name, value, ok := line.Cut(":"); ok && !r.Full() {
			if name.Text = normalKey(name.Text); !slices.Contains(keys, name.Text) {
				r.Unknown("section", name, keys)
			} else if r.sections[name.Text] != nil {
				r.Addf(line.At, "the section %s is repeated; remove one of the two", name)
			}
			last = &source.Word{At: value.At}
			r.sections[name.Text] = last
		}
		last.Text = whole.Text[last.At : line.At+len(line.Text)]
	}
}

func (r *reader) readSizes() {
	size := func(key, what string, limit int) int {
		if r.sections[key] == nil {
			r.Addf(0, `the number of %s is missing; add a line such as "%s : 5"`, what, key)
			return 0
		}
		return r.Size(what, r.sections[key].Trim(), limit)
	}
	r.customers, r.products = size("K", "customers", limits.Customers), size("I", "products", limits.Products)
}

func (r *reader) checkShapes() {
	switch ranks, prices, budgets := r.sections[keyRanks], r.sections[keyPrices], r.sections[keyBudgets]; {
	case ranks == nil:
		r.Addf(0, `the ranks are missing; add "%s : [ ... ]" with a row for each customer`, keyRanks)
	case prices != nil && budgets != nil:
		r.Addf(max(prices.At, budgets.At), "there are both %q and %q; keep one", keyPrices, keyBudgets)
	case prices == nil && budgets == nil:
		r.Addf(ranks.At, `the budgets are missing; add "%s : [ ... ]" or "%s : [ ... ]"`, keyBudgets, keyPrices)
	}
	for key, columns := range map[string]int{keyRanks: r.products, keyPrices: r.products, keyBudgets: 1} {
		if section := r.sections[key]; section != nil {
			r.checkShape(key, section.Trim(), columns)
		}
	}
}

func count(numbers source.Word) (n int) {
	for range numbers.Fields(brackets) {
		n++
	}
	return n
}

// checkShape checks that a section holds a matrix with a row for each customer. Lines
// may break anywhere, but where they are rows, a row of the wrong length is named.
func (r *reader) checkShape(key string, section source.Word, columns int) {
	var uneven source.Word
	total, lines, needed := 0, 0, r.customers*columns
	for line := range section.Split("\n") {
		n := count(line)
		total, lines = total+n, lines+min(n, 1)
		if n > 0 && n != columns && uneven.Text == "" {
			uneven = line.Trim()
		}
	}
	switch {
	case !strings.HasSuffix(section.Text, "]"):
		r.Addf(section.At+len(section.Text), `%q does not end with "]", so the file may be cut off; close the bracket, or get the whole file`, key)
	case uneven.Text != "" && columns > 1 && (lines == r.customers || total != needed):
		r.Addf(uneven.At, "the row %s of %q has %d numbers, but I is %d; give one for each product", uneven, key, count(uneven), columns)
	case total != needed:
		r.Addf(section.At, "%q has %d numbers, but K is %d, which needs %d; add or remove some, or correct K", key, total, r.customers, needed)
	}
}

func (r *reader) readProducts() {
	var stock []source.Word
	if section := r.sections["C"]; section != nil {
		if n := count(*section); n != 1 && n != r.products {
			r.Addf(section.At, `"C" is %s; give one capacity for all the products, or one for each`, section.Trim())
			return
		}
		stock = slices.Collect(section.Fields(brackets))
	}
	for i := 0; i < r.products && r.Count() == 0; i++ {
		r.AddProduct(source.Word{Text: draft.ProductName(i)})
		if stock != nil {
			r.SetCapacity(i, stock[i%len(stock)])
		}
	}
}

// readCustomers takes the numbers off the sections, a row of each at a time.
func (r *reader) readCustomers() {
	ranks, prices, budgets := r.sections[keyRanks], r.sections[keyPrices], r.sections[keyBudgets]
	amounts, wanted := make([]spsp.Money, r.products), []draft.Ranked(nil)
	for k := 0; k < r.customers && !r.Full(); k++ {
		c := r.AddCustomer(source.Word{})
		wanted = wanted[:0]
		for i := range r.products {
			written := ranks.Next(brackets)
			if rank, err := draft.Whole(written.Text); err != nil {
				r.Addf(written.At, "%s gives %q the rank %s: %w", c, r.Names[i], written, err)
			} else if rank > 0 {
				wanted = append(wanted, draft.Ranked{Product: i, Rank: float64(rank), Written: written})
			}
			if prices != nil {
				amounts[i] = c.Amount(prices.Next(brackets))
			}
		}
		c.ListByRank(wanted)
		if prices == nil {
			c.Budget = c.Amount(budgets.Next(brackets))
			continue
		}
		c.Budgets = make([]spsp.Money, len(c.Preferences))
		for rank, i := range c.Preferences {
			c.Budgets[rank] = amounts[i]
		}
	}
}
