package page

import (
	"context"
	"fmt"

	"example.com/spsp/facets"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/lpcheck"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/convex"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
	"example.com/spsp/teach/explain"
)

// Options are what a page needs beside its problem.
type Options struct {
	Title, Description string
	Reduced            bool // an instance's lists have been truncated
	Threads            int
	// Store, if set, takes the explanation of all that the steps list, for a page that cannot ask.
	Store *Store
	// Progress, if set, is told how far a long step has come.
	Progress func(text string)
}

// Study answers the page's questions on one problem. Its steps may be taken in any order. One
// that is stopped fills its slots with what it has, says so there, and returns no error.
type Study struct {
	*problem.Problem
	Options
	// Names are those of the polytope's variables, which may be only some of the problem's.
	Names    intersection.Source
	Notation notation.Notation
	// Polyhedron and Explainer are nil where the problem is too large.
	Polyhedron *polytope.Polyhedron
	Explainer  Explainer

	graph  *intersection.Graph // set where the polytope is that of its stable sets
	model  *polytope.Model     // set where it is the hull of its solutions
	prices map[lpcheck.Stock]*pricesPart
	facets *convex.Description // once they are all known
}

// Explainer words the answers on a statement. That of a graph has more to say than the general one.
type Explainer interface {
	Statement(context.Context, notation.Statement) (*explain.Explanation, error)
	Tightest(context.Context, notation.Statement) (notation.Statement, string, error)
	LiftSome(context.Context, notation.Statement, []int) (notation.Statement, []explain.Lifted, error)
}

// NewStudy builds the problem's polyhedron, unless it is too large. other gives an instance's
// formulation, as for [problem.Problem.Polyhedron].
func NewStudy(p *problem.Problem, other func(*spsp.Instance) (*problem.Polyhedron, error), opt Options) (*Study, error) {
	s := &Study{Problem: p, Options: opt, Names: p.Source, prices: map[lpcheck.Stock]*pricesPart{}}
	if p.IsStableSet() && p.Source != nil && p.Source.NumVariables() > limits.ReportNodes {
		return s, nil
	}
	whole, err := p.Polyhedron(facets.Oracle, other)
	if err != nil {
		return nil, err
	}
	s.Names, s.Notation, s.Polyhedron, s.model = whole.Source, notation.Over(whole.Source), whole.Polyhedron, whole.Model
	if !p.IsStableSet() {
		s.Explainer = explain.Over(whole)
		return s, nil
	}
	if s.Names = p.Source; p.Polytope == problem.Integer {
		s.model = p.Model
	}
	s.graph, _ = p.Graph() // It has been built.
	s.Explainer, err = explain.New(s.graph)
	return s, err
}

// Built returns the graph, or nil where the polytope has none or it is too large.
func (s *Study) Built() *intersection.Graph { return s.graph }

// Name returns a variable's.
func (s *Study) Name(variable int) string { return s.Names.Spell(variable, 1, notation.Name) }

// IsSeenWhole reports whether the picture of the problem is the polytope itself.
func (s *Study) IsSeenWhole() bool {
	return s.graph == nil && (s.Names.NumVariables() == 2 || s.Names.NumVariables() == 3)
}

// Steps returns those that have something to say of this problem, by their names in the workbench's script.
func (s *Study) Steps() (steps []string) {
	if s.Polyhedron != nil && (s.graph == nil || s.Model != nil) {
		steps = append(steps, "rows")
	}
	if s.graph != nil {
		steps = append(steps, "cliques")
	}
	if s.Instance != nil {
		steps = append(steps, "prices", "claims", "ladder")
	}
	return append(steps, "hull")
}

// Heading fills the top of the page. stopped marks the whole as incomplete.
func (s *Study) Heading(u *Update, stopped bool) error {
	return parts.Fill(u, struct {
		Title, Description, Polytope string
		Reduced, Stopped             bool
	}{s.Title, s.Description, s.Describe(), s.Reduced && s.Instance != nil, stopped}, "heading")
}

const stoppedEarly = "This part is incomplete: the run was stopped."

// unlessStopped returns err, unless ctx has ended: then it sets the note that says so.
func unlessStopped(ctx context.Context, err error, note *string) error {
	if err != nil && ctx.Err() != nil {
		*note = stoppedEarly
		return nil
	}
	return err
}

// past says that a part is left out if the problem has more variables than limit, or returns "".
func (s *Study) past(limit int, what, advice string) string {
	n := s.Names.NumVariables()
	if n <= limit {
		return ""
	}
	return fmt.Sprintf("%s left out: there are %s, past this page's limit of %s. %s", what, words.Count(n, "variable"), words.Number(limit), advice)
}

func (s *Study) progress(format string, args ...any) {
	if s.Progress != nil {
		s.Progress(fmt.Sprintf(format, args...))
	}
}
