package lpfile

import (
	"bufio"
	"cmp"
	"fmt"
	"iter"
	"strings"

	"example.com/spsp/internal/escape"
	"example.com/spsp/polytope"
)

type mpsWriter struct {
	*bufio.Writer
	*File
}

// Negates reports whether [File.Write] negates the objective in this format.
func (m *File) Negates(format Format) bool { return format == MPS && m.Maximize && m.sense == "" }

func (w *mpsWriter) cost(n polytope.Number) polytope.Number { return signed(n, w.Negates(MPS)) }

func (w *mpsWriter) objective() string { return cmp.Or(w.Objective, "obj") }

// entry is a coefficient in 8 bytes, by the places of its row's name and of its digits.
type entry struct{ row, number int32 }

func (w *mpsWriter) write(rows iter.Seq[polytope.Row]) {
	w.top()
	w.WriteString("ROWS\n")
	w.line("N", w.objective(), "", "")
	var names []string
	var sides, ranges []polytope.Number
	byColumn, numbers, numberAt := make([][]entry, len(w.Columns)), []polytope.Number{"1"}, map[polytope.Number]int32{}
	for row := range rows {
		w.line(string(rune(row.Sense)), row.Name, "", "")
		for _, e := range row.Entries {
			var at int32
			if e.Coefficient != "1" { // Most are 1.
				if at = numberAt[e.Coefficient]; at == 0 {
					at = int32(len(numbers))
					numbers, numberAt[e.Coefficient] = append(numbers, e.Coefficient), at
				}
			}
			byColumn[e.Column] = append(byColumn[e.Column], entry{int32(len(names)), at})
		}
		names, sides, ranges = append(names, row.Name), append(sides, row.RHS), append(ranges, row.Range)
	}
	w.columns(byColumn, names, numbers)
	w.WriteString("RHS\n")
	for at, side := range sides {
		if side.Sign() != 0 {
			w.line("", "rhs", names[at], side)
		}
	}
	heading := "RANGES\n"
	for at, width := range ranges {
		if width != "" {
			w.WriteString(heading)
			w.line("", "range", names[at], width)
			heading = ""
		}
	}
	w.bounds()
	if len(w.Quadratic) > 0 {
		w.WriteString("QUADOBJ\n")
	}
	for _, p := range w.Quadratic { // These are one triangle of Q in ½ xᵀQx.
		if p.X == p.Y {
			p.Coefficient = times(p.Coefficient, "2")
		}
		w.line("", w.Columns[p.X].Name, w.Columns[p.Y].Name, w.cost(p.Coefficient))
	}
	w.WriteString("ENDATA\n")
}

func (w *mpsWriter) top() {
	if w.Maximize && w.sense == "comment" {
		w.WriteString("*SENSE:Maximize\n")
	}
	w.writeComments(w.Writer, "*")
	if w.Negates(MPS) {
		w.WriteString("* MPS minimises, so the objective is negated.\n")
	}
	if name := escape.Terminal(cmp.Or(w.Name, "model")); w.fixed {
		fmt.Fprintf(w.Writer, "NAME          %s\n", name)
	} else { // FREE tells CBC that the fields have no fixed places.
		fmt.Fprintf(w.Writer, "NAME %s FREE\n", strings.Join(strings.Fields(name), "_"))
	}
	if w.Maximize && w.sense == "section" {
		w.WriteString("OBJSENSE\n    MAX\n")
	}
}

// line writes the first four fields of a line. An empty one is left out.
func (w *mpsWriter) line(kind, first, second string, value polytope.Number) {
	if w.fixed {
		w.WriteString(strings.TrimRight(fmt.Sprintf(" %-2s %-8s  %-8s  %12s", kind, first, second, value), " "))
	} else {
		for _, field := range [...]string{kind, first, second, string(value)} {
			if field != "" {
				w.WriteByte(' ')
				w.WriteString(field)
			}
		}
	}
	w.WriteByte('\n')
}

// marker starts or ends a run of integer columns.
func (w *mpsWriter) marker(integer bool) {
	name, kind := "last", "'INTEND'"
	if integer {
		name, kind = "first", "'INTORG'"
	}
	if w.fixed {
		fmt.Fprintf(w.Writer, "    MARKER    'MARKER'                 %s\n", kind)
	} else {
		fmt.Fprintf(w.Writer, " %s 'MARKER' %s\n", name, kind)
	}
}

func (w *mpsWriter) columns(byColumn [][]entry, rowNames []string, numbers []polytope.Number) {
	w.WriteString("COLUMNS\n")
	integer := false
	for at, c := range w.Columns {
		if failed(w.Writer) {
			return
		}
		if c.Integer != integer {
			integer = c.Integer
			w.marker(integer)
		}
		if c.Cost != "" || len(byColumn[at]) == 0 {
			w.line("", c.Name, w.objective(), w.cost(cmp.Or(c.Cost, "0")))
		}
		for _, e := range byColumn[at] {
			w.line("", c.Name, rowNames[e.row], numbers[e.number])
		}
	}
	if integer {
		w.marker(false)
	}
}

// bounds leaves nothing to a default on which solvers disagree.
func (w *mpsWriter) bounds() {
	w.WriteString("BOUNDS\n")
	for _, c := range w.Columns {
		bound := func(kind string, value polytope.Number) { w.line(kind, "bound", c.Name, value) }
		switch {
		case c.Lower == c.Upper && !c.Semicontinuous:
			bound(map[bool]string{true: "FR", false: "FX"}[c.Lower == ""], c.Lower)
			continue
		case c.Lower == "":
			bound("MI", "")
		case c.Lower.Sign() != 0 || c.Upper.Sign() < 0:
			bound("LO", c.Lower)
		}
		switch {
		case c.Semicontinuous:
			bound("SC", cmp.Or(c.Upper, infinity))
		case c.Upper != "":
			bound("UP", c.Upper)
		case c.Integer:
			bound("PL", "")
		}
	}
}
