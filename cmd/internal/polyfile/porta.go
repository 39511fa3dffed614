package polyfile

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/spsp/facets/inequality"
)

// ieq is PORTA's file of inequalities. The legend follows END, where PORTA stops reading.
type ieq struct {
	File
	rows int
}

func newIEQ(f File) *ieq {
	n := f.Source.NumVariables()
	all := func(digit string) string { return strings.TrimSpace(strings.Repeat(digit+" ", n)) }
	// traf needs a valid point, and vint needs the bounds.
	fmt.Fprintf(f.Out, "DIM = %d\n\nVALID\n%s\n\nLOWER_BOUNDS\n%[2]s\n\nUPPER_BOUNDS\n%s\n\nINEQUALITIES_SECTION\n", n, all("0"), all("1"))
	return &ieq{File: f}
}

func (w *ieq) Add(q inequality.Inequality, _ ...string) error {
	w.rows++
	line := fmt.Appendf(w.Out.AvailableBuffer(), "(%3d)", w.rows)
	for _, t := range q.Terms {
		if t.Coefficient.Sign() < 0 {
			line = append(line, " -"...)
		} else {
			line = append(line, " +"...)
		}
		if t.Coefficient.BitLen() > 1 {
			line = appendMagnitude(line, t.Coefficient)
		}
		line = strconv.AppendInt(append(line, 'x'), int64(t.Variable+1), 10)
	}
	_, err := w.Out.Write(fmt.Appendf(line, " <= %s\n", q.RHS))
	return err
}

func (w *ieq) Finish(stopped string) error {
	w.Out.WriteString("\nEND\n\n")
	w.legend("", "x%d", 1, stopped)
	return nil
}
