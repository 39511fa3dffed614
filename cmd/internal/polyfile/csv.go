package polyfile

import (
	"fmt"
	"strings"

	"example.com/spsp/facets/inequality"
)

// csv has the labels, the inequality as text, its right-hand side as "≤", and then a
// column of coefficients for each variable.
type csv struct{ File }

func newCSV(f File) csv {
	fmt.Fprintf(f.Out, "%s,inequality,rhs", strings.Join(f.Labels, ","))
	for v := range f.Instance.NumVariables() {
		fmt.Fprintf(f.Out, `,"%s"`, f.Instance.Variable(v))
	}
	f.Out.WriteByte('\n')
	return csv{f}
}

func (w csv) Add(q inequality.Inequality, labels ...string) error {
	fmt.Fprintf(w.Out, `%s,"%s",%s`, strings.Join(labels, ","), q.Text(w.Instance), q.RHS)
	w.Out.Write(appendDense(w.Out.AvailableBuffer(), q, w.Instance.NumVariables(), 1, ','))
	return w.Out.WriteByte('\n')
}

func (w csv) Finish(stopped string) error {
	if stopped != "" {
		fmt.Fprintf(w.Out, "incomplete%s%s,%s\n", strings.Repeat(",", len(w.Labels)), stopped, strings.Repeat(",", w.Instance.NumVariables()))
	}
	return nil
}
