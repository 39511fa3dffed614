package inequality

import (
	"slices"

	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
)

// This file has the short forms for a pricing instance. The rest of the package knows no prices.

func notation(in *spsp.Instance) Notation { return Over(intersection.Subproblem(in)) }

// Parse is [Notation.Parse] in an instance's variables.
func Parse(in *spsp.Instance, text string) (Inequality, error) { return notation(in).Parse(text) }

// ParseList is [Notation.ParseList] in an instance's variables.
func ParseList(in *spsp.Instance, text string) (Inequality, error) {
	return notation(in).ParseList(text)
}

// ParseVariables is [Notation.ParseVariables] in an instance's variables.
func ParseVariables(in *spsp.Instance, text string) ([]int, error) {
	return notation(in).ParseVariables(text)
}

// ParseFile is [Notation.ParseFile] in an instance's variables.
func ParseFile(in *spsp.Instance, name, text string) ([]Entry, error) {
	return notation(in).ParseFile(name, text)
}

// Text is [Notation.Text] in an instance's variables.
func (q Inequality) Text(in *spsp.Instance) string { return notation(in).Text(q) }

// LaTeX is [Notation.LaTeX] in an instance's variables.
func (q Inequality) LaTeX(in *spsp.Instance) string { return notation(in).LaTeX(q) }

// Text is [Notation.Equation] in an instance's variables.
func (e Equation) Text(in *spsp.Instance) string { return notation(in).Equation(e) }

// Prices returns a level, or [spsp.NotOffered], for each product, at which the customers
// make the purchases of a point and the point's own prices hold. Others may buy as well,
// so prices that cause a violating point need not violate an inequality with a negative coefficient.
// It reports false if there are none, which takes a graph that lacks some of its edges.
func Prices(in *spsp.Instance, point []int) (prices []int, ok bool) {
	prices = make([]int, len(in.Products()))
	for _, index := range point { // The highest price that the point allows tempts nobody away.
		if v := in.Variable(index); prices[v.Product] == spsp.NotOffered || v.Level < prices[v.Product] {
			prices[v.Product] = v.Level
		}
	}
	replayed := in.Point(prices)
	for _, index := range point {
		if _, found := slices.BinarySearch(replayed, index); !found {
			return nil, false
		}
	}
	return prices, true
}
