package conjecture

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/spsp/internal/sandbox"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp/limits"
)

// arguments are those of one call. A parameter's name means the same in every function.
type arguments struct {
	k, i, j, l int // a customer and two products, from 0, and a level; i is -1 if it is left out
	a, b       int // nodes; -1 where a subgraph lacks one
	number     int // d, or longest
	stem       string
	indices    []string
	q          polytope.Inequality   // terms ≤ rhs
	among      []int                 // nil if it is left out
	without    [][]polytope.Term     // edges
	system     []polytope.Inequality // inequalities
}

// read returns a call's arguments. A parameter that may be left out, or None, ends in "??".
func (t *trial) read(c sandbox.Call, parameters []string) (a arguments, err error) {
	if slices.Contains(parameters, "*indices") {
		a.stem, a.indices, err = sandbox.Subscripts(c)
		c.Args = nil
		return a, cmp.Or(err, c.Unpack())
	}
	values := c.Args
	if len(c.Kwargs) > 0 || len(values) != len(parameters) || slices.Contains(values, starlark.Value(starlark.None)) {
		var pairs []any
		values = make(starlark.Tuple, len(parameters))
		for at, name := range parameters {
			pairs = append(pairs, name, &values[at])
		}
		if err := c.Unpack(pairs...); err != nil {
			return a, err
		}
	}
	a.i, a.number, a.q.RHS = -1, math.MaxInt, one
	for at, value := range values {
		if err := t.set(&a, strings.TrimSuffix(parameters[at], "??"), value); err != nil {
			return a, c.Fault(err)
		}
	}
	return a, nil
}

func (t *trial) set(a *arguments, name string, value starlark.Value) (err error) {
	if value == nil {
		return nil
	}
	switch name {
	case "k":
		a.k, err = position(name, value, "customer", 1, len(t.Instance.Customers()))
	case "i":
		a.i, err = position(name, value, "product", 1, len(t.Instance.Products()))
	case "j":
		a.j, err = position(name, value, "product", 1, len(t.Instance.Products()))
	case "l":
		a.l, err = position(name, value, "level", 0, t.Instance.NumLevels())
	case "a":
		a.a, err = t.node(value)
	case "b":
		a.b, err = t.node(value)
	case "d", "longest":
		err = starlark.AsInt(value, &a.number)
	case "stem":
		if a.stem, _ = starlark.AsString(value); value.Type() != "string" {
			err = fmt.Errorf("got %s, want a string as the stem", value.Type())
		}
	case "terms":
		a.q.Terms, err = t.terms(value)
	case "rhs":
		if a.q.RHS, err = whole(value); err != nil {
			err = fmt.Errorf("the right-hand side %w", err)
		}
	case "among":
		a.q.Terms, err = t.terms(value)
		a.among = append([]int{}, a.q.Variables()...)
	case "without":
		a.without, err = listOf(value, t.edge)
	case "inequalities":
		a.system, err = t.system(value)
	}
	return err
}

// position reads a number from first to last, and counts it from 0.
func position(parameter string, value starlark.Value, noun string, first, last int) (int, error) {
	if _, ok := value.(starlark.Int); !ok {
		return 0, fmt.Errorf("%s is of the type %s; give the number of a %s", parameter, value.Type(), noun)
	}
	n, err := starlark.AsInt32(value)
	if err != nil || n < first || n > last {
		return 0, fmt.Errorf("there is no %s %v; they are numbered from 1 to %d", noun, value, last)
	}
	return n - first, nil
}

// node returns a variable's number here, or −1 if a subgraph lacks it.
func (p *subject) node(value starlark.Value) (int, error) {
	v, ok := value.(*sandbox.Variable)
	if !ok {
		return 0, fmt.Errorf("got %s, want variable", value.Type())
	} else if !p.isPart {
		return v.Index, nil
	} else if at, found := slices.BinarySearchFunc(p.variables, v, func(a, b *sandbox.Variable) int { return a.Index - b.Index }); found {
		return at, nil
	}
	return -1, nil
}

// terms reads them into order, with none that is 0. A variable that a list holds twice has the coefficient 2.
func (t *trial) terms(value starlark.Value) ([]polytope.Term, error) {
	terms := make([]polytope.Term, 0, min(max(starlark.Len(value), 0), t.Names().NumVariables()))
	err := sandbox.EachTerm(t.thread, value, func(v *sandbox.Variable, given starlark.Value) error {
		node, _ := t.node(v)
		coefficient, err := whole(given)
		if node < 0 {
			return errors.New("has no place in the subgraph")
		} else if err == nil && coefficient.Sign() != 0 {
			terms = append(terms, polytope.Term{Variable: node, Coefficient: coefficient})
		}
		return err
	})
	slices.SortFunc(terms, func(a, b polytope.Term) int { return a.Variable - b.Variable })
	for at := len(terms) - 1; at > 0; at-- {
		if before := &terms[at-1]; before.Variable == terms[at].Variable {
			before.Coefficient = new(big.Int).Add(before.Coefficient, terms[at].Coefficient)
		}
	}
	return slices.CompactFunc(terms, func(a, b polytope.Term) bool { return a.Variable == b.Variable }), err
}

// listOf reads each item of a list.
func listOf[T any](value starlark.Value, read func(starlark.Value) (T, error)) (all []T, err error) {
	items, ok := value.(starlark.Iterable)
	if !ok {
		return nil, fmt.Errorf("got %s, want a list", value.Type())
	}
	for item := range starlark.Elements(items) {
		one, err := read(item)
		if all = append(all, one); err != nil {
			return nil, fmt.Errorf("item %d: %w", len(all), err)
		}
	}
	return all, nil
}

func (t *trial) edge(value starlark.Value) ([]polytope.Term, error) {
	ends, err := t.terms(value)
	if err != nil || len(ends) != 2 {
		err = errors.New("without is a list of edges, each a pair of variables")
	}
	return ends, err
}

// mostTerms is the most of a list of inequalities.
const mostTerms = limits.ConjectureItems

func (t *trial) system(value starlark.Value) ([]polytope.Inequality, error) {
	terms := 0
	return listOf(value, func(item starlark.Value) (polytope.Inequality, error) {
		pair, ok := item.(starlark.Indexable)
		if !ok || pair.Len() != 2 || pair.Index(0).Type() == "variable" {
			return polytope.Inequality{}, errors.New("it is no pair (terms, rhs)")
		}
		var a arguments
		err := cmp.Or(t.set(&a, "rhs", pair.Index(1)), t.set(&a, "terms", pair.Index(0)))
		if terms += 1 + len(a.q.Terms); err == nil && terms > mostTerms {
			err = outOfReach("the description has more than %d terms", mostTerms)
		}
		return a.q, err
	})
}

// one stands for every 1 that a script gives, so that a plain sum is quick to make.
var one = big.NewInt(1)

// whole reads a whole number, which is 1 for nil. Its error continues a sentence.
func whole(value starlark.Value) (*big.Int, error) {
	switch v := value.(type) {
	case nil:
		return one, nil
	case starlark.Int:
		if n, _ := v.Int64(); n == 1 {
			return one, nil
		}
		return v.BigInt(), nil
	case starlark.Float:
		const exactBelow = 1 << 53
		if f := float64(v); f == math.Trunc(f) && math.Abs(f) < exactBelow {
			return big.NewInt(int64(f)), nil
		}
		return nil, fmt.Errorf("is %v, not an exact whole number; // divides and rounds down", v)
	}
	return nil, errors.New("is of the type " + value.Type() + ", not a whole number")
}
