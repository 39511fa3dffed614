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

// Write writes in, which has one budget a customer, as the thesis's files are laid out.
func Write(w io.Writer, in *spsp.Instance) error {
	if in.Headcount() > len(in.Customers()) {
		return errors.New("the thesis's models take each customer for one person, so the counts would be lost")
	}
	def, out, stocked := in.Definition(), bufio.NewWriter(w), draft.HasStock(in)
	note := func(subject, text, usual string) {
		if text != usual {
			fmt.Fprintf(out, "# spsp %s %s\n", subject, jsonfile.Quote(text))
		}
	}
	note("name", def.Name, "")
	note("description", def.Description, "")
	var stock, levels []int
	for i, p := range def.Products {
		note(subject("product", i), p.Name, draft.ProductName(i))
		if p.Capacity != nil {
			stock = append(stock, *p.Capacity)
		} else if stocked {
			stock = append(stock, len(def.Customers)) // enough for everybody
			fmt.Fprintf(out, "# spsp %s\n", subject("unlimited", i))
		}
	}
	var prices []spsp.Money
	for k, c := range def.Customers {
		note(subject("customer", k), c.Name, "c"+strconv.Itoa(k+1))
		prices = append(prices, draft.Budget(c))
	}
	slices.SortFunc(prices, spsp.Money.Cmp)
	prices = slices.CompactFunc(prices, func(a, b spsp.Money) bool { return a.Cmp(b) == 0 })
	fmt.Fprintf(out, "param numclients := %d;\nparam numitems   := %d;\nparam numprices  := %d;\n\n", len(def.Customers), len(def.Products), len(prices))
	for k, c := range def.Customers {
		l, _ := slices.BinarySearchFunc(prices, draft.Budget(c), spsp.Money.Cmp)
		levels = append(levels, l+1)
		_ = writeSet(out, set{customer: k + 1}, c.Preferences) // The writer keeps its error.
	}
	out.WriteByte('\n')
	for k, c := range def.Customers {
		for i := range def.Products {
			var worse []int
			if rank := in.Rank(k, i); rank >= 0 {
				worse = c.Preferences[rank+1:]
			}
			if err := writeSet(out, set{customer: k + 1, product: i + 1}, worse); err != nil {
				return err
			}
		}
	}
	writeTable(out, "prices", prices)
	writeTable(out, "budgets", levels)
	if stocked {
		writeTable(out, "capacities", stock)
	}
	return out.Flush()
}

func writeSet(out *bufio.Writer, s set, products []int) error {
	out.WriteString("set " + s.String() + " :=")
	for _, i := range slices.Sorted(slices.Values(products)) {
		out.WriteString(" " + strconv.Itoa(i+1))
	}
	_, err := out.WriteString(";\n")
	return err
}

func writeTable[T any](out *bufio.Writer, name string, values []T) {
	fmt.Fprintf(out, "\nparam %s :=", name)
	for at, value := range values {
		fmt.Fprintf(out, "\n    %d %v", at+1, value)
	}
	out.WriteString(";\n")
}
