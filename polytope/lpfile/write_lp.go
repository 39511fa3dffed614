package lpfile

import (
	"bufio"
	"cmp"
	"iter"
	"slices"

	"example.com/spsp/polytope"
)

// lineWidth is where a long row goes on to the next line.
const lineWidth = 100

type lpWriter struct {
	*bufio.Writer
	*File
	width int // of the line so far
}

func (w *lpWriter) write(rows iter.Seq[polytope.Row]) {
	w.writeComments(w.Writer, `\`)
	w.line(map[bool]string{true: "Maximize", false: "Minimize"}[w.Maximize])
	w.objective()
	w.line("Subject To")
	relations := map[polytope.Sense]string{polytope.AtMost: " <= ", polytope.AtLeast: " >= ", polytope.Equal: " = "}
	for row := range rows {
		w.words(row.Name + ":")
		for _, e := range row.Entries {
			w.term(e.Coefficient, w.Columns[e.Column].Name)
		}
		if len(row.Entries) == 0 {
			w.words("0", w.Columns[0].Name)
		}
		w.line(relations[row.Sense] + string(cmp.Or(row.RHS, "0")))
	}
	w.bounds()
	w.list("Binaries", polytope.Column.IsBinary)
	w.list("Generals", func(c polytope.Column) bool { return c.Integer && !c.IsBinary() })
	w.list("Semi-Continuous", func(c polytope.Column) bool { return c.Semicontinuous })
	w.line("End")
}

// line ends a line with some text.
func (w *lpWriter) line(text string) {
	w.WriteString(text)
	w.WriteByte('\n')
	w.width = 0
}

// words writes words that stay on one line.
func (w *lpWriter) words(words ...string) {
	if w.width > lineWidth {
		w.line("")
	}
	text := w.AvailableBuffer()
	for _, word := range words {
		text = append(append(text, ' '), word...)
	}
	w.width += len(text)
	w.Writer.Write(text)
}

// term leaves out a size of 1.
func (w *lpWriter) term(coefficient polytope.Number, name string) {
	sign, size := "+", string(coefficient.Abs())
	if size != string(coefficient) && coefficient.Sign() < 0 {
		sign = "-"
	}
	if size == "1" {
		w.words(sign, name)
	} else {
		w.words(sign, size, name)
	}
}

// objective writes the objective. The format wants products doubled, in "[ ] / 2".
func (w *lpWriter) objective() {
	w.words(cmp.Or(w.Objective, "obj") + ":")
	opening := "["
	for _, c := range w.Columns {
		if c.Cost != "" {
			w.term(c.Cost, c.Name)
			opening = "+ ["
		}
	}
	if len(w.Quadratic) > 0 {
		w.words(opening)
		for _, p := range w.Quadratic {
			w.term(times(p.Coefficient, "2"), w.Columns[p.X].Name+" * "+w.Columns[p.Y].Name)
		}
		w.words("] / 2")
	} else if opening == "[" {
		w.words("0", w.Columns[0].Name)
	}
	w.line("")
}

func (w *lpWriter) bounds() {
	isBounded := func(c polytope.Column) bool {
		return !c.IsBinary() && (c.Lower == "" || c.Lower.Sign() != 0 || c.Upper != "")
	}
	if slices.ContainsFunc(w.Columns, isBounded) {
		w.line("Bounds")
	}
	for _, c := range w.Columns {
		switch {
		case !isBounded(c):
		case c.Lower == "" && c.Upper == "":
			w.line(" " + c.Name + " free")
		case c.Lower == c.Upper:
			w.line(" " + c.Name + " = " + string(c.Lower))
		case c.Upper == "":
			w.line(" " + c.Name + " >= " + string(c.Lower))
		default:
			w.line(" " + string(cmp.Or(c.Lower, "-inf")) + " <= " + c.Name + " <= " + string(c.Upper))
		}
	}
}

func (w *lpWriter) list(heading string, belongs func(polytope.Column) bool) {
	if !slices.ContainsFunc(w.Columns, belongs) {
		return
	}
	w.line(heading)
	for _, c := range w.Columns {
		if belongs(c) {
			w.words(c.Name)
		}
	}
	w.line("")
}
