// Package sandbox runs a file of Starlark within limits on its steps and its memory.
//
// Starlark reaches no file, network or clock, and its interpreter counts steps. But one step,
// such as "x" * n or list(range(n)), can take any time and memory. So the file is rewritten to
// pass each such operation through a guard, which sizes it first and counts its items as steps.
// Memory then grows with the steps, and looking at the heap now and then is enough.
package sandbox

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/spsp/internal/bail"
	"example.com/spsp/spsp/limits"
)

// Program is a file whose top level has been run. Its values are frozen, so goroutines may share it.
type Program struct {
	Globals starlark.StringDict
	print   func(string)
}

// dialect allows what a Python programmer expects, since the limits make it safe.
var dialect = syntax.FileOptions{Set: true, While: true, TopLevelControl: true, GlobalReassign: true, Recursion: true}

// Load runs the top level of a file, which may use the given names beside Starlark's own.
// What it prints, then or later, goes to printer if that is not nil.
func Load(ctx context.Context, name, text string, names starlark.StringDict, printer func(string)) (*Program, error) {
	if len(text) > limits.ConjectureFile {
		return nil, &limits.Error{What: fmt.Sprintf("%s has %d bytes", name, len(text)), Limit: limits.ConjectureFile}
	}
	predeclared := guards()
	maps.Copy(predeclared, names)
	compiled, err := compile(name, text, predeclared)
	if err != nil {
		return nil, err
	}
	p := &Program{print: printer}
	err = p.Run(ctx, limits.ConjectureSteps, func(thread *starlark.Thread) (err error) {
		if p.Globals, err = compiled.Init(thread, predeclared); err != nil {
			return err
		}
		for _, global := range p.Globals.Keys() { // Freezing walks through each value.
			if err := bail.Try(func() { weigh(thread, p.Globals[global]) }); err != nil {
				return fmt.Errorf("%s: %s: %w", name, global, err)
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	p.Globals.Freeze()
	return p, nil
}

func compile(name, text string, predeclared starlark.StringDict) (*starlark.Program, error) {
	file, err := dialect.Parse(name, text, 0)
	if fault, ok := errors.AsType[syntax.Error](err); ok {
		return nil, fmt.Errorf("%v: %.500s%s", fault.Pos, fault.Msg, syntaxHint(text, fault))
	} else if err != nil {
		return nil, err
	}
	defined := map[string]int32{}
	for _, statement := range file.Stmts {
		switch s := statement.(type) {
		case *syntax.LoadStmt:
			return nil, fmt.Errorf("%v: a script cannot load another file", s.Load)
		case *syntax.DefStmt:
			if line := defined[s.Name.Name]; line > 0 {
				return nil, fmt.Errorf("%v: %.500s is defined on line %d too", s.Name.NamePos, s.Name.Name, line)
			}
			defined[s.Name.Name] = s.Def.Line
		}
	}
	rewrite(reflect.ValueOf(file.Stmts))
	compiled, err := starlark.FileProgram(file, predeclared.Has)
	if faults, ok := errors.AsType[resolve.ErrorList](err); ok {
		return nil, fmt.Errorf("%v: %.500s%s", faults[0].Pos, faults[0].Msg, nameHint(faults[0].Msg, predeclared))
	}
	return compiled, err
}

// Call calls one of the program's functions on what argument returns, for at most so many
// steps. It may start afresh, with a new argument.
func (p *Program) Call(ctx context.Context, function starlark.Value, steps uint64, argument func(*starlark.Thread) starlark.Value) (result starlark.Value, err error) {
	err = p.Run(ctx, steps, func(thread *starlark.Thread) (err error) {
		value := argument(thread)
		thread.SetLocal(argumentKey, value)
		result, err = starlark.Call(thread, function, starlark.Tuple{value}, nil)
		return err
	})
	return result, err
}

const argumentKey = "argument"

// Argument returns that of the [Program.Call] which the thread runs, or nil at the top level.
func Argument(thread *starlark.Thread) any { return thread.Local(argumentKey) }

// Call is one call of a built-in function by a script.
type Call struct {
	Thread *starlark.Thread
	Name   string
	Args   starlark.Tuple
	Kwargs []starlark.Tuple
}

// Function returns a built-in function for scripts. It gives up at its first fault by [bail.Out], as [Charge] does,
// and is then named in the error.
func Function(name string, do func(Call) starlark.Value) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (result starlark.Value, err error) {
		err = bail.Try(func() { result = do(Call{thread, name, args, kwargs}) })
		if err != nil && name[0] != '$' { // A guard stands for no function of the script's.
			err = fmt.Errorf("%s: %w", name, err)
		}
		return result, err
	})
}

// Unpack takes pairs of a parameter's name and a pointer, as [starlark.UnpackArgs] does, or gives up.
func (c Call) Unpack(pairs ...any) {
	if err := starlark.UnpackArgs(c.Name, c.Args, c.Kwargs, pairs...); err != nil {
		bail.Outf("%s", strings.TrimPrefix(err.Error(), c.Name+": "))
	}
}

// located starts the interpreter's error with its place in the file, and ends it with the calls
// that led there. cause replaces its words, if it is not nil.
func located(err, cause error) error {
	const mostCallers = 3
	fault, ok := errors.AsType[*starlark.EvalError](err)
	if !ok {
		return err
	}
	err, places := cmp.Or(cause, err), 0
	for _, frame := range slices.Backward(fault.CallStack) {
		if frame.Pos.Line == 0 { // Built-in functions have no place.
			continue
		}
		if places++; places == 1 {
			err = fmt.Errorf("%v: %.500w", frame.Pos, err)
		} else if places <= 1+mostCallers {
			err = fmt.Errorf("%w\n  called from %v", err, frame.Pos)
		}
	}
	return err
}
