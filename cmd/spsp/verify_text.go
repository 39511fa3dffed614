package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"example.com/spsp/cliques/graph6"
	"example.com/spsp/facets/claims"
	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// verifyWidth is where sentences are wrapped.
const verifyWidth = 80

// printClaims writes a table of the claims, and then each refutation in words. The survey of one problem
// has only its Claims. It reports whether there was a refutation.
func printClaims(j *job, survey *claims.Survey, complete bool) (refuted bool) {
	if !complete {
		j.printf("Incomplete: %s.\n", j.whyStopped())
	}
	if survey.Family > 0 {
		printSizes(j, survey)
	}
	results, second, readings := survey.Claims, []claims.Result(nil), []string(nil)
	for _, r := range results {
		if r.Truncated != nil {
			second = append(second, *r.Truncated)
		}
		if r.Reading != "" && !slices.Contains(readings, r.Reading) {
			readings = append(readings, r.Reading)
		}
	}
	if why := untested(second); len(second) < len(results) || why != "" {
		printVerdicts(j, results, false)
		j.printf("\n%s.\n", tally(results))
		if why != "" && why != untested(results) {
			j.printf("No verdict with truncated lists: %s.\n", escape.Terminal(why))
		}
	} else {
		printVerdicts(j, results, true)
		j.printf("\n%s, with the lists as given.\n%s, with them truncated, as by --reduce.\n", tally(results), tally(second))
	}
	if slices.ContainsFunc(slices.Concat(results, second), func(r claims.Result) bool {
		return r.Status == claims.Skipped && (strings.HasPrefix(r.Reason, "too large: more than") || strings.HasSuffix(r.Reason, "too many steps"))
	}) {
		j.printf("--cases 0 lifts the limit on a search.\n")
	}
	if readings != nil {
		j.printf("\n")
		j.printWrapped("* ", verifyWidth, "Not quite as printed, but in the thesis's favour. "+strings.Join(readings, " "), credit)
	}
	for _, r := range results {
		if e := refutation(r); e != nil {
			refuted = true
			j.printf("\n%s is refuted%s\n", escape.Terminal(r.ID), whereRefuted(r, survey))
			printCounterexample(j, e)
		}
	}
	return refuted
}

const credit = "The thesis follows Calvete, Domínguez, Galé, Labbé and Marín (2019). These verdicts are on the thesis's text; the paper's was not checked."

// untested returns the one reason for which no claim was looked at, or "".
func untested(results []claims.Result) string {
	if len(results) == 0 || slices.ContainsFunc(results, func(r claims.Result) bool { return r.Checked > 0 || r.Reason != results[0].Reason }) {
		return ""
	}
	return firstLine(results[0].Reason)
}

func tally(results []claims.Result) string {
	count := map[claims.Status]int{}
	for _, r := range results {
		count[r.Status]++
	}
	return fmt.Sprintf("%d hold, %d refuted, %d skipped", count[claims.Holds], count[claims.Refuted], count[claims.Skipped])
}

// printVerdicts writes a line for each claim, with one verdict or both.
func printVerdicts(j *job, results []claims.Result, both bool) {
	idWidth, width, heading := len("claim"), len("checked"), "status"
	for _, r := range results {
		idWidth, width = max(idWidth, utf8.RuneCountInString(r.ID)), max(width, len(words.Number(r.Checked)))
	}
	line := func(id, status string, truncated claims.Status, checked, statement string) {
		if both {
			status = fmt.Sprintf("%-8s  %-9s", status, truncated)
		}
		j.printf("%s\n", strings.TrimRight(escape.Terminal(fmt.Sprintf("%-*s  %-7s  %*s  %s", idWidth, id, status, width, checked, statement)), " "))
	}
	j.printf("\n")
	if both {
		heading = "as given"
	}
	line("claim", heading, "truncated", "checked", "statement")
	for _, r := range results {
		if r.Reading != "" {
			r.Statement += " *"
		}
		second := cmp.Or(r.Truncated, &r)
		line(r.ID, string(r.Status), second.Status, words.Number(r.Checked), r.Statement)
		if r.Status == claims.Skipped {
			line("", "", "", "", "("+r.Reason+")")
		}
		if both && second.Status == claims.Skipped && (r.Status != claims.Skipped || second.Reason != r.Reason) {
			line("", "", "", "", "(truncated: "+firstLine(second.Reason)+")")
		}
	}
}

// refutation returns the counterexample of a claim's first verdict that has one, or nil.
func refutation(r claims.Result) *claims.Counterexample {
	return cmp.Or(r.Counterexample, cmp.Or(r.Truncated, &r).Counterexample)
}

