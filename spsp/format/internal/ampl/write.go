package ampl

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/jsonfile"
)

// Write writes in as the thesis's files are laid out.
func Write(w io.Writer, in *spsp.Instance) error {
	if in.BudgetsByProduct() {
		return errors.New("it has one budget a customer, so the budgets by product would be lost")
	}
	if in.Headcount() > len(in.Customers()) {
		return errors.New("the thesis's models take each customer for one person, so the counts would be lost")
	}
	budgets := draft.SingleBudgets(in)
	prices := slices.SortedFunc(slices.Values(budgets), spsp.Money.Cmp)
	prices = slices.CompactFunc(prices, func(a, b spsp.Money) bool { return a.Cmp(b) == 0 })
	stocked := draft.HasStock(in)

	out := bufio.NewWriter(w)
	writeNotes(out, in, stocked)
	fmt.Fprintf(out, "param numclients := %d;\nparam numitems   := %d;\nparam numprices  := %d;\n\n", len(budgets), len(in.Products()), len(prices))
	if err := writeSets(out, in); err != nil {
		return err
	}
	writeTable(out, "prices", len(prices), func(l int) any { return prices[l] })
	writeTable(out, "budgets", len(budgets), func(k int) any {
		l, _ := slices.BinarySearchFunc(prices, budgets[k], spsp.Money.Cmp)
		return l + 1
	})
	if stocked {
		writeTable(out, "capacities", len(in.Products()), func(i int) any {
			if units, limited := in.Capacity(i); limited {
				return units
			}
			return len(budgets) // enough for everybody
		})
	}
	return out.Flush()
}

func writeNotes(out *bufio.Writer, in *spsp.Instance, stocked bool) {
	def := in.Definition()
	name := func(subject, text, usual string) {
		if text != usual {
			fmt.Fprintf(out, "%s%s %s\n", notePrefix, subject, jsonfile.Quote(text))
		}
	}
	name("name", def.Name, "")
	name("description", def.Description, "")
	for i, p := range def.Products {
		name("product "+strconv.Itoa(i+1), p.Name, draft.ProductName(i))
		if stocked && p.Capacity == nil {
			fmt.Fprintf(out, "%sunlimited %d\n", notePrefix, i+1)
		}
	}
	for k, c := range def.Customers {
		name("customer "+strconv.Itoa(k+1), c.Name, "c"+strconv.Itoa(k+1))
	}
}

func writeSets(out *bufio.Writer, in *spsp.Instance) error {
	write := func(s set, products []int) error {
		out.WriteString("set " + s.String() + " :=")
		for _, i := range slices.Sorted(slices.Values(products)) {
			out.WriteString(" " + strconv.Itoa(i+1))
		}
		_, err := out.WriteString(";\n")
		return err
	}
	for k := range in.Customers() {
		if err := write(set{customer: k + 1}, in.List(k)); err != nil {
			return err
		}
	}
	out.WriteByte('\n')
	for k := range in.Customers() {
		for i := range in.Products() {
			var worse []int
			if rank := in.Rank(k, i); rank >= 0 {
				worse = in.List(k)[rank+1:]
			}
			if err := write(set{customer: k + 1, product: i + 1}, worse); err != nil {
				return err
			}
		}
	}
	return nil
}

func writeTable(out *bufio.Writer, name string, size int, value func(int) any) {
	fmt.Fprintf(out, "\nparam %s :=", name)
	for at := range size {
		fmt.Fprintf(out, "\n    %d %v", at+1, value(at))
	}
	out.WriteString(";\n")
}
