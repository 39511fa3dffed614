package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"text/tabwriter"

	"example.com/spsp/internal/words"
	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/escape"
)

// solveRun is a solution with what it takes to print it.
type solveRun struct {
	*lpcheck.Solution
	in      *spsp.Instance
	opt     lpcheck.Options
	seconds float64
}

// solveGap returns the share of the bound that the revenue falls short by.
func solveGap(revenue, bound spsp.Money) float64 {
	if bound.Cmp(revenue) == 0 {
		return 0
	}
	return bound.Add(revenue.Times(-1)).Float64() / bound.Float64()
}

// solvePercent rounds a gap up, so that an open one never reads as 0.
func solvePercent(gap float64) string { return fmt.Sprintf("%.2f%%", math.Ceil(gap*1e4)/100) }

func (r solveRun) print(j *job) {
	switch {
	case r.Status == lpcheck.Optimal && r.Unconfirmed:
		j.printf("Revenue %s. That it is optimal is only the solver's word.\n", r.Revenue)
	case r.Status == lpcheck.Optimal:
		j.printf("Revenue %s, optimal: it equals the bound %s.\n", r.Revenue, r.Bound)
	default:
		j.printf("Revenue %s, bound %s, gap %s. Incomplete: not proved optimal.\n", r.Revenue, r.Bound, solvePercent(solveGap(r.Revenue, r.Bound)))
	}
	if r.Unconfirmed {
		j.printf("The bound is %s's, within its tolerances: a short run of auto neither proved nor refuted it.\n", r.opt.Solver)
	}
	j.printf("Found by %s in %.2f s and %s", cmp.Or(r.opt.Solver, string(r.opt.Method)), r.seconds, words.Count(r.Nodes, "node"))
	if r.in.CanRunOut() {
		j.printf(", with %s stock", r.opt.Stock)
	}
	j.printf(".\n")
	table := tabwriter.NewWriter(j.out, 0, 0, 2, ' ', 0)
	r.printPrices(table)
	r.printPurchases(table)
	_ = table.Flush() // j.out keeps the error.
}

func (r solveRun) printPrices(table *tabwriter.Writer) {
	sold := make([]int64, len(r.Prices))
	for _, i := range r.Purchases {
		if i != spsp.Nothing {
			sold[i]++
		}
	}
	fmt.Fprint(table, "\nproduct\tprice\tsold\trevenue\n")
	for i, product := range r.in.Products() {
		price, revenue, units := "not offered", spsp.Money{}, words.Number(sold[i])
		if r.Prices[i] != nil {
			price, revenue = r.Prices[i].String(), r.Prices[i].Times(sold[i])
		}
		if product.Capacity != nil {
			units += " of " + words.Number(*product.Capacity)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", escape.Terminal(product.Name), price, units, revenue)
	}
}

func (r solveRun) printPurchases(table *tabwriter.Writer) {
	fmt.Fprint(table, "\ncustomer\tpays\tbuys\n")
	for k, c := range r.in.Customers() {
		pays, buys := "0", "nothing"
		if i := r.Purchases[k]; i != spsp.Nothing {
			pays, buys = r.Prices[i].String(), r.in.Products()[i].Name
		} else if i := r.Choices[k]; i != spsp.Nothing {
			buys = "nothing: " + r.in.Products()[i].Name + " has run out"
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", escape.Terminal(c.Name), pays, escape.Terminal(buys))
	}
}

func (r solveRun) json() any {
	var prices, purchases solveObject
	for i, product := range r.in.Products() {
		prices = append(prices, solveMember{product.Name, r.Prices[i]})
	}
	turnedAway := []string{}
	for k, c := range r.in.Customers() {
		var product any
		if i := r.Purchases[k]; i != spsp.Nothing {
			product = r.in.Products()[i].Name
		} else if r.Choices[k] != spsp.Nothing {
			turnedAway = append(turnedAway, c.Name)
		}
		purchases = append(purchases, solveMember{c.Name, product})
	}
	object := solveObject{
		{"status", r.Status}, {"complete", r.Status == lpcheck.Optimal},
		{"revenue", r.Revenue}, {"bound", r.Bound}, {"gap", solveGap(r.Revenue, r.Bound)},
		{"method", r.opt.Method}, {"stock", r.opt.Stock},
	}
	if r.opt.Solver != "" {
		object = append(object, solveMember{"solver", r.opt.Solver}, solveMember{"unconfirmed", r.Unconfirmed})
	}
	return append(object, solveObject{
		{"prices", prices}, {"purchases", purchases}, {"turned_away", turnedAway},
		{"nodes", r.Nodes}, {"seconds", math.Round(r.seconds*1e6) / 1e6},
	}...)
}

// solveObject is a JSON object that keeps the order of its members.
type solveObject []solveMember

type solveMember struct {
	key   string
	value any
}

func (o solveObject) MarshalJSON() ([]byte, error) {
	out := bytes.NewBufferString("{")
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for at, member := range o {
		if at > 0 {
			out.WriteByte(',')
		}
		if err := encoder.Encode(member.key); err != nil {
			return nil, err
		}
		out.WriteByte(':')
		if err := encoder.Encode(member.value); err != nil {
			return nil, err
		}
	}
	return append(out.Bytes(), '}'), nil
}
