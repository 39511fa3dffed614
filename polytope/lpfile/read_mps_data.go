package lpfile

import (
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/internal/bail"
	"example.com/spsp/polytope"
)

// data reads a line of the current section.
func (r *mpsReader) data(fields []string) {
	if at := slices.IndexFunc(fields, r.startsComment); at >= 2 {
		fields = fields[:at]
	}
	switch r.section {
	case "", "NAME":
		bail.Outf("an MPS file starts with NAME or ROWS")
	case "OBJSENSE", "OBJSENS":
		word := strings.ToUpper(fields[0])
		r.Maximize, r.sense = strings.HasPrefix(word, "MAX"), "section"
		if !r.Maximize && !strings.HasPrefix(word, "MIN") {
			bail.Outf("the sense of the objective is MAX or MIN")
		}
	case "OBJNAME":
		r.Objective = fields[0]
	case "ROWS", "LAZYCONS", "USERCUTS":
		r.row(fields)
	case "COLUMNS":
		r.columnLine(fields)
	case "RHS", "RANGES":
		r.sideLine(fields)
	case "BOUNDS":
		r.bound(fields)
	case "QUADOBJ", "QMATRIX":
		r.product(fields)
	case "INDICATORS":
		r.indicator(fields)
	case "SOS", "SETS":
		r.setLine(fields)
	}
}

func (r *mpsReader) startsComment(field string) bool {
	if field[0] != '$' && field != "*" {
		return false
	}
	_, isRow := r.rowAt[field]
	return !isRow && !r.isColumn(field) && field != r.Objective
}

func (r *mpsReader) row(fields []string) {
	if len(fields) == 6 && strings.EqualFold(fields[0], "N") { // Gurobi adds a priority, a weight and two tolerances.
		fields = fields[:2]
		if r.Objective != "" && len(r.Rows) == 0 {
			r.severalObjectives()
		}
	}
	if len(fields) != 2 || !isSense(fields[0]) {
		bail.Outf("a row is one of the letters N, L, G and E, and then its name")
	}
	sense, name := polytope.Sense(strings.ToUpper(fields[0])[0]), fields[1]
	switch _, taken := r.rowAt[name]; {
	case taken:
		bail.Outf("there is already a row %.60q", name)
	case sense == polytope.Free && (r.Objective == "" || r.Objective == name):
		r.Objective = name
	case name == r.Objective:
		bail.Outf("%.60q is already the objective", name)
	default:
		r.addRow(polytope.Row{Name: name, Sense: sense}, r.section == "USERCUTS")
	}
}

func (r *mpsReader) findRow(name string) int {
	at, known := r.rowAt[name]
	if !known {
		bail.Outf("there is no row %.60q under ROWS", name)
	}
	return at
}

func (r *mpsReader) findColumn(name string) int {
	if !r.isColumn(name) {
		bail.Outf("there is no column %.60q under COLUMNS", name)
	}
	return r.columnAt[name]
}

// entry reads the name of a row and a number. The row is nil for the objective.
func (r *mpsReader) entry(pair []string) (*polytope.Row, polytope.Number) {
	if pair[0] == r.Objective {
		return nil, parseNumber(pair[1])
	}
	return &r.Rows[r.findRow(pair[0])], parseNumber(pair[1])
}

func (r *mpsReader) columnLine(fields []string) {
	if n := len(fields); n >= 2 && strings.EqualFold(fields[n-2], "'MARKER'") {
		if kind := strings.ToUpper(fields[n-1]); kind == "'INTORG'" || kind == "'INTEND'" {
			r.integer = kind == "'INTORG'"
		} else {
			r.cannotHold("the marker " + kind[:min(len(kind), 20)])
		}
		return
	}
	if len(fields) != 3 && len(fields) != 5 {
		bail.Outf("a line under COLUMNS has a column, and then one or two rows, each with its number")
	}
	at := r.column(fields[0])
	if at < r.current {
		bail.Outf("the column %.60q came before; put its lines together", fields[0])
	}
	column := &r.Columns[at]
	r.current, column.Integer = at, column.Integer || r.integer
	for pair := range slices.Chunk(fields[1:], 2) {
		switch row, value := r.entry(pair); {
		case value.Abs() == infinity:
			bail.Outf("a coefficient cannot be infinite")
		case row == nil && column.Cost == "":
			column.Cost = value
		case row == nil || len(row.Entries) > 0 && row.Entries[len(row.Entries)-1].Column == at:
			bail.Outf("the column %.60q has two numbers in one row", column.Name)
		default:
			row.Entries = append(row.Entries, polytope.Entry{Column: at, Coefficient: value})
		}
		r.countTerm()
	}
}

// inFirstSet reports whether a line belongs to the first set of its section, which is the
// one that solvers use.
func (r *mpsReader) inFirstSet(name string) bool {
	if first, known := r.sets[r.section]; known && name != first {
		r.warnf("%.60q is a second set under %s, and is ignored", name, r.section)
		r.lose("a second set under " + r.section)
		return false
	}
	r.sets[r.section] = name
	return true
}

func (r *mpsReader) sideLine(fields []string) {
	if len(fields) < 2 || len(fields) > 5 {
		bail.Outf("a line under %s has the name of a set, and then one or two rows, each with its number", r.section)
	}
	named := len(fields) % 2
	counts := named == 0 || r.inFirstSet(fields[0])
	for pair := range slices.Chunk(fields[named:], 2) {
		row, value := r.entry(pair)
		side := &r.Constant
		switch {
		case !counts || row == nil && r.section == "RANGES":
			continue
		case row == nil:
			value = value.Neg()
		case r.section == "RHS":
			side = &row.RHS
		default:
			side = &row.Range
		}
		if *side != "" {
			bail.Outf("a row has two numbers under %s", r.section)
		}
		*side = value
	}
}

