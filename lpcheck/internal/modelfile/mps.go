package modelfile

import (
	"bufio"
	"fmt"
	"io"

	"example.com/spsp/lpcheck/internal/model"
)

// WriteMPS writes a model in the free MPS format. That format minimises: GLPK 5.0
// refuses an OBJSENSE section and CBC 2.10 ignores it. So the objective is negated.
func WriteMPS(out io.Writer, m *model.Model, unit Unit) error {
	w := &mpsWriter{writer: newWriter(bufio.NewWriter(out), m, unit), rows: make([]string, len(m.Rows))}
	w.legend("*")
	fmt.Fprint(w, "* MPS minimises, so the objective is negated.\n")
	fmt.Fprintf(w, "NAME %s FREE\nROWS\n N obj\n", m.Name) // FREE tells CBC that the fields have no fixed places.
	if m.Columns == 0 {
		fmt.Fprintf(w, " L empty\nCOLUMNS\n %s empty 1\nRHS\nENDATA\n", placeholder)
		return w.Flush()
	}
	for at, row := range m.Rows {
		w.rows[at] = row.Name()
		fmt.Fprintf(w, " L %s\n", w.rows[at])
	}
	w.matrix()
	fmt.Fprint(w, "RHS\n")
	for at, row := range m.Rows {
		if row.RHS != 0 {
			fmt.Fprintf(w, " rhs %s %d\n", w.rows[at], row.RHS)
		}
	}
	fmt.Fprint(w, "BOUNDS\n")
	for _, name := range w.columns[:m.Binaries()] {
		fmt.Fprintf(w, " UP bound %s 1\n", name)
	}
	if len(m.Quadratic) > 0 { // QUADOBJ holds one triangle of Q in ½ yᵀQy, so each term stands as it is.
		fmt.Fprint(w, "QUADOBJ\n")
		for _, q := range m.Quadratic {
			fmt.Fprintf(w, " %s %s -%s\n", w.columns[q.X], w.columns[q.V], w.quadratic(q, 1))
		}
	}
	fmt.Fprint(w, "ENDATA\n")
	return w.Flush()
}

type mpsWriter struct {
	*writer
	rows []string
}

// entry is the place of a coefficient in the model's rows.
type entry struct{ row, term int32 }

// matrix writes the COLUMNS section.
func (w *mpsWriter) matrix() {
	m := w.m
	objective := make([]int64, m.Columns)
	for _, t := range m.Objective {
		objective[t.Column] = t.Coefficient
	}
	fmt.Fprint(w, "COLUMNS\n first 'MARKER' 'INTORG'\n")
	for column, entries := range byColumn(m) {
		if objective[column] != 0 {
			fmt.Fprintf(w, " %s obj %d\n", w.columns[column], -objective[column])
		}
		for _, e := range entries {
			coefficient, sign := m.Rows[e.row].Terms[e.term].Coefficient, ""
			if coefficient < 0 {
				sign = "-"
			}
			fmt.Fprintf(w, " %s %s %s%s\n", w.columns[column], w.rows[e.row], sign, w.digits(coefficient, m.Rows[e.row].Money))
		}
		if column == m.Binaries()-1 {
			fmt.Fprint(w, " last 'MARKER' 'INTEND'\n")
		}
	}
}

func byColumn(m *model.Model) [][]entry {
	columns := make([][]entry, m.Columns)
	for r, row := range m.Rows {
		for at, t := range row.Terms {
			columns[t.Column] = append(columns[t.Column], entry{int32(r), int32(at)})
		}
	}
	return columns
}
