package problem

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
)

// polytopes names those of each kind as --polytope and JSON do, with the default first.
var polytopes = map[Kind][]string{
	Instance: {"spsp", "priced", "sll1", "sll2"},
	Graph:    {"stable"},
	Model:    {"integer", "lp", "packing"},
	System:   {"lp", "integer"},
	Points:   {"hull"},
}

// settle gives a problem the polytope that is asked for, or passes the error of making it on.
func (o Options) settle(p *Problem, err error) (*Problem, error) {
	if err != nil {
		return nil, err
	}
	own := polytopes[p.Kind]
	if p.Polytope, p.Onto = cmp.Or(o.Polytope, own[0]), o.Onto; slices.Contains(own, p.Polytope) {
		return p, nil
	}
	needs := "a model"
	if slices.Contains(polytopes[Instance], o.Polytope) {
		needs = "an instance"
	}
	return nil, fmt.Errorf("--polytope %s needs %s, and %s is %s", o.Polytope, needs, p.Name, words.Indefinite(string(p.Kind)))
}

// Describe says in a phrase what p.Polytope is.
func (p *Problem) Describe() string {
	phrase := map[string]string{
		"spsp": "the thesis's P", "priced": "P with each purchase split by its price",
		"sll1": "the hull of SLL1", "sll2": "the hull of SLL2",
		"stable": "the hull of the graph's stable sets", "hull": "the hull of the listed points",
		"integer": "the hull of the model's solutions",
		"lp":      "the model's linear relaxation",
		"packing": "the hull of the model's packing rows alone",
	}[p.Polytope]
	if p.Kind == System {
		phrase = map[string]string{"integer": "the hull of the system's integer solutions", "lp": "all solutions of the system"}[p.Polytope]
	}
	if p.Onto != "" {
		phrase += ", projected onto " + p.Onto
	}
	return phrase
}

// IsStableSet reports whether the chosen polytope is that of the stable sets of [Problem.Graph].
// Package facets then has faster ways than [Problem.Polyhedron], and more to say.
func (p *Problem) IsStableSet() bool { return p.Onto == "" && p.hasStableSets() }

func (p *Problem) hasStableSets() bool {
	return p.Polytope == "packing" || p.IsSetPacking() && !slices.Contains([]string{"lp", "sll1", "sll2"}, p.Polytope)
}

// Polyhedron is the chosen polytope of a problem, with the names of its variables.
type Polyhedron struct {
	*polytope.Polyhedron
	Source intersection.Source
	// Model has the polyhedron as the hull of its solutions, in the same variables. It is nil where there is no such model.
	Model *polytope.Model
	// Whole is that of which this is a projection, or nil. Kept are the variables there that it has.
	Whole *Polyhedron
	Kept  []int
}

// Polyhedron returns the chosen polytope. Two oracles are made in packages above this one: stableSets is
// facets.Oracle, and formulation gives the hull of an instance's SLL1 or SLL2. Either may be nil where it is not needed.
func (p *Problem) Polyhedron(stableSets func(*intersection.Graph) polytope.Oracle, formulation func(*spsp.Instance) (*Polyhedron, error)) (whole *Polyhedron, err error) {
	switch {
	case p.hasStableSets() && stableSets != nil:
		var g *intersection.Graph
		if g, err = p.Graph(); err == nil {
			whole = &Polyhedron{Polyhedron: polytope.New(stableSets(g)), Source: g}
		}
	case !p.hasStableSets() && p.Kind != Instance:
		whole, err = p.ownPolyhedron()
	case !p.hasStableSets() && formulation != nil:
		whole, err = formulation(p.Instance)
	default:
		err = fmt.Errorf("%s: no oracle was given for %s", p.Name, p.Describe())
	}
	if err != nil || p.Onto == "" {
		return whole, err
	}
	return whole.project(p.Onto)
}

// ownPolyhedron returns that of a model, a system or points.
func (p *Problem) ownPolyhedron() (_ *Polyhedron, err error) {
	var oracle polytope.Oracle
	m, size := p.chosenModel(), words.Count(len(p.Rows)+p.OtherRows, "row")
	if m == nil {
		oracle, err = polytope.GeneratedBy(p.Names.NumVariables(), p.Generators)
		size = countGenerators(p.Generators)
	} else {
		oracle, err = m.Oracle()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", p.Name, err)
	}
	about := intersection.About{Title: p.title(), Size: words.Count(p.Names.NumVariables(), "variable") + ", " + size}
	return &Polyhedron{Polyhedron: polytope.New(oracle), Source: intersection.Titled(p.Names, about), Model: m}, nil
}

func countGenerators(generators []polytope.Generator) string {
	rays := len(slices.DeleteFunc(slices.Clone(generators), func(g polytope.Generator) bool { return !g.Ray }))
	if rays == 0 {
		return words.Count(len(generators), "point")
	}
	return words.Count(len(generators)-rays, "point") + ", " + words.Count(rays, "ray")
}

func (p *Problem) chosenModel() *polytope.Model {
	if p.Polytope == "lp" {
		return p.Model.Relaxation()
	} else if p.Kind != System {
		return p.Model
	}
	m := *p.Model
	m.Columns = slices.Clone(m.Columns)
	for at := range m.Columns {
		m.Columns[at].Integer = true
	}
	return &m
}

// project keeps the variables with some stems or patterns.
func (p *Polyhedron) project(patterns string) (*Polyhedron, error) {
	kept, err := notation.StemsOf(p.Source).Match(patterns)
	if err != nil {
		return nil, fmt.Errorf("--onto: %w", err)
	}
	oracle, err := polytope.Project(p.Polyhedron, kept)
	if err != nil {
		return nil, err
	}
	names, err := notation.NewList(notation.Each(p.Source, kept, notation.Name), " in the projection")
	about := p.Source.About()
	about.Size += "; the projection has " + words.Count(len(kept), "variable")
	return &Polyhedron{Polyhedron: polytope.New(oracle), Source: intersection.Titled(names, about), Whole: p, Kept: kept}, err
}

// Labelled writes a row as its model has it, after its name, or a bound alone.
func (p *Polyhedron) Labelled(c polytope.Constraint) string {
	text := notation.Over(p.Source).Write(notation.Stated(c), notation.Term)
	if c.IsBound() {
		return text
	}
	return notation.Label(c.Name) + text
}

// Sides returns the row with a name as its model has it: both sides of a range, and nothing if there is none.
func (p *Polyhedron) Sides(name string) (sides []notation.Statement) {
	for _, c := range p.Constraints() {
		if c.Name == name && !c.IsBound() {
			sides = append(sides, notation.Stated(c))
		}
	}
	return sides
}

// Stating returns the row or the bound that is q, number for number, or nil.
func (p *Polyhedron) Stating(q polytope.Inequality) *polytope.Constraint {
	all := p.Constraints()
	if at := slices.IndexFunc(all, func(c polytope.Constraint) bool { return c.Equal(q) }); at >= 0 {
		return &all[at]
	}
	return nil
}

// Spelt writes an inequality that stands in for s: as the row or the bound that it is, or else in the way of s.
func (p *Polyhedron) Spelt(s notation.Statement, q polytope.Inequality) notation.Statement {
	if c := p.Stating(q); c != nil && c.Sense != polytope.Equal {
		return notation.Stated(*c)
	}
	return s.Like(q)
}