func (r *mpsReader) bound(fields []string) {
	kind, fields := strings.ToUpper(fields[0]), fields[1:]
	needsValue := slices.Contains([]string{"UP", "LO", "FX", "LI", "UI"}, kind)
	if !needsValue && !slices.Contains([]string{"FR", "MI", "PL", "BV", "SC", "SI"}, kind) {
		bail.Outf("a bound is of the type UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI")
	}
	// Where the number may be left out, two fields are a set and a column, or a column and a number.
	if len(fields) == 3 || len(fields) == 2 && !needsValue && (r.isColumn(fields[1]) || numberLength(fields[1]) == 0) {
		if !r.inFirstSet(fields[0]) {
			return
		}
		fields = fields[1:]
	}
	if len(fields) != 2 && (needsValue || len(fields) != 1) {
		bail.Outf("a bound has its type, the name of a set, a column and a number")
	}
	if !r.isColumn(fields[0]) {
		r.warnf("%.60q is not under COLUMNS, and is taken for a column that is in no row", fields[0])
	}
	var value polytope.Number
	if len(fields) == 2 {
		value = parseNumber(fields[1])
	}
	r.setBound(kind, r.column(fields[0]), value)
}

// sides says which of a column's bounds have been given.
type sides struct{ lower, upper bool }

// setBound refuses to change a bound that was given before, as GLPK and CBC do. BV only narrows the bounds.
func (r *mpsReader) setBound(kind string, at int, value polytope.Number) {
	c, given := &r.Columns[at], r.bounded[at]
	before, had := *c, given
	switch kind {
	case "LO", "LI":
		c.Lower, given.lower = asBound(value, -1), true
	case "FX":
		c.Lower, c.Upper, given = value, value, sides{true, true}
	case "FR":
		c.Lower, c.Upper, given = "", "", sides{true, true}
	case "MI":
		c.Lower, given.lower = "", true
	case "BV":
		r.binaries = append(r.binaries, at)
	case "PL":
		c.Upper, given.upper = "", true
	case "SC", "SI":
		c.Semicontinuous, had.upper = true, false // Its number may replace an upper bound.
		if value.Sign() != 0 {
			c.Upper = asBound(value, 1)
		}
	default:
		c.Upper, given.upper = asBound(value, 1), true
		if kind == "UP" && value.Sign() < 0 && !given.lower {
			c.Lower = ""
			r.warnf("%.60q has a negative upper bound and no lower one so far, which is then taken to be minus infinity", c.Name)
		}
	}
	differ := func(a, b polytope.Number) bool { return (a == "") != (b == "") || a.Cmp(b) != 0 }
	if had.lower && differ(before.Lower, c.Lower) || had.upper && differ(before.Upper, c.Upper) {
		bail.Outf("%.60q has another such bound above, and solvers disagree on which holds; keep one", c.Name)
	}
	c.Integer = c.Integer || kind == "BV" || kind[1] == 'I' && kind != "MI"
	r.bounded[at] = given
	r.countTerm()
}

// product reads an entry of Q in ½ xᵀQx. QMATRIX has all of Q, and QUADOBJ one triangle.
func (r *mpsReader) product(fields []string) {
	if len(fields) != 3 {
		bail.Outf("a line under %s has two columns and a number", r.section)
	}
	p := polytope.Product{X: r.findColumn(fields[0]), Y: r.findColumn(fields[1]), Coefficient: parseNumber(fields[2])}
	if p.X == p.Y || r.section == "QMATRIX" {
		p.Coefficient = times(p.Coefficient, "0.5")
	}
	r.addProduct(p)
}

// indicator reads "IF row column 1".
func (r *mpsReader) indicator(fields []string) {
	if len(fields) != 4 || !strings.EqualFold(fields[0], "IF") || fields[3] != "0" && fields[3] != "1" {
		bail.Outf("a line under INDICATORS has IF, a row, a column, and 0 or 1")
	}
	row := &r.Rows[r.findRow(fields[1])]
	if row.If != nil {
		bail.Outf("the row has a condition already")
	}
	row.If = &polytope.Indicator{Column: r.findColumn(fields[2]), Value: fields[3] == "1"}
}

// setLine reads the head of a special ordered set, "S1 name" or "S1 SOS name priority", or a column of it:
// "x 2", "x:2", "name x 2" or just "x".
func (r *mpsReader) setLine(fields []string) {
	if len(fields) == 1 {
		fields = strings.Split(fields[0], ":")
	}
	last := len(fields) - 1
	name, kind := fields[max(last-1, 0)], 1+slices.Index([]string{"S1", "S2"}, strings.ToUpper(fields[0]))
	switch {
	case kind > 0 && (!r.isColumn(name) || numberLength(strings.TrimPrefix(fields[last], "-")) == 0):
		r.endSet()
		r.set.Type = kind
		if at := slices.IndexFunc(fields[1:], func(field string) bool { return field != "SOS" }); at >= 0 {
			r.set.Name = fields[1+at]
		}
	case r.set.Type == 0 || last > 2:
		bail.Outf("a set starts with S1 or S2 and its name, and each line after that has a column and its weight")
	case last == 0:
		r.addMember(r.findColumn(name), polytope.Number(strconv.Itoa(len(r.set.Columns))))
	default:
		r.addMember(r.findColumn(name), parseNumber(fields[last]))
	}
}
