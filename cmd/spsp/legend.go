package main

import (
	"fmt"
	"strings"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/escape"
)

// legendLength is the most names or levels that the legend spells out.
const legendLength = 12

// printLegend says what the variables and their numbers stand for.
func (j *job) printLegend(in *spsp.Instance) {
	j.printf("\nx[k,i]: customer k buys product i. v[i,l]: product i has price level l.\n")
	j.printf("v[i,a..b] is the sum over levels a to b.\n")
	j.legendLine("customers", len(in.Customers()), func(k int) string { return in.Customers()[k].Name })
	j.legendLine("products", len(in.Products()), func(i int) string { return in.Products()[i].Name })
	j.legendLine("levels", in.NumLevels(), func(l int) string { return in.Levels()[l].String() })
}

func (j *job) legendLine(label string, count int, name func(int) string) {
	var entries []string
	for at := range min(count, legendLength) {
		entries = append(entries, fmt.Sprintf("%d = %s", at+1, escape.Terminal(name(at))))
	}
	if count > legendLength {
		entries = append(entries, "...")
	}
	j.printf("  %-9s  %s\n", label, strings.Join(entries, ", "))
}
