package main

import (
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/facets/claims"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/escape"
)

// verifyText writes a table of the claims, and then each refutation in words.
func verifyText(j *job, results []claims.Result) {
	width, tally := len("checked"), map[claims.Status]int{}
	for _, r := range results {
		width = max(width, len(words.Number(r.Checked)))
		tally[r.Status]++
	}
	const line = "%-20s  %-7s  %*s  %s\n"
	j.printf("\n"+line, "claim", "status", width, "checked", "statement")
	for _, r := range results {
		j.printf(line, escape.Terminal(r.ID), r.Status, width, words.Number(r.Checked), escape.Terminal(r.Statement))
		if r.Status == claims.Skipped {
			j.printf(line, "", "", width, "", "("+escape.Terminal(r.Reason)+")")
		}
	}
	j.printf("\n%d hold, %d refuted, %d skipped.\n", tally[claims.Holds], tally[claims.Refuted], tally[claims.Skipped])
	if slices.ContainsFunc(results, func(r claims.Result) bool {
		return r.Status == claims.Skipped && strings.HasPrefix(r.Reason, "too large")
	}) {
		j.printf("--cases 0 lifts the limit on a search.\n")
	}
	for _, r := range results {
		if e := r.Counterexample; e != nil {
			j.printf("\n%s is refuted\n", escape.Terminal(r.ID))
			verifyField(j, "Instance", verifyCustomers(e)...)
			verifyField(j, "Inequality", e.Inequality)
			verifyField(j, "Claim", e.Says)
			verifyField(j, "Evidence", e.Evidence)
		}
	}
	if tally[claims.Refuted] > 0 {
		j.printf("\nx[k,i]: customer k buys product i. v[i,l]: product i has price level l.\n")
		j.printf("Customers and products are numbered from 1. Lists are best first.\n")
	}
}

// verifyCustomers describes a counterexample's instance: all the customers of a small
// one, and otherwise those whom the refutation names.
func verifyCustomers(e *claims.Counterexample) []string {
	in := e.Instance
	var lines []string
	told := e.Inequality + e.Says + e.Evidence
	for k := range in.Customers() {
		if len(in.List(k)) > 0 && (len(in.Customers()) <= legendLength || strings.Contains(told, fmt.Sprintf("x[%d,", k+1))) {
			lines = append(lines, verifyCustomer(in, k))
		}
	}
	if len(in.Customers()) > legendLength {
		lines = append(lines, words.Count(len(in.Customers()), "customer")+" in all, at "+words.Count(in.NumLevels(), "budget level"))
	}
	return lines
}

func verifyCustomer(in *spsp.Instance, k int) string {
	products := make([]string, len(in.List(k)))
	for rank, i := range in.List(k) {
		if products[rank] = fmt.Sprint(i + 1); in.BudgetsByProduct() {
			products[rank] += fmt.Sprintf(" (level %d)", in.Level(k, i))
		}
	}
	if in.BudgetsByProduct() {
		return fmt.Sprintf("customer %d lists %s", k+1, strings.Join(products, " > "))
	}
	return fmt.Sprintf("customer %d has budget level %d and lists %s", k+1, in.CustomerLevel(k), strings.Join(products, " > "))
}

// verifyField writes paragraphs beside a label, wrapped to a terminal's width.
func verifyField(j *job, label string, paragraphs ...string) {
	const width = 80 - len("  Inequality  ")
	for _, paragraph := range paragraphs {
		for rest := escape.Terminal(paragraph); rest != ""; label = "" {
			end := len(rest)
			if end > width {
				if space := strings.LastIndexByte(rest[:width+1], ' '); space > 0 {
					end = space
				}
			}
			j.printf("  %-10s  %s\n", label, rest[:end])
			rest = strings.TrimPrefix(rest[end:], " ")
		}
	}
}
