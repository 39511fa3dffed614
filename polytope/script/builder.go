package script

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"go.starlark.net/starlark"

	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/sandbox"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/internal/numeral"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/spsp/limits"
)

// builder is the model that a run of a script makes.
type builder struct {
	polytope.Model
	taken map[string]bool // the columns' names
}

const builderKey = "builder"

// building are the functions that make a model.
var building = map[string]func(*builder, sandbox.Call) starlark.Value{
	"binary": (*builder).column, "integer": (*builder).column, "continuous": (*builder).column,
	"row": (*builder).row, "maximize": (*builder).objective, "minimize": (*builder).objective,
}

func (b *builder) column(c sandbox.Call) starlark.Value {
	name, indices := sandbox.Subscripts(c)
	var lower, upper starlark.Value = starlark.MakeInt(0), starlark.None
	bounds := []any{"lower?", &lower, "upper?", &upper}
	if c.Name == "binary" {
		upper, bounds = starlark.MakeInt(1), nil
	}
	c.Args = nil
	c.Unpack(bounds...)
	if len(indices) > 0 {
		name += "[" + strings.Join(indices, ",") + "]"
	}
	if b.taken[name] {
		bail.Outf("there is already a variable %.60s; keep it in a dict, and use it again", name)
	} else if len(name) > limits.NameBytes {
		bail.Out(&limits.Error{What: "a name has too many bytes", Limit: limits.NameBytes})
	}
	column := polytope.Column{Name: name, Integer: c.Name != "continuous", Lower: bound(lower, -1), Upper: bound(upper, 1)}
	c.Thread.Steps += 10
	b.taken[name], b.Columns = true, append(b.Columns, column)
	return &sandbox.Variable{Index: len(b.Columns) - 1, Attributes: b.attributes}
}

func (b *builder) attributes(column int) starlark.StringDict {
	return starlark.StringDict{"name": starlark.String(b.Columns[column].Name)}
}

// bound reads a number, or None or an infinity of that sign for no bound.
func bound(value starlark.Value, sign int) polytope.Number {
	if value == starlark.None || value == starlark.Float(math.Inf(sign)) {
		return ""
	}
	n, err := number(value)
	if err != nil {
		bail.Outf("a bound %w", err)
	}
	return n
}

// number reads a float as the decimal that it prints as, or the fraction that this rounds: 0.1 and 1/3 are exact.
// The error continues a sentence.
func number(value starlark.Value) (polytope.Number, error) {
	switch v := value.(type) {
	case starlark.Int:
		return polytope.Number(v.String()), nil
	case starlark.Float:
		if f := float64(v); !math.IsInf(f, 0) && !math.IsNaN(f) {
			return numeral.Unround(polytope.Number(strconv.FormatFloat(f, 'g', -1, 64))), nil
		}
	case starlark.Iterable: // It may be too large to spell out.
		return "", fmt.Errorf("is of the type %s, not a number", value.Type())
	}
	return "", fmt.Errorf("is %.40v, not a finite number", value)
}

func entries(c sandbox.Call, terms starlark.Value) (list []polytope.Entry) {
	sandbox.EachTerm(c.Thread, terms, func(v *sandbox.Variable, coefficient starlark.Value) error {
		n, err := number(coefficient)
		c.Thread.Steps += uint64(len(n) / 16)
		list = append(list, polytope.Entry{Column: v.Index, Coefficient: n})
		return err
	})
	return list
}

var senses = map[string]polytope.Sense{"<=": polytope.AtMost, ">=": polytope.AtLeast, "=": polytope.Equal, "==": polytope.Equal}

func (b *builder) row(c sandbox.Call) starlark.Value {
	var name, relation string
	var terms, rhs starlark.Value
	c.Unpack("name", &name, "terms", &terms, "relation", &relation, "rhs", &rhs)
	right, err := number(rhs)
	if senses[relation] == 0 {
		bail.Outf(`the relation is "<=", ">=" or "=", not %.20q`, relation)
	} else if err != nil {
		bail.Outf("the right-hand side %w; variables go among the terms", err)
	}
	c.Thread.Steps += uint64(10 + len(name)/16)
	b.Rows = append(b.Rows, polytope.Row{Name: name, Entries: entries(c, terms), Sense: senses[relation], RHS: right})
	return starlark.None
}

func (b *builder) objective(c sandbox.Call) starlark.Value {
	var terms starlark.Value
	c.Unpack("terms", &terms)
	if b.Objective != "" {
		bail.Outf("the model has an objective already")
	}
	for _, e := range entries(c, terms) {
		b.Columns[e.Column].Cost = e.Coefficient
	}
	b.Objective, b.Maximize = "obj", c.Name == "maximize"
	return starlark.None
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
