package polyfile

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/internal/numeral"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/limits"
)

// Polyhedron is what a file holds: a system, or else points and rays.
type Polyhedron struct {
	// Names are those that the file or its legend gives the variables, or x1, x2, …
	Names []string
	// System has continuous columns, and rows that are called r1, r2, … in the order of the file.
	System *polytope.Model
	// Generators share their numbers, which must not be modified. A line is two rays.
	Generators []polytope.Generator
}

// Detect reports whether text starts as a file of PORTA, PANDA, cddlib or lrs does.
func Detect(text string) bool { return grammarOf(cursor{rest: text}) != nil }

// grammarOf returns the way to read a file that [Detect] knows, or nil.
func grammarOf(top cursor) func(*reader) {
	if begin, isCDD := findBegin(top); isCDD { // Its title may look like a heading.
		return func(r *reader) { r.readCDD(begin) }
	} else if hasSections(top) {
		return (*reader).readSections
	}
	return nil
}

// Read reads a file that [Detect] knows. Any other must have a point on each line, as bare numbers under
// optional names. warn is told of all that is not applied, and of rounded numbers. Errors start with name and the place.
func Read(text, name string, warn func(message string)) (*Polyhedron, error) {
	r := &reader{top: cursor{file: name, rest: text}, warn: warn}
	grammar := grammarOf(r.top)
	if grammar == nil {
		grammar = (*reader).readBarePoints
	}
	if err := r.run(grammar); err != nil {
		return nil, err
	}
	for v := range r.system.Columns {
		if v == len(r.Names) {
			r.Names = append(r.Names, "x"+strconv.Itoa(v+1))
		}
		r.system.Columns[v].Name = r.Names[v]
	}
	if !r.isPoints {
		r.System = &r.system
	}
	return new(r.Polyhedron), nil
}

// reader is a file that is being read.
type reader struct {
	top  cursor // before its first line
	warn func(string)

	Polyhedron
	system     polytope.Model // its columns are also counted for points
	isPoints   bool
	size       cursor // where the number of variables was settled
	lines      []int  // of the rows
	boundsLine int
	spelling   notation.Names // of the variables in a row
	outer      notation.Names // the problem's, for a list that names variables without declaring them

	entries  int
	rounding numeral.Rounding
	values   map[string]*big.Rat // of the first few spellings
}

// run applies a grammar, and takes the names from the legend if the file has no others.
func (r *reader) run(grammar func(*reader)) (err error) {
	defer bail.Catch(&err)
	r.values = map[string]*big.Rat{}
	grammar(r)
	if len(r.system.Columns) == 0 {
		return fmt.Errorf("%s has no variables", r.top.file)
	}
	if note := r.rounding.Note(); note != "" {
		r.warn(r.top.file + ": " + note)
	}
	if r.Names == nil {
		r.Names = r.legend()
	}
	return nil
}

func (r *reader) warnf(line int, format string, args ...any) {
	r.warn(fmt.Sprintf("%s:%d: warning: %s", r.top.file, line, fmt.Sprintf(format, args...)))
}

// setSize settles the number of variables, or checks it.
func (r *reader) setSize(c cursor, n int) {
	switch known := len(r.system.Columns); {
	case known > 0 && n != known:
		c.failf("this line is for %d variables, and line %d for %d", n, r.size.number, known)
	case n < 1:
		c.failf("expected the number of columns")
	case n > limits.FileColumns:
		c.fail(&limits.Error{What: "there are too many variables", Limit: limits.FileColumns})
	case known == 0:
		r.size, r.system.Columns = c, make([]polytope.Column, n)
	}
}

// number reads a word of the line at c.
func (r *reader) number(c cursor, word string) *big.Rat {
	if value, known := r.values[word]; known {
		return value
	}
	n, err := numeral.Parse(word)
	meant := r.rounding.Undo(n)
	if err != nil {
		c.fail(err)
	} else if meant == n && cddRounded().MatchString(word) {
		c.failf("this number has been rounded; use cddlib's exact programs, such as scdd_gmp")
	}
	value := meant.Rat()
	if len(r.values) < 1000 && meant == n {
		r.values[word] = value
	}
	return value
}

