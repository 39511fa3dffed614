package lpfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope"
)

// Fit returns a model with the same solutions and objective as m, that [File.Write] can write
// in the format, and that GLPK, CBC and HiGHS read alike. The objective's constant becomes a fixed
// column, a row with fractions is scaled to whole numbers, and for LP a range becomes two rows. A name
// that the format cannot hold is changed, with a comment at the top; renamed counts those. A model that
// was read from LP keeps its names in LP, and one from MPS its fixed columns if everything fits them.
//
// Fit refuses a part that those solvers do not share, such as an SOS.
func (m *File) Fit(format Format) (fitted *File, renamed int, err error) {
	switch {
	case m.lost != "":
		return nil, 0, fmt.Errorf("%s cannot be written again", m.lost)
	case m.Unsupported != "" || len(m.Sets) > 0 || slices.ContainsFunc(m.Rows, func(row polytope.Row) bool { return row.If != nil }):
		return nil, 0, errors.New("only a model of linear rows can be written, with no set and no indicator")
	case len(m.Columns) == 0:
		return nil, 0, errors.New("a model with no column cannot be written")
	}
	f := *m
	f.Comments, f.Columns, f.Rows = slices.Clone(m.Comments), slices.Clone(m.Columns), slices.Clone(m.Rows)
	f.fitColumns(format)
	f.fitRows(format)
	mend := mendForMPS
	switch f.fixed = format == MPS && m.format == MPS && f.fitsFixedColumns(); {
	case f.fixed:
		mend = escape.Terminal
	case format == LP && m.format != LP: // The names of an LP file suit the solver that it was written for.
		mend = mendForLP
	}
	rows, columns := []*string{&f.Objective}, []*string(nil)
	for at := range f.Rows {
		rows = append(rows, &f.Rows[at].Name)
	}
	for at := range f.Columns {
		columns = append(columns, &f.Columns[at].Name)
	}
	return &f, f.rename("row", rows, mend) + f.rename("column", columns, mend), nil
}

func isFraction(n polytope.Number) bool { return strings.Contains(string(n), "/") }

func (m *File) fitColumns(format Format) {
	// In an LP file GLPK refuses a constant, and CBC drops it. In MPS the two give it opposite signs.
	if m.Constant.Sign() != 0 {
		names := Names{}
		for _, c := range m.Columns {
			names[c.Name] = 1
		}
		m.Columns, m.Constant = append(m.Columns, polytope.Column{Name: names.New("constant"), Cost: m.Constant, Lower: "1", Upper: "1"}), ""
	}
	used := make([]bool, len(m.Columns))
	for _, row := range m.Rows {
		for _, e := range row.Entries {
			used[e.Column] = used[e.Column] || row.Sense != polytope.Free
		}
	}
	for at := range m.Columns {
		c := &m.Columns[at]
		if format == LP && !used[at] { // The file would lose it.
			c.Cost = cmp.Or(c.Cost, "0")
		}
		changeColumn(c, func(n polytope.Number) polytope.Number {
			if isFraction(n) { // It gets the digits of a float64, which is all that a solver holds.
				return polytope.Number(strconv.FormatFloat(n.Float(), 'g', 17, 64))
			}
			return n
		})
	}
}

func (m *File) fitRows(format Format) {
	names := m.RowNames()
	if !slices.ContainsFunc(m.Rows, func(row polytope.Row) bool { return row.Sense != polytope.Free }) { // GLPK needs one.
		m.Rows = append(m.Rows, polytope.Row{Name: names.New("empty"), Sense: polytope.AtMost})
	}
	if m.Objective == "" {
		m.Objective = names.New("obj")
	}
	var lowerSides []polytope.Row
	kept := m.Rows[:0]
	for _, row := range m.Rows {
		clearFractions(&row)
		if format == LP && row.Sense == polytope.Free { // Written as ">= -1e30", it can cost GLPK the optimum.
			m.Comments = append(m.Comments, fmt.Sprintf("The row %+.20q constrains nothing, and is left out.", row.Name))
			continue
		}
		if format == LP && row.Range != "" {
			lower, upper := row.Bounds()
			row.Sense, row.RHS, row.Range = polytope.Equal, upper, ""
			if lower.Cmp(upper) != 0 {
				low := polytope.Row{Name: names.New(row.Name + "_low"), Entries: row.Entries, Sense: polytope.AtLeast, RHS: lower}
				row.Sense, lowerSides = polytope.AtMost, append(lowerSides, low)
			}
		}
		kept = append(kept, row)
	}
	m.Rows = append(kept, lowerSides...)
}

