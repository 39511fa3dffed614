package lpfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/internal/bail"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/internal/numeral"
	"example.com/spsp/spsp/limits"
)

// reader holds what the readers of the two formats share. They give up at the first fault.
type reader struct {
	File
	file, text      string
	at              int // the place in text
	columnAt, rowAt map[string]int
	productAt       map[[2]int]int
	terms           int
	binaries        []int
	unnamed         []int        // the rows that have no name, or one that came before
	leftOut         map[int]bool // the rows that the model will lack
	set             polytope.SOS // in hand, with its weights
	weights         map[int]polytope.Number
	warnings        []string
}

func newReader(text, file string, format Format) reader {
	return reader{
		File: File{format: format}, file: file, text: text,
		columnAt: map[string]int{}, rowAt: map[string]int{}, productAt: map[[2]int]int{}, leftOut: map[int]bool{}, weights: map[int]polytope.Number{},
	}
}

// place returns the file and the line.
func (r *reader) place() string {
	return fmt.Sprintf("%s:%d", r.file, 1+strings.Count(r.text[:r.at], "\n"))
}

// parseNumber also reads "inf".
func parseNumber(text string) polytope.Number {
	if word, negative := strings.CutPrefix(strings.TrimPrefix(text, "+"), "-"); isInfinity(word) {
		return signed(infinity, negative)
	}
	return bail.Must(numeral.Parse(text))
}

// within gives up where a count is past its limit.
func within(what string, count, limit int) {
	if count > limit {
		bail.Out(&limits.Error{What: what, Limit: int64(limit)})
	}
}

func (r *reader) isColumn(name string) bool {
	_, known := r.columnAt[name]
	return known
}

// column returns the index of a column, which it adds if it is new.
func (r *reader) column(name string) int {
	if at, known := r.columnAt[name]; known {
		return at
	}
	within("a name has too many bytes", len(name), limits.NameBytes)
	within("the model has too many columns", len(r.Columns)+1, limits.FileColumns)
	r.columnAt[name], r.Columns = len(r.Columns), append(r.Columns, polytope.Column{Name: name, Lower: "0"})
	return len(r.Columns) - 1
}

// addRow takes a row, whose name may be empty or taken. A user cut is left out.
func (r *reader) addRow(row polytope.Row, isCut bool) {
	within("a name has too many bytes", len(row.Name), limits.NameBytes)
	within("the model has too many rows", len(r.Rows)+1, limits.FileRows)
	if _, taken := r.rowAt[row.Name]; taken || row.Name == "" {
		r.unnamed = append(r.unnamed, len(r.Rows))
	} else {
		r.rowAt[row.Name] = len(r.Rows)
	}
	if isCut {
		r.leftOut[len(r.Rows)] = true
	}
	r.Rows = append(r.Rows, row)
}

func (r *reader) countTerm() {
	r.terms++
	within("the model has too many coefficients", r.terms, limits.ModelTerms)
}

func (r *reader) addProduct(p polytope.Product) {
	pair := [2]int{min(p.X, p.Y), max(p.X, p.Y)}
	if at, known := r.productAt[pair]; known {
		r.Quadratic[at].Coefficient = r.Quadratic[at].Coefficient.Add(p.Coefficient)
	} else {
		r.productAt[pair], r.Quadratic = len(r.Quadratic), append(r.Quadratic, p)
	}
	r.countTerm()
}

// addMember adds a column to the special ordered set in hand.
func (r *reader) addMember(column int, weight polytope.Number) {
	r.set.Columns, r.weights[column] = append(r.set.Columns, column), weight
	r.countTerm()
}

// endSet takes the set in hand, if there is one.
func (r *reader) endSet() {
	set, weights := r.set, r.weights
	if set.Type == 0 {
		return
	}
	slices.SortStableFunc(set.Columns, func(x, y int) int { return weights[x].Cmp(weights[y]) })
	for at := 1; at < len(set.Columns); at++ {
		if len(weights) < len(set.Columns) || set.Type == 2 && weights[set.Columns[at-1]].Cmp(weights[set.Columns[at]]) == 0 {
			bail.Outf("the set %.60q has a column or a weight twice, which leaves its order open", set.Name)
		}
	}
	r.lose("a special ordered set")
	set.Name = cmp.Or(set.Name, fmt.Sprintf("sos%d", len(r.Sets)+1))
	r.Sets, r.set, r.weights = append(r.Sets, set), polytope.SOS{}, map[int]polytope.Number{}
}

