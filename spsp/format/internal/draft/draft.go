// Package draft assembles an instance as a reader finds its parts. It makes the
// checks that all formats share, and reports each fault at its place in the file.
package draft

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// The refusals of an instance that is too large, and of a number.
var (
	ErrCustomers = &limits.Error{What: "there are too many customers", Limit: limits.Customers}
	ErrProducts  = &limits.Error{What: "there are too many products", Limit: limits.Products}
	ErrEntries   = &limits.Error{What: "the lists have too many entries in all", Limit: limits.ListEntries}
	ErrNotWhole  = errors.New("it is not a whole number of 0 or more; write one, such as 2")
)

// Draft is an instance in the making.
type Draft struct {
	source.Faults
	spsp.Definition
	Names    []string     // of the products
	Open     bool         // a listed name that is not yet a product becomes one
	OnRepeat []source.Fix // the flags that would settle a repeated customer

	position   map[string]int  // of each product's name
	taken      map[string]bool // the customers' names
	lastLister []int           // for each product, the last customer to list it, from 1
	entries    int             // of all lists
	tied       int             // the customers who have a tie
	extra      int             // the people that counts add to the customers
}

// New returns an empty draft. Its arguments are as in [source.Faults].
func New(locate func(at int) source.Place, warn func(string)) *Draft {
	return &Draft{Faults: source.Faults{Locate: locate, Warn: warn}, position: map[string]int{}, taken: map[string]bool{}}
}

// Instance takes the steps of a reader, and returns the instance that they make, or the faults.
func (d *Draft) Instance(steps ...func()) (*spsp.Instance, error) {
	d.Steps(steps...)
	if d.Count() > 0 {
		return nil, d.Err()
	}
	d.Name, d.Description = Normal(d.Name), Normal(d.Description)
	return spsp.New(d.Definition)
}

// Normal returns a name with its accents composed, which is how names are compared and kept.
// It leaves alone a name that is too long to be taken.
func Normal(name string) string {
	if len(name) > limits.NameBytes {
		return name
	}
	return norm.NFC.String(name)
}

// checked returns a name in its normal form, and refuses one that is too long.
func (d *Draft) checked(name source.Word) source.Word {
	if name.Text = Normal(name.Text); len(name.Text) > limits.NameBytes {
		d.Stop(name.At, &limits.Error{What: "the name " + name.String() + " has too many bytes", Limit: limits.NameBytes, Advice: "shorten it"})
	}
	return name
}

// AddProduct adds a product, and returns its position, or -1 after a fault.
func (d *Draft) AddProduct(name source.Word) int {
	switch name = d.checked(name); {
	case name.Text == "":
		d.Addf(name.At, `a product's name is empty (""); give it one`)
	case d.Find(name.Text) >= 0:
		d.Addf(name.At, "the product %s is repeated; remove or rename one of the two", name)
	case len(d.Products) == limits.Products:
		d.Stop(name.At, ErrProducts)
	default:
		d.position[name.Text] = len(d.Products)
		d.Products, d.Names, d.lastLister = append(d.Products, spsp.Product{Name: name.Text}), append(d.Names, name.Text), append(d.lastLister, 0)
		return len(d.Products) - 1
	}
	return -1
}

// ProductName returns the name of product i, from 0, in a file that names none.
func ProductName(i int) string { return "p" + strconv.Itoa(i+1) }

// Find returns the position of the product with the given name, or -1.
func (d *Draft) Find(name string) int {
	if i, ok := d.position[name]; ok {
		return i
	}
	if i, ok := d.position[Normal(name)]; ok {
		return i
	}
	return -1
}

// SetCapacity gives product i, unless that is -1, its stock in plain digits.
func (d *Draft) SetCapacity(i int, digits source.Word) {
	if units, err := Whole(digits.Text); err != nil {
		d.Addf(digits.At, "the capacity %s cannot be used: %w", digits, err)
	} else if i >= 0 {
		d.Products[i].Capacity = &units
	}
}

// Size reads the number of customers or of products that a file declares.
func (d *Draft) Size(what string, digits source.Word, limit int) int {
	switch n, err := Whole(digits.Text); {
	case err != nil:
		d.Addf(digits.At, "the number of %s is %s: %w", what, digits, err)
	case n > limit:
		d.Add(digits.At, &limits.Error{What: "there are " + strconv.Itoa(n) + " " + what, Limit: int64(limit)})
	default:
		return n
	}
	return 0
}

// Whole reads a whole number of 0 or more, which may be written as 2.0 or 1e3.
func Whole(digits string) (int, error) {
	if n, err := strconv.Atoi(digits); err == nil && n >= 0 && len(digits) <= limits.WholeDigits {
		return n, nil
	}
	amount, err := spsp.ParseMoney(digits)
	switch _, past := errors.AsType[*limits.Error](err); {
	case past:
		return 0, &limits.Error{What: "it has too many digits", Limit: limits.WholeDigits, Advice: "give a smaller whole number"}
	case err != nil || !amount.Rat().IsInt():
		return 0, ErrNotWhole
	case amount.Cmp(spsp.Whole(math.MaxInt)) > 0:
		return 0, &limits.Error{What: "it is too large for a 32-bit build", Limit: math.MaxInt, Advice: "give a smaller whole number"}
	}
	return strconv.Atoi(amount.String())
}

// Customer is a customer whom a reader fills in, until it adds the next. Only the last may get a list.
type Customer struct {
	*spsp.Customer
	d *Draft
}

