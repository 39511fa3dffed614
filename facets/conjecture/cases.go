package conjecture

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"example.com/spsp/facets/claims"
	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/sandbox"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/limits"
)

// trial is the run of one claim on one problem. The script sees it as m.
type trial struct {
	*subject
	claims.Finding
	thread    *starlark.Thread
	methods   map[string]starlark.Value
	mostCases int64
	fails     bool                // whether the case in hand has failed
	witness   polytope.Inequality // the simplest that failed
}

func (p *subject) on(thread *starlark.Thread) *trial {
	return &trial{subject: p, thread: thread, methods: map[string]starlark.Value{}}
}

// State does what a call of valid, facet, no_facet, describes, dimension or lift says.
func (t *trial) State(c sandbox.Call) starlark.Value {
	parameters := []string{"terms", "rhs"}
	switch c.Name {
	case "lift":
		return t.call(c, parameters, (*trial).lift)
	case "describes":
		parameters = []string{"inequalities"}
	case "dimension":
		parameters = []string{"d"}
	}
	if t.mostCases > 0 && t.Checked >= t.mostCases {
		bail.Out(outOfReach("more than %d cases", t.mostCases))
	} else if err := t.ctx.Err(); err != nil {
		bail.Out(err)
	}
	t.fails = false
	switch args := inOrder(c, parameters); c.Name {
	case "valid":
		t.judge(t.inequality(args[0], args[1]), "that it is valid", isValid)
	case "facet":
		t.judge(t.inequality(args[0], args[1]), "that it is a facet", func(r polytope.Result) bool { return r.Facet })
	case "no_facet":
		t.judge(t.inequality(args[0], args[1]), "that it is no facet", func(r polytope.Result) bool { return !r.Facet })
	case "describes":
		t.describes(t.system(args[0]))
	default:
		t.hasDimension(integer(args[0]))
	}
	t.Checked++
	if t.fails {
		t.Failed++
	}
	return starlark.None
}

func isValid(r polytope.Result) bool { return r.Valid }

func (t *trial) hasDimension(stated int) {
	if dimension := t.dimension(); dimension != stated {
		t.refute(polytope.Sum(nil, int64(stated)), fmt.Sprintf("that the dimension is %d", stated), func(says string) *claims.Counterexample {
			return &claims.Counterexample{Instance: t.Instance, Variables: []string{}, Says: says, Evidence: fmt.Sprintf("It is %d.", dimension)}
		})
	}
}

// charge counts a check as about the steps that would take as long, so that a script which
// never ends meets the limit in seconds.
func (t *trial) charge(q polytope.Inequality) {
	switch n := uint64(t.Names().NumVariables()); {
	case t.Graph == nil:
		t.thread.Steps += 1000 + n*n/2
	case q.IsPacking():
		t.thread.Steps += 20 + uint64(len(q.Terms))*(n/256)
	default:
		t.thread.Steps += 1500 + 10*n
	}
}

// judge checks q, and keeps it if it fails. says goes on from "Line 7 says".
func (t *trial) judge(q polytope.Inequality, says string, holds func(polytope.Result) bool) {
	t.charge(q)
	if found := bail.Must(t.check(q)); !holds(found) {
		truth, whole := found, 0 // Only now need they go to the heap.
		if truth.Valid {
			whole = t.dimension()
		}
		t.refute(q, says, func(says string) *claims.Counterexample { return t.Refute(q, says, truth, whole) })
	}
}

func (t *trial) refute(q polytope.Inequality, says string, explain func(says string) *claims.Counterexample) {
	if t.fails = true; t.Explain != nil && !simpler(q, t.witness) {
		return
	}
	line := t.thread.CallFrame(1).Pos.Line
	t.witness, t.Explain = q, func() *claims.Counterexample {
		if line == 0 { // It was called by a built-in function.
			return explain("The script says " + says + ".")
		}
		return explain(fmt.Sprintf("Line %d says %s.", line, says))
	}
}

// describes is one case: that the inequalities are valid, and hold every facet that is no bound. A facet
// that they lack refutes it only once other code has found that to be one.
func (t *trial) describes(given []polytope.Inequality) {
	for _, q := range given {
		if t.Graph != nil && q.IsPacking() && t.Graph.Adjacency().IsClique(q.Variables()) { // Its face is not needed.
			t.charge(q)
		} else {
			t.judge(q, "that it is valid, as part of a description", isValid)
		}
	}
	missing, err := t.simplestMissing(given)
	if missing.RHS == nil && err != nil {
		bail.Out(err)
	} else if missing.RHS != nil {
		t.judge(missing, "that its inequalities describe the polytope, and this is not among them", func(r polytope.Result) bool {
			if !r.Facet {
				bail.Outf("%w: %s was found as a facet, but is none", polytope.ErrCertificate, notation.Over(t.Names()).Text(missing))
			}
			return false
		})
	}
}

// simplestMissing returns a facet that is not stated, or the zero value. Of a graph it seeks the facets
// that are no cliques only if every clique is stated. An error may come with a facet.
func (t *trial) simplestMissing(given []polytope.Inequality) (missing polytope.Inequality, err error) {
	if t.Graph == nil {
		for _, c := range t.Polyhedron.Constraints() {
			if c.IsBound() {
				given = append(given, c.Inequality)
			}
		}
	}
	stated := make(map[string]bool, len(given))
	for _, q := range given {
		stated[t.key(q)] = true
	}
	offer := func(facets ...polytope.Inequality) {
		for _, q := range facets {
			if t.thread.Steps += uint64(len(q.Terms)); !stated[t.key(q)] && (missing.RHS == nil || simpler(q, missing)) {
				missing = q
			}
		}
	}
	if t.Graph == nil {
		all, err := t.allFacets()
		offer(all...)
		return missing, err
	}
	for _, clique := range bail.Must(t.maximalCliques()) {
		offer(polytope.Sum(clique, 1))
	}
	if missing.RHS != nil {
		return missing, nil
	}
	others, err := t.otherFacets()
	offer(others...)
	// One facet is enough to refute.
	if _, far := errors.AsType[*limits.Error](err); far && missing.RHS == nil {
		offer(t.liftedHoles()...)
	}
	return missing, err
}

// key is the same for two valid inequalities exactly if they say the same of the polytope. With
// full dimension that is up to a factor, and otherwise up to the equations too.
func (p *subject) key(q polytope.Inequality) string {
	if p.Graph == nil {
		readable, _, err := p.Polyhedron.Readable(p.ctx, q)
		q = bail.Must(readable, err)
	}
	if !q.IsPacking() {
		q, _ = q.LowestTerms()
	}
	text := binary.AppendUvarint(make([]byte, 0, 64), uint64(len(q.Terms)))
	for _, t := range q.Terms {
		text = binary.AppendUvarint(text, uint64(t.Variable))
	}
	if !q.IsPacking() {
		for _, t := range q.Terms {
			text = append(t.Coefficient.Append(text, 16), ' ')
		}
		text = q.RHS.Append(text, 16)
	}
	return string(text)
}

// simpler puts the shorter inequality first, and breaks ties without regard to a script's order.
func simpler(a, b polytope.Inequality) bool {
	order := cmp.Compare(len(a.Terms), len(b.Terms))
	if order == 0 {
		order = cmp.Or(a.RHS.Cmp(b.RHS), slices.CompareFunc(a.Terms, b.Terms, func(s, t polytope.Term) int {
			return cmp.Or(s.Variable-t.Variable, s.Coefficient.Cmp(t.Coefficient))
		}))
	}
	return order < 0
}
