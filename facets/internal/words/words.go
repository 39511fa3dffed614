// Package words says variables and numbers in English, with the users' names. The
// names are as the users wrote them: whoever prints a text must escape it.
package words

import (
	"strconv"
	"strings"

	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
)

// longestName is the most characters of a name. A page repeats a name thousands of
// times, so a longer one is cut with an ellipsis.
const longestName = 120

// Customer returns the name of customer k.
func Customer(in *spsp.Instance, k int) string { return cut(in.Customers()[k].Name) }

// Product returns the name of product i.
func Product(in *spsp.Instance, i int) string { return cut(in.Products()[i].Name) }

func cut(name string) string {
	count := 0
	for at := range name {
		if count++; count > longestName {
			return name[:at] + "…"
		}
	}
	return name
}

// Variable says what it means for a variable to be 1: "family buys box".
func Variable(in *spsp.Instance, index int) string {
	v := in.Variable(index)
	if v.Kind == spsp.Purchase {
		return Customer(in, v.Customer) + " buys " + Product(in, v.Product)
	}
	return Product(in, v.Product) + " costs " + in.Price(v.Level).String()
}

// List joins items as in "a, b and c", with the given last word.
func List(items []string, last string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " " + last + " " + items[len(items)-1]
}

// Number writes a count with commas between thousands.
func Number(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return Number(n/1000) + "," + strconv.Itoa(1000 + n%1000)[1:]
}

// Count writes "1 facet" or "12,443 facets".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}

// Rule says in a few words why a point of Proposition 11 makes an edge.
func Rule(rule intersection.Rule) string {
	return map[intersection.Rule]string{
		intersection.OnePurchase:      "one purchase a customer",
		intersection.RulesOut:         "one purchase rules out another",
		intersection.OverBudget:       "the price is over the budget",
		intersection.BetterAffordable: "a better product is affordable",
		intersection.OnePrice:         "one price a product",
	}[rule]
}
