package page

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/lpcheck"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
	"example.com/spsp/teach/explain"
)

// Study answers the page's questions on one problem. Its first fields are for the caller to set.
type Study struct {
	*problem.Problem
	Title, Description string
	Reduced            bool          // an instance's lists have been truncated
	Stock              lpcheck.Stock // its meaning, for the prices and the LP bounds
	At                 [][2]float64  // if not nil, pins the nodes of a plain graph
	Unlimited          bool          // all the facets are sought, even if that takes more than about a second
	Threads            int
	Store              *Store            // if not nil, keeps the answers for a page that cannot ask
	Progress           func(text string) // if not nil, is told how far a long step has come

	// Names are those of the polytope's variables, which may be only some of the problem's.
	Names    intersection.Source
	Notation notation.Notation
	// Polyhedron and Explainer are nil where the problem is too large.
	Polyhedron *polytope.Polyhedron
	Explainer  *explain.Explainer
	Graph      *intersection.Graph // set where the polytope is that of its stable sets
	Stopped    error               // the context's, once that has cut a step short

	model  *polytope.Model // set where the polytope is the hull of its solutions
	solved map[lpcheck.Stock]*lpcheck.Solution
	facets *Facets // once they are all known
}

// Start builds the problem's polyhedron, unless it is too large. other gives an instance's
// formulation, as for [problem.Problem.Polyhedron].
func (s *Study) Start(other func(*spsp.Instance) (*problem.Polyhedron, error)) error {
	p := s.Problem
	s.Names, s.solved = p.Source, map[lpcheck.Stock]*lpcheck.Solution{}
	if p.IsStableSet() && p.Source != nil && p.Source.NumVariables() > MostNodes {
		return nil
	}
	whole, err := p.Polyhedron(facets.Oracle, other)
	if err != nil {
		return err
	}
	s.Names, s.Notation, s.Polyhedron, s.model = whole.Source, notation.Over(whole.Source), whole.Polyhedron, whole.Model
	if !p.IsStableSet() {
		s.Explainer = explain.Over(whole)
		return nil
	}
	if s.Names = p.Source; p.Polytope == "integer" {
		s.model = p.Model
	}
	s.Graph, _ = p.Graph() // It has been built.
	s.Explainer, err = explain.New(s.Graph)
	return err
}

// A step answers one question, if that applies to the problem. The templates of its slots show what take returns.
// Past a limit, a note says what is left out, and which command to try.
type step struct {
	name, slots      string
	applies          bool
	take             func(context.Context, *Update) (any, error)
	leftOut, command string
}

func (s *Study) steps() []step {
	built, priced := s.Polyhedron != nil, s.Instance != nil
	show := func(ctx context.Context, _ *Update) (any, error) { return nil, ctx.Err() }
	return []step{
		{"heading", "heading", true, show, "", ""},
		{"instance", "instance", priced, show, "", ""},
		{"graph", "size stage", true, s.draw, "The picture and the matrices of tight points", "graph and spsp explain"},
		{"rows", "rows dimension", built && (s.Graph == nil || s.Model != nil), s.judgeRows, "The verdicts", "facets"},
		{"cliques", "cliques printed unlisted", s.Graph != nil, s.listCliques, "The other cliques", "cliques --count"},
		{"prices", "prices revenue", priced, s.price, "The prices", "solve"},
		{"claims", "claims", s.Graph != nil && s.Graph.Instance() != nil, s.verify, "The claims", "verify"},
		{"ladder", "ladder", priced, s.climb, "The bounds", "lpcheck"},
		{"hull", "hull total", built, s.listFacets, "These", "hull, or spsp check on any one inequality"},
		{"answers", "", built && s.Store != nil, s.storeAnswers, "", ""},
		{"closing", "closing", s.Graph == nil && s.facets != nil, s.closeGap, "", ""},
	}
}

// Steps returns the names of those that have something to say of this problem.
func (s *Study) Steps() (names []string) {
	for _, step := range s.steps() {
		if step.applies {
			names = append(names, step.name)
		}
	}
	return names
}

// view is what a slot's template is given. The Note says why the Part is incomplete, or nil.
type view struct {
	*Study
	Part any
	Note string
}

// Take takes some steps in turn. One that is stopped, or meets a limit, fills its slots with what it has and says so there.
func (s *Study) Take(ctx context.Context, u *Update, names ...string) error {
	for _, name := range names {
		at := slices.IndexFunc(s.steps(), func(step step) bool { return step.name == name })
		if at < 0 {
			return fmt.Errorf("there is no step %q", name)
		}
		step, v := s.steps()[at], view{Study: s}
		if !step.applies {
			for slot := range strings.FieldsSeq(step.slots) {
				u.Slots[slot] = ""
			}
			continue
		}
		var err error
		v.Part, err = step.take(ctx, u)
		if limit, ok := errors.AsType[*limits.Error](err); ok {
			v.Note = fmt.Sprintf("%s are left out, as %s, past this page's limit of %s. Try spsp %s.",
				step.leftOut, limit.What, words.Number(limit.Limit), step.command)
		} else if err != nil && ctx.Err() != nil {
			v.Note, s.Stopped = "This part is incomplete: the run was stopped.", ctx.Err()
		} else if err != nil {
			return err
		}
		if err := parts.Fill(u, v, strings.Fields(step.slots)...); err != nil {
			return err
		}
	}
	return nil
}

// Name returns a variable's.
func (s *Study) Name(variable int) string { return s.Names.Spell(variable, 1, notation.Name) }

// Spelt joins the names of some variables.
func (s *Study) Spelt(variables []int) string {
	return strings.Join(notation.Each(s.Names, variables, notation.Name), ", ")
}

// Assigned writes a point's values: "x = 1/2, y = 3".
func (s *Study) Assigned(point polytope.Vector) string {
	var values []string
	for _, v := range point.Support() {
		values = append(values, s.Name(v)+" = "+point[v].RatString())
	}
	return strings.Join(values, ", ")
}
