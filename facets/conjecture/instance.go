package conjecture

import (
	"go.starlark.net/starlark"

	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/sandbox"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
)

// These are what a script may ask of an instance. It numbers customers and products from 1, as the variables' names do.

func fromOne(count int) starlark.Value {
	return list(count, func(at int) starlark.Value { return starlark.MakeInt(at + 1) })
}

func numbered(indices []int) starlark.Value {
	return list(len(indices), func(at int) starlark.Value { return starlark.MakeInt(indices[at] + 1) })
}

func (t *trial) k(v starlark.Value) int {
	return position(v, "k", "customer", 1, len(t.Instance.Customers()))
}
func (t *trial) i(v starlark.Value) int {
	return position(v, "i", "product", 1, len(t.Instance.Products()))
}
func (t *trial) j(v starlark.Value) int {
	return position(v, "j", "product", 1, len(t.Instance.Products()))
}
func (t *trial) l(v starlark.Value) int { return position(v, "l", "level", 0, t.Instance.NumLevels()) }

func (t *trial) customers(starlark.Tuple) starlark.Value { return fromOne(len(t.Instance.Customers())) }
func (t *trial) levels(starlark.Tuple) starlark.Value    { return fromOne(t.Instance.NumLevels()) }
func (t *trial) products(starlark.Tuple) starlark.Value  { return numbered(t.Instance.Listed()) }

func (t *trial) wants(args starlark.Tuple) starlark.Value {
	return numbered(t.Instance.List(t.k(args[0])))
}

func (t *trial) prefers(args starlark.Tuple) starlark.Value {
	return starlark.Bool(t.Instance.Prefers(t.k(args[0]), t.i(args[1]), t.j(args[2])))
}

func (t *trial) price(args starlark.Tuple) starlark.Value {
	return number(t.Instance.Price(t.l(args[0])).Rat())
}

// purchase returns x[k,i] as the instance has it, and refuses a product that k does not list.
func (t *trial) purchase(k, i int) int {
	x := t.Instance.X(k, i)
	if x < 0 {
		bail.Outf("customer %d does not list product %d", k+1, i+1)
	}
	return x
}

func (t *trial) level(args starlark.Tuple) starlark.Value {
	k := t.k(args[0])
	if args[1] != nil {
		if i := t.i(args[1]); t.Instance.BudgetsByProduct() {
			return starlark.MakeInt(t.Instance.Variable(t.purchase(k, i)).Level)
		}
	}
	return starlark.MakeInt(t.Instance.CustomerLevel(k))
}

func (p *subject) priced() *intersection.Priced {
	priced, _ := p.Names().(*intersection.Priced)
	return priced
}

func (t *trial) x(args starlark.Tuple) starlark.Value {
	k, i := t.k(args[0]), t.i(args[1])
	if t.Graph == nil {
		return t.find("x", args)
	} else if t.priced() != nil {
		bail.Outf("the priced polytope has m.y(k, i, l) in its place")
	}
	return t.variable(t.purchase(k, i))
}

func (t *trial) v(args starlark.Tuple) starlark.Value {
	i, l := t.i(args[0]), t.l(args[1])
	switch {
	case t.Graph == nil:
		return t.find("v", args)
	case l == 0:
		bail.Outf("there is no level 0; they are numbered from 1")
	case t.Instance.V(i, l) < 0:
		bail.Outf("nobody lists product %d", i+1)
	case t.priced() != nil:
		return t.variable(t.priced().V(i, l))
	}
	return t.variable(t.Instance.V(i, l))
}

func (t *trial) y(args starlark.Tuple) starlark.Value {
	k, i, l := t.k(args[0]), t.i(args[1]), t.l(args[2])
	if t.Graph == nil {
		return t.find("y", args)
	} else if t.priced() == nil {
		bail.Outf("only the priced polytope has this variable; give --polytope priced")
	} else if budget := t.Instance.Variable(t.purchase(k, i)).Level; l == 0 || l > budget {
		bail.Outf("customer %d can pay levels 1 to %d for product %d, not %d", k+1, budget, i+1, l)
	}
	return t.variable(t.priced().Y(k, i, l))
}

// find returns a variable of a formulation or a projection, which has its own numbering.
func (t *trial) find(stem string, numbers starlark.Tuple) starlark.Value {
	return t.named(sandbox.Call{Thread: t.thread, Args: append(starlark.Tuple{starlark.String(stem)}, numbers...)})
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
