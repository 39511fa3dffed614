package problem

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/format"
)

// RowsIn returns the rows and bounds of the relaxation of the model in a file, in the variables of another
// problem, matched by their names. A column that the other lacks is an error, unless it is in no row.
// It returns nothing if the content is not LP, MPS or a script.
func (o Options) RowsIn(file *format.Input, other notation.Names) ([]notation.Entry, error) {
	for _, name := range []format.Format{"mps", "lp", "script"} {
		if r := readerNamed(name); r.detect(file.Text) {
			p, err := r.read(o, file)
			if err != nil {
				return nil, err
			}
			return p.rowsIn(other)
		}
	}
	return nil, nil
}

func (p *Problem) rowsIn(other notation.Names) (rows []notation.Entry, err error) {
	if p.Model.Unsupported != "" {
		return nil, fmt.Errorf("%s cannot be checked", p.Model.Unsupported)
	}
	variables, columnOf := make([]int, len(p.Model.Columns)), map[int]string{}
	for at, c := range p.Model.Columns {
		if variables[at], err = notation.Lookup(other, c.Name); err != nil {
			variables[at] = -1
		} else if first, taken := columnOf[variables[at]]; taken {
			return nil, fmt.Errorf("%s: the columns %.60q and %.60q both match %s", p.Name, first, c.Name, other.Spell(variables[at], 1, notation.Term))
		} else {
			columnOf[variables[at]] = c.Name
		}
	}
	for _, c := range p.Model.Constraints() {
		if at := slices.IndexFunc(c.Terms, func(t polytope.Term) bool { return variables[t.Variable] < 0 }); at >= 0 && c.IsBound() {
			continue
		} else if at >= 0 {
			return nil, fmt.Errorf("%s: row %.60q has the variable %.60q, which the polytope lacks; first project it away, as in 'spsp hull %[1]s --polytope lp --onto STEMS -o projected.lp'",
				p.Name, c.Name, p.Model.Columns[c.Terms[at].Variable].Name)
		}
		for at, t := range c.Terms {
			c.Terms[at].Variable = variables[t.Variable]
		}
		slices.SortFunc(c.Terms, func(a, b polytope.Term) int { return cmp.Compare(a.Variable, b.Variable) })
		rows = append(rows, notation.Entry{Statement: notation.Stated(c), Name: c.Name, Bound: c.IsBound()})
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("%s has no row or bound in the polytope's variables", p.Name)
	}
	return rows, nil
}
