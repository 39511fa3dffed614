package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/teach/explain"
)

// checkShown is how many points or equations of a certificate are printed without --all.
const checkShown = 10

// polytopeName is what the text calls the polytope.
func (r *checkRun) polytopeName() string {
	if r.general == nil {
		return "P"
	}
	return "the polytope"
}

// text writes the inequality that an answer is about. In a graph that is in lowest terms.
func (r *checkRun) text(a *checkAnswer) string {
	if r.general == nil {
		return r.notation.Text(a.Inequality)
	}
	return r.notation.Write(a.asked.Statement, notation.Term)
}

func (r *checkRun) writeAnswer(a *checkAnswer) {
	typed := r.notation.Write(a.asked.Statement, notation.Term)
	if a.asked.Relation == polytope.Equal {
		r.printf("Equation    %s\n", typed)
	} else if r.printf("Inequality  %s\n", typed); r.text(a) != typed {
		r.printf("That is     %s\n", r.text(a))
	}
	r.writeFindings(a)
	if r.steps && a.lifted != nil {
		r.printSection(explain.Steps(r.source, a.Statement, a.lifting))
	}
	switch {
	case !r.lift || a.Verdict == polytope.Undecided:
		return
	case !a.Valid:
		r.printf("\nOnly a valid inequality can be lifted.\n")
	case a.lifted == nil && a.stopped == "":
		r.printf("\nIt cannot be lifted: %s.\n", polytope.ErrNoFacet)
	case a.lifted == nil || a.lifted == a.strengthened:
	case a.lifted.Equal(a.Inequality):
		verdict, move := "not a facet", "rise"
		if a.Relation == polytope.AtLeast {
			move = "fall"
		}
		if a.Facet {
			verdict = "a facet"
		}
		r.printf("\nLifting changes nothing: no coefficient can %s. It is still %s.\n", move, verdict)
	default:
		r.printf("\nLifted      %s\n", r.text(a.lifted))
		r.writeFindings(a.lifted)
	}
	if a.strengthened != nil {
		r.printf("\nSequential lifting gives no facet here. This one holds the face, but need not imply the inequality:\nFacet       %s\n", r.text(a.strengthened))
	}
	if a.stopped != "" && a.Valid {
		r.printf("\nIncomplete: the lifting was %s.\n", a.stopped)
	}
}

// finding is the first sentence of an answer.
func (r *checkRun) finding(a *checkAnswer) string {
	switch {
	case a.Verdict == polytope.Invalid:
		return "Not valid."
	case a.Verdict != polytope.Undecided && r.dimension.isKnown():
		return explain.Verdict(a.Result, r.polytopeName(), r.dimension.least)
	case a.Valid:
		return "Valid. Incomplete: " + a.stopped + " before the dimension of its face was known."
	}
	return "Incomplete: " + a.stopped + " before it was known to be valid or not."
}

func (r *checkRun) writeFindings(a *checkAnswer) {
	if a.Verdict == polytope.Invalid {
		r.writeViolation(a)
	} else {
		r.printf("%s\n", r.finding(a))
	}
	switch {
	case a.Verdict == polytope.Undecided:
	case a.Dimension >= 0:
		r.writeCertificate(a)
	case a.Unbounded:
		r.printf("No right-hand side would make it valid.\n")
	case a.Maximum != nil && a.asked.Relation != polytope.Equal && len(a.Terms) > 0:
		r.printf("With the best right-hand side it is %s\n", r.notation.Write(a.WithRHS(a.Maximum), notation.Term))
	}
}

func (r *checkRun) writeViolation(a *checkAnswer) {
	switch support := a.ViolatedBy.Support(); {
	case len(support) == 0:
		r.printf("Not valid. It is violated where every variable is 0.\n")
	case r.general != nil:
		clause, _ := explain.LeftSide(a.asked.Statement, a.ViolatedBy)
		r.printf("Not valid. At this point, with the other variables 0, %s:\n  %s\n", clause, r.notation.Point(a.ViolatedBy))
	default:
		r.printf("Not valid. It is violated where these variables are 1, and the others 0:\n")
		r.printPoint(r.source, support)
		if r.graph.Instance() != nil {
			r.writePrices(r.graph.Instance(), a.Inequality, support)
		}
	}
}

// writePrices gives prices that cause the purchases of a point that violates q, and
// says so if q holds once every customer has chosen at those prices.
func (r *checkRun) writePrices(in *spsp.Instance, q polytope.Inequality, point []int) {
	prices, ok := explain.Prices(in, point)
	if !ok {
		r.printf("The rows allow these purchases, but no prices cause them all.\n")
		return
	}
	var offers []string
	for i, level := range prices {
		if level != spsp.NotOffered {
			offers = append(offers, escape.Terminal(in.Products()[i].Name)+" at "+in.Price(level).String())
		}
	}
	if len(offers) < len(prices) {
		offers = append(offers, "nothing else on offer")
	}
	switch replayed := in.Point(prices); {
	case q.At(replayed).Cmp(q.RHS) <= 0:
		r.printf("That is a point of P, but the prices that it suggests do not violate the inequality:\n")
		r.printf("  with %s, the variables that are 1 are {%s}.\n", strings.Join(offers, ", "), strings.Join(termsOf(r.source, replayed), " "))
	case point[0] < in.NumPurchases():
		r.printf("These prices cause those purchases: %s.\n", strings.Join(offers, ", "))
	}
}

