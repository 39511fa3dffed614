package modelfile

import (
	"bufio"
	"fmt"
	"io"

	"example.com/spsp/lpcheck/internal/model"
)

// lineWidth is where a long row goes on to the next line.
const lineWidth = 100

// WriteLP writes a model in the CPLEX LP format.
func WriteLP(out io.Writer, m *model.Model, unit Unit) error {
	w := &lpWriter{writer: newWriter(bufio.NewWriter(out), m, unit)}
	w.legend(`\`)
	if m.Columns == 0 {
		fmt.Fprintf(w, "Maximize\n obj: 0 %[1]s\nSubject To\n empty: %[1]s <= 0\nBinaries\n %[1]s\nEnd\n", placeholder)
		return w.Flush()
	}
	w.line("Maximize")
	w.objective()
	w.line("Subject To")
	for _, row := range m.Rows {
		if _, err := w.Write(nil); err != nil { // An earlier write has failed.
			return err
		}
		w.words(row.Name() + ":")
		w.terms(row.Terms, row.Money)
		w.line(fmt.Sprintf(" <= %d", row.RHS))
	}
	w.line("Binaries")
	for _, name := range w.columns[:m.Binaries()] {
		w.words(name)
	}
	w.line("\nEnd")
	return w.Flush()
}

type lpWriter struct {
	*writer
	width int // of the line so far
}

func (w *lpWriter) line(text string) {
	_, _ = w.WriteString(text + "\n") // Flush returns the first error.
	w.width = 0
}

// words writes words that stay on one line.
func (w *lpWriter) words(words ...string) {
	if w.width > lineWidth {
		w.line("")
	}
	for _, word := range words {
		_ = w.WriteByte(' ')
		_, _ = w.WriteString(word)
		w.width += 1 + len(word)
	}
}

func (w *lpWriter) terms(terms []model.Term, money bool) {
	for _, t := range terms {
		sign := "+"
		if t.Coefficient < 0 {
			sign = "-"
		}
		if digits := w.digits(t.Coefficient, money); digits == "1" {
			w.words(sign, w.columns[t.Column])
		} else {
			w.words(sign, digits, w.columns[t.Column])
		}
	}
}

// objective writes the objective. The format wants quadratic terms doubled, in "[ ] / 2".
func (w *lpWriter) objective() {
	w.words("obj:")
	w.terms(w.m.Objective, false)
	if len(w.m.Quadratic) > 0 {
		w.words("[")
		for _, q := range w.m.Quadratic {
			w.words("+", w.quadratic(q, 2), w.columns[q.X], "*", w.columns[q.V])
		}
		w.words("]", "/", "2")
	} else if len(w.m.Objective) == 0 {
		w.words("0", w.columns[0])
	}
	w.line("")
}
