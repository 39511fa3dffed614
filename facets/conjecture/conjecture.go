// Package conjecture lets a user state claims about a polytope in a short script,
// for package claims to test. docs/verify.md describes the language.
//
// A script is Starlark (go.starlark.net). Each top-level function claim_NAME(m) is a claim with
// the ID NAME. It is called once for each problem m, and states its cases by calling valid,
// facet, no_facet, describes or dimension. A script reaches no file, network or clock, and is held to the
// limits on steps and memory in package limits. The memory is judged by the growth of the
// process's heap while a claim runs.
//
// On 64-bit Unix, importing Starlark reserves 4 GiB of addresses, though no memory.
package conjecture

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/spsp/facets/claims"
	"example.com/spsp/internal/sandbox"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope/script"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// Options says how to run a script.
type Options struct {
	// Edges are those of an instance's graph. Priced takes its priced graph instead.
	Edges  intersection.Edges
	Priced bool
	// Polyhedron, if set, gives an instance's polytope in place of a graph.
	Polyhedron func(*spsp.Instance) (*problem.Polyhedron, error)
	// Print, if set, is given each line that the script prints, by any goroutine.
	Print func(line string)
}

// Script is a loaded conjecture, and a [claims.Suite]. Goroutines may share it.
type Script struct {
	opt       Options
	program   *script.Script
	functions []*starlark.Function
	claims    []claims.Claim // one for each function
}

// Load runs the top level of a script, and returns its claims. name is its file's, for errors, which also give the
// line and the column. One that meets a limit wraps a [*limits.Error].
func Load(ctx context.Context, name, text string, opt Options) (*Script, error) {
	program, err := script.Load(ctx, name, text, opt.Print)
	if err != nil {
		return nil, err
	}
	return Of(program, opt)
}

// Of is [Load] for a script that is loaded, such as a model's own.
func Of(program *script.Script, opt Options) (*Script, error) {
	s, globals := &Script{opt: opt, program: program}, program.Globals.Keys()
	line := func(global string) int32 {
		if f, ok := program.Globals[global].(*starlark.Function); ok {
			return f.Position().Line
		}
		return 0
	}
	slices.SortStableFunc(globals, func(a, b string) int { return cmp.Compare(line(a), line(b)) })
	for _, global := range globals {
		id, isClaim := strings.CutPrefix(global, "claim_")
		f, isFunction := program.Globals[global].(*starlark.Function)
		if !isClaim || !isFunction {
			continue
		} else if id == "" || f.NumParams() == 0 || f.NumParams() > 1 && f.ParamDefault(1) == nil {
			return nil, fmt.Errorf("%v: a claim has a name and one parameter, as in def claim_NAME(m)", f.Position())
		}
		summary, _, _ := strings.Cut(strings.TrimSpace(f.Doc()), "\n\n")
		s.functions, s.claims = append(s.functions, f), append(s.claims, claims.Claim{ID: id, Statement: strings.Join(strings.Fields(summary), " ")})
	}
	if len(s.claims) == 0 {
		return nil, fmt.Errorf("%s has no claim; write one as a function, def claim_NAME(m)", program.Name)
	}
	return s, nil
}

// Claims returns them in the order of the text, each with the first paragraph of its docstring as its statement.
func (s *Script) Claims() []claims.Claim { return slices.Clone(s.claims) }

// Test is that of [claims.Suite]. A positive number of cases ends each claim after so many.
// A negative one lifts the limits on its steps and on the search for facets.
func (s *Script) Test(ctx context.Context, p claims.Problem, cases int64) (findings []claims.Finding, err error) {
	switch {
	case p.Graph != nil || p.Polyhedron != nil || ctx.Err() != nil:
	case s.opt.Polyhedron != nil:
		p.Polyhedron, err = s.opt.Polyhedron(p.Instance)
	case s.opt.Priced:
		p.Graph, err = intersection.NewPriced(ctx, p.Instance)
	default:
		p.Graph, err = intersection.New(p.Instance, s.opt.Edges)
	}
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	shared, steps := &subject{Problem: p, ctx: ctx, mostWork: limits.ConjectureHullWork, known: map[string]any{}}, uint64(limits.ConjectureSteps)
	if cases < 0 {
		shared.mostWork, steps = 0, math.MaxInt64
	}
	for _, f := range s.functions {
		var result starlark.Value
		t := new(trial)
		result, err = s.program.Call(ctx, f, steps, func(thread *starlark.Thread) starlark.Value {
			t = shared.on(thread)
			t.mostCases = cases
			return t
		})
		switch limit, isLimit := errors.AsType[*limits.Error](err); {
		case isLimit && !sandbox.IsExcess(err): // The problem is too large for the claim, which is no fault of the script's.
			t.Reason, err = "too large: "+limit.What, nil
		case err != nil && ctx.Err() != nil:
			t.Reason, err = claims.Stopped, ctx.Err()
		case err != nil:
			return nil, err
		case result == starlark.False: // Its author takes that for a refutation.
			return nil, fmt.Errorf("%v: %s returned False, which tests nothing; state each case with valid, facet, no_facet or describes", f.Position(), f.Name())
		}
		findings = append(findings, t.Finding)
	}
	return findings, err
}

// outOfReach skips the claim in hand, as any limit does that a search meets.
func outOfReach(format string, args ...any) error {
	return &limits.Error{What: fmt.Sprintf(format, args...)}
}