func (r *checkRun) writeCertificate(a *checkAnswer) {
	given, shown := "by the variables that are 1", min(a.Dimension+1, checkShown)
	if r.general != nil {
		given = "without their zeros"
	}
	if r.all {
		shown = a.Dimension + 1
	}
	atLeast, atMost := r.evidence(a)
	r.printf("\nAt least %s: %s, %s\n", words.Number(a.Dimension), atLeast, given)
	for at := range shown {
		r.printf("  %s\n", r.spell(a.Generator(at)))
	}
	r.printMore("  ", a.Dimension+1-shown)
	r.printf("At most %s: %s on the whole face\n", words.Number(a.Dimension), atMost)
	printSome(r.job, a.Equations, checkShown, r.all, func(e polytope.Equation) { r.printf("  %s\n", r.notation.Equation(e)) })
	if len(a.Zero) > 0 {
		r.printf("  0 = %s\n", strings.Join(termsOf(r.source, a.Zero), " = "))
	}
}

// evidence counts what bounds a face's dimension from below, and from above.
func (r *checkRun) evidence(a *checkAnswer) (generators, equations string) {
	equations = words.Count(len(a.Equations)+len(a.Zero), "independent equation")
	if r.general != nil && slices.ContainsFunc(a.Generators(), func(g polytope.Generator) bool { return g.Ray }) {
		return words.Number(a.Dimension+1) + " independent tight points and rays", equations
	}
	return words.Count(a.Dimension+1, "affinely independent tight point"), equations
}

const checkLine = "%6v  %-9s  %9v  %s\n"

// writeLine writes the answer for one inequality of a list, the count-th.
func (r *checkRun) writeLine(a *checkAnswer, count int) error {
	switch place := cmp.Or(a.asked.Line, count); {
	case r.format == "latex":
		r.writeProof(a)
	case r.all || r.steps:
		r.printf("%s== %s\n", strings.Repeat("\n", min(1, count-1)), cmp.Or(escape.Terminal(a.asked.Name), fmt.Sprint("Line ", place)))
		r.writeAnswer(a)
	default:
		if count == 1 {
			r.printf(checkLine, "line", "verdict", "dimension", "inequality")
		}
		r.writeRow(place, a)
		if a.lifted != nil && a.lifted != a.strengthened && !a.lifted.Equal(a.Inequality) {
			r.writeRow("lifted", a.lifted)
		}
		if a.strengthened != nil {
			r.writeRow("turned", a.strengthened)
		}
	}
	_, err := r.out.Write(nil)
	return err
}

func (r *checkRun) writeRow(place any, a *checkAnswer) {
	text := r.text(a)
	if a.asked.Name != "" && !a.asked.Bound {
		text = notation.Label(a.asked.Name) + text
	}
	switch {
	case !a.Valid:
		r.printf(checkLine, place, "not valid", "", text)
		r.printf(checkLine, "", "", "", "violated by "+r.spell(polytope.Generator{Vector: a.ViolatedBy}))
	case r.general != nil || a.Facet:
		r.printf(checkLine, place, a.Verdict, a.Dimension, text)
	default:
		r.printf(checkLine, place, "valid", a.Dimension, text)
	}
}

func (r *checkRun) writeTotals(t checkTotals, stopped string) {
	name := strings.Replace(r.polytopeName(), "the", "The", 1)
	lines := []string{fmt.Sprintf("%s: %s, %s valid but no facet, %s not valid. %s has dimension %s.", words.Count(t.Checked, "inequality"),
		words.Count(t.Facets, "facet"), words.Number(t.Checked-t.Facets-t.Invalid), words.Number(t.Invalid), name, r.dimension)}
	if len(r.models) == 1 && r.hasOneList() && (t.Complete || t.Invalid > 0) {
		lies := map[bool]string{true: "lies", false: "does not lie"}[t.Invalid == 0]
		lines = append(lines, fmt.Sprintf("%s %s within the relaxation of %s.", name, lies, r.models[0]))
	}
	if !t.Complete {
		lines = append(lines, fmt.Sprintf("Incomplete: %s, with %s to go.", stopped, words.Number(t.Inequalities-t.Checked)))
	}
	r.printf("\n")
	for _, line := range lines {
		if r.format == "latex" {
			line = escape.LaTeX(line)
		}
		r.printf("%s\n", escape.Terminal(line))
	}
}

func (r *checkRun) hasOneList() bool { return len(r.args) == 1 || len(r.args) == 2 && r.file == "" }
