//nolint:misspell // PREFERED is how the published files spell it.
package ampl

import (
	"cmp"
	"slices"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

type reader struct {
	*draft.Draft
	params  map[string]param
	sets    []set
	notes   map[string]source.Word // by their subject
	sizes   map[string]int         // by the names of their parameters
	prices  []spsp.Money
	budgets []source.Word
	marks   []int // for each product, the position of the last set that held it
}

// Read returns the instance that t states.
func Read(t source.Text, warn func(string)) (*spsp.Instance, error) {
	r := &reader{Draft: draft.New(t.Place, warn), params: map[string]param{}, notes: map[string]source.Word{}}
	return r.Instance(func() { r.split(t.Body) }, r.checkMissing, r.readSizes, r.readTables, r.readCustomers)
}

func (r *reader) checkMissing() {
	for _, name := range r.missing() {
		r.Addf(0, `the parameter %q is missing; add "param %[1]s := ...;"`, name)
	}
}

func (r *reader) readSizes() {
	size := func(name, what string, limit int) int {
		p := r.params[name]
		if p.data.Text == "" && p.fallback.Text != "" {
			p.data = p.fallback
		}
		return r.Size(what, p.data, limit)
	}
	r.sizes = map[string]int{
		"numclients": size("numclients", "customers", limits.Customers),
		"numitems":   size("numitems", "products", limits.Products),
		"numprices":  size("numprices", "prices", limits.Customers),
	}
}

func (r *reader) readTables() {
	r.Name, r.Description = r.notes["name"].Text, r.notes["description"].Text
	for l, written := range r.table("prices", "numprices") {
		price, err := spsp.ParseMoney(written.Text)
		r.prices = append(r.prices, price)
		if err != nil {
			r.Addf(written.At, "price %d is %s: %w", l+1, written, err)
		}
	}
	r.budgets = r.table("budgets", "numclients")
	stock := r.table("capacities", "numitems")
	for i := 0; i < r.sizes["numitems"] && !r.Full(); i++ {
		name := r.notes[subject("product", i)]
		name.Text = cmp.Or(name.Text, draft.ProductName(i))
		added := r.AddProduct(name)
		if stock != nil {
			_, unlimited := r.notes[subject("unlimited", i)]
			if units, _ := draft.Whole(stock[i].Text); !unlimited || units < r.sizes["numclients"] { // Somebody may have lowered the number.
				r.SetCapacity(added, stock[i])
			}
		}
	}
}

// table returns a parameter's values at the positions from 1, or nil if it has no statement or a fault.
func (r *reader) table(name, sizeName string) []source.Word {
	p, values := r.params[name], make([]source.Word, r.sizes[sizeName])
	if p.columns == 0 {
		return nil
	}
	advice := "write rows of a position, from 1, and " + words.Count(p.columns, "value")
	var position source.Word
	column := 0
	for word := range tokens(p.data) {
		switch n, _ := draft.Whole(cmp.Or(position.Text, "0")); {
		case column == 0:
			position = word
		case column != p.column || word.Text == ".": // A dot gives no value.
		case n < 1 || n > len(values):
			r.Addf(position.At, "%q has the position %s, but %s is %d; %s", name, position, sizeName, len(values), advice)
			return nil // The rows after this one may be out of step.
		case values[n-1].Text != "":
			r.Addf(position.At, "%q repeats the position %d; remove one of the two", name, n)
			return nil
		default:
			values[n-1] = word
		}
		column = (column + 1) % (p.columns + 1)
	}
	if column > 0 {
		r.Addf(position.At, "%q ends before the position %s has its value; %s", name, position, advice)
		return nil
	}
	for n := range values {
		if values[n] = cmp.Or(values[n], p.fallback); values[n].Text == "" {
			r.Addf(p.data.At, "%q has no value at position %d, but %s is %d; add one, or correct %[3]s", name, n+1, sizeName, len(values))
			return nil
		}
	}
	return values
}

func (r *reader) readCustomers() {
	slices.SortFunc(r.sets, func(a, b set) int { return cmp.Or(a.customer-b.customer, a.product-b.product, a.at-b.at) })
	r.marks = make([]int, len(r.Products))
	for k := 0; k < len(r.budgets) && !r.Full(); k++ {
		c, budget := r.AddCustomer(r.notes[subject("customer", k)]), r.budgets[k]
		if l, _ := draft.Whole(budget.Text); l < 1 || l > len(r.prices) {
			r.Addf(budget.At, `%s has the budget %s, which is no position in "prices"; give one from 1 to %d, not an amount`, c, budget, len(r.prices))
		} else {
			c.Budget = r.prices[l-1]
		}
		count := 0
		for count < len(r.sets) && r.sets[count].customer == k+1 {
			count++
		}
		if count == 0 || r.sets[0].product != 0 {
			r.Addf(budget.At, `%s has a budget but no list; add "set PREFERED[%d] := ...;"`, c, k+1)
		} else if list, sound := r.readSets(r.sets[:count]); sound {
			r.order(c, list)
		}
		r.sets = r.sets[count:]
	}
	if len(r.sets) > 0 {
		r.Addf(r.sets[0].at, "there is a set %s, but numclients is %d; remove it, or correct numclients", r.sets[0], len(r.budgets))
	}
}

// members returns the products of a set, from 0 and in order, or none after a fault.
func (r *reader) members(s set) (products []int) {
	for word := range tokens(s.members) {
		switch n, _ := draft.Whole(word.Text); {
		case n < 1 || n > len(r.Products):
			r.Addf(word.At, "%s holds %s, which is not a product; give a number from 1 to %d", s, word, len(r.Products))
			return nil
		case r.marks[n-1] == s.members.At:
			r.Addf(word.At, "%s holds %d twice; remove the repeated one", s, n)
			return nil
		default:
			r.marks[n-1], products = s.members.At, append(products, n-1)
		}
	}
	slices.Sort(products)
	return products
}

// kworse is a product that a customer wants, with its KWORSE set.
type kworse struct {
	product, at int
	worse       []int
}

// readSets returns PREFERED, which is sets[0], with the KWORSE sets after it.
func (r *reader) readSets(sets []set) (list []kworse, sound bool) {
	faults := r.Count()
	listed := r.members(sets[0])
	for _, i := range listed {
		list = append(list, kworse{product: i, at: sets[0].at})
	}
	unlisted := func(i int) bool { _, found := slices.BinarySearch(listed, i); return !found }
	for at := 1; at < len(sets) && r.Count() == faults; at++ {
		s, worse := sets[at], r.members(sets[at])
		ranked := append(worse, s.product-1)
		switch stray := slices.IndexFunc(ranked, unlisted); {
		case s.product == sets[at-1].product:
			r.Addf(s.at, "the set %s is repeated; remove one of the two", s)
		case s.product > len(r.Products):
			r.Addf(s.at, "there is a set %s, but numitems is %d; remove it, or correct numitems", s, len(r.Products))
		case stray < 0:
			n, _ := slices.BinarySearch(listed, s.product-1)
			list[n].at, list[n].worse = s.at, worse
		case len(worse) > 0:
			r.Addf(s.at, "%s ranks product %d, which is not in %s; add it there, or remove it here", s, ranked[stray]+1, sets[0])
		}
	}
	return list, r.Count() == faults
}

// order lists the products best first. In a strict order, each product's KWORSE holds
// exactly the products after it.
func (r *reader) order(c draft.Customer, list []kworse) {
	slices.SortStableFunc(list, func(a, b kworse) int { return len(b.worse) - len(a.worse) })
	placed := make(map[int]bool, len(list))
	for _, w := range list {
		placed[w.product] = true
		if n := slices.IndexFunc(w.worse, func(i int) bool { return placed[i] }); n >= 0 {
			r.Addf(w.at, "%s ranks %s below %s, which the other KWORSE sets do not bear out; make each set hold all that is worse, and nothing else",
				c, source.Quote(r.Names[w.worse[n]]), source.Quote(r.Names[w.product]))
			return
		}
	}
	for rank, w := range list {
		c.List(source.Word{Text: r.Names[w.product], At: w.at})
		if len(w.worse) < len(list)-1-rank {
			var tied []string
			for _, other := range list[rank:] {
				if _, below := slices.BinarySearch(w.worse, other.product); !below {
					tied = append(tied, r.Names[other.product])
				}
			}
			c.Tie(w.at, tied, "which KWORSE does not put in order", "add the worse one to the better one's KWORSE")
			return
		}
	}
}
