package polyfile

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/internal/numeral"
	"example.com/spsp/polytope/notation"
)

// solutionFormat is how a solver writes a solution. Each is a regular expression.
type solutionFormat struct {
	status  string // tells the format, and captures the solver's word on the run
	columns string // captures the part with the columns; where it fails, there is no solution
	column  string // captures the value, and the name if there is one
	digits  int    // how many significant ones can be trusted
}

var solutionFormats = []solutionFormat{
	// glpsol -o. A long name has a line of its own.
	{`\AProblem:.*\n(?:.*\n){3}Status: +(.*)`, `(?s)No\. Column name[^\n]*\n[- ]+\n(.*?\n)\n`, `(?m)^ *\d+ (?P<name>(?:'[^'\n]*'|\S)+)\s+(?:[*B] +|N[LUFS] +)?(?P<value>\S+).*`, 6},
	// glpsol -w.
	{`\Ac Problem:.*\n(?:c .*\n){3}c Status: +(.*)`, `(?s)\ns (.*\n)e o f`, `(?m)^j \d+ (?:[a-z] )?(?P<value>\S+)`, 12},
	// CBC. Rows may come first, and the numbers then start from 0 again.
	{`\A(.*) - objective value .*\n`, `\A(?s:.*\n((?:\*\*)? +0 .*)|[^\n]*\n(.*))`, `(?m)^(?:\*\*)? *\d+ (?P<name>\S+) +(?P<value>\S+)`, 8},
	// HiGHS, raw and sparse, and then its pretty style.
	{`\AModel status\n(.*)`, `\n# Primal solution values\nFeasible\n.*\n# Columns -?\d+\n((?:[^#\n].*\n)*)`, `(?m)^(?P<name>\S+) (?P<value>\S+)`, 12},
	{`\AColumns\n +Index Status(?s:.*)\nModel status: (.*)`, `(?s)\n(.*)\nRows\n`, `(?m)^ +\d+ .{8} +\S+ +\S+ +(?P<value>\S+) .* (?P<name>\S+)$`, 6},
}

// ReadSolution reads a solution file of GLPK (-o or -w), CBC or HiGHS. It returns nil for any other text.
// glpsol -w has no names, so it needs the model m, whose rows must show that the columns are in its order.
//
// Solvers round, so each value is taken for a simple fraction within that rounding. warn is told if any changes.
func ReadSolution(names notation.Names, m *polytope.Model, name, text string, warn func(message string)) (polytope.Vector, error) {
	text = regexp.MustCompile(`[ \t\r]+\n`).ReplaceAllString(text+"\n", "\n")
	for _, f := range solutionFormats {
		status := regexp.MustCompile(f.status).FindStringSubmatch(text)
		if status == nil {
			continue
		}
		part := regexp.MustCompile(f.columns).FindStringSubmatch(text)
		if regexp.MustCompile(`(?i)infeasible|empty|undefined|no integer`).MatchString(status[1]) {
			return nil, fmt.Errorf("%s holds no solution: the solver's status is %.60q", name, strings.TrimSpace(status[1]))
		} else if part == nil {
			return nil, fmt.Errorf("%s has no whole list of the columns' values", name)
		}
		point, err := f.read(names, strings.Join(part[1:], ""), func(message string) { warn(name + ": " + message) })
		if err == nil && !strings.Contains(f.column, "<name>") && !fitsRows(m, point, text) {
			err = errors.New("it has no names, and its columns are not those of the model in their order; glpsol -o writes the names")
		} else if err == nil && f == solutionFormats[0] && m != nil && len(point) < len(m.Columns) { // It would list a 0 too.
			err = fmt.Errorf("it has %d of the model's %d columns, so it solves another; run glpsol on this file", len(point), len(m.Columns))
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		return point, nil
	}
	return nil, nil
}

func (f solutionFormat) read(names notation.Names, text string, warn func(string)) (polytope.Vector, error) {
	column, point, note := regexp.MustCompile(f.column), polytope.Vector{}, ""
	for v, line := range column.FindAllStringSubmatch(text, -1) {
		written := line[column.SubexpIndex("value")]
		number, err := numeral.Parse(written)
		if named := column.SubexpIndex("name"); err == nil && named >= 0 {
			v, err = notation.Lookup(names, line[named])
		}
		if err != nil {
			return nil, err
		}
		if point[v] = unrounded(number.Rat(), f.digits); note == "" && point[v].Cmp(number.Rat()) != 0 {
			note = fmt.Sprintf("rounded values are taken for simple fractions, such as %s for %s", written, point[v].RatString())
		}
	}
	if note != "" {
		warn(note)
	}
	return point, nil
}

// fitsRows reports whether a point has the model's columns, and gives each row the value that glpsol -w has
// for it. The file may have more rows, such as the objective.
func fitsRows(m *polytope.Model, point polytope.Vector, text string) bool {
	if m == nil || len(point) != len(m.Columns) {
		return false
	}
	written := regexp.MustCompile(`(?m)^i \d+ (?:[a-z] )?(\S+)`).FindAllStringSubmatch(text, -1)
	for _, row := range m.Rows {
		sum, size := 0.0, 1.0
		for _, e := range row.Entries {
			value, _ := point[e.Column].Float64()
			sum, size = sum+value*e.Coefficient.Float(), size+math.Abs(e.Coefficient.Float())*(1+math.Abs(value))
		}
		at := slices.IndexFunc(written, func(line []string) bool {
			value, err := strconv.ParseFloat(line[1], 64)
			return err == nil && math.Abs(value-sum) <= 1e-6*size
		})
		if at < 0 && row.Sense != polytope.Free {
			return false
		} else if row.Sense != polytope.Free {
			written = written[at+1:]
		}
	}
	return true
}

// unrounded returns a simple fraction that agrees with x to so many digits. A very simple one
// need only be within a solver's tolerance, which would let in too many of the others.
func unrounded(x *big.Rat, digits int) *big.Rat {
	const tolerance, verySimple, noise = 1e-7, 128, 1e-12
	size, _ := x.Float64()
	_, exponent, _ := strings.Cut(strconv.FormatFloat(size, 'e', -1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	half, _ := strconv.ParseFloat("5e"+strconv.Itoa(power-digits), 64) // of a unit in the last digit
	for most := int64(1); ; most *= 2 {
		near := exact.Nearest(x, most)
		gap, _ := new(big.Rat).Sub(near, x).Float64()
		if gap = math.Abs(gap); gap <= max(half, noise) || gap <= tolerance && most <= verySimple {
			return near
		}
	}
}
