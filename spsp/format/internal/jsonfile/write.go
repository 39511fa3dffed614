package jsonfile

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode"

	"example.com/spsp/spsp"
)

// Write writes in with a line for each product and for each customer.
func Write(w io.Writer, in *spsp.Instance) error {
	out, def := bufio.NewWriter(w), in.Definition()
	text := func(key, text string, given bool) {
		if given {
			fmt.Fprintf(out, "  %q: %s,\n", key, Quote(text))
		}
	}
	objects := func(key string, count int, members func(at int) string) {
		fmt.Fprintf(out, "  %q: [", key)
		for at := range count {
			end := "},"
			if at == count-1 {
				end = "}\n  "
			}
			out.WriteString("\n    {" + members(at) + end)
		}
	}
	out.WriteString("{\n")
	text("name", def.Name, def.Name != "")
	text("description", def.Description, def.Description != "")
	text("stock", "rationed", def.Rationed)
	names := make([]string, len(def.Products))
	objects("products", len(names), func(i int) string {
		names[i] = Quote(def.Products[i].Name)
		if units, limited := in.Capacity(i); limited {
			return fmt.Sprintf(`"name": %s, "capacity": %d`, names[i], units)
		}
		return `"name": ` + names[i]
	})
	out.WriteString("],\n")
	objects("customers", len(def.Customers), func(k int) string { return members(def.Customers[k], names) })
	out.WriteString("]\n}\n")
	return out.Flush()
}

func members(c spsp.Customer, products []string) string {
	list, budgets := make([]string, len(c.Preferences)), make([]string, len(c.Budgets))
	for rank, i := range c.Preferences {
		list[rank] = products[i]
		if c.Budgets != nil {
			budgets[rank] = products[i] + ": " + c.Budgets[rank].String()
		}
	}
	budget, count := `"budget": `+c.Budget.String(), ""
	if c.Budgets != nil {
		budget = `"budgets": {` + strings.Join(budgets, ", ") + "}"
	}
	if c.Count > 1 {
		count = fmt.Sprint(`, "count": `, c.Count)
	}
	return `"name": ` + Quote(c.Name) + ", " + budget + `, "preferences": [` + strings.Join(list, ", ") + "]" + count
}

// Quote writes a JSON string that is also safe to show in a terminal, which
// encoding/json's is not: it leaves DEL and the C1 controls as they are.
func Quote(text string) string {
	var out strings.Builder
	out.WriteByte('"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			out.WriteString(`\` + string(r))
		case r == '\n':
			out.WriteString(`\n`)
		case r < ' ' || r > '~' && unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			fmt.Fprintf(&out, `\u%04x`, r)
		default:
			out.WriteRune(r)
		}
	}
	out.WriteByte('"')
	return out.String()
}
