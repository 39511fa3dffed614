// Package jsonfile reads and writes an instance as JSON.
package jsonfile

import (
	"slices"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/source"
)

type reader struct{ *draft.Draft }

// Read returns the instance that t states.
func Read(t source.Text) (*spsp.Instance, error) {
	whole, err := parse(t, "an instance", `{"customers": [...]}`)
	if err != nil {
		return nil, err
	}
	r := reader{draft.New(t.Place, nil)}
	return r.Instance(func() { r.instance(whole) })
}

// Prices visits the members of an object, or of its member "prices", as in the output of solve.
func Prices(t source.Text, visit func(name, price source.Word)) error {
	prices, err := parse(t, "a price list", `{"box": 40, "stalls": null}`)
	if err != nil {
		return err
	}
	for key, v := range prices.parts() {
		if key.Text == "prices" && v.is('{') {
			prices = v
		}
	}
	for key, v := range prices.parts() {
		visit(key, v.word())
	}
	return nil
}

func (r reader) instance(v value) {
	var name, description, products, customers, stock, schema, comment value
	keys := []string{"name", "description", "products", "customers", "stock", "$schema", "$comment"}
	known := r.fields(v, "an instance", keys, &name, &description, &products, &customers, &stock, &schema, &comment)
	r.text(schema, `"$schema"`) // It is there for editors.
	r.text(comment, `"$comment"`)
	r.Name, r.Description = r.text(name, "the name").Text, r.text(description, "the description").Text
	meaning := r.text(stock, `"stock"`).Text
	if r.Rationed = meaning == "rationed"; !r.Rationed && meaning != "" && meaning != "envy-free" {
		r.Addf(stock.At, `"stock" is "envy-free" or "rationed"; a product's units are its "capacity"`)
	}
	r.Open = !products.is('[')
	if !products.absent() {
		r.each(products, `"products"`, r.product)
	}
	if customers.Text != "" {
		r.each(customers, `"customers"`, r.customer)
	} else if known {
		r.Addf(v.At, `the key "customers" is missing; add it, as in "customers": [{"budget": 10, "preferences": ["a"]}]`)
	}
}

// fields stores the value of each of keys, and reports whether the object has no
// others. A key that seems missing beside an unknown one is most likely misspelt,
// and is not reported twice.
func (r reader) fields(object value, owner string, keys []string, into ...*value) (known bool) {
	known = true
	for key, v := range object.parts() {
		switch at := slices.Index(keys, key.Text); {
		case r.Full():
			return false
		case at < 0:
			known = false
			r.Addf(key.At, "unknown key %s in %s; %s", key, owner, source.Mend(key.Text, keys, "the keys are"))
		case into[at].Text != "":
			r.Addf(key.At, "the key %s is repeated; remove one of the two", key)
		default:
			*into[at] = v
		}
	}
	return known
}

func (r reader) each(list value, what string, read func(value)) {
	if !list.is('[') {
		r.Addf(list.At, "%s is %s, which is not a list; write it in square brackets", what, list)
		return
	}
	for _, v := range list.parts() {
		read(v)
		if r.Full() {
			return
		}
	}
}

// text returns a string that may be absent.
func (r reader) text(v value, what string) source.Word {
	if v.absent() {
		return source.Word{At: v.At}
	} else if !v.is('"') {
		r.Addf(v.At, "%s is %s, which is not text; write it in double quotes", what, v)
	}
	return v.word()
}

func (r reader) product(v value) {
	var name, capacity value
	if !v.is('{') {
		name = v
	} else if known := r.fields(v, "a product", []string{"name", "capacity"}, &name, &capacity); name.absent() {
		if known {
			r.Addf(v.At, `the product %s has no name; add one, as in "name": "box"`, v)
		}
		r.Open = true // Otherwise every list that has this product would be a fault too.
		return
	}
	if i := r.AddProduct(r.text(name, "a product's name")); !capacity.absent() {
		r.SetCapacity(i, capacity.word())
	}
}

func (r reader) customer(v value) {
	if !v.is('{') {
		r.Addf(v.At, `%s is not a customer; write an object, as in {"budget": 10, "preferences": ["a"]}`, v)
		return
	}
	var name, budget, budgets, list, count value
	name.At = v.At
	known := r.fields(v, "a customer", []string{"name", "budget", "budgets", "preferences", "count"}, &name, &budget, &budgets, &list, &count)
	c := r.AddCustomer(r.text(name, "a customer's name"))
	if !count.absent() {
		c.SetCount(count.word())
	}
	faults := r.Count()
	if list.Text != "" {
		r.each(list, `"preferences"`, func(product value) { r.listEntry(c, product) })
	} else if known {
		r.Addf(v.At, `%s has no "preferences"; add the products that they want, best first`, c)
	}
	switch {
	case !budget.absent() && !budgets.absent():
		r.Addf(max(budget.At, budgets.At), `%s has both "budget" and "budgets"; keep one`, c)
	case !budget.absent():
		c.Budget = c.Amount(budget.word())
	case budgets.is('{'):
		r.budgets(c, budgets, known && r.Count() == faults)
	case !budgets.absent():
		r.Addf(budgets.At, `%s has the budgets %s; give one for each product, as in {"box": 50}, or use "budget"`, c, budgets)
	case known:
		r.Addf(v.At, `%s has no budget; add one, as in "budget": 29.5`, c)
	}
}

func (r reader) listEntry(c draft.Customer, product value) {
	switch {
	case product.is('"'):
		c.List(product.word())
	case product.is('['):
		r.Addf(product.At, "%s ranks %s together, and a tie is outside the model; list the names one after another, best first", c, product)
	default:
		r.Addf(product.At, "%s lists %s, which is not a name; write the product's name in double quotes", c, product)
	}
}

// budgets reads budgets by product, and matches them to the list if that is sound.
func (r reader) budgets(c draft.Customer, object value, soundList bool) {
	listed, rankOf := make([]string, len(c.Preferences)), make(map[int]int, len(c.Preferences))
	for rank, i := range c.Preferences {
		listed[rank], rankOf[i] = r.Names[i], rank
	}
	c.Budgets = make([]spsp.Money, len(listed))
	given := make([]bool, len(listed))
	for key, v := range object.parts() {
		switch rank, ok := rankOf[r.Find(key.Text)]; {
		case r.Full():
			return
		case ok && given[rank]:
			r.Addf(key.At, "the key %s is repeated; remove one of the two", key)
		case ok:
			c.Budgets[rank], given[rank] = c.Amount(v.word()), true
		case soundList:
			soundList = false
			mend := `remove it, or add it to "preferences"`
			if near := words.Nearest(key.Text, listed); near != "" && r.Find(key.Text) < 0 {
				mend = "did you mean " + source.Quote(near) + "?"
			}
			r.Addf(key.At, "%s has a budget for %s, which is not on their list; %s", c, key, mend)
		}
	}
	if rank := slices.Index(given, false); rank >= 0 && soundList {
		r.Addf(object.At, `%s has no budget for %s; add it to "budgets"`, c, source.Quote(listed[rank]))
	}
}
