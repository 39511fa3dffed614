package main

import (
	"fmt"
	"strings"

	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/escape"
)

// checkShown is how many points or equations of a certificate are printed without --all.
const checkShown = 10

func (r *checkRun) writeAnswer(a *checkAnswer) {
	r.printf("Inequality  %s\n", a.Text(r.in))
	r.writeFindings(a)
	switch {
	case !r.lift || !a.settled:
	case !a.Valid:
		r.printf("\nOnly a valid inequality can be lifted.\n")
	case a.lifted == nil:
		r.printf("\nIncomplete: the lifting was %s.\n", r.whyStopped())
	case a.lifted.Text(r.in) == a.Text(r.in):
		verdict := "not a facet"
		if a.Facet {
			verdict = "a facet"
		}
		r.printf("\nLifting changes nothing: no coefficient can rise. It is still %s.\n", verdict)
	default:
		r.printf("\nLifted      %s\n", a.lifted.Text(r.in))
		r.writeFindings(a.lifted)
	}
}

func (r *checkRun) writeFindings(a *checkAnswer) {
	n := r.in.NumVariables()
	switch dimension := a.Dimension; {
	case !a.settled && a.Valid:
		r.printf("Valid. Incomplete: %s before the dimension of its face was known.\n", r.whyStopped())
	case !a.settled:
		r.printf("Incomplete: %s before it was known to be valid or not.\n", r.whyStopped())
	case !a.Valid:
		r.writeViolation(a)
	case dimension < 0:
		r.printf("Valid, but not a facet: no point is tight, so its face is empty (dimension -1).\n")
		r.writeMaximum(a)
	case a.Facet:
		r.printf("Valid, and a facet: its face has dimension %s, and P has %s.\n", words.Number(dimension), words.Number(n))
	case dimension == n:
		r.printf("Valid, but not a facet: every point is tight, so its face is P, of dimension %s.\n", words.Number(n))
	default:
		r.printf("Valid, but not a facet: its face has dimension %s, where a facet has %s.\n", words.Number(dimension), words.Number(n-1))
	}
	if len(a.Points) > 0 {
		r.writeCertificate(a)
	}
}

func (r *checkRun) writeViolation(a *checkAnswer) {
	if len(a.ViolatedBy) == 0 {
		r.printf("Not valid. It is violated where every variable is 0: nothing is priced, and nobody buys.\n")
	} else {
		r.printf("Not valid. It is violated where these variables are 1, and the others 0:\n")
	}
	for _, line := range checkPointInWords(r.in, a.ViolatedBy) {
		r.printf("  %s\n", line)
	}
	if len(a.ViolatedBy) > 0 {
		r.writePrices(a.Inequality, a.ViolatedBy)
	}
	r.writeMaximum(a)
}

// writePrices gives prices that cause the purchases of a point that violates q, and
// says so if q holds once every customer has chosen at those prices.
func (r *checkRun) writePrices(q inequality.Inequality, point []int) {
	prices, ok := inequality.Prices(r.in, point)
	if !ok {
		r.printf("The rows allow these purchases, but no prices cause them all.\n")
		return
	}
	var offers []string
	for i, level := range prices {
		if level != spsp.NotOffered {
			offers = append(offers, escape.Terminal(r.in.Products()[i].Name)+" at "+r.in.Price(level).String())
		}
	}
	if len(offers) < len(prices) {
		offers = append(offers, "nothing else on offer")
	}
	switch replayed := r.in.Point(prices); {
	case !q.ViolatedAt(replayed):
		r.printf("That is a point of P, but the prices that it suggests do not violate the inequality:\n")
		r.printf("  with %s, the variables that are 1 are {%s}.\n", strings.Join(offers, ", "), strings.Join(r.in.Names(replayed), " "))
	case point[0] < r.in.NumPurchases():
		r.printf("These prices cause those purchases: %s.\n", strings.Join(offers, ", "))
	}
}

