package polyfile

import (
	"cmp"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"

	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/index"
	"example.com/spsp/internal/rfc4180"
	"example.com/spsp/internal/spool"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// Writer writes a list of inequalities, one at a time, so memory does not grow with their number.
type Writer struct {
	file   *file
	row    func(q notation.Statement, labels []string) error
	finish func(stopped string)
}

// Inequalities starts a list in the format "ieq" (PORTA), "ine" (cddlib and lrs), "csv" or "latex".
// The caller must end it with [Writer.Finish].
func (f File) Inequalities(out io.Writer, format string) (*Writer, error) {
	start, known := map[string]func(*file) *Writer{"ieq": ieq, "ine": ine, "csv": csv, "latex": latex}[format]
	if !known {
		return nil, fmt.Errorf("there is no format %q for inequalities; choose ieq, ine, csv or latex", format)
	}
	opened, err := f.open(out, format)
	if err != nil {
		return nil, err
	}
	return start(opened), nil
}

// Add writes q, with one label for each of [File.Labels]. It refuses a variable that is out
// of range or out of order.
func (w *Writer) Add(q polytope.Inequality, labels ...string) error {
	return w.add(notation.State(q), labels)
}

// AddEquation is [Writer.Add] for an equation.
func (w *Writer) AddEquation(e polytope.Equation, labels ...string) error {
	s := notation.State(polytope.Inequality(e))
	s.Relation = polytope.Equal
	return w.add(s, labels)
}

func (w *Writer) add(s notation.Statement, labels []string) error {
	if len(labels) != len(w.file.Labels) {
		return fmt.Errorf("there are %d labels for %d headings", len(labels), len(w.file.Labels))
	}
	variables := s.Variables()
	for at := 1; at < len(variables); at++ {
		if variables[at] <= variables[at-1] {
			return fmt.Errorf("the variable %d follows %d, but the terms must be in rising order", variables[at], variables[at-1])
		}
	}
	if err := index.All("variable", variables, w.file.n); err != nil {
		return err
	}
	return w.row(s, labels)
}

// Finish ends the file, and flushes it. stopped says why the list is incomplete, or is empty.
func (w *Writer) Finish(stopped string) error {
	w.finish(stopped)
	return cmp.Or(w.file.lost, w.file.out.Flush())
}

// ieq starts PORTA's file of inequalities.
func ieq(f *file) *Writer {
	f.printf("DIM = %d\n\n", f.n)
	if f.Binary {
		f.printf("VALID\n0%s\n\nLOWER_BOUNDS\n0%[1]s\n\nUPPER_BOUNDS\n1%s\n\n", strings.Repeat(" 0", f.n-1), strings.Repeat(" 1", f.n-1))
	} else if f.Valid != nil {
		f.printf("VALID\n%s\n\n", f.appendVector(nil, f.Valid))
	}
	f.printf("INEQUALITIES_SECTION\n")
	f.checkForPORTA(2*f.n - 1)
	rows := 0
	row := func(q notation.Statement, _ []string) error {
		rows++
		line := fmt.Appendf(f.out.AvailableBuffer(), "(%3d)", rows)
		for _, t := range q.Terms {
			if line = append(line, ' ', "-++"[t.Coefficient.Sign()+1]); t.Coefficient.BitLen() > 1 {
				line = exact.Append(line, new(big.Int).Abs(t.Coefficient))
			}
			line = strconv.AppendInt(append(line, 'x'), int64(t.Variable+1), 10)
		}
		if len(q.Terms) == 0 {
			line = append(line, " +0x1"...)
		}
		relation := "<="
		if q.Relation == polytope.Equal {
			relation = "=="
		}
		line = fmt.Appendf(line, " %s %s", relation, q.RHS)
		f.checkForPORTA(len(line))
		return f.writeLine(line)
	}
	return &Writer{f, row, func(stopped string) { f.endPORTA("x%d", stopped) }}
}

// ine starts the H-representation of cddlib and lrs, where a·x ≤ b is the row b −a. Its
// header counts the rows, so they are held back.
func ine(f *file) *Writer {
	var held spool.Spool
	var line []byte
	rows, equations := 0, []string{}
	row := func(q notation.Statement, _ []string) error {
		if rows++; q.Relation == polytope.Equal {
			equations = append(equations, strconv.Itoa(rows))
		}
		line = append(f.appendCoefficients(exact.Append(line[:0], q.RHS), q.Terms, -1, ' '), '\n')
		_, err := held.Write(line)
		return err
	}
	finish := func(stopped string) {
		defer held.Close()
		f.startCDD("H", "b, where the row b -a says a.x <= b", stopped)
		if len(equations) > 0 {
			f.printf("linearity %d %s\n", len(equations), strings.Join(equations, " "))
		}
		f.printf("begin\n%d %d integer\n", rows, f.n+1)
		if _, f.lost = held.WriteTo(f.out); f.lost == nil {
			f.printf("end\n")
		}
	}
	return &Writer{f, row, finish}
}

// csv starts a table of the labels, the inequality as text, its right-hand side as "≤", and then a
// column of coefficients for each variable.
func csv(f *file) *Writer {
	cell := func(text string) string { return rfc4180.Quote(escape.Cell(text)) } // A spreadsheet must not take it for a formula.
	f.printf("%sinequality,rhs", leading(f.Labels, escape.CSV, ","))
	for v := range f.n {
		f.printf(",%s", cell(f.Names.Spell(v, 1, notation.Name)))
	}
	f.printf("\n")
	row := func(q notation.Statement, labels []string) error {
		f.printf("%s%s,%s", leading(labels, escape.CSV, ","), cell(notation.Over(f.Names).Write(q, notation.Term)), q.RHS)
		return f.writeLine(f.appendCoefficients(f.out.AvailableBuffer(), q.Terms, 1, ','))
	}
	finish := func(stopped string) {
		if stopped != "" {
			f.printf("incomplete%s%s%s\n", strings.Repeat(",", max(1, len(f.Labels))), escape.CSV(stopped), strings.Repeat(",", f.n+min(1, len(f.Labels))))
		}
	}
	return &Writer{f, row, finish}
}

// latex starts a whole document with one long table. An inequality is inline math, which
// TeX breaks at its plus signs.
func latex(f *file) *Writer {
	f.printf(`\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,longtable}
\begin{document}
\section*{%s}
%s
\begin{longtable}{%s>{\raggedright\arraybackslash}p{0.5\textwidth}}
\hline %sinequality \\ \hline \endhead
`, escape.LaTeX(f.Title), escape.LaTeX(strings.Join(f.Notes, " ")), strings.Repeat("l", len(f.Labels)), leading(f.Labels, escape.LaTeX, " & "))
	row := func(q notation.Statement, labels []string) error {
		return f.writeLine(fmt.Appendf(nil, `%s$%s$ \\`, leading(labels, escape.LaTeX, " & "), notation.Over(f.Names).Write(q, notation.LaTeX)))
	}
	finish := func(stopped string) {
		if stopped != "" {
			stopped = "\n\\noindent\\textbf{Incomplete:} " + escape.LaTeX(stopped) + ".\n"
		}
		f.printf("\\end{longtable}\n%s%s\\end{document}\n", stopped, f.LaTeXKey)
	}
	return &Writer{f, row, finish}
}

// leading spells the labels, and puts the separator after each.
func leading(labels []string, spell func(string) string, separator string) (cells string) {
	for _, text := range labels {
		cells += spell(text) + separator
	}
	return cells
}

// appendCoefficients appends that of every variable, times sign, each after a separator.
func (f *file) appendCoefficients(to []byte, terms []polytope.Term, sign int, separator byte) []byte {
	for v := range f.n {
		if len(terms) == 0 || terms[0].Variable != v {
			to = append(to, separator, '0')
			continue
		}
		c := terms[0].Coefficient
		if to, terms = append(to, separator), terms[1:]; c.Sign()*sign < 0 {
			to = append(to, '-')
		}
		if c.BitLen() == 1 {
			to = append(to, '1')
		} else {
			to = exact.Append(to, new(big.Int).Abs(c))
		}
	}
	return to
}
