package polyfile

import (
	"fmt"

	"example.com/spsp/cmd/internal/spool"
	"example.com/spsp/facets/inequality"
)

// ine is the H-representation of cddlib and lrs, where a·x ≤ b is the row b −a. Its
// header counts the rows, so they are held back.
type ine struct {
	File
	held spool.Spool
	rows int
	line []byte
}

func (w *ine) Add(q inequality.Inequality, _ ...string) error {
	w.rows++
	w.line = append(appendDense(q.RHS.Append(w.line[:0], 10), q, w.Source.NumVariables(), -1, ' '), '\n')
	_, err := w.held.Write(w.line)
	return err
}

func (w *ine) Finish(stopped string) error {
	defer w.held.Close()
	w.cddHeader("H", "b, where the row b -a says a.x <= b", w.rows, stopped)
	if _, err := w.held.WriteTo(w.Out); err != nil {
		return err
	}
	_, err := w.Out.WriteString("end\n")
	return err
}

func (f File) cddHeader(representation, firstColumn string, rows int, stopped string) {
	f.Out.WriteString("spsp\n")
	f.legend("* ", "column %d", 2, stopped)
	fmt.Fprintf(f.Out, "* column 1 = %s\n%s-representation\nbegin\n%d %d integer\n", firstColumn, representation, rows, f.Source.NumVariables()+1)
}
