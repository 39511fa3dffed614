package polytope

import "slices"

// Model is a mixed-integer program. Its solutions meet all its rows, bounds and sets.
type Model struct {
	Name     string
	Maximize bool
	// Objective is the name of the objective: the columns' costs, the products and the constant.
	Objective string
	Quadratic []Product
	Constant  Number
	Columns   []Column
	Rows      []Row
	Sets      []SOS
	// Unsupported names, with its place, the first thing that restricts the solutions but that the
	// model cannot hold: "m.lp:7: a quadratic row". Whatever needs the solutions must then refuse.
	Unsupported string
}

// Column is a variable. An empty bound is infinite, and an empty cost is 0.
type Column struct {
	Name               string
	Cost, Lower, Upper Number
	Integer            bool
	Semicontinuous     bool // It may also be 0.
}

// Sense is how a row's entries compare with its right-hand side.
type Sense byte

// The senses are the letters of MPS.
const (
	AtMost  Sense = 'L'
	AtLeast Sense = 'G'
	Equal   Sense = 'E'
	Free    Sense = 'N' // no constraint
)

// Row is a constraint. Its entries are in any order and may be 0, but no column comes twice.
// An empty RHS is 0.
type Row struct {
	Name    string
	Entries []Entry
	RHS     Number
	Range   Number // as in MPS, if it is not empty; [Row.Bounds] applies it
	Sense   Sense
	If      *Indicator // if not nil, the row need hold only under this condition
}

// Entry is a column and its coefficient.
type Entry struct {
	Column      int
	Coefficient Number
}

// Indicator is the condition that a binary column is 1 or, if Value is false, 0.
type Indicator struct {
	Column int
	Value  bool
}

// SOS is a special ordered set: at most Type of its columns, 1 or 2, are other than 0, and
// those are neighbours.
type SOS struct {
	Name    string
	Type    int
	Columns []int // by rising weight
}

// Product is the term Coefficient × X × Y. No pair of columns comes twice in a model.
type Product struct {
	X, Y        int
	Coefficient Number
}

// Bounds returns the least and the most that the entries may sum to. An infinite one is empty.
func (r Row) Bounds() (lower, upper Number) {
	rhs := r.RHS.Add("0")
	switch {
	case r.Sense == Free:
		return "", ""
	case r.Range == "" && r.Sense == AtMost:
		return "", rhs
	case r.Range == "" && r.Sense == AtLeast:
		return rhs, ""
	case r.Range == "":
		return rhs, rhs
	case r.Sense == AtMost || r.Sense == Equal && r.Range.Sign() < 0:
		return rhs.Add(r.Range.Abs().Neg()), rhs
	}
	return rhs, rhs.Add(r.Range.Abs())
}

// IsBinary reports whether the column is an integer with the bounds 0 and 1.
func (c Column) IsBinary() bool {
	return c.Integer && !c.Semicontinuous && c.Lower != "" && c.Lower.Sign() == 0 && c.Upper != "" && c.Upper.Cmp("1") == 0
}

// Relaxation returns the linear relaxation: no column is an integer, a semi-continuous one
// reaches to 0, and the sets and the rows under a condition are gone. It shares the rows' entries.
func (m *Model) Relaxation() *Model {
	relaxed := *m
	relaxed.Sets, relaxed.Columns = nil, slices.Clone(m.Columns)
	relaxed.Rows = slices.DeleteFunc(slices.Clone(m.Rows), func(r Row) bool { return r.If != nil })
	for at := range relaxed.Columns {
		c := &relaxed.Columns[at]
		if c.Semicontinuous && c.Lower.Sign() > 0 {
			c.Lower = "0"
		}
		if c.Semicontinuous && c.Upper.Sign() < 0 {
			c.Upper = "0"
		}
		c.Integer, c.Semicontinuous = false, false
	}
	return &relaxed
}

// Costs returns the model's linear objective as one to maximise, without its constant.
func (m *Model) Costs() Vector {
	costs := Vector{}
	for v, c := range m.Columns {
		if c.Cost.Sign() != 0 && m.Maximize {
			costs[v] = c.Cost.Rat()
		} else if c.Cost.Sign() != 0 {
			costs[v] = c.Cost.Neg().Rat()
		}
	}
	return costs
}
