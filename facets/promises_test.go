package facets_test

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"reflect"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/facets"
	"example.com/spsp/facets/corrected"
	"example.com/spsp/facets/hull"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/facets/internal/certify"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/index"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/polytope/polyfile"
	"example.com/spsp/spsp/spsptest"
	"example.com/spsp/teach/draw"
	"example.com/spsp/teach/explain"
)

// These tests hold the public API, from package cliques up, to two rules that all of it shares.

func errorOf[T any](_ T, err error) error { return err }

func promisesGraph(t *testing.T) *intersection.Graph {
	return must(intersection.New(spsptest.Small(t, []int{1, 2, 3, 4}, []int{1, 2}, []int{3, 2, 1}, []int{2, 3}, []int{1, 3}), intersection.AllEdges))
}

func firsts[A, B any](pairs iter.Seq2[A, B]) iter.Seq[A] {
	return func(yield func(A) bool) { pairs(func(a A, _ B) bool { return yield(a) }) }
}

// spoil overwrites every slice in a value, up to its capacity, as an append would.
func spoil(v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			spoil(v.Field(i))
		}
	case reflect.Slice:
		v.Slice(0, v.Cap()).Clear()
	default:
	}
}

// owned checks that values stay as they were yielded, and that changing one changes no other.
func owned[T any](t *testing.T, name string, values iter.Seq[T]) {
	t.Helper()
	var want []string
	var kept []T
	for value := range values {
		want, kept = append(want, fmt.Sprint(value)), append(kept, value)
	}
	if len(kept) < 3 {
		t.Fatalf("%s yields only %v", name, kept)
	}
	at := 0
	for value := range values {
		if got, old := fmt.Sprint(value), fmt.Sprint(kept[at]); got != want[at] || old != want[at] {
			t.Errorf("%s: value %d was %s; kept, it is %s, and after changes to the others %s", name, at, want[at], old, got)
			return
		}
		spoil(reflect.ValueOf(value))
		at++
	}
	if at != len(want) {
		t.Errorf("%s yields %d values, but %d if they are changed", name, len(want), at)
	}
}

func TestEveryIteratorYieldsWhatTheCallerOwns(t *testing.T) {
	g := promisesGraph(t)
	for _, threads := range []int{1, 3} {
		opt := cliques.Options{Threads: threads}
		owned(t, "cliques.Maximal", firsts(cliques.Maximal(t.Context(), g.Adjacency(), opt)))
		owned(t, "corrected.Cliques", firsts(corrected.Cliques(t.Context(), g, opt)))
		owned(t, "facets.All", firsts(facets.All(t.Context(), g, facets.Options{Options: opt})))
	}
	owned(t, "explain.Trace", must(explain.Trace(g.Adjacency(), nil)))
	owned(t, "Instance.Rows", g.Instance().Rows())
	owned(t, "spsptest.PriceVectors", spsptest.PriceVectors(g.Instance()))
}

func panicOf(call func()) (cause any) {
	defer func() { cause = recover() }()
	call()
	return nil
}

