package explain

import (
	"context"
	"errors"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/internal/index"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
)

// Explainer explains the variables and inequalities of one polytope. It keeps scratch
// space, so each goroutine needs its own.
type Explainer struct {
	*problem.Polyhedron // nil for a graph's stable sets
	names               notation.Names
	notation            notation.Notation

	graph      *intersection.Graph
	keyed      bool // its variables have meanings beyond their names
	in         *spsp.Instance
	events     events             // set where prices make its nodes true
	classifier *facets.Classifier // set where it is that of Proposition 11
}

// Over returns the explainer of any polyhedron.
func Over(p *problem.Polyhedron) *Explainer {
	return &Explainer{Polyhedron: p, names: p.Source, notation: notation.Over(p.Source)}
}

// New returns that of a graph's stable sets, which has more to say. The graph of an instance must
// have all the edges of Proposition 11, since the theorems speak of no other.
func New(g *intersection.Graph) (*Explainer, error) {
	if g.EdgeChoice() != intersection.AllEdges {
		return nil, errors.New("only the graph with all the edges of Proposition 11 can be explained")
	}
	e := &Explainer{names: g, notation: notation.Over(g), graph: g, keyed: len(g.About().Key) > 0}
	if in := g.Instance(); in != nil {
		e.in, e.events, e.classifier = in, in, facets.NewClassifier(in)
	} else if priced, ok := g.Source.(*intersection.Priced); ok {
		e.in, e.events = priced.Instance(), priced
	}
	return e, nil
}

// Question is what is to be explained.
type Question struct {
	Kind    string // "variable", "pair", "inequality" or "rows"
	Subject string // as it is written: "x[1,2] + v[2,1] <= 1"

	statement notation.Statement // of a variable or a pair, their sum
}

// Explanation is an answer with its reasons, and the facts that they tell.
type Explanation struct {
	Question
	Answer   string // in a sentence or two
	Sections []*Section

	// A pair is Adjacent, in an instance by a Rule. Otherwise Point has the variables that are 1 at a point with both.
	Adjacent bool
	Rule     intersection.Rule
	Point    []int

	// A family has so many Rows, of which some are Facets.
	Rows, Facets int

	// An inequality has a Result. If it is valid, Whole is the polytope's dimension, and Extends are the
	// variables outside it that are 0 on its whole face, and not everywhere.
	polytope.Result
	Whole   int
	Extends []int
	// TightPoints is that one of the Sections which tells the points of its face in words.
	TightPoints *Section
	// In a graph, Clique says that a clique sums to at most 1. A facet that is no clique and no
	// bound has the variables of a Core, and the Steps that lift that.
	Clique bool
	Core   []int
	Steps  []polytope.Step
	// In a model, Multipliers weigh its Constraints, by their places, into a sum with the same left side; an
	// equation's are those of its "≤". Implied says that the sum proves it, and otherwise Rounds that the rounded sum does.
	Multipliers     polytope.Vector
	Implied, Rounds bool
	// Strengthened is a facet for a weak or slack inequality, if there is one.
	Strengthened *polytope.Inequality
}

// section starts one, after those that there are.
func (x *Explanation) section(heading string) *Section {
	x.Sections = append(x.Sections, &Section{Heading: heading})
	return x.Sections[len(x.Sections)-1]
}

var familyOfRows = words.Pattern(`^\(?(\d\.\d+)\)?$`)

// Read reads a variable, a pair in a graph, a statement, a list of variables that sum to at most 1, the name of a
// model's row, or a family of an instance's rows. Where each part of the subject is one variable, it needs no quotes.
func (e *Explainer) Read(parts ...string) (Question, error) {
	subject := Subject(e.names, parts)
	s, isList, err := e.notation.ParseAny(subject)
	if family := familyOfRows().FindStringSubmatch(subject); err != nil && e.graph != nil && family != nil {
		return Question{Kind: "rows", Subject: "(" + family[1] + ")"}, nil
	} else if err != nil && e.graph == nil && e.Sides(subject) != nil {
		s, isList = e.Sides(subject)[0], false
	} else if err != nil {
		return Question{}, err
	}
	switch variables := s.Variables(); {
	case isList && s.IsSum() && len(variables) == 1:
		return Question{"variable", e.term(variables[0]), s}, nil
	case isList && s.IsSum() && len(variables) == 2 && e.graph != nil:
		return Question{"pair", spelt(e.names, variables, " and "), s}, nil
	}
	return Question{"inequality", e.text(s), s}, nil
}

// Subject joins the parts of one. If each is one variable, they get any quotes that a list needs.
func Subject(names notation.Names, parts []string) string {
	variables := make([]int, len(parts))
	for at, part := range parts {
		var err error
		if variables[at], err = notation.Lookup(names, part); err != nil {
			return strings.TrimSpace(strings.Join(parts, " "))
		}
	}
	return spelt(names, variables, " ")
}

// Answer explains what has been read. It returns ctx's error if that ends first.
func (e *Explainer) Answer(ctx context.Context, q Question) (x *Explanation, err error) {
	x = &Explanation{Question: q}
	switch variables := q.statement.Variables(); {
	case q.Kind == "rows":
		err = e.rows(ctx, x)
	case q.Kind == "pair":
		e.pair(x, variables[0], variables[1])
	case q.Kind == "variable" && e.graph != nil:
		e.variable(x, variables[0])
	case q.Kind == "variable":
		err = e.reach(ctx, x, variables[0])
	case e.graph != nil:
		err = e.onGraph(ctx, x, q.statement)
	default:
		err = e.onPolyhedron(ctx, x, q.statement)
	}
	return x, err
}

// Statement is [Explainer.Answer] for an inequality or an equation. It speaks of that as it was typed.
func (e *Explainer) Statement(ctx context.Context, s notation.Statement) (*Explanation, error) {
	if err := index.All("variable", s.Variables(), e.names.NumVariables()); err != nil {
		return nil, err
	}
	return e.Answer(ctx, Question{"inequality", e.text(s), s})
}
