package polytope

import (
	"fmt"
	"math/big"
	"slices"

	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/index"
)

// modelChecker tests what the search finds against the model as it was stated. It reads the model's
// own numbers, and shares nothing with the search or with [Model.Constraints].
type modelChecker struct {
	model   *Model
	columns [][]share  // each column's entries, times their row's denominator
	sides   []rowSides // of the rows, and then of the columns
	sums    []exact.Int
}

type share struct {
	row   int
	value exact.Int
}

// rowSides has a row's bounds, times its denominator. An infinite one is nil.
type rowSides struct{ lower, upper *exact.Int }

func newModelChecker(m *Model) (*modelChecker, error) {
	n := len(m.Columns)
	c := &modelChecker{model: m, columns: make([][]share, n), sums: make([]exact.Int, len(m.Rows)+n)}
	for _, row := range m.Rows {
		for _, e := range row.Entries {
			if err := index.All("column", []int{e.Column}, n); err != nil {
				return nil, fmt.Errorf("row %q: %w", row.Name, err)
			}
		}
		if row.If != nil && (row.If.Column < 0 || row.If.Column >= n || !m.Columns[row.If.Column].isZeroOrOne()) {
			return nil, fmt.Errorf("row %q holds under a condition whose column is not binary", row.Name)
		}
		lower, upper := row.Bounds()
		c.add(row.Entries, lower, upper)
	}
	for at, column := range m.Columns {
		c.add([]Entry{{at, "1"}}, column.Lower, column.Upper)
	}
	for _, set := range m.Sets {
		if err := index.All("column", set.Columns, n); err != nil || set.Type < 1 {
			return nil, fmt.Errorf("set %q has no type, or a column that the model lacks", set.Name)
		}
	}
	return c, nil
}

// isZeroOrOne reports whether the column is binary, though a bound may fix it.
func (c Column) isZeroOrOne() bool {
	return c.Integer && c.Lower != "" && c.Lower.Cmp("-1") > 0 && c.Upper != "" && c.Upper.Cmp("2") < 0
}

func (c *modelChecker) add(entries []Entry, lower, upper Number) {
	values := Vector{-1: lower.Rat(), -2: upper.Rat()}
	for at, e := range entries {
		values[at] = e.Coefficient.Rat()
	}
	denominator := new(big.Rat).SetInt(exact.Denominator(values).Big())
	whole := func(at int) *exact.Int { return new(exact.FromBig(values[at].Mul(values[at], denominator).Num())) }
	for at, e := range entries {
		c.columns[e.Column] = append(c.columns[e.Column], share{len(c.sides), *whole(at)})
	}
	var sides rowSides
	if lower != "" {
		sides.lower = whole(-1)
	}
	if upper != "" {
		sides.upper = whole(-2)
	}
	c.sides = append(c.sides, sides)
}

// check returns an error unless a point is a solution, or a ray keeps to what every solution meets.
func (c *modelChecker) check(g form) error {
	clear(c.sums)
	for _, t := range g.Terms {
		for _, s := range c.columns[t.Variable] {
			c.sums[s.row] = c.sums[s.row].Add(s.value.Mul(t.Coefficient))
		}
		if c.model.Columns[t.Variable].Integer && isPoint(g) && !t.Coefficient.Quo(g.RHS).Mul(g.RHS).Equal(t.Coefficient) {
			return c.fault("an integer column", c.model.Columns[t.Variable].Name)
		}
	}
	rows := len(c.model.Rows)
	for at, s := range c.sides {
		switch {
		case (s.lower == nil || !c.sums[at].Less(s.lower.Mul(g.RHS))) && (s.upper == nil || !s.upper.Mul(g.RHS).Less(c.sums[at])):
		case at >= rows:
			if column := c.model.Columns[at-rows]; !column.Semicontinuous || c.sums[at].Sign() != 0 {
				return c.fault("the bounds of", column.Name)
			}
		case c.model.Rows[at].If == nil || isPoint(g) && c.model.Rows[at].If.Value == (g.Coefficient(c.model.Rows[at].If.Column).Sign() != 0):
			return c.fault("row", c.model.Rows[at].Name)
		}
	}
	inUse := func(column int) bool { return g.Coefficient(column).Sign() != 0 }
	for _, set := range c.model.Sets {
		if first := slices.IndexFunc(set.Columns, inUse); first >= 0 && slices.ContainsFunc(set.Columns[min(first+set.Type, len(set.Columns)):], inUse) {
			return c.fault("set", set.Name)
		}
	}
	return nil
}

func (*modelChecker) fault(what, name string) error {
	return fmt.Errorf("%w: what the search found breaks %s %q", ErrCertificate, what, name)
}
