package explain

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"example.com/spsp/facets/hull"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// arithmetic tells how a step of the lifting of s gets its coefficient: "2 - 1 = 1".
func arithmetic(s notation.Statement, step polytope.Step) string {
	beside := scaled(s, new(big.Rat).Sub(step.RHS, step.To))
	if beside[0] == '-' {
		beside = "(" + beside + ")"
	}
	return scaled(s, step.RHS) + " - " + beside + " = " + scaled(s, step.To)
}

// LiftSome lifts only the given variables of a valid inequality, in their order, and tells the steps.
func (e *Explainer) LiftSome(ctx context.Context, s notation.Statement, order []int) (notation.Statement, *Section, error) {
	l, err := e.lift(ctx, s.Inequality, order)
	if err != nil {
		return s, nil, err
	} else if len(l.Steps) == 0 {
		return s.With(l.Inequality), nil, nil
	}
	// Those come first. There may be none, since a step that would leave only an equation is not taken.
	l.Steps = slices.DeleteFunc(l.Steps, func(step polytope.Step) bool { return !slices.Contains(order, step.Variable) })
	coefficients, q := s.Direction(), polytope.Inequality{RHS: l.Tight.Num()}
	for _, step := range l.Steps {
		coefficients[step.Variable], q.RHS = step.To, step.RHS.Num()
	}
	for _, v := range coefficients.Support() {
		q.Terms = append(q.Terms, polytope.Term{Variable: v, Coefficient: coefficients[v].Num()})
	}
	steps := Steps(e.names, s, l)
	for _, v := range order {
		if !slices.ContainsFunc(l.Steps, func(step polytope.Step) bool { return step.Variable == v }) {
			steps.item("%s is passed over: lifting it would leave only an equation of the polytope", e.term(v))
		}
	}
	return s.With(q), steps, nil
}

// Liftable returns the variables whose coefficients change as a valid inequality is lifted in the usual order.
func (e *Explainer) Liftable(ctx context.Context, q polytope.Inequality) (variables []int, _ error) {
	l, err := e.lift(ctx, q, nil)
	for _, step := range l.Steps {
		if changes(step) {
			variables = append(variables, step.Variable)
		}
	}
	return variables, err
}

func (e *Explainer) lift(ctx context.Context, q polytope.Inequality, first []int) (polytope.Lifting, error) {
	if e.graph != nil {
		return inequality.NewChecker(e.graph).LiftInOrder(ctx, q, first)
	} else if !e.IsBinary() {
		return polytope.Lifting{}, errors.New("only a variable that is 0 or 1, among others like it, is lifted by itself")
	}
	return e.Lift(ctx, q, first)
}

func changes(step polytope.Step) bool { return step.From.Cmp(step.To) != 0 }

// Steps tells a lifting a variable at a time, each with where it is tight: beside a stable set if the
// names are a graph, or else at a point. Of a long lifting it tells only the steps that change a coefficient.
func Steps(names notation.Names, of notation.Statement, l polytope.Lifting) *Section {
	s, steps := &Section{Heading: "The lifting, a variable at a time"}, l.Steps
	where := func(step polytope.Step) string { return "beside {" + spelt(names, step.Beside(), " ") + "}" }
	if _, stable := names.(*intersection.Graph); !stable {
		where = func(step polytope.Step) string { return "at " + notation.Over(names).Point(step.Point) }
		s.say("The best right-hand side is %s. A variable gets that, less the %s that the other terms reach where it is 1.", scaled(of, l.Tight), either(of, "most", "least"))
	} else if len(steps) == 0 {
		s.say("No coefficient is %s, so all but one %s to 0.", either(of, "positive", "negative"), either(of, "rise", "fall"))
	} else {
		s.say("A variable gets the right-hand side, %s, less the weight of the %s stable set that leaves room for it.", scaled(of, l.Tight), either(of, "heaviest", "lightest"))
	}
	if len(steps) > longerList {
		steps = slices.DeleteFunc(slices.Clone(steps), func(step polytope.Step) bool { return !changes(step) })
	}
	before := l.Tight
	for _, step := range steps {
		switch name := names.Spell(step.Variable, 1, notation.Term); {
		case step.Point == nil:
			s.item("%s is never 1, and keeps %s", name, scaled(of, step.To))
		case step.RHS.Cmp(before) != 0:
			s.item("%s gets %s and the right-hand side becomes %s, which is all that is reached where it is 0, %s", name, scaled(of, step.To), scaled(of, step.RHS), where(step))
		default:
			s.item("%s %s %s, %s", name, map[bool]string{true: "gets", false: "keeps"}[changes(step)], arithmetic(of, step), where(step))
		}
		before = step.RHS
	}
	if unchanged := len(l.Steps) - len(steps); unchanged > 0 {
		s.say("No change comes of the %s.", words.Count(unchanged, "other variable"))
	}
	return s
}

// core tells the core of a facet, and lifts it to the facet again. It says nothing of a bound.
func (e *Explainer) core(ctx context.Context, x *Explanation, checker *inequality.Checker, q polytope.Inequality) error {
	core, err := hull.CoreOf(ctx, e.graph, q)
	if errors.Is(err, hull.ErrNoCore) {
		return nil
	} else if err != nil {
		return err
	}
	s := x.section("Its core")
	if x.Core = core.Variables(); core.Shape != hull.Unnamed {
		s.say("The core is %s.", words.Indefinite(string(core.Shape)))
	}
	s.say("This is a facet for the subgraph on its own %s, and would not be without any one of them:", words.Count(len(core.Terms), "variable"))
	s.formula(e.notation.Text(core.Inequality))
	if len(core.Lifting) == 0 {
		s.say("So it is its own core: nothing is lifted into it.")
		return nil
	}
	lifting, err := checker.LiftInOrder(ctx, core.Inequality, core.Lifting)
	if err != nil {
		return err
	}
	lifting.Steps = lifting.Steps[:len(core.Lifting)]
	if slices.ContainsFunc(lifting.Steps, func(step polytope.Step) bool { return step.To.Num().Cmp(q.At([]int{step.Variable})) != 0 }) {
		return fmt.Errorf("%w: the core does not lift to the facet", polytope.ErrCertificate)
	}
	steps := Steps(e.graph, notation.State(core.Inequality), lifting).say("After these, no other variable can get a coefficient.")
	x.Steps, x.Sections = lifting.Steps, append(x.Sections, steps)
	return nil
}
