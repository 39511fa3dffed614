package conjecture

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"

	"example.com/spsp/facets"
	"example.com/spsp/facets/claims"
	"example.com/spsp/facets/conjecture/internal/sandbox"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/spsp/limits"
)

// trial is the run of one claim on one problem. The script sees it as m.
type trial struct {
	*polytope
	claims.Finding
	thread    *starlark.Thread
	mostCases int64
	witness   inequality.Inequality // the simplest that failed
}

// statements are the functions that a script has beside Starlark's.
var statements = starlark.StringDict{
	"valid":     stating("valid", "valid", func(r inequality.Result) bool { return r.Valid }),
	"facet":     stating("facet", "a facet", func(r inequality.Result) bool { return r.Facet }),
	"no_facet":  stating("no_facet", "no facet", func(r inequality.Result) bool { return !r.Facet }),
	"describes": inClaim("describes", (*trial).describes),
	"lift":      inClaim("lift", (*trial).lift),
}

// call is one call of a function of this package by a script.
type call struct {
	thread *starlark.Thread
	name   string
	args   starlark.Tuple
	kwargs []starlark.Tuple
}

// unpack takes pairs of a parameter's name and a pointer, as [starlark.UnpackArgs] does.
func (c call) unpack(pairs ...any) error {
	return starlark.UnpackArgs(c.name, c.args, c.kwargs, pairs...)
}

// fault names the function in an error.
func (c call) fault(err error) error { return fmt.Errorf("%s: %w", c.name, err) }

func (c call) inequality() (inequality.Inequality, error) {
	var terms, rhs starlark.Value
	if err := c.unpack("terms", &terms, "rhs", &rhs); err != nil {
		return inequality.Inequality{}, err
	}
	q, err := readInequality(c.thread, terms, rhs)
	if err != nil {
		err = c.fault(err)
	}
	return q, err
}

func inClaim(name string, do func(*trial, call) (starlark.Value, error)) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		t, ok := sandbox.Argument(thread).(*trial)
		if !ok {
			return nil, fmt.Errorf("%s belongs inside a claim, def claim_NAME(m)", name)
		}
		return do(t, call{thread, name, args, kwargs})
	})
}

// stating makes the function that says of one inequality that it is so.
func stating(name, so string, holds func(inequality.Result) bool) *starlark.Builtin {
	return inClaim(name, func(t *trial, c call) (starlark.Value, error) {
		q, err := c.inequality()
		if err == nil {
			err = t.admit()
		}
		if err == nil {
			err = t.judge(c, q, "that it is "+so, holds)
		}
		if err == nil {
			t.Checked++
		}
		return starlark.None, err
	})
}

// admit returns an error unless one more case may be stated.
func (t *trial) admit() error {
	if t.mostCases > 0 && t.Checked >= t.mostCases {
		return outOfReach(fmt.Sprintf("more than %d cases", t.mostCases))
	}
	return t.ctx.Err()
}

// charge counts a check as about the steps that would take as long, so that a script which
// never ends meets the limit in seconds.
func (t *trial) charge(c call, q inequality.Inequality) {
	n := uint64(t.Graph.NumVariables())
	if isCliqueSum(q) {
		c.thread.Steps += 20 + uint64(len(q.Terms))*(n/256)
	} else {
		c.thread.Steps += 200 + 10*n
	}
}

// judge checks q, and keeps it if it fails. says goes on from "Line 7 says".
func (t *trial) judge(c call, q inequality.Inequality, says string, holds func(inequality.Result) bool) error {
	t.charge(c, q)
	truth, err := t.check(q)
	if err == nil && !holds(truth) && (t.Explain == nil || simpler(q, t.witness)) {
		line := c.thread.CallFrame(1).Pos.Line
		t.witness, t.Explain = q, func() *claims.Counterexample {
			if line == 0 { // It was called by a built-in function.
				return t.Counterexample(q, "The script says "+says+".", truth)
			}
			return t.Counterexample(q, fmt.Sprintf("Line %d says %s.", line, says), truth)
		}
	}
	return err
}

