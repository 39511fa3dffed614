package conjecture

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"go.starlark.net/starlark"

	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/sandbox"
	"example.com/spsp/intersection/problem"
)

// These methods make a trial the value m of a script.

func (t *trial) String() string        { return "m" }
func (t *trial) Type() string          { return "m" }
func (t *trial) Freeze()               {}
func (t *trial) Truth() starlark.Bool  { return true }
func (t *trial) Hash() (uint32, error) { return 0, errors.New("unhashable type: m") }

// attribute is a field of m, or a method.
type attribute struct {
	needs      string   // "", aGraph or anInstance
	parameters []string // nil for a field
	do         func(t *trial, args starlark.Tuple) starlark.Value
}

const (
	aGraph     = "a graph: that of an instance, or of a model's packing rows, with no projection"
	anInstance = "an instance; a graph or a model has m.variables, m.var and more, which docs/verify.md lists"
)

var attributes = map[string]attribute{
	"variables":  {"", nil, (*trial).allVariables},
	"parameters": {"", nil, (*trial).parameters},
	"rows":       {"", nil, (*trial).rows},
	"var":        {}, // It alone takes any number of arguments.
	"indices":    {"", []string{"stem"}, (*trial).indices},
	"maximum":    {"", []string{"terms"}, (*trial).maximum},
	"dimension":  {"", []string{}, (*trial).wholeDimension},
	"facets":     {"", []string{}, (*trial).facets},

	"edges":     {aGraph, nil, (*trial).edges},
	"adjacent":  {aGraph, []string{"a", "b"}, (*trial).adjacent},
	"cliques":   {aGraph, []string{"among??"}, (*trial).cliques},
	"holes":     {aGraph, []string{"longest??"}, (*trial).holes},
	"stability": {aGraph, []string{"among??"}, (*trial).stability},
	"subgraph":  {aGraph, []string{"among??", "without??"}, (*trial).subgraph},

	"customers": {anInstance, nil, (*trial).customers},
	"products":  {anInstance, nil, (*trial).products},
	"levels":    {anInstance, nil, (*trial).levels},
	"wants":     {anInstance, []string{"k"}, (*trial).wants},
	"prefers":   {anInstance, []string{"k", "i", "j"}, (*trial).prefers},
	"level":     {anInstance, []string{"k", "i??"}, (*trial).level},
	"price":     {anInstance, []string{"l"}, (*trial).price},
	"x":         {anInstance, []string{"k", "i"}, (*trial).x},
	"v":         {anInstance, []string{"i", "l"}, (*trial).v},
	"y":         {anInstance, []string{"k", "i", "l"}, (*trial).y},
}

func (t *trial) has(a attribute) bool {
	hasConflicts := t.Input != nil && t.Input.Kind == problem.Model && t.Input.Onto == "" && t.Input.Source != nil
	return a.needs == "" || a.needs == aGraph && (t.Graph != nil || hasConflicts) || a.needs == anInstance && t.Instance != nil
}

func (t *trial) AttrNames() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(attributes)), func(name string) bool { return !t.has(attributes[name]) })
}

// Attr returns a new list each time, so that a script may change it.
func (t *trial) Attr(name string) (_ starlark.Value, err error) {
	if method := t.methods[name]; method != nil {
		return method, nil
	}
	defer bail.Catch(&err)
	a, known := attributes[name]
	do := t.named
	switch {
	case !known:
		return nil, nil
	case !t.has(a):
		return nil, fmt.Errorf("m.%s needs %s", name, a.needs)
	case a.needs == aGraph && t.Graph == nil:
		return tool(t.subject, "conflicts", t.conflicts).on(t.thread).Attr(name)
	case a.parameters != nil:
		do = func(c sandbox.Call) starlark.Value { return t.call(c, a.parameters, a.do) }
	case a.do != nil:
		return t.call(sandbox.Call{}, nil, a.do), nil
	}
	t.methods[name] = sandbox.Function("m."+name, do)
	return t.methods[name], nil
}

// call counts a step for each item of the answer.
func (t *trial) call(c sandbox.Call, parameters []string, do func(*trial, starlark.Tuple) starlark.Value) starlark.Value {
	answer := do(t, inOrder(c, parameters))
	t.thread.Steps += uint64(max(starlark.Len(answer), 0))
	return answer
}

func list(length int, item func(at int) starlark.Value) *starlark.List {
	items := make([]starlark.Value, length)
	for at := range items {
		items[at] = item(at)
	}
	return starlark.NewList(items)
}

func (p *subject) variable(v int) *sandbox.Variable {
	if p.variables == nil {
		all, attributes := make([]sandbox.Variable, p.Names().NumVariables()), p.attributesOf
		for at := range all {
			all[at] = sandbox.Variable{Index: at, Attributes: attributes}
			p.variables = append(p.variables, &all[at])
		}
	}
	return p.variables[v]
}
