package polyfile

import (
	"errors"
	"iter"
	"math/big"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/internal/numeral"
	"example.com/spsp/polytope/notation"
)

// This file reads the sections of PORTA and PANDA, which have an item on each line.

// section is the kind of a section.
type section int

const (
	none section = iota
	vertices
	rays
	inequalities
	equations
	names
	lowerBounds
	upperBounds
	elimination
	hints // These help those programs, and do not change the polyhedron.
	ended
)

// headings are in upper case, with _ for a blank, and without _SECTION and a colon.
var headings = map[string]section{
	"CONV": vertices, "CONVEX_HULL": vertices, "VERTICES": vertices, "CONE": rays, "CONICAL_HULL": rays, "RAYS": rays,
	"INEQUALITIES": inequalities, "INEQUALITY": inequalities, "EQUATIONS": equations, "EQUATION": equations,
	"NAMES": names, "NAME": names, "INDEX": names, "INDICES": names,
	"LOWER_BOUNDS": lowerBounds, "UPPER_BOUNDS": upperBounds, "ELIMINATION_ORDER": elimination,
	"COMMENT": hints, "VALID": hints, "MAPS": hints, "MAP": hints, "END": ended,
}

var (
	dimension = words.Pattern(`^\s*(?i:DIM(?:ENSION)?)[ \t]*=[ \t]*`)
	// rowNumber stands before a row or a point, and PORTA passes over it. A sum or a fraction in brackets is none.
	rowNumber = words.Pattern(`^\s*\([^()+/]*\)`)
)

// heading returns the section that a line starts, if any, and whether PANDA would expand it by its maps.
func heading(line string) (s section, reduced bool) {
	if line = strings.TrimSpace(line); line == "" || len(line) > 40 || line[0] <= '9' {
		return none, false
	}
	word := strings.Join(strings.Fields(strings.ToUpper(strings.TrimSuffix(line, ":"))), "_")
	word, reduced = strings.CutPrefix(strings.TrimSuffix(word, "_SECTION"), "REDUCED_")
	return headings[word], reduced
}

// items yields the lines that are neither empty nor comments.
func items(top cursor) iter.Seq[cursor] {
	return func(yield func(cursor) bool) {
		for c := top; c.nextLine(); {
			if c.at < len(c.line) && c.line[c.at] != '#' && !yield(c) {
				return
			}
		}
	}
}

// hasSections reports whether the first line that is no comment is a dimension or a heading, and a heading of data follows.
func hasSections(top cursor) bool {
	started := false
	for c := range items(top) {
		switch s, _ := heading(c.line); {
		case s == vertices || s == rays || s == inequalities || s == equations:
			return true
		case s == none && !started:
			return dimension().MatchString(c.line)
		}
		started = true
	}
	return false
}

func (r *reader) readSections() {
	in, seen, isPORTA := none, map[section]bool{}, false
	var c cursor
	for c = range items(r.top) {
		switch next, reduced := heading(c.line); {
		case next != none && reduced:
			c.failf("a reduced section is not expanded by its maps; list all its items")
		case next != none:
			if in, seen[next] = next, true; in == elimination {
				r.warnf(c.number, "ELIMINATION_ORDER is not applied; --onto projects")
			}
		case in != none:
			r.item(c, in)
		case dimension().MatchString(c.line):
			c.at, isPORTA = len(dimension().FindString(c.line)), true
			r.setSize(c, c.count())
		default:
			c.failf("expected the heading of a section, such as CONV_SECTION or INEQUALITIES_SECTION")
		}
	}
	switch c.at, r.isPoints = len(c.line), seen[vertices] || seen[rays]; {
	case isPORTA && in != ended && r.Names == nil: // PANDA, which has names, needs no END.
		c.failf("the file ends before END; it may be cut off")
	case r.isPoints == (seen[inequalities] || seen[equations]):
		c.failf("the file must have either points and rays, or inequalities and equations")
	case seen[rays] && !seen[vertices]:
		r.addOrigin()
	}
	if r.boundsLine > 0 && r.legend() == nil {
		r.warnf(r.boundsLine, "the bounds are part of the system, as for PORTA's vint; delete them to get what traf reads")
	}
}

