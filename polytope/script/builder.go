package script

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/starlark"

	"example.com/spsp/internal/sandbox"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/internal/numeral"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/spsp/limits"
)

// builder is the model that a run of a script makes.
type builder struct {
	polytope.Model
	columnAt map[string]int
}

const builderKey = "builder"

// building are the functions that make a model.
var building = map[string]func(*builder, sandbox.Call) (starlark.Value, error){
	"binary": (*builder).column, "integer": (*builder).column, "continuous": (*builder).column,
	"row": (*builder).row, "maximize": (*builder).objective, "minimize": (*builder).objective,
}

func (b *builder) column(c sandbox.Call) (starlark.Value, error) {
	name, indices := sandbox.Subscripts(c)
	var lower, upper starlark.Value = starlark.MakeInt(0), starlark.None
	bounds := []any{"lower?", &lower, "upper?", &upper}
	if c.Name == "binary" {
		upper, bounds = starlark.MakeInt(1), nil
	}
	if c.Args = nil; len(indices) > 0 {
		name += "[" + strings.Join(indices, ",") + "]"
	}
	if err := c.Unpack(bounds...); err != nil {
		return nil, err
	}
	column := polytope.Column{Name: name, Integer: c.Name != "continuous"}
	var lowerErr, upperErr error
	column.Lower, lowerErr = bound(lower, -1)
	column.Upper, upperErr = bound(upper, 1)
	switch _, taken := b.columnAt[name]; {
	case taken:
		return nil, c.Fault(fmt.Errorf("there is already a variable %.60s; keep it in a dict, and use it again", name))
	case len(name) > limits.NameBytes:
		return nil, &limits.Error{What: "a name has too many bytes", Limit: limits.NameBytes}
	case lowerErr != nil || upperErr != nil:
		return nil, c.Fault(fmt.Errorf("a bound %w", cmp.Or(lowerErr, upperErr)))
	}
	c.Thread.Steps += 10
	b.columnAt[name], b.Columns = len(b.Columns), append(b.Columns, column)
	return &sandbox.Variable{Index: len(b.Columns) - 1, Attributes: b.attributes}, nil
}

func (b *builder) attributes(column int) starlark.StringDict {
	return starlark.StringDict{"name": starlark.String(b.Columns[column].Name)}
}

// bound reads a number, or None or an infinity of that sign for no bound.
func bound(value starlark.Value, sign int) (polytope.Number, error) {
	if value == starlark.None || value == starlark.Float(math.Inf(sign)) {
		return "", nil
	}
	return number(value)
}

// number reads a float as the decimal that it prints as, or the fraction that this rounds: 0.1 and 1/3 are exact.
// nil is 1. The error continues a sentence.
func number(value starlark.Value) (polytope.Number, error) {
	switch v := value.(type) {
	case nil:
		return "1", nil
	case starlark.Int:
		return polytope.Number(v.String()), nil
	case starlark.Float:
		if f := float64(v); !math.IsInf(f, 0) && !math.IsNaN(f) {
			return numeral.Unround(polytope.Number(strconv.FormatFloat(f, 'g', -1, 64))), nil
		}
	}
	return "", fmt.Errorf("is %.40v, not a finite number", value)
}

// entries reads terms. A variable that a list holds twice has the coefficient 2.
func entries(c sandbox.Call, terms starlark.Value) (list []polytope.Entry, err error) {
	err = sandbox.EachTerm(c.Thread, terms, func(v *sandbox.Variable, coefficient starlark.Value) error {
		n, err := number(coefficient)
		c.Thread.Steps += uint64(len(n) / 16)
		list = append(list, polytope.Entry{Column: v.Index, Coefficient: n})
		return err
	})
	if err != nil {
		return nil, c.Fault(err)
	}
	slices.SortFunc(list, func(a, b polytope.Entry) int { return a.Column - b.Column })
	kept := list[:0]
	for _, e := range list {
		if last := len(kept) - 1; last >= 0 && kept[last].Column == e.Column {
			kept[last].Coefficient = kept[last].Coefficient.Add(e.Coefficient)
		} else {
			kept = append(kept, e)
		}
	}
	return kept, nil
}

var senses = map[string]polytope.Sense{"<=": polytope.AtMost, ">=": polytope.AtLeast, "=": polytope.Equal, "==": polytope.Equal}

func (b *builder) row(c sandbox.Call) (_ starlark.Value, err error) {
	var row polytope.Row
	var terms, rhs starlark.Value
	var relation string
	if err := c.Unpack("name", &row.Name, "terms", &terms, "relation", &relation, "rhs", &rhs); err != nil {
		return nil, err
	}
	if row.Sense = senses[relation]; row.Sense == 0 {
		return nil, c.Fault(fmt.Errorf(`the relation is "<=", ">=" or "=", not %.20q`, relation))
	} else if row.RHS, err = number(rhs); err != nil {
		return nil, c.Fault(fmt.Errorf("the right-hand side %w; variables go among the terms", err))
	} else if row.Entries, err = entries(c, terms); err != nil {
		return nil, err
	}
	c.Thread.Steps += uint64(10 + len(row.Name)/16)
	b.Rows = append(b.Rows, row)
	return starlark.None, nil
}

func (b *builder) objective(c sandbox.Call) (starlark.Value, error) {
	var terms starlark.Value
	if err := c.Unpack("terms", &terms); err != nil {
		return nil, err
	} else if b.Objective != "" {
		return nil, c.Fault(errors.New("the model has an objective already"))
	}
	costs, err := entries(c, terms)
	for _, e := range costs {
		b.Columns[e.Column].Cost = e.Coefficient
	}
	b.Objective, b.Maximize = "obj", c.Name == "maximize"
	return starlark.None, err
}

// nameRows numbers the rows that share a name: degree_1, degree_2, …
func (b *builder) nameRows() {
	count, seen, taken := map[string]int{}, map[string]int{}, lpfile.Names{}
	for _, row := range b.Rows {
		count[row.Name]++
		taken[row.Name] = 1
	}
	for at, row := range b.Rows {
		if seen[row.Name]++; count[row.Name] > 1 || row.Name == "" {
			b.Rows[at].Name = taken.New(fmt.Sprintf("%.100s_%d", cmp.Or(row.Name, "row"), seen[row.Name]))
		}
	}
	b.Objective = taken.New("obj")
}
