package problem

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// Polytope names one of a problem's polytopes, as --polytope and JSON do.
type Polytope string

// The polytopes of a model. [Options] lists the others.
const (
	Integer    Polytope = "integer"
	Relaxation Polytope = "lp"
	Packing    Polytope = "packing"
)

// polytopes has the default of each kind first.
var polytopes = map[Kind][]Polytope{
	Instance: {"spsp", "priced", "sll1", "sll2"},
	Graph:    {"stable"},
	Model:    {Integer, Relaxation, Packing},
	System:   {Relaxation, Integer},
	Points:   {"hull"},
}

// choose settles p.Polytope.
func (p *Problem) choose(asked Polytope) error {
	own := polytopes[p.Kind]
	if p.Polytope = cmp.Or(asked, own[0]); slices.Contains(own, p.Polytope) {
		return nil
	}
	needs := "a model"
	if slices.Contains(polytopes[Instance], asked) {
		needs = "an instance"
	}
	return fmt.Errorf("--polytope %s needs %s, and %s is %s", asked, needs, p.Name, words.Indefinite(string(p.Kind)))
}

// Describe says in a phrase what p.Polytope is.
func (p *Problem) Describe() string {
	phrase := map[Polytope]string{
		"spsp": "the thesis's P", "priced": "P with each purchase split by its price",
		"sll1": "the hull of SLL1", "sll2": "the hull of SLL2",
		"stable": "the hull of the graph's stable sets", "hull": "the hull of the listed points",
		Integer:    "the hull of the model's solutions",
		Relaxation: "the model's linear relaxation",
		Packing:    "the hull of the model's packing rows alone",
	}[p.Polytope]
	if p.Kind == System {
		phrase = map[Polytope]string{Integer: "the hull of the system's integer solutions", Relaxation: "all solutions of the system"}[p.Polytope]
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
	return p.Polytope == Packing || p.IsSetPacking() && !slices.Contains([]Polytope{Relaxation, "sll1", "sll2"}, p.Polytope)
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

// Polyhedron returns the chosen polytope. other gives it, before any projection, where this package cannot:
// for the stable sets of [Problem.Graph], and for an instance's formulations. Otherwise other may be nil.
func (p *Problem) Polyhedron(other func(*Problem) (*Polyhedron, error)) (*Polyhedron, error) {
	if p.Kind != Instance && !p.hasStableSets() {
		other = (*Problem).ownPolyhedron
	} else if other == nil {
		return nil, fmt.Errorf("%s: no oracle was given for %s", p.Name, p.Describe())
	}
	whole, err := other(p)
	if err != nil || p.Onto == "" {
		return whole, err
	}
	return whole.project(p.Onto)
}

func (p *Problem) ownPolyhedron() (_ *Polyhedron, err error) {
	own := new(Polyhedron)
	about := intersection.About{Title: filepath.Base(p.Name), Size: words.Count(p.Names.NumVariables(), "variable") + ", "}
	var oracle polytope.Oracle
	if p.Kind == Points {
		about.Size += countGenerators(p.Generators)
		oracle, err = polytope.GeneratedBy(p.Names.NumVariables(), p.Generators)
	} else {
		own.Model = p.chosenModel()
		about.Title, about.Size = cmp.Or(words.Cut(p.Model.Name), about.Title), about.Size+words.Count(len(p.Rows)+p.OtherRows, "row")
		oracle, err = own.Model.Oracle()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", p.Name, err)
	}
	own.Polyhedron, own.Source = polytope.New(oracle), listed{p.Names, about}
	return own, nil
}

func countGenerators(generators []polytope.Generator) string {
	rays := 0
	for _, g := range generators {
		if g.Ray {
			rays++
		}
	}
	if rays == 0 {
		return words.Count(len(generators), "point")
	}
	return words.Count(len(generators)-rays, "point") + ", " + words.Count(rays, "ray")
}

func (p *Problem) chosenModel() *polytope.Model {
	if p.Polytope == Relaxation {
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
	return &Polyhedron{Polyhedron: polytope.New(oracle), Source: listed{names, about}, Whole: p, Kept: kept}, err
}

// listed is a source that has only names.
type listed struct {
	notation.Names
	about intersection.About
}

func (l listed) About() intersection.About { return l.about }

// ConstraintsIn returns the rows and bounds of a model's relaxation in the variables of another problem, matched by
// their names. A column that the other lacks is an error, unless it is in no row.
func (p *Problem) ConstraintsIn(other notation.Names) (constraints []polytope.Constraint, err error) {
	if p.Model.Unsupported != "" {
		return nil, fmt.Errorf("%s cannot be checked", p.Model.Unsupported)
	}
	variables, columnOf := make([]int, len(p.Model.Columns)), map[int]string{}
	for at, c := range p.Model.Columns {
		if variables[at], err = notation.Lookup(other, c.Name); err != nil {
			variables[at] = -1
		} else if first, taken := columnOf[variables[at]]; taken {
			return nil, fmt.Errorf("%s: the columns %.60q and %.60q both match %s", p.Name, first, c.Name, other.Spell(variables[at], 1, notation.Term))
		} else {
			columnOf[variables[at]] = c.Name
		}
	}
	for _, c := range p.Model.Constraints() {
		if at := slices.IndexFunc(c.Terms, func(t polytope.Term) bool { return variables[t.Variable] < 0 }); at >= 0 && c.IsBound() {
			continue
		} else if at >= 0 {
			return nil, fmt.Errorf("%s: row %.60q has the variable %.60q, which the polytope lacks; first project it away, as in 'spsp hull %[1]s --polytope lp --onto STEMS -o projected.lp'",
				p.Name, c.Name, p.Model.Columns[c.Terms[at].Variable].Name)
		}
		for at, t := range c.Terms {
			c.Terms[at].Variable = variables[t.Variable]
		}
		slices.SortFunc(c.Terms, func(a, b polytope.Term) int { return cmp.Compare(a.Variable, b.Variable) })
		constraints = append(constraints, c)
	}
	if len(constraints) == 0 {
		return nil, fmt.Errorf("%s has no row or bound in the polytope's variables", p.Name)
	}
	return constraints, nil
}