// cddRounded is a number of cddlib's floating-point programs that uses all its digits.
var cddRounded = words.Pattern(`^-?\d\.\d{7}(?:[1-9]\d|0[1-9])E[-+]\d+$`)

// count holds the rows or the points, and their numbers other than 0, to the limits.
func (r *reader) count(c cursor, entries int) {
	if r.entries += entries; r.entries > limits.FileEntries {
		c.fail(&limits.Error{What: "too many numbers are other than 0", Limit: limits.FileEntries})
	} else if len(r.lines)+len(r.Generators) >= limits.FileRows {
		c.fail(&limits.Error{What: "there are too many rows", Limit: limits.FileRows})
	}
}

// addGenerator adds a point or a ray. scale, if not nil, multiplies its coordinates.
func (r *reader) addGenerator(c cursor, coordinates []*big.Rat, ray bool, scale *big.Rat) {
	g := polytope.Generator{Vector: polytope.Vector{}, Ray: ray}
	for v, x := range coordinates {
		if x.Sign() != 0 && scale == nil {
			g.Vector[v] = x
		} else if x.Sign() != 0 {
			g.Vector[v] = new(big.Rat).Mul(x, scale)
		}
	}
	r.count(c, len(g.Vector))
	if !ray || len(g.Vector) > 0 {
		r.Generators = append(r.Generators, g)
	}
}

// addOrigin makes a cone of rays that come without a point, as all these programs do.
func (r *reader) addOrigin() {
	if !slices.ContainsFunc(r.Generators, func(g polytope.Generator) bool { return !g.Ray }) {
		r.Generators = slices.Insert(r.Generators, 0, polytope.Generator{Vector: polytope.Vector{}})
	}
}

// addDense takes the row a·x + b ≤ 0, ≥ 0 or = 0, given as a and then b. A "≥" with a negative term is turned round.
func (r *reader) addDense(c cursor, numbers []*big.Rat, sense polytope.Sense) {
	a, spell := numbers[:len(numbers)-1], polytope.NumberOf
	if sense == polytope.AtLeast && slices.ContainsFunc(a, func(x *big.Rat) bool { return x.Sign() < 0 }) {
		sense, spell = polytope.AtMost, func(x *big.Rat) polytope.Number { return polytope.NumberOf(x).Neg() }
	}
	row, denominator := polytope.Row{Sense: sense, RHS: spell(new(big.Rat).Neg(numbers[len(a)]))}, big.NewInt(1)
	for v, x := range a {
		if x.Sign() != 0 {
			row.Entries = append(row.Entries, polytope.Entry{Column: v, Coefficient: spell(x)})
		}
		if !x.IsInt() && denominator.Mul(denominator, new(big.Rat).SetFrac(denominator, x.Denom()).Denom()).BitLen() > 4*limits.CoefficientDigits {
			c.fail(&limits.Error{What: "the row's common denominator has too many digits", Limit: limits.CoefficientDigits})
		}
	}
	r.addRow(c, row)
}

// addRow names a row and adds it.
func (r *reader) addRow(c cursor, row polytope.Row) {
	r.count(c, len(row.Entries))
	row.Name = "r" + strconv.Itoa(len(r.lines)+1)
	r.system.Rows, r.lines = append(r.system.Rows, row), append(r.lines, c.number)
}

var legendLine = words.Pattern(`^(x|(?:\* )?column )(\d+) = (".*"|\S+?)(?::\s|$)`)

// legend returns the names that a [File] gave the columns, or nil if they are not all there and distinct.
func (r *reader) legend() (names []string) {
	taken := map[string]bool{"": true}
	for _, line := range words.Lines(r.top.rest) {
		entry := legendLine().FindStringSubmatch(line)
		if entry == nil || entry[2] != strconv.Itoa(len(names)+1+strings.Count(entry[1], "*")) || !strings.ContainsAny(entry[3], `"[`) { // cddlib's start at 2.
			continue
		}
		name, _ := strconv.Unquote(entry[3])
		if name = cmp.Or(name, entry[3]); taken[name] {
			return nil
		}
		taken[name], names = true, append(names, name)
	}
	if len(names) != len(r.system.Columns) {
		return nil
	}
	return names
}
