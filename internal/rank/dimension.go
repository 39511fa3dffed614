package rank

import (
	"errors"
	"iter"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
)

// Confirm checks the certificate of a face's dimension in n variables: independent generators, a point first,
// at which an inequality is tight and some independent equations hold. If complete, the two lists must
// leave no doubt. The generators may share their memory.
func Confirm(n int, generators iter.Seq[affine.Equation], tight affine.Equation, equations []affine.Equation, complete bool) error {
	const short = 16
	var points, planes [][]affine.Term
	var row, last, before, step []affine.Term
	for g := range generators {
		if points == nil && g.RHS.Sign() == 0 {
			return errors.New("the face has no point")
		}
		// The step from an earlier point adds as much to the span as the point does, and is often short: from
		// the last, or from the one before that where a search goes round a ring both ways.
		row, last, before = appendRow(before[:0], g, n, g.RHS), row, last
		if step = appendDifference(step[:0], row, last); len(step) > short {
			step = appendDifference(step[:0], row, before)
		}
		if len(step) >= len(row) {
			step = append(step[:0], row...)
		}
		points = append(points, slices.Clone(step))
	}
	for _, e := range append(slices.Clip(equations), tight) {
		planes = append(planes, appendRow(make([]affine.Term, 0, len(e.Terms)+1), e, n, e.RHS.Neg()))
	}
	switch {
	case points == nil:
	case !orthogonal(n+1, points, planes):
		return errors.New("a point is not on the face, or breaks one of its equations")
	case complete && len(points)+len(equations) != n+1, !Independent(n+1, points), !Independent(n+1, planes[:len(equations)]):
		return errors.New("the points and the equations do not give one dimension")
	}
	return nil
}

// appendRow appends e's terms, and a last value as that of variable n.
func appendRow(row []affine.Term, e affine.Equation, n int, last exact.Int) []affine.Term {
	if row = append(row, e.Terms...); last.Sign() != 0 {
		row = append(row, affine.Term{Variable: n, Coefficient: last})
	}
	return row
}

// appendDifference appends the terms of a − b.
func appendDifference(to, a, b []affine.Term) []affine.Term {
	for _, t := range b {
		for len(a) > 0 && a[0].Variable < t.Variable {
			to, a = append(to, a[0]), a[1:]
		}
		var value exact.Int
		if len(a) > 0 && a[0].Variable == t.Variable {
			value, a = a[0].Coefficient, a[1:]
		}
		if value != t.Coefficient && !value.Equal(t.Coefficient) { // The first test is the quick one.
			to = append(to, affine.Term{Variable: t.Variable, Coefficient: value.Sub(t.Coefficient)})
		}
	}
	return append(to, a...)
}

// orthogonal reports whether each row of a has the product 0 with each of b.
func orthogonal(n int, a, b [][]affine.Term) bool {
	columns := make([][]affine.Term, n) // b's terms, each with its row in place of its variable
	for at, row := range b {
		for _, t := range row {
			columns[t.Variable] = append(columns[t.Variable], affine.Term{Variable: at, Coefficient: t.Coefficient})
		}
	}
	sums, nonzero := make([]exact.Int, len(b)), 0
	for _, row := range a {
		for _, t := range row {
			for _, other := range columns[t.Variable] {
				sum := &sums[other.Variable]
				nonzero -= sum.Sign() & 1
				*sum = sum.Add(t.Coefficient.Mul(other.Coefficient))
				nonzero += sum.Sign() & 1
			}
		}
		if nonzero > 0 {
			return false
		}
	}
	return true
}
