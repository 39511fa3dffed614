package polyfile

import (
	"fmt"
	"strings"

	"example.com/spsp/facets/inequality"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp/escape"
)

// csv has the labels, the inequality as text, its right-hand side as "≤", and then a
// column of coefficients for each variable.
type csv struct{ File }

func newCSV(f File) csv {
	fmt.Fprintf(f.Out, "%sinequality,rhs", leading(f.Labels, ","))
	for v := range f.Source.NumVariables() {
		fmt.Fprintf(f.Out, ",%s", cell(f.Source.Spell(v, 1, intersection.Name)))
	}
	f.Out.WriteByte('\n')
	return csv{f}
}

func (w csv) Add(q inequality.Inequality, labels ...string) error {
	fmt.Fprintf(w.Out, "%s%s,%s", leading(labels, ","), cell(inequality.Over(w.Source).Text(q)), q.RHS)
	w.Out.Write(appendDense(w.Out.AvailableBuffer(), q, w.Source.NumVariables(), 1, ','))
	return w.Out.WriteByte('\n')
}

func (w csv) Finish(stopped string) error {
	if stopped != "" {
		fmt.Fprintf(w.Out, "incomplete%s%s%s\n", strings.Repeat(",", max(1, len(w.Labels))), stopped, strings.Repeat(",", w.Source.NumVariables()+min(1, len(w.Labels))))
	}
	return nil
}

// leading puts the separator after each of the labels.
func leading(labels []string, separator string) string {
	return strings.Join(append(labels[:len(labels):len(labels)], ""), separator)
}

// cell quotes a text, which a spreadsheet must not take for a formula.
func cell(text string) string { return `"` + strings.ReplaceAll(escape.Cell(text), `"`, `""`) + `"` }
