// Package script builds a model from a short script with parameters. docs/models.md describes the language.
//
// A script is Starlark (go.starlark.net) with a function named model. It reaches no file, network or
// clock, and is held to the limits on steps and memory in package limits. It may also have claims about
// its models, which package conjecture tests.
package script

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/sandbox"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp/limits"
)

// Script is a file whose top level has been run. Goroutines may share it.
type Script struct {
	*sandbox.Program
	Name  string             // of the file
	model *starlark.Function // nil where it has only claims
}

// statements are the functions with which a claim states its cases.
var statements = []string{"valid", "facet", "no_facet", "describes", "dimension", "lift"}

// A stater is the argument of a claim, which does what they say.
type stater interface {
	State(sandbox.Call) starlark.Value
}

// Load runs the top level of a script. name is its file's, for errors, which also give the line and the
// column. One that meets a limit wraps a [*limits.Error]. printer, if not nil, is given each line that it prints.
func Load(ctx context.Context, name, text string, printer func(line string)) (*Script, error) {
	names := starlark.StringDict{}
	for function, do := range building {
		names[function] = sandbox.Function(function, func(c sandbox.Call) starlark.Value {
			b, ok := c.Thread.Local(builderKey).(*builder)
			if !ok {
				bail.Outf("it belongs inside the model, def model(...)")
			}
			return do(b, c)
		})
	}
	for _, function := range statements {
		names[function] = sandbox.Function(function, func(c sandbox.Call) starlark.Value {
			claim, ok := sandbox.Argument(c.Thread).(stater)
			if !ok {
				bail.Outf("it belongs inside a claim, def claim_NAME(m)")
			}
			return claim.State(c)
		})
	}
	program, err := sandbox.Load(ctx, name, strings.TrimPrefix(text, "\uFEFF"), names, printer)
	if err != nil {
		return nil, err
	}
	model, _ := program.Globals["model"].(*starlark.Function)
	return &Script{program, name, model}, nil
}

// Model calls the function model. It also returns the values of all its parameters: those given, and the defaults.
func (s *Script) Model(ctx context.Context, given Parameters) (*polytope.Model, Parameters, error) {
	if s.model == nil {
		return nil, nil, fmt.Errorf("%s has no function named model; give a conjecture to verify or sweep with --conjecture", s.Name)
	}
	all, err := s.parameters(given)
	if err != nil {
		return nil, nil, err
	}
	var b *builder
	err = s.Run(ctx, limits.ConjectureSteps, func(thread *starlark.Thread) error {
		b = &builder{taken: map[string]bool{}}
		thread.SetLocal(builderKey, b)
		_, err := starlark.Call(thread, s.model, nil, given.Dict().Items())
		return err
	})
	if err == nil && len(b.Columns) == 0 {
		err = fmt.Errorf("%v: the model has no variable; make them with binary, integer and continuous", s.model.Position())
	}
	if err != nil {
		return nil, nil, err
	}
	b.nameRows()
	return new(b.Model), all, nil
}

func (s *Script) parameters(given Parameters) (Parameters, error) {
	all, named := Parameters{}, s.model.NumParams()
	for _, has := range []bool{s.model.HasVarargs(), s.model.HasKwargs()} {
		if has {
			named--
		}
	}
	missing := ""
	for at := range named {
		name, _ := s.model.Param(at)
		if value := s.model.ParamDefault(at); value != nil {
			all[name] = value.String()
		} else if all[name] = ""; given[name] == "" {
			missing = name
		}
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if _, known := all[name]; !known && !s.model.HasKwargs() {
			has := "none"
			if len(all) > 0 {
				has = words.List(slices.Sorted(maps.Keys(all)), "and")
			}
			return nil, fmt.Errorf("%v: the model has no parameter %.60s; it has %s", s.model.Position(), name, has)
		}
	}
	if missing != "" {
		return nil, fmt.Errorf("%v: the parameter %s has no default; give --set %[2]s=VALUE", s.model.Position(), missing)
	}
	maps.Copy(all, given)
	return all, nil
}
