package polyfile

import (
	"math/big"
	"slices"
	"strconv"

	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
)

// This file reads matrices. In those of cddlib and lrs a row is b a for b + a·x ≥ 0, or 1 and a
// point, or 0 and a ray. In the .out of Normaliz, b comes last.

// findBegin finds the size of a matrix, after a "begin". After an overflow lrs starts again
// with longer numbers, so it is the last one before the first "end".
func findBegin(c cursor) (begin cursor, found bool) {
	for c.nextLine() && (!found || c.word() != "end") {
		if size := c; c.word() == "begin" && (size.next() == lrsSize || size.count() >= 0) {
			begin, found = size, true
		}
	}
	return begin, found
}

// readCDD takes the cursor at the number of rows.
func (r *reader) readCDD(size cursor) {
	c := size
	c.next()
	r.setSize(c, c.count()-1)
	if !slices.Contains([]string{"integer", "rational", "real"}, c.next()) {
		c.failf("expected integer, rational or real")
	}
	linear, rows := r.cddOptions(c), 0
	for c.next(); c.word() != "end"; delete(linear, rows) {
		rows++
		first, numbers := r.matrixRow(&c)
		if _, isLinear := linear[rows]; r.isPoints {
			r.addCDDGenerator(first, numbers[0], numbers[1:], isLinear)
		} else {
			r.addDense(first, append(numbers[1:], numbers[0]), senseOf(isLinear))
		}
	}
	if promised := size.word(); promised != strconv.Itoa(rows) && promised != lrsSize {
		size.failf("this line promises %.20s rows, but %d follow", promised, rows)
	}
	for _, option := range linear {
		option.failf("this lists a row that is not among the %d", rows)
	}
	if len(r.Generators) > 0 {
		r.addOrigin()
	}
}

// cddOptions applies each line outside the matrix that starts with an option. The others are names and comments.
// It returns the rows that are equations or lines, from 1, with the place that lists them.
func (r *reader) cddOptions(matrix cursor) (linear map[int]cursor) {
	var nonnegative cursor
	for c := r.top; c.nextLine(); {
		if c.number == matrix.number {
			for word := c.word(); word != "end" && word != ""; {
				word = c.next()
			}
		}
		switch word := c.word(); word {
		case "V-representation", "hull":
			r.isPoints = true
		case "linearity", "equality", "partial_enum":
			linear = rowList(c)
		case "nonnegative":
			nonnegative, r.boundsLine = c, c.number
			for at := range r.system.Columns {
				r.system.Columns[at].Lower = "0"
			}
		case "maximize", "minimize":
			objective := c
			objective.next()
			_, numbers := r.matrixRow(&objective)
			r.system.Maximize, r.system.Constant = word == "maximize", polytope.NumberOf(numbers[0])
			for at, cost := range numbers[1:] {
				r.system.Columns[at].Cost = polytope.NumberOf(cost)
			}
		case "project", "eliminate", "extract", "preprojection", "voronoi", "strict_inequality", "bound":
			r.warnf(c.number, "the option %s is not applied: the polyhedron is the one between begin and end", word)
		}
	}
	if r.isPoints && r.boundsLine > 0 {
		nonnegative.failf("nonnegative is for inequalities, and these are points")
	}
	return linear
}

// rowList reads how many rows follow an option, and those, on any number of lines.
func rowList(option cursor) map[int]cursor {
	c, rows := option, map[int]cursor{}
	c.next()
	left := c.count()
	for c.next(); c.count() >= 0; c.next() {
		rows[c.count()], left = option, left-1
	}
	if left != 0 {
		option.failf("%s needs the number of its rows, and then that many rows", option.word())
	}
	return rows
}

func (r *reader) addCDDGenerator(c cursor, weight *big.Rat, coordinates []*big.Rat, isLine bool) {
	switch {
	case weight.Sign() < 0 || isLine && weight.Sign() != 0:
		c.failf("a point starts with 1, and a ray or a line with 0")
	case weight.Sign() == 0 || weight.Cmp(big.NewRat(1, 1)) == 0:
		r.addGenerator(c, coordinates, weight.Sign() == 0, nil)
		if isLine {
			r.addGenerator(c, coordinates, true, big.NewRat(-1, 1))
		}
	default:
		r.addGenerator(c, coordinates, false, new(big.Rat).Inv(weight))
	}
}

func senseOf(isEquation bool) polytope.Sense {
	if isEquation {
		return polytope.Equal
	}
	return polytope.AtLeast
}

// matrixRow reads a number for each variable and one more, which may take several lines.
func (r *reader) matrixRow(c *cursor) (first cursor, numbers []*big.Rat) {
	first, numbers = *c, make([]*big.Rat, len(r.system.Columns)+1)
	for at, word := 0, c.word(); at < len(numbers); at, word = at+1, c.next() {
		switch word {
		case "":
			c.failf("the file ends within the matrix; it may be cut off")
		case "end":
			c.failf("the last row has %d of its %d numbers", at, len(numbers))
		}
		numbers[at] = r.number(*c, word)
	}
	return first, numbers
}

var normalizRows = words.Pattern(`^(\d+) (support hyperplanes|equations)[ \w()]*:`)

// readNormaliz takes the cursor at the embedding dimension.
func (r *reader) readNormaliz(c cursor) {
	for r.setSize(c, c.count()-1); c.nextLine(); {
		heading := normalizRows().FindStringSubmatch(c.line)
		if heading == nil {
			continue
		}
		matrix := c
		matrix.at = len(c.line)
		matrix.next()
		for range c.count() {
			first, numbers := r.matrixRow(&matrix)
			r.addDense(first, numbers, senseOf(heading[2] == "equations"))
		}
	}
}