// writeMaximum gives the right-hand side that would make the inequality valid and tight.
func (r *checkRun) writeMaximum(a *checkAnswer) {
	if a.Maximum != nil && len(a.Terms) > 0 {
		best := a.Inequality
		best.RHS = a.Maximum
		r.printf("With the best right-hand side it is %s\n", best.Text(r.in))
	}
}

// checkPointInWords tells a point as its prices and then its purchases, one a line.
func checkPointInWords(in *spsp.Instance, point []int) []string {
	var prices, purchases []string
	width := 0
	for _, name := range in.Names(point) {
		width = max(width, len(name))
	}
	for _, index := range point {
		v := in.Variable(index)
		product := escape.Terminal(in.Products()[v.Product].Name)
		if v.Kind == spsp.Price {
			prices = append(prices, fmt.Sprintf("%-*s  %s is priced at %s", width, v, product, in.Price(v.Level)))
		} else {
			customer := escape.Terminal(in.Customers()[v.Customer].Name)
			purchases = append(purchases, fmt.Sprintf("%-*s  %s buys %s, on a budget of %s", width, v, customer, product, in.Price(v.Level)))
		}
	}
	return append(prices, purchases...)
}

func (r *checkRun) writeCertificate(a *checkAnswer) {
	r.printf("\nAt least %s: %s, by the variables that are 1\n", words.Number(a.Dimension), words.Count(len(a.Points), "affinely independent tight point"))
	r.writeSome(len(a.Points), func(at int) string { return "{" + strings.Join(r.in.Names(a.Points[at]), " ") + "}" })
	r.printf("At most %s: %s on the whole face\n", words.Number(a.Dimension), words.Count(len(a.Equations)+len(a.Zero), "independent equation"))
	r.writeSome(len(a.Equations), func(at int) string { return a.Equations[at].Text(r.in) })
	if len(a.Zero) > 0 {
		r.printf("  0 = %s\n", strings.Join(r.in.Names(a.Zero), " = "))
	}
}

func (r *checkRun) writeSome(count int, line func(int) string) {
	for at := range count {
		if at == checkShown && !r.all {
			r.printf("  ... and %s more; --all prints every one.\n", words.Number(count-at))
			return
		}
		r.printf("  %s\n", line(at))
	}
}

const checkLine = "%6v  %-9s  %9v  %s\n"

// writeLine writes the answer for one inequality of a list, the count-th.
func (r *checkRun) writeLine(a *checkAnswer, count int) error {
	place := a.Line
	if place == 0 {
		place = count
	}
	if r.all {
		r.printf("%s== Line %d\n", strings.Repeat("\n", min(1, count-1)), place)
		r.writeAnswer(a)
	} else {
		if count == 1 {
			r.printf(checkLine, "line", "verdict", "dimension", "inequality")
		}
		if r.writeRow(place, a); a.lifted != nil && a.lifted.Text(r.in) != a.Text(r.in) {
			r.writeRow("lifted", a.lifted)
		}
	}
	_, err := r.out.Write(nil)
	return err
}

func (r *checkRun) writeRow(place any, a *checkAnswer) {
	switch {
	case a.Facet:
		r.printf(checkLine, place, "facet", a.Dimension, a.Text(r.in))
	case a.Valid:
		r.printf(checkLine, place, "valid", a.Dimension, a.Text(r.in))
	default:
		r.printf(checkLine, place, "not valid", "", a.Text(r.in))
		r.printf(checkLine, "", "", "", "violated by {"+strings.Join(r.in.Names(a.ViolatedBy), " ")+"}")
	}
}

func (r *checkRun) writeTotals(t checkTotals) {
	r.printf("\n%s: %s, %s valid but no facet, %s not valid. P has dimension %s.\n", words.Count(t.Checked, "inequality"),
		words.Count(t.Facets, "facet"), words.Number(t.Checked-t.Facets-t.Invalid), words.Number(t.Invalid), words.Number(r.in.NumVariables()))
	if !t.Complete {
		r.printf("Incomplete: %s, with %s to go.\n", r.whyStopped(), words.Number(t.Inequalities-t.Checked))
	}
}
