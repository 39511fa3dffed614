package conjecture

import (
	"errors"
	"math"
	"math/big"
	"strconv"

	"go.starlark.net/starlark"

	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/sandbox"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/script"
)

// These are what a script may ask of any polytope.

func (t *trial) allVariables(starlark.Tuple) starlark.Value {
	return list(t.Names().NumVariables(), func(v int) starlark.Value { return t.variable(v) })
}

func (t *trial) parameters(starlark.Tuple) starlark.Value {
	if t.Input == nil {
		return new(starlark.Dict)
	}
	for _, text := range t.Input.Parameters {
		t.thread.Steps += uint64(10 * len(text))
	}
	return script.Parameters(t.Input.Parameters).Dict()
}

func (t *trial) named(c sandbox.Call) starlark.Value {
	stem, indices := sandbox.Subscripts(c)
	c.Args = nil
	c.Unpack() // It takes no keyword.
	return t.variable(bail.Must(t.stems().Find(stem, indices...)))
}

// indices lists a tuple for each variable with a stem. An index that is written as a whole number is one.
func (t *trial) indices(args starlark.Tuple) starlark.Value {
	_, all := t.stems().Of(string(as[starlark.String](args[0], "string")))
	t.thread.Steps += uint64(t.Names().NumVariables() + 3*len(all))
	return list(len(all), func(at int) starlark.Value {
		tuple := make(starlark.Tuple, len(all[at]))
		for place, index := range all[at] {
			tuple[place] = starlark.String(index)
			if n, err := strconv.Atoi(index); err == nil && strconv.Itoa(n) == index {
				tuple[place] = starlark.MakeInt(n)
			}
		}
		return tuple
	})
}

func (t *trial) wholeDimension(starlark.Tuple) starlark.Value { return starlark.MakeInt(t.dimension()) }

func (t *trial) maximum(args starlark.Tuple) starlark.Value {
	return t.most(t.inequality(args[0], nil))
}

// most is infinite where q's terms have no bound, and None on an empty polytope.
func (t *trial) most(q polytope.Inequality) starlark.Value {
	t.charge(polytope.Inequality{})
	switch most, at, err := t.polyhedron().Maximize(t.ctx, q.Direction()); {
	case most != nil:
		return number(most)
	case at != nil:
		return starlark.Float(math.Inf(1))
	default:
		return bail.Must(starlark.None, err)
	}
}

// lift returns (terms, rhs). It leaves an inequality that leads to no facet as it is, so that
// stating the result refutes the claim.
func (t *trial) lift(args starlark.Tuple) starlark.Value {
	q := t.inequality(args[0], args[1])
	t.charge(polytope.Inequality{})
	var lifted polytope.Lifting
	var err error
	if t.Graph == nil {
		lifted, err = t.Polyhedron.Lift(t.ctx, q, nil)
	} else {
		lifted.Inequality, err = t.checker().Lift(t.ctx, q)
	}
	if errors.Is(err, polytope.ErrNotValid) || errors.Is(err, polytope.ErrNoFacet) {
		return t.pair(q)
	}
	return t.pair(bail.Must(lifted.Inequality, err))
}

// number is an int where it can be, since only those are coefficients.
func number(x *big.Rat) starlark.Value {
	if x.IsInt() {
		return starlark.MakeBigInt(x.Num())
	}
	nearest, _ := x.Float64()
	return starlark.Float(nearest)
}

// pair returns (terms, rhs).
func (t *trial) pair(q polytope.Inequality) starlark.Tuple {
	terms := starlark.NewDict(len(q.Terms))
	for _, term := range q.Terms {
		_ = terms.SetKey(t.variable(term.Variable), starlark.MakeBigInt(term.Coefficient)) // A new dict takes any variable.
	}
	return starlark.Tuple{terms, starlark.MakeBigInt(q.RHS)}
}

// pairs gives a script a list of inequalities, each as item makes it.
func (t *trial) pairs(all []polytope.Inequality, item func(at int, pair starlark.Tuple) starlark.Value) starlark.Value {
	items := 0
	for _, q := range all {
		if items += 8 + len(q.Terms); items > mostTerms {
			bail.Out(outOfReach("the list has more than %d terms", mostTerms))
		}
	}
	sandbox.Charge(t.thread, int64(items))
	t.thread.Steps += 3 * uint64(items) // Each is in a dict.
	return list(len(all), func(at int) starlark.Value { return item(at, t.pair(all[at])) })
}

func (t *trial) facets(starlark.Tuple) starlark.Value {
	return t.pairs(bail.Must(t.allFacets()), func(_ int, pair starlark.Tuple) starlark.Value { return pair })
}

// rows gives each side of a row as "≤". Those of a graph that comes from no model are its edges.
func (t *trial) rows(starlark.Tuple) starlark.Value {
	var all []polytope.Inequality
	var stated []polytope.Constraint
	add := func(c polytope.Constraint) { all, stated = append(all, c.Inequality), append(stated, c) }
	switch {
	case t.Graph == nil:
		for _, c := range t.Polyhedron.Constraints() {
			if !c.IsBound() {
				add(c)
			}
		}
	case t.Input != nil && t.Input.Rows != nil:
		for _, r := range t.Input.Rows {
			add(polytope.Constraint{Name: r.Name, Inequality: polytope.Sum(r.Variables, 1)})
		}
	default:
		for a, b := range t.Graph.Adjacency().Edges() {
			add(polytope.Constraint{Name: "edge", Inequality: polytope.Sum([]int{a, b}, 1)})
			if len(all) > mostTerms {
				break
			}
		}
	}
	return t.pairs(all, func(at int, pair starlark.Tuple) starlark.Value {
		relation := map[bool]starlark.String{false: "<=", true: "="}[stated[at].Sense == polytope.Equal]
		return &row{pair, starlark.StringDict{"name": starlark.String(stated[at].Name), "terms": pair[0], "relation": relation, "rhs": pair[1]}}
	})
}

// row is the pair (terms, rhs), with attributes.
type row struct {
	pair
	attributes starlark.StringDict
}

type pair interface {
	starlark.Indexable
	starlark.Iterable
}

func (r *row) Type() string                             { return "row" }
func (r *row) AttrNames() []string                      { return r.attributes.Keys() }
func (r *row) Attr(name string) (starlark.Value, error) { return r.attributes[name], nil }