func whereRefuted(r claims.Result, survey *claims.Survey) string {
	switch {
	case r.Counterexample == nil:
		return " with truncated lists"
	case r.RefutedOn != nil && *r.RefutedOn <= survey.Instances:
		return fmt.Sprintf(" on %s of %s; the smallest:", words.Number(*r.RefutedOn), surveySize(survey))
	case r.Truncated != nil && r.Truncated.Status == claims.Holds:
		return ", but holds with truncated lists"
	}
	return ""
}

func printCounterexample(j *job, e *claims.Counterexample) {
	field := func(label string, paragraphs ...string) {
		j.printWrapped(fmt.Sprintf("  %-*s", len("Inequality  "), label), verifyWidth, paragraphs...)
	}
	if e.Member != nil {
		field("Model", e.Label())
	}
	if e.Instance != nil {
		field("Instance", verifyCustomers(e)...)
	} else if e.Graph != "" {
		field("Graph", verifyGraph(e.Graph)...)
	}
	if e.Inequality != "" {
		field("Inequality", e.Inequality, e.Meaning)
	}
	field("Claim", e.Says)
	field("Evidence", e.Evidence)
}

// verifyGraph describes a graph by its graph6 line and, if they are few, its edges.
func verifyGraph(line string) []string {
	const mostEdges = 60
	g, _ := graph6.Parse(line, limits.SweepNodes) // It was parsed as it was read.
	var edges []string
	if g.NumEdges() <= mostEdges {
		for a, b := range g.Edges() {
			edges = append(edges, fmt.Sprintf("x%d-x%d", a+1, b+1))
		}
	}
	size := fmt.Sprintf("%s in graph6, with %s and %s", words.Cut(line), words.Count(g.NumNodes(), "node"), words.Count(g.NumEdges(), "edge"))
	return []string{size, strings.Join(edges, " ")}
}

// verifyCustomers describes a counterexample's instance: all the customers of a small
// one, and otherwise those whom the refutation names.
func verifyCustomers(e *claims.Counterexample) []string {
	in := e.Instance
	named := map[string]bool{}
	for _, match := range purchaseName().FindAllStringSubmatch(e.Inequality+e.Says+e.Evidence, -1) {
		named[match[1]] = true
	}
	var lines []string
	for k := range in.Customers() {
		if len(in.List(k)) > 0 && (len(in.Customers()) <= legendLength || named[strconv.Itoa(k+1)]) {
			lines = append(lines, verifyCustomer(in, k))
		}
	}
	if len(in.Customers()) > legendLength {
		lines = append(lines, words.Count(len(in.Customers()), "customer")+" in all, at "+words.Count(in.NumLevels(), "budget level"))
	}
	return lines
}

var purchaseName = words.Pattern(`[xy]\[(\d+),`)

func verifyCustomer(in *spsp.Instance, k int) string {
	name, products := words.Cut(in.Customers()[k].Name), make([]string, len(in.List(k)))
	for rank, i := range in.List(k) {
		if products[rank] = words.Cut(in.Products()[i].Name); in.BudgetsByProduct() {
			products[rank] += fmt.Sprintf(" (up to %s)", in.Price(in.Level(k, i)))
		}
	}
	if in.BudgetsByProduct() {
		return fmt.Sprintf("%s wants %s", name, strings.Join(products, " > "))
	}
	return fmt.Sprintf("%s can pay %s and wants %s", name, in.Price(in.CustomerLevel(k)), strings.Join(products, " > "))
}

// printSizes writes a row for each member: its size, and of each claim how many cases held.
func printSizes(j *job, s *claims.Survey) {
	table := tabwriter.NewWriter(j.out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "\nmodel\tvariables\tdimension")
	for _, r := range s.Claims {
		fmt.Fprintf(table, "\t%s", escape.Terminal(r.ID))
	}
	oneFile := true
	for _, size := range s.Sizes {
		oneFile = oneFile && size.File == s.Sizes[0].File && len(size.Parameters) > 0
	}
	for _, size := range s.Sizes {
		label, dimension := size.Label(), "?"
		if oneFile {
			label = strings.TrimPrefix(label, size.File+" ")
		}
		if size.Dimension != nil {
			dimension = words.Number(*size.Dimension)
		}
		fmt.Fprintf(table, "\n%s\t%s\t%s", escape.Terminal(label), words.Number(size.NumVariables), dimension)
		for _, t := range size.Claims {
			fmt.Fprintf(table, "\t%s of %s%s", words.Number(t.Held), words.Number(t.Checked), map[bool]string{false: ", unfinished"}[t.Complete])
		}
	}
	fmt.Fprintln(table)
	_ = table.Flush() // j.out keeps its error.
}