// describes is one case: that the inequalities are valid, and hold every facet but x ≥ 0.
// The polytope has full dimension, so a facet has one inequality, up to a factor.
func (t *trial) describes(c call) (starlark.Value, error) {
	given, err := t.readSystem(c)
	if err == nil {
		err = t.admit()
	}
	if err != nil {
		return nil, err
	}
	stated := make(map[string]bool, len(given))
	for _, q := range given {
		stated[key(q)] = true
		if err := t.judge(c, q, "that it is valid, as part of a description", func(r inequality.Result) bool { return r.Valid }); err != nil {
			return nil, err
		}
	}
	missing, err := t.simplestMissing(c, stated)
	if missing.RHS != nil {
		err = t.blame(c, missing)
	}
	if err == nil {
		t.Checked++
	}
	return starlark.None, err
}

func (t *trial) readSystem(c call) (system []inequality.Inequality, err error) {
	var list starlark.Iterable
	if err := c.unpack("inequalities", &list); err != nil {
		return nil, err
	}
	terms := 0
	for item := range starlark.Elements(list) {
		pair, ok := item.(starlark.Indexable)
		if !ok || pair.Len() != 2 || pair.Index(0).Type() == variableType {
			return nil, c.fault(fmt.Errorf("item %d is no pair (terms, rhs)", len(system)+1))
		}
		q, err := readInequality(c.thread, pair.Index(0), pair.Index(1))
		if terms += 1 + len(q.Terms); err == nil && terms > limits.ConjectureItems {
			return nil, outOfReach(fmt.Sprintf("the description has more than %d terms", limits.ConjectureItems))
		} else if err != nil {
			return nil, c.fault(fmt.Errorf("item %d: %w", len(system)+1, err))
		}
		system = append(system, q)
	}
	return system, nil
}

// simplestMissing returns a facet that is not stated, or the zero value. It seeks the facets that
// are no cliques only if every clique is stated. An error may come with a facet.
func (t *trial) simplestMissing(c call, stated map[string]bool) (missing inequality.Inequality, err error) {
	offer := func(q inequality.Inequality) {
		c.thread.Steps += uint64(len(q.Terms))
		if !stated[key(q)] && (missing.RHS == nil || simpler(q, missing)) {
			missing = q
		}
	}
	all, err := t.maximalCliques()
	for _, clique := range all {
		offer(inequality.Sum(clique, 1))
	}
	if err != nil || missing.RHS != nil {
		return missing, err
	}
	others, err := t.otherFacets()
	for _, f := range others {
		offer(f.Inequality)
	}
	return missing, err
}

// blame refutes a description by a facet that it lacks, once other code has found that to be one.
func (t *trial) blame(c call, missing inequality.Inequality) error {
	isFacet := false
	err := t.judge(c, missing, "that its inequalities describe the polytope, and this is not among them", func(r inequality.Result) bool {
		isFacet = r.Facet
		return !isFacet
	})
	if err == nil && !isFacet {
		err = fmt.Errorf("%w: %s was found as a facet, but is none", facets.ErrCertificate, inequality.Over(t.Graph.Source).Text(missing))
	}
	return err
}

// lift returns (terms, rhs). It leaves an inequality that is not valid as it is, so that
// stating the result refutes the claim.
func (t *trial) lift(c call) (starlark.Value, error) {
	q, err := c.inequality()
	if err != nil {
		return nil, err
	}
	t.charge(c, inequality.Inequality{})
	if lifted, err := t.general().Lift(t.ctx, q); err == nil {
		q = lifted
	} else if !errors.Is(err, inequality.ErrNotValid) {
		return nil, err
	}
	terms := starlark.NewDict(len(q.Terms))
	for _, term := range q.Terms {
		if err := terms.SetKey(t.variable(term.Variable), starlark.MakeBigInt(term.Coefficient)); err != nil {
			return nil, err
		}
	}
	return starlark.Tuple{terms, starlark.MakeBigInt(q.RHS)}, nil
}
