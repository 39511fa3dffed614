package polytope

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope/internal/exactlp"
	"example.com/spsp/polytope/internal/search"
	"example.com/spsp/polytope/internal/work"
	"example.com/spsp/spsp/limits"
)

// solutions is the oracle of a model's solutions.
type solutions struct {
	engine
	checker *modelChecker
	search  *search.Search
}

// Oracle returns the oracle of the convex hull of the model's solutions, closed if it is not so.
// It refuses a model that is not whole, or has more variables than limits.PolytopeVariables.
// The model must not change afterwards.
func (m *Model) Oracle() (Oracle, error) {
	if m.Unsupported != "" {
		return nil, fmt.Errorf("%s cannot be held, and the hull would be another without it", m.Unsupported)
	} else if len(m.Columns) > limits.PolytopeVariables {
		return nil, &limits.Error{What: fmt.Sprintf("the model has %d variables", len(m.Columns)), Limit: limits.PolytopeVariables}
	}
	s, err := newSolutions(m)
	if err != nil {
		return nil, err
	}
	return &s.engine, nil
}

func newSolutions(m *Model) (*solutions, error) {
	checker, err := newModelChecker(m)
	if err != nil {
		return nil, err
	}
	n, constraints := len(m.Columns), m.Constraints()
	problem := m.searchProblem(constraints)
	s := &solutions{checker: checker, search: search.New(problem)}
	s.engine = engine{
		n: n, known: constraints, find: s.beyond, all: s.list,
		// With choices, an unbounded face may have rays that only solutions off it have.
		hasFaces: len(problem.Choices) == 0 || s.search.Bounds(n),
		binary:   !slices.ContainsFunc(m.Columns, func(c Column) bool { return !c.isZeroOrOne() }),
		linear:   len(problem.Choices) == 0 && !slices.Contains(problem.Integer, true),
	}
	return s, nil
}

// searchProblem turns the conditions, the semi-continuous columns and the sets into choices.
func (m *Model) searchProblem(constraints []Constraint) (p search.Problem) {
	for _, c := range m.Columns {
		p.Integer = append(p.Integer, c.Integer)
	}
	for _, c := range constraints {
		p.Rows = append(p.Rows, exactlp.Row{Equation: c.form(), IsEquation: c.Sense == Equal})
	}
	// unless adds sides that may give way by a new variable. That is 0 unless the fixing holds.
	unless := func(f search.Interval, entries []Entry, lower, upper Number) {
		slack, whole := len(p.Integer), true
		for _, c := range slices.Concat(appendSides(nil, Constraint{}, entries, lower, ""), appendSides(nil, Constraint{}, entries, "", upper)) {
			row := c.form()
			row.Terms = append(row.Terms, affine.Term{Variable: slack, Coefficient: exact.New(-1)})
			p.Rows, whole = append(p.Rows, exactlp.Row{Equation: row}), false
		}
		if !whole {
			p.Integer, p.Rows = append(p.Integer, false), append(p.Rows, exactlp.Row{Equation: Nonnegative(slack).form()})
			p.Choices = append(p.Choices, search.Choice{{f}, {{Variable: slack}}})
		}
	}
	for _, row := range m.Rows {
		if lower, upper := row.Bounds(); row.If != nil && row.If.Value {
			unless(search.Interval{Variable: row.If.Column}, row.Entries, lower, upper)
		} else if row.If != nil {
			unless(search.Interval{Variable: row.If.Column, Lower: 1, Upper: 1}, row.Entries, lower, upper)
		}
	}
	for at, c := range m.Columns {
		if c.Semicontinuous {
			unless(search.Interval{Variable: at}, []Entry{{at, "1"}}, c.Lower, c.Upper)
		}
	}
	for _, set := range m.Sets {
		zeros := make([]search.Interval, len(set.Columns))
		for at, column := range set.Columns {
			zeros[at].Variable = column
		}
		p.Choices = appendCuts(p.Choices, zeros, set.Type-1, 1, len(zeros)-set.Type)
	}
	return p
}

// appendCuts adds, for each place from first to last, the choice that all before it are 0, or all
// from gap places after it. The middle place comes first, so a search halves the set (Beale and Tomlin, 1970).
func appendCuts(choices []search.Choice, zeros []search.Interval, gap, first, last int) []search.Choice {
	if first > last {
		return choices
	}
	middle := (first + last) / 2
	choices = append(choices, search.Choice{zeros[:middle], zeros[middle+gap:]})
	return appendCuts(appendCuts(choices, zeros, gap, first, middle-1), zeros, gap, middle+1, last)
}

var errSearch = &limits.Error{What: "one question to the model's search takes too many steps", Limit: limits.SearchSteps}

func (s *solutions) beyond(ctx context.Context, goal, tight form) (*form, error) {
	found, err := s.search.Beyond(work.Limit(ctx, limits.SearchSteps, errSearch), goal, tight)
	if found == nil || err != nil {
		return nil, err
	}
	g, err := s.accept(*found)
	return &g, err
}

// accept drops the search's own variables from what it found, and checks the rest.
func (s *solutions) accept(found form) (form, error) {
	if own := slices.IndexFunc(found.Terms, func(t affine.Term) bool { return t.Variable >= s.n }); own >= 0 {
		found.Terms = found.Terms[:own]
	}
	found = lowest(found)
	return found, s.checker.check(found)
}

func (s *solutions) list(ctx context.Context) iter.Seq2[Generator, error] {
	return func(yield func(Generator, error) bool) {
		going := true
		// It takes a search of its own, since the caller may ask questions meanwhile.
		err := search.New(s.search.Problem).List(ctx, func(found form) bool {
			if g, err := s.accept(found); !g.IsZero() { // Such a ray was along the search's own variables.
				going = yield(generatorOf(g), err) && err == nil
			}
			return going
		})
		if err != nil && going {
			yield(Generator{}, err)
		}
	}
}
