// Package lpfile reads and writes mixed-integer programs in the MPS format, fixed or free,
// and in the CPLEX LP format. Numbers keep their digits; [File.Meant] undoes the writer's rounding.
//
// It reads what GLPK, CBC, HiGHS, PuLP, CPLEX and Gurobi write, and writes the part of each format
// that the first three all read alike. Where solvers disagree it does as most do; docs/models.md has the cases.
package lpfile

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strings"

	"example.com/spsp/internal/escape"
	"example.com/spsp/polytope"
)

// Format is "lp" or "mps".
type Format string

// The formats.
const (
	LP  Format = "lp"
	MPS Format = "mps"
)

// File is a model, with what its file says beside it.
type File struct {
	polytope.Model
	Comments []string // those at the top of the file, one a line, without their marks
	// LeftOut counts the rows that the model lacks: user cuts, which constrain nothing, and quadratic rows.
	LeftOut int

	format Format // that it was read from
	fixed  bool   // whether to write MPS in fixed columns
	sense  string // how its MPS file said "maximize": by a "section" or a "comment"
	lost   string // the first part of the file that cannot be written again, with its place
}

// Names is a set of names that are taken, each with the last suffix that was tried for it.
type Names map[string]int

// RowNames returns the names of the objective and the rows.
func (m *File) RowNames() Names {
	names := Names{m.Objective: 1}
	for _, row := range m.Rows {
		names[row.Name] = 1
	}
	return names
}

// New takes the name wanted or, if that is taken, the name with a suffix such as "_2".
func (n Names) New(wanted string) string {
	name := wanted
	for n[name] > 0 {
		n[wanted]++
		name = fmt.Sprintf("%s_%d", wanted, n[wanted])
	}
	n[name] = 1
	return name
}

// Write writes m, with the rows of more after its own. more may be nil. It lets a large model
// go out without being held: it may reuse a row's terms.
//
// The names must be ones that the format allows, the numbers decimals, and the constant 0. The LP
// format has no ranges and no free rows. [File.Fit] sees to these. A model needs a column, and for LP a row.
//
// MPS minimises: GLPK 5.0 refuses an OBJSENSE section, and CBC 2.10 ignores it. So an objective
// to maximise is negated there, under a comment that says so, unless it came from an MPS file.
func (m *File) Write(out io.Writer, format Format, more iter.Seq[polytope.Row]) error {
	w := bufio.NewWriter(out) // It keeps its first error.
	rows := func(yield func(polytope.Row) bool) {
		for _, row := range m.Rows {
			if failed(w) || !yield(row) {
				return
			}
		}
		if more != nil {
			more(func(row polytope.Row) bool { return !failed(w) && yield(row) })
		}
	}
	if format == MPS {
		(&mpsWriter{w, m}).write(rows)
	} else {
		(&lpWriter{Writer: w, File: m}).write(rows)
	}
	return w.Flush()
}

func failed(w *bufio.Writer) bool {
	_, err := w.Write(nil)
	return err != nil
}

func (m *File) writeComments(w *bufio.Writer, mark string) {
	const longest = 240 // what every solver takes in a line
	for _, comment := range m.Comments {
		w.WriteString(mark + " " + escape.Terminal(strings.ToValidUTF8(comment[:min(len(comment), longest)], "")) + "\n")
	}
}