// clearFractions scales a row until it has only decimals.
func clearFractions(row *polytope.Row) {
	fractions := polytope.Vector{}
	changeRow(row, func(n polytope.Number) polytope.Number {
		if isFraction(n) {
			fractions[len(fractions)] = n.Rat()
		}
		return n
	})
	if len(fractions) > 0 {
		scale := polytope.Number(exact.Denominator(fractions).String())
		changeRow(row, func(n polytope.Number) polytope.Number { return times(n, scale) })
	}
}

func (m *File) rename(what string, names []*string, mend func(string) string) (renamed int) {
	taken := Names{}
	for _, name := range names {
		taken[*name] = 1
	}
	for _, name := range names {
		if mended := mend(*name); mended != *name {
			if mended = taken.New(mended); mended != brackets.Replace(*name) { // x(1,2) is x[1,2] still.
				m.Comments = append(m.Comments, fmt.Sprintf("The %s %s was %+.20q.", what, mended, *name))
				renamed++
			}
			*name = mended
		}
	}
	return renamed
}

// mendForMPS leaves a name that is one word with no control characters. GLPK takes a leading $ for
// the start of a comment.
func mendForMPS(name string) string {
	const longest = 150 // CBC reads 160 bytes, and a suffix may be added.
	if strings.HasPrefix(name, "$") {
		name = "_" + name
	}
	name = strings.ToValidUTF8(name[:min(len(name), longest)], "_")
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || !unicode.IsGraphic(r) {
			return '_'
		}
		return r
	}, name)
}

// mendForLP leaves a name that GLPK, CBC and HiGHS all read.
func mendForLP(name string) string {
	const longest = 90 // CBC takes 100 characters, and a suffix may be added.
	name = strings.Map(func(r rune) rune {
		if r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("!#$%&(),.?@_'{}~", r)) {
			return r
		}
		return '_'
	}, brackets.Replace(name))
	lower := strings.ToLower(name)
	isKeyword := slices.Contains([]string{"free", "subject", "such", "nan"}, lower) || strings.HasPrefix(lower, "inf")
	for _, keyword := range keywords {
		isKeyword = isKeyword || slices.Contains(keyword, lower)
	}
	if isKeyword || strings.IndexAny(name, ".0123456789") == 0 {
		name = "_" + name
	}
	return name[:min(len(name), longest)]
}

var brackets = strings.NewReplacer("[", "(", "]", ")")

// The widths of the fields of fixed MPS.
const nameWidth, numberWidth = 8, 12

func (m *File) fitsFixedColumns() bool {
	isLong := func(n polytope.Number) bool { return len(n) > numberWidth }
	misfit := func(name string, numbers ...polytope.Number) bool {
		return len(name) > nameWidth || strings.HasPrefix(name, "$") || escape.Terminal(name) != name || slices.ContainsFunc(numbers, isLong)
	}
	return !misfit(m.Objective) && len(m.Quadratic) == 0 &&
		!slices.ContainsFunc(m.Columns, func(c polytope.Column) bool { return misfit(c.Name, c.Cost, c.Lower, c.Upper) }) &&
		!slices.ContainsFunc(m.Rows, func(r polytope.Row) bool {
			return misfit(r.Name, r.RHS, r.Range) || slices.ContainsFunc(r.Entries, func(e polytope.Entry) bool { return isLong(e.Coefficient) })
		})
}