func TestAFunctionWithNoErrorNamesAnIndexOutOfRangeInItsPanic(t *testing.T) {
	g := promisesGraph(t)
	in, a, e := g.Instance(), g.Adjacency(), must(explain.New(g))
	sum := func(v int) polytope.Inequality { return polytope.Sum([]int{v}, 1) }
	calls := map[string]func(v int){
		"Set.Add":            func(v int) { bitset.New(5).Add(v) },
		"Set.AddRange":       func(v int) { bitset.New(5).AddRange(v, v+1) },
		"Set.Remove":         func(v int) { bitset.New(5).Remove(v) },
		"Set.Has":            func(v int) { bitset.New(5).Has(v) },
		"AddClique":          func(v int) { cliques.NewGraph(5).AddClique([]int{v}) },
		"IsClique":           func(v int) { a.IsClique([]int{v}) },
		"Common":             func(v int) { a.Common([]int{v}) },
		"RemoveComponent":    func(v int) { a.RemoveComponent(a.Common(nil), v, a.Common(nil)) },
		"Reason":             func(v int) { g.Reason(0, v) },
		"Fold":               func(v int) { g.Fold([]int{0, v}) },
		"Rule":               func(v int) { g.Rule(0, v) },
		"RuleBetween":        func(v int) { intersection.RuleBetween(in, v, 0) },
		"Classify":           func(v int) { facets.NewClassifier(in).Classify([]int{v}) },
		"Classify, the last": func(v int) { facets.NewClassifier(in).Classify([]int{in.V(0, 1), v}) },
		"Classifier.Read":    func(v int) { facets.NewClassifier(in).Read([]int{v}) },
		"Explainer.Reasons":  func(v int) { e.Reasons([]int{v}, true) },
		"ShapeOf":            func(v int) { hull.ShapeOf(a, sum(v)) },
		"Inequality.Text":    func(v int) { inequality.Over(g).Text(sum(v)) },
		"Inequality.LaTeX":   func(v int) { inequality.Over(g).Write(notation.State(sum(v)), notation.LaTeX) },
		"Notation.Equation":  func(v int) { inequality.Over(g).Equation(polytope.Equation(sum(v))) },
		"explain.Prices":     func(v int) { explain.Prices(in, []int{v}) },
		"Priced.Revenue":     func(v int) { must(intersection.PricedSource(in)).Revenue(v) },
	}
	for name, s := range map[string]intersection.Source{
		"subproblem": g, "priced": must(intersection.PricedSource(in)),
		"graph": must(intersection.FromGraph("g", a, nil)),
	} {
		calls[name+" Spell"] = func(v int) { s.Spell(v, 1, notation.Term) }
	}
	for name, call := range calls {
		for _, v := range []int{-1, 1000} {
			if cause, ok := panicOf(func() { call(v) }).(index.Error); !ok || cause.Index != v {
				t.Errorf("%s of %d: %v", name, v, panicOf(func() { call(v) }))
			}
		}
	}
}

func TestAFunctionWithAnErrorReturnsOneForAnIndexOutOfRange(t *testing.T) {
	ctx, g := t.Context(), promisesGraph(t)
	a, checker := g.Adjacency(), inequality.NewChecker(g)
	joined := func(errs iter.Seq[error]) error { return errors.Join(slices.Collect(errs)...) }
	for _, v := range []int{-1, 1000} {
		nodes, q := []int{v}, polytope.Sum([]int{v}, 1)
		opt := cliques.Options{Containing: nodes}
		for name, call := range map[string]func() error{
			"cliques.Count":     func() error { return errorOf(cliques.Count(ctx, a, opt)) },
			"corrected.Count":   func() error { return errorOf(corrected.Count(ctx, g.Instance(), opt)) },
			"facets.All":        func() error { return joined(seconds(facets.All(ctx, g, facets.Options{Options: opt}))) },
			"corrected.Cliques": func() error { return joined(seconds(corrected.Cliques(ctx, g, opt))) },
			"MaxWeight": func() error {
				_, _, err := cliques.MaxWeight(ctx, a, make([]int64, 1000), 0)
				return err
			},
			"WeakRows": func() error {
				_, _, err := facets.WeakRows(ctx, g, []intersection.Row{{Variables: nodes}}, 1)
				return err
			},
			"Certify":     func() error { return errorOf(certify.New(a).Certify(nodes)) },
			"Check":       func() error { return errorOf(checker.Check(ctx, q)) },
			"Lift":        func() error { return errorOf(checker.Lift(ctx, q)) },
			"LiftInOrder": func() error { return errorOf(checker.LiftInOrder(ctx, polytope.Sum([]int{0}, 1), nodes)) },
			"CoreOf":      func() error { return errorOf(hull.CoreOf(ctx, g, q)) },
			"Trace":       func() error { return errorOf(explain.Trace(a, nodes)) },
			"Inequality":  func() error { return errorOf(must(explain.New(g)).Statement(ctx, notation.State(q))) },
			"SVG":         func() error { return draw.Write(ctx, io.Discard, "svg", g, draw.Options{Inequality: &q}) },
			"DOT":         func() error { return draw.Write(ctx, io.Discard, "dot", g, draw.Options{Chosen: nodes}) },
			"Writer.Add":  func() error { return must(polyfile.File{Names: g}.Inequalities(io.Discard, "csv")).Add(q) },
		} {
			var err error
			if cause := panicOf(func() { err = call() }); cause != nil || err == nil || errors.Is(err, polytope.ErrCertificate) {
				t.Errorf("%s of %d: error %v, panic %v", name, v, err, cause)
			}
		}
	}
}

func seconds[A, B any](pairs iter.Seq2[A, B]) iter.Seq[B] {
	return func(yield func(B) bool) { pairs(func(_ A, b B) bool { return yield(b) }) }
}
