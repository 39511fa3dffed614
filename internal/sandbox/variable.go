package sandbox

import (
	"errors"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/words"
)

// Variable is a variable as a script sees it. Variables are ordered by their indices.
type Variable struct {
	Index int
	// Attributes returns its name, under "name", and whatever else a script may ask. It is called at most once.
	Attributes func(index int) starlark.StringDict
	known      starlark.StringDict
}

func (v *Variable) attributes() starlark.StringDict {
	if v.known == nil {
		v.known = v.Attributes(v.Index)
	}
	return v.known
}

func (v *Variable) String() string {
	name, _ := starlark.AsString(v.attributes()["name"])
	return words.Cut(name)
}

// Type is that of [starlark.Value].
func (v *Variable) Type() string { return "variable" }

// Freeze is that of [starlark.Value].
func (v *Variable) Freeze() {}

// Truth is that of [starlark.Value].
func (v *Variable) Truth() starlark.Bool { return true }

// Hash is that of [starlark.Value].
func (v *Variable) Hash() (uint32, error) { return uint32(v.Index) + 1, nil }

// Cmp is that of [starlark.TotallyOrdered].
func (v *Variable) Cmp(other starlark.Value, _ int) (int, error) {
	u, _ := other.(*Variable) // Starlark compares only values of one type.
	return v.Index - u.Index, nil
}

// Binary advises whoever writes a sum as on paper.
func (v *Variable) Binary(op syntax.Token, _ starlark.Value, _ starlark.Side) (starlark.Value, error) {
	if op == syntax.PLUS || op == syntax.MINUS || op == syntax.STAR {
		return nil, errors.New("variables take no arithmetic; write a + b as [a, b], and 2 * a + b as {a: 2, b: 1}")
	}
	return nil, nil
}

// AttrNames is that of [starlark.HasAttrs].
func (v *Variable) AttrNames() []string { return v.attributes().Keys() }

// Attr is that of [starlark.HasAttrs].
func (v *Variable) Attr(name string) (starlark.Value, error) { return v.attributes()[name], nil }

// EachTerm visits in order the variables of a list, or of a dict from variables to their coefficients, or gives up. One
// that a list holds twice has the coefficient 2. visit's error continues a sentence about the coefficient.
func EachTerm(thread *starlark.Thread, terms starlark.Value, visit func(v *Variable, coefficient starlark.Value) error) {
	items := starlark.Iterate(terms)
	if items == nil {
		bail.Outf("the terms are of the type %s; give a list of variables, or a dict from variables to coefficients", terms.Type())
	}
	defer items.Done()
	Charge(thread, length(terms))
	all := make([]*Variable, 0, 32)
	for item := starlark.Value(nil); items.Next(&item); {
		v, ok := item.(*Variable)
		if !ok {
			bail.Outf("a term is of the type %s, not a variable", item.Type())
		}
		all = append(all, v)
	}
	slices.SortFunc(all, func(a, b *Variable) int { return a.Index - b.Index })
	for first, end := 0, 1; end <= len(all); end++ {
		if end < len(all) && all[end].Index == all[first].Index {
			continue
		}
		var coefficient starlark.Value = starlark.MakeInt(end - first)
		if dict, ok := terms.(*starlark.Dict); ok {
			coefficient, _, _ = dict.Get(all[first]) // It is one of the keys.
		}
		if err := visit(all[first], coefficient); err != nil {
			bail.Outf("the coefficient of %v %w", all[first], err)
		}
		first = end
	}
}

// Subscripts reads the arguments (stem, *indices), or gives up. An index is a whole number, a text, or a tuple of them.
func Subscripts(c Call) (stem string, indices []string) {
	for at, argument := range c.Args {
		tuple, nested := argument.(starlark.Tuple)
		if !nested || at == 0 {
			tuple = starlark.Tuple{argument}
		}
		for _, value := range tuple {
			text, isText := starlark.AsString(value)
			if _, isInt := value.(starlark.Int); isInt && at > 0 {
				text = value.String()
			} else if !isText || strings.TrimSpace(text) == "" {
				weigh(c.Thread, value) // It is about to be spelt out.
				bail.Outf(`give a stem, and then whole numbers or words, as in %s("x", 1, 2); %.40v is neither`, c.Name, value)
			}
			indices = append(indices, text)
			Charge(c.Thread, int64(len(text)+len(indices)/8))
		}
	}
	if indices == nil {
		bail.Outf(`give a stem, as in %s("x", 1, 2)`, c.Name)
	}
	return indices[0], indices[1:]
}
