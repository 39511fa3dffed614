package main

import (
	"math"
	"strconv"

	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp"
)

// writeJSON writes the members as it goes: with a million customers, building the
// whole object first would keep a stopped search waiting for seconds.
func (r solveRun) writeJSON(j *job) {
	top := openJSON(j.out, "", "{}")
	top.member("status", r.Status)
	top.member("complete", r.answered())
	top.member("revenue", r.Revenue)
	if r.Status == lpcheck.Evaluated {
		top.member("feasible", r.allowed())
		top.member("bound", nil)
		top.member("gap", nil)
	} else {
		top.member("bound", r.Bound)
		top.member("gap", solveGap(r.Revenue, r.Bound))
		top.member("method", r.opt.Method)
	}
	top.member("stock", r.opt.Stock)
	if r.opt.Solver != "" {
		top.member("solver", r.opt.Solver)
		top.member("unconfirmed", r.Unconfirmed)
		top.member("no_prices", r.NoPrices)
	}
	r.productsJSON(top)
	if !r.summary {
		r.customersJSON(top)
	}
	top.member("nodes", r.Nodes)
	top.member("seconds", math.Round(r.seconds*1e6)/1e6)
	top.close()
	j.printf("\n")
}

func (r solveRun) productsJSON(top *jsonStream) {
	prices := top.open("prices", "{}")
	for i, p := range r.in.Products() {
		prices.member(p.Name, r.Prices[i])
	}
	prices.close()
	sold := top.open("sold", "{}")
	for i, p := range r.in.Products() {
		sold.member(p.Name, r.Sold[i])
	}
	sold.close()
	overdrawn := top.open("overdrawn", "{}")
	for i, p := range r.in.Products() {
		if r.Demand[i] > r.Sold[i] {
			overdrawn.member(p.Name, r.Demand[i]-r.Sold[i])
		}
	}
	overdrawn.close()
}

func (r solveRun) customersJSON(top *jsonStream) {
	purchases := top.open("purchases", "{}")
	for k, c := range r.in.Customers() {
		if purchases.key(c.Name); r.Purchases[k] == spsp.Nothing {
			top.out.WriteString("null")
		} else {
			top.text(r.in.Products()[r.Purchases[k]].Name)
		}
	}
	purchases.close()
	if r.hasCounts() {
		served := top.open("served", "{}")
		for k, c := range r.in.Customers() {
			served.key(c.Name)
			top.out.WriteString(strconv.Itoa(r.Served[k]))
		}
		served.close()
	}
	turnedAway := top.open("turned_away", "[]")
	for k, c := range r.in.Customers() {
		if r.turnedAway(k) > 0 {
			turnedAway.next()
			top.text(c.Name)
		}
	}
	turnedAway.close()
}