func (r *reader) item(c cursor, in section) {
	switch in {
	case names:
		r.setNames(c, strings.Fields(c.line))
	case lowerBounds, upperBounds:
		r.boundsLine = c.number
		for at, x := range r.numbers(c, strings.Fields(c.line), 0) {
			if column := &r.system.Columns[at]; in == lowerBounds {
				column.Lower = polytope.NumberOf(x)
			} else {
				column.Upper = polytope.NumberOf(x)
			}
		}
	case vertices, rays:
		line, _, _ := strings.Cut(c.line[len(rowNumber().FindString(c.line)):], "#")
		r.addGenerator(c, r.numbers(c, strings.Fields(spacedFraction.Replace(line)), 0), in == rays, nil)
	case inequalities, equations:
		if strings.ContainsAny(c.line, relationMarks) {
			r.row(c)
		} else { // PANDA's "1 0 2 -2"
			r.addDense(c, r.numbers(c, strings.Fields(c.line), 1), map[section]polytope.Sense{inequalities: polytope.AtMost, equations: polytope.Equal}[in])
		}
	}
}

// spacedFraction undoes the padding in PORTA's "1/ 2".
var spacedFraction = strings.NewReplacer("/   ", "/", "/  ", "/", "/ ", "/")

func (r *reader) setNames(c cursor, names []string) {
	list, err := notation.NewList(names, "")
	if err != nil || r.Names != nil {
		c.failf("the names must be distinct, and on one line")
	}
	r.setSize(c, len(names))
	r.Names, r.spelling = names, list
}

// numbers reads one for each variable, and so many more.
func (r *reader) numbers(c cursor, words []string, more int) []*big.Rat {
	r.setSize(c, len(words)-more)
	numbers := make([]*big.Rat, len(words))
	for at, word := range words {
		numbers[at] = r.number(c, word)
	}
	return numbers
}

// row reads "(1) x1 + 2x3 <= 2".
func (r *reader) row(c cursor) {
	switch {
	case r.size.number == 0 && r.outer == nil:
		c.failf("DIM or Names must come before this")
	case r.size.number == 0:
		r.setSize(c, r.outer.NumVariables())
		r.spelling = r.outer
	case r.spelling == nil:
		r.spelling = notation.Columns(len(r.system.Columns))
	}
	c.at = len(rowNumber().FindString(c.line))
	statement, err := notation.Over(r.spelling).ParseStatement(c.line[c.at:])
	if fault, ok := errors.AsType[*notation.SyntaxError](err); ok {
		c.at = min(c.at+fault.Offset, len(c.line)) // The offset may be in a line that was respelt.
		c.fail(fault.Err)
	}
	row := polytope.Row{Sense: statement.Relation, RHS: polytope.NumberOf(statement.Typed(statement.RHS))}
	for _, t := range statement.Terms {
		row.Entries = append(row.Entries, polytope.Entry{Column: t.Variable, Coefficient: polytope.NumberOf(statement.Typed(t.Coefficient))})
	}
	r.addRow(c, row)
}

// readBarePoints splits each line at its semicolons, or else at its commas, or else at its blanks.
func (r *reader) readBarePoints() {
	r.isPoints = true
	for c := range items(r.top) {
		line, _, _ := strings.Cut(c.line, "#")
		line = strings.Trim(line, " \t[](){},;")
		separator := ","
		if strings.Contains(line, ";") {
			separator = ";"
		} else if !strings.Contains(line, ",") {
			line = strings.Join(strings.Fields(line), ",")
		}
		cells := strings.Split(line, separator)
		for at, cell := range cells {
			cells[at] = strings.Trim(cell, " \t\"")
		}
		if _, err := numeral.Parse(cells[0]); err != nil && r.size.number == 0 {
			r.setNames(c, cells)
		} else {
			r.addGenerator(c, r.numbers(c, cells, 0), false, nil)
		}
	}
}