// comment keeps a comment from the top of the file.
func (r *reader) comment(text string) {
	const most = 100_000
	if len(r.Comments) < most {
		r.Comments = append(r.Comments, strings.TrimSpace(text))
	}
}

// lose notes a part of the file that cannot be written again.
func (r *reader) lose(what string) {
	if r.lost == "" {
		r.lost = r.place() + ": " + what
	}
}

// cannotHold notes a part of the file that restricts the solutions, and that the model does not hold.
func (r *reader) cannotHold(what string) {
	r.lose(what)
	if r.Unsupported == "" {
		r.Unsupported = r.place() + ": " + what
	}
}

func (r *reader) severalObjectives() {
	r.lose("a list of objectives")
	r.warnf("of several objectives, only the first is kept")
}

// warnf keeps the first few warnings.
func (r *reader) warnf(format string, args ...any) {
	if len(r.warnings) < 3 {
		r.warnings = append(r.warnings, r.place()+": warning: "+fmt.Sprintf(format, args...))
	}
}

// finish settles what needs the whole file, and passes on the warnings.
func (r *reader) finish(warn func(string)) (_ *File, err error) {
	defer bail.Catch(&err)
	r.finishColumns()
	r.finishRows()
	for _, warning := range r.warnings {
		if warn != nil {
			warn(warning)
		}
	}
	return new(r.File), nil // The reader's tables can then be freed.
}

// finishColumns keeps of a binary column's bounds what lies between 0 and 1.
func (r *reader) finishColumns() {
	for _, at := range r.binaries {
		c := &r.Columns[at]
		if c.Lower.Sign() <= 0 {
			c.Lower = "0"
		}
		if c.Upper == "" || c.Upper.Cmp("1") > 0 {
			c.Upper = "1"
		}
	}
	for _, c := range r.Columns {
		r.checkSides("column", c.Name, c.Lower, c.Upper)
	}
}

// finishRows names each row, and leaves it only its finite sides.
func (r *reader) finishRows() {
	names := Names(r.rowAt) // with 1 in place of the index
	for name := range names {
		names[name] = 1
	}
	r.Objective = names.New(cmp.Or(r.Objective, "obj"))
	for _, at := range r.unnamed {
		r.Rows[at].Name = names.New(cmp.Or(r.Rows[at].Name, fmt.Sprintf("c%d", at+1)))
	}
	kept := r.Rows[:0]
	for at, row := range r.Rows {
		lower, upper := row.Bounds()
		r.checkSides("row", row.Name, lower, upper)
		switch lower, upper = asBound(lower, -1), asBound(upper, 1); {
		case lower == "" && upper == "":
			row.Sense, row.RHS, row.Range = polytope.Free, "", ""
		case lower == "":
			row.Sense, row.RHS, row.Range = polytope.AtMost, upper, ""
		case upper == "":
			row.Sense, row.RHS, row.Range = polytope.AtLeast, lower, ""
		}
		if row.If != nil {
			if c := r.Columns[row.If.Column]; !c.Integer || c.Lower == "" || c.Upper == "" || c.Lower.Sign() < 0 || c.Upper.Cmp("1") > 0 {
				bail.Outf("%s: the row %.60q depends on %.60q, which is not binary", r.file, row.Name, c.Name)
			}
		}
		if !r.leftOut[at] {
			kept = append(kept, row)
		}
	}
	r.Rows, r.LeftOut = kept, len(r.leftOut)
}

func (r *reader) checkSides(what, name string, lower, upper polytope.Number) {
	if lower.Float() >= leastInfinite || upper.Float() <= -leastInfinite {
		bail.Outf("%s: the %s %.60q must be infinite, since solvers take any number from 1e20 on for that", r.file, what, name)
	}
}