// AddCustomer starts a customer. One whose name is empty is called by position.
func (d *Draft) AddCustomer(name source.Word) Customer {
	if len(d.Customers) == limits.Customers {
		d.Stop(name.At, ErrCustomers)
	}
	name = d.checked(name)
	text := name.Text
	if text == "" {
		text = "c" + strconv.Itoa(len(d.Customers)+1)
	}
	switch {
	case !d.taken[text]:
		d.taken[text] = true
	case name.Text == "":
		d.Addf(name.At, "this customer has no name and would be called %q, like an earlier one; give it a name", text)
	default:
		d.Ask(name.At, d.OnRepeat, "the customer %s is repeated; remove or rename one of the two", name)
	}
	d.Customers = append(d.Customers, spsp.Customer{Name: text})
	return d.Customer(len(d.Customers) - 1)
}

// Customer returns customer k, from 0.
func (d *Draft) Customer(k int) Customer { return Customer{&d.Customers[k], d} }

// String names the customer in a message.
func (c Customer) String() string { return "customer " + source.Quote(c.Name) }

// Amount reads a budget of the customer from plain digits.
func (c Customer) Amount(digits source.Word) spsp.Money {
	amount, err := spsp.ParseMoney(digits.Text)
	if err != nil {
		c.BadAmount(digits, err)
	}
	return amount
}

// BadAmount reports a budget that cannot be read.
func (c Customer) BadAmount(written source.Word, cause error) {
	c.d.Addf(written.At, "%s has the budget %s: %w", c, written, cause)
}

// SetCount reads from plain digits how many people the customer stands for.
func (c Customer) SetCount(digits source.Word) {
	count, err := Whole(digits.Text)
	switch _, past := errors.AsType[*limits.Error](err); {
	case past || count > limits.Headcount-c.d.extra-len(c.d.Customers)+1:
		c.d.Stop(digits.At, fmt.Errorf("%s has the count %s: %w", c, digits,
			&limits.Error{What: "the counts add up to too many people", Limit: limits.Headcount, Advice: "count people and stock in larger units"}))
	case err != nil || count == 0:
		c.d.Addf(digits.At, "%s has the count %s, which is not a whole number of 1 or more; write how many people this customer stands for, such as 40", c, digits)
	case count > 1:
		c.Count = count
		c.d.extra += count - 1
	}
}

// List puts the named product at the end of the customer's list, and reports whether it could.
func (c Customer) List(product source.Word) bool {
	i := c.d.Find(product.Text)
	switch {
	case i >= 0:
	case c.d.Open:
		i = c.d.AddProduct(product)
	case !c.d.Full():
		c.d.Addf(product.At, "%s lists %s, which is not a product; %s", c, product, source.Mend(Normal(product.Text), c.d.Names, "add it to the products, which are"))
	}
	return i >= 0 && c.listProduct(i, product.At)
}

func (c Customer) listProduct(i, at int) bool {
	switch c.d.entries++; {
	case c.d.lastLister[i] == len(c.d.Customers):
		c.d.Addf(at, "%s lists %s twice; remove the repeated one", c, source.Quote(c.d.Names[i]))
	case c.d.entries > limits.ListEntries:
		c.d.Stop(at, ErrEntries)
	default:
		c.d.lastLister[i], c.Preferences = len(c.d.Customers), append(c.Preferences, i)
		return true
	}
	return false
}

// Ranked is a product that a customer wants, where a lower rank is better.
type Ranked struct {
	Product int
	Rank    float64
	Written source.Word
}

// ListByRank sorts wanted, makes it the customer's list, and reports whether it
// could. It refuses a tie, since the model needs a strict order.
func (c Customer) ListByRank(wanted []Ranked) bool {
	slices.SortFunc(wanted, func(a, b Ranked) int { return cmp.Or(cmp.Compare(a.Rank, b.Rank), a.Product-b.Product) })
	c.Preferences = make([]int, 0, len(wanted))
	for at, w := range wanted {
		if at+1 < len(wanted) && wanted[at+1].Rank == w.Rank && wanted[at+1].Product != w.Product {
			var tied []string
			for n := at; n < len(wanted) && wanted[n].Rank == w.Rank; n++ {
				tied = append(tied, c.d.Names[wanted[n].Product])
			}
			c.Tie(wanted[at+1].Written.At, tied, "which share the value "+w.Written.String(), "give each its own")
			return false
		}
		if !c.listProduct(w.Product, w.Written.At) {
			return false
		}
	}
	return true
}

// Tie reports that the customer ranks the given products alike, and how that shows. Past the
// first few it only counts them, so that the reader goes on and the count is whole.
func (c Customer) Tie(at int, products []string, sign, mend string) {
	const reported = 5
	if c.d.tied++; c.d.tied <= reported {
		c.d.Add(at, tieError{c.d, c.d.tied == 1, fmt.Sprintf("%s has a tie between %s, %s", c, source.List(products), sign), mend})
	}
}

// tieError is worded once the file has been read, when the ties have been counted.
type tieError struct {
	d          *Draft
	first      bool
	what, mend string
}

func (t tieError) Error() string {
	if t.first {
		t.what += " (ties in " + words.Number(t.d.tied) + " of " + words.Count(len(t.d.Customers), "customer") + ")"
	}
	return t.what + "; the model needs a strict order, so " + t.mend
}

// Budget returns that of a customer whose budget does not differ between products.
func Budget(c spsp.Customer) spsp.Money {
	if len(c.Budgets) > 0 {
		return c.Budgets[0]
	}
	return c.Budget
}

// HasStock reports whether any product has a capacity.
func HasStock(in *spsp.Instance) bool {
	return slices.ContainsFunc(in.Products(), func(p spsp.Product) bool { return p.Capacity != nil })
}
