package conjecture

import (
	"errors"
	"fmt"
	"strings"

	"go.starlark.net/starlark"

	"example.com/spsp/intersection"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
)

// These are what a script may ask of an instance. It numbers customers and products from 1, as the variables' names do.

func fromOne(count int) (starlark.Value, error) {
	return list(count, func(at int) starlark.Value { return starlark.MakeInt(at + 1) }), nil
}

func numbered(indices []int) (starlark.Value, error) {
	return list(len(indices), func(at int) starlark.Value { return starlark.MakeInt(indices[at] + 1) }), nil
}

func (t *trial) customers(arguments) (starlark.Value, error) {
	return fromOne(len(t.Instance.Customers()))
}
func (t *trial) levels(arguments) (starlark.Value, error)   { return fromOne(t.Instance.NumLevels()) }
func (t *trial) products(arguments) (starlark.Value, error) { return numbered(t.Instance.Listed()) }
func (t *trial) wants(a arguments) (starlark.Value, error)  { return numbered(t.Instance.List(a.k)) }

func (t *trial) prefers(a arguments) (starlark.Value, error) {
	return starlark.Bool(t.Instance.Prefers(a.k, a.i, a.j)), nil
}

func (t *trial) price(a arguments) (starlark.Value, error) {
	return number(t.Instance.Price(a.l).Rat()), nil
}

func (a arguments) unlisted() error {
	return fmt.Errorf("customer %d does not list product %d", a.k+1, a.i+1)
}

func (t *trial) level(a arguments) (starlark.Value, error) {
	switch {
	case a.i < 0 || !t.Instance.BudgetsByProduct():
		return starlark.MakeInt(t.Instance.CustomerLevel(a.k)), nil
	case t.Instance.X(a.k, a.i) < 0:
		return nil, a.unlisted()
	}
	return starlark.MakeInt(t.Instance.Level(a.k, a.i)), nil
}

func (p *subject) priced() *intersection.Priced {
	if p.Graph == nil {
		return nil
	}
	priced, _ := p.Graph.Source.(*intersection.Priced)
	return priced
}

func (t *trial) x(a arguments) (starlark.Value, error) {
	node := t.Instance.X(a.k, a.i)
	switch {
	case t.Graph == nil:
		return t.find("x", a.k+1, a.i+1)
	case t.priced() != nil:
		return nil, errors.New("the priced polytope has m.y(k, i, l) in its place")
	case node < 0:
		return nil, a.unlisted()
	}
	return t.variable(node), nil
}

func (t *trial) v(a arguments) (starlark.Value, error) {
	node := t.Instance.V(a.i, a.l)
	if priced := t.priced(); priced != nil {
		node = priced.V(a.i, a.l)
	}
	switch {
	case t.Graph == nil:
		return t.find("v", a.i+1, a.l)
	case a.l == 0:
		return nil, errors.New("there is no level 0; they are numbered from 1")
	case node < 0:
		return nil, fmt.Errorf("nobody lists product %d", a.i+1)
	}
	return t.variable(node), nil
}

func (t *trial) y(a arguments) (starlark.Value, error) {
	switch priced := t.priced(); {
	case t.Graph == nil:
		return t.find("y", a.k+1, a.i+1, a.l)
	case priced == nil:
		return nil, errors.New("only the priced polytope has this variable; give --polytope priced")
	case t.Instance.X(a.k, a.i) < 0:
		return nil, a.unlisted()
	case priced.Y(a.k, a.i, a.l) < 0:
		return nil, fmt.Errorf("customer %d can pay levels 1 to %d for product %d, not %d", a.k+1, t.Instance.Level(a.k, a.i), a.i+1, a.l)
	}
	return t.variable(t.priced().Y(a.k, a.i, a.l)), nil
}

// find returns a variable of a formulation or a projection, which has its own numbering.
func (t *trial) find(stem string, numbers ...int) (starlark.Value, error) {
	return t.named(arguments{stem: stem, indices: strings.Fields(strings.Trim(fmt.Sprint(numbers), "[]"))})
}

// attributesOf gives a variable its name and, in an instance's graph, what it stands for.
func (p *subject) attributesOf(node int) starlark.StringDict {
	name := starlark.String(p.Names().Spell(node, 1, notation.Name))
	if p.Instance == nil || p.Graph == nil {
		return starlark.StringDict{"name": name}
	}
	variable := p.Instance.Variable
	if priced := p.priced(); priced != nil {
		variable = priced.Variable
	}
	v, customer := variable(node), starlark.Value(starlark.None)
	if v.Kind != spsp.Price {
		customer = starlark.MakeInt(v.Customer + 1)
	}
	return starlark.StringDict{"name": name, "kind": name[:1], "customer": customer, "product": starlark.MakeInt(v.Product + 1), "level": starlark.MakeInt(v.Level)}
}
