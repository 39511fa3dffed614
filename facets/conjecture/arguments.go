package conjecture

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"go.starlark.net/starlark"

	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/sandbox"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp/limits"
)

// A function of a script gives up at its first fault, by [bail.Out]. Package sandbox then names it in the error.

// inOrder puts a call's arguments in the order of the parameters. One whose name ends in "??" is nil
// where it is left out, or None.
func inOrder(c sandbox.Call, parameters []string) starlark.Tuple {
	if len(c.Kwargs) == 0 && len(c.Args) == len(parameters) && !slices.Contains(c.Args, starlark.Value(starlark.None)) {
		return c.Args
	}
	values, pairs := make(starlark.Tuple, len(parameters)), []any{}
	for at, name := range parameters {
		pairs = append(pairs, name, &values[at])
	}
	c.Unpack(pairs...)
	return values
}

// position reads a number from first to last, and counts it from 0.
func position(value starlark.Value, parameter, noun string, first, last int) int {
	if _, ok := value.(starlark.Int); !ok {
		bail.Outf("%s is of the type %s; give the number of a %s", parameter, value.Type(), noun)
	}
	n, err := starlark.AsInt32(value)
	if err != nil || n < first || n > last {
		bail.Outf("there is no %s %v; they are numbered from 1 to %d", noun, value, last)
	}
	return n - first
}

func integer(value starlark.Value) (n int) {
	err := starlark.AsInt(value, &n)
	return bail.Must(n, err)
}

// as refuses a value of another type than the named one.
func as[T any](value starlark.Value, want string) T {
	typed, ok := value.(T)
	if !ok {
		bail.Outf("got %s, want %s", value.Type(), want)
	}
	return typed
}

// node returns a variable's number here, or −1 if a subgraph lacks it.
func (p *subject) node(value starlark.Value) int {
	v := as[*sandbox.Variable](value, "variable")
	if !p.isPart {
		return v.Index
	} else if at, found := slices.BinarySearchFunc(p.variables, v, func(a, b *sandbox.Variable) int { return a.Index - b.Index }); found {
		return at
	}
	return -1
}

// nodes reads some variables into order. nil stands for them all.
func (t *trial) nodes(among starlark.Value) []int {
	if among == nil {
		return slices.Collect(t.Graph.Adjacency().Common(nil).All())
	}
	return t.inequality(among, nil).Variables()
}

// inequality reads terms ≤ rhs.
func (t *trial) inequality(terms, rhs starlark.Value) polytope.Inequality {
	right, err := whole(rhs)
	if err != nil {
		bail.Outf("the right-hand side %w", err)
	}
	all := make([]polytope.Term, 0, min(max(starlark.Len(terms), 0), t.Names().NumVariables()))
	sandbox.EachTerm(t.thread, terms, func(v *sandbox.Variable, given starlark.Value) error {
		coefficient, err := whole(given)
		if node := t.node(v); node < 0 {
			return errors.New("has no place in the subgraph")
		} else if err == nil && coefficient.Sign() != 0 {
			all = append(all, polytope.Term{Variable: node, Coefficient: coefficient})
		}
		return err
	})
	return polytope.Inequality{Terms: all, RHS: right}
}

// mostTerms is the most of a list of inequalities.
const mostTerms = limits.ConjectureItems

func (t *trial) system(list starlark.Value) (system []polytope.Inequality) {
	terms := 0
	for item := range starlark.Elements(as[starlark.Iterable](list, "a list")) {
		pair, ok := item.(starlark.Indexable)
		if !ok || pair.Len() != 2 || pair.Index(0).Type() == "variable" {
			bail.Outf("item %d is no pair (terms, rhs)", len(system)+1)
		}
		if err := bail.Try(func() { system = append(system, t.inequality(pair.Index(0), pair.Index(1))) }); err != nil {
			bail.Outf("item %d: %w", len(system)+1, err)
		}
		if terms += 1 + len(system[len(system)-1].Terms); terms > mostTerms {
			bail.Out(outOfReach("the description has more than %d terms", mostTerms))
		}
	}
	return system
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
