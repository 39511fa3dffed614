package lpfile

import (
	"cmp"
	"slices"
	"strings"

	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
)

// row reads "sum <= 1", "1 >= sum", "0 <= sum <= 1" or "b = 1 -> sum <= 1".
func (r *lpReader) row(row polytope.Row) polytope.Row {
	var outer polytope.Number // the number before the sum
	left, outerSense := r.firstSide(), polytope.Free
	isNumber := left.constant != "" && len(left.terms)+len(left.products) == 0
	if row.Sense = r.relation(); row.Sense != polytope.Free && isNumber && !r.atLoneNumber() {
		outer, outerSense = left.constant, row.Sense
		left, row.Sense = r.sum(), r.relation()
	}
	switch {
	case row.Sense == polytope.Free && outer == "":
		bail.Outf("a plus or a minus sign, or one of <=, >= and =, is missing before this")
	case row.Sense == polytope.Free:
		row.Sense, row.RHS = mirrored(outerSense), outer
	case outer == "":
		row.RHS = r.lastSide()
	default:
		row.RHS = r.lastSide()
		width := row.RHS.Add(outer.Neg())
		if row.Sense == polytope.Equal || row.Sense != outerSense || signed(width, row.Sense == polytope.AtLeast).Sign() < 0 {
			bail.Outf("the row before this is no range; write one as in 1 <= x + y <= 2")
		}
		row.Range = width.Abs()
	}
	if row.If == nil && r.take("->") {
		isColumn := len(left.terms) == 1 && left.terms[0].Coefficient == "1" && left.constant == ""
		if !isColumn || row.Sense != polytope.Equal || row.RHS.Sign() != 0 && row.RHS.Cmp("1") != 0 {
			bail.Outf(`the condition before this is not of the form "b = 0" or "b = 1"`)
		}
		r.lose("an indicator constraint")
		return r.row(polytope.Row{Name: row.Name, If: &polytope.Indicator{Column: left.terms[0].Column, Value: row.RHS.Sign() != 0}})
	}
	if len(left.products) > 0 {
		r.cannotHold("a quadratic row")
		r.leftOut[len(r.Rows)] = true
	}
	// The copy has no room to spare, which could be half the memory of a large model.
	row.Entries, row.RHS = slices.Clone(left.terms), row.RHS.Add(left.constant.Neg())
	return row
}

func mirrored(s polytope.Sense) polytope.Sense {
	switch s {
	case polytope.AtMost:
		return polytope.AtLeast
	case polytope.AtLeast:
		return polytope.AtMost
	}
	return s
}

// infiniteStart is the first side of "-inf <= x + y <= 1". Elsewhere in a sum, inf is a column.
var infiniteStart = words.Pattern(`\A(?i:-\s*inf(?:inity)?\s*(?:<|=<|≤)|\+?inf(?:inity)?\s*(?:>|=>|≥))=?\s*[-+\d.\s]*[\pL_].*[<>≤≥]`)

// firstSide reads a row up to its first relation.
func (r *lpReader) firstSide() sum {
	if word := strings.TrimLeft(r.rest(), "+- "); word != "" && word[0]|' ' == 'i' && infiniteStart().MatchString(r.rest()) {
		return sum{constant: r.signedNumber()}
	}
	return r.sum()
}

// lastSide reads the number on the right of a row. A variable after it on its line would be taken
// for the start of the next row.
func (r *lpReader) lastSide() polytope.Number {
	n := r.signedNumber()
	if !r.isFirst() {
		ahead := *r
		if section, _ := r.keyword(); section == "" && ahead.label() == "" && !ahead.take("->") {
			bail.Outf("a row ends with the number on its right; move the variables to the left")
		}
	}
	return n
}

// sum is one side of a row, or the objective.
type sum struct {
	terms    []polytope.Entry
	products []polytope.Product
	constant polytope.Number
}

// sum reads terms for as long as signs join them. It may be empty.
func (r *lpReader) sum() (s sum) {
	for first := true; ; first = false {
		negative, hasSign := r.sign()
		if !hasSign && (!first || r.section() != "") {
			return s
		}
		switch n := r.number(); {
		case n == "" && r.take("["):
			s.products = append(s.products, r.bracket(negative)...)
		case n != "" && r.take("*") || r.peekName() != "" && (n == "" || r.section() == ""):
			r.term(&s, signed(cmp.Or(n, "1"), negative))
		case n != "":
			s.constant = s.constant.Add(signed(n, negative))
		case hasSign:
			bail.Outf("a term is missing after the sign")
		}
	}
}

// term reads a variable. One that comes twice has its coefficients added.
func (r *lpReader) term(s *sum, coefficient polytope.Number) {
	column := r.variable()
	if r.atHyphen() {
		bail.Outf("this may be a minus sign, which needs blanks around it here")
	}
	for len(r.termAt) <= column {
		r.termAt = append(r.termAt, 0)
	}
	if at := r.termAt[column]; at < len(s.terms) && s.terms[at].Column == column {
		s.terms[at].Coefficient = s.terms[at].Coefficient.Add(coefficient)
	} else {
		r.termAt[column], s.terms = len(s.terms), append(s.terms, polytope.Entry{Column: column, Coefficient: coefficient})
	}
	r.countTerm()
}

// hyphenated is the end of a name such as day-1, which solvers read in different ways.
var hyphenated = words.Pattern(`\A(?:-\d+)+\s`)

// atHyphen reports whether the name just read goes on like that, in a line whose other signs stand apart.
func (r *lpReader) atHyphen() bool {
	if r.text[r.at-1] <= ' ' || !strings.HasPrefix(r.rest(), "-") || r.isFirst() || !hyphenated().MatchString(r.rest()) {
		return false
	}
	before := r.text[max(0, r.at-lineWidth):r.at]
	after, _, _ := strings.Cut(r.text[r.at:min(len(r.text), r.at+lineWidth)], "\n")
	line := before[strings.LastIndex(before, "\n")+1:] + after
	return strings.Contains(line, " + ") || strings.Contains(line, " - ")
}

// bracket reads the rest of "[ 2 x * y - z ^ 2 ]", and any "/ 2" after it.
func (r *lpReader) bracket(negative bool) (products []polytope.Product) {
	for !r.take("]") {
		minus, _ := r.sign()
		p := polytope.Product{Coefficient: signed(cmp.Or(r.number(), "1"), minus != negative), X: r.variable()}
		switch {
		case r.take("*"):
			p.Y = r.variable()
		case r.take("^") && r.take("2"):
			p.Y = p.X
		default:
			bail.Outf("a term in brackets is a product, as in 3 x * y or x ^ 2")
		}
		products = append(products, p)
		r.countTerm()
	}
	if r.take("/") {
		if r.number().Cmp("2") != 0 {
			bail.Outf("products can be divided only by 2")
		}
		for at, p := range products {
			products[at].Coefficient = times(p.Coefficient, "0.5")
		}
	}
	return products
}
