package explain

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// Reasons returns all that is said of a clique, given in rising order, but its tight
// points and what extends it: its meaning, why it is valid, and the theorems. facet
// says whether its rank has proved it one.
func (e *Explainer) Reasons(clique []int, facet bool) []Section {
	found := noFacet
	if facet {
		found = isFacet
	}
	sections := []Section{e.meaning(notation.State(polytope.Sum(clique, 1)))}
	theorems := e.layer.theorems(&sections[0], clique, found)
	if why := (Section{Heading: "Why no two can happen together"}); len(clique) > 1 {
		e.layer.whyValid(&why, clique)
		sections = append(sections, why)
	}
	return append(sections, theorems...)
}

// clique explains the inequality of a clique that is not empty.
func (e *Explainer) clique(ctx context.Context, clique []int) (*Explanation, error) {
	result, err := inequality.OfClique(e.graph.Adjacency(), clique)
	if err != nil {
		return nil, err
	}
	face := &Face{Result: result, Clique: true, Extends: result.Zero}
	x := &Explanation{Answer: "It is a maximal clique, and a facet.", Face: face}
	x.Sections = append(e.Reasons(clique, face.Facet), e.cliquePoints(clique, face))
	if face.Facet {
		return x, nil
	}
	x.Answer = fmt.Sprintf("It is a clique, so it is valid. It is no facet, because %s extends it.", e.term(face.Extends[0]))
	weak, _, err := facets.WeakRows(ctx, e.graph, []intersection.Row{{Variables: clique}}, 1)
	if err != nil {
		return nil, err
	}
	s := e.extensions(face.Extends, "Each of these conflicts with every member, so it is 0 at every tight point and can join the sum:")
	s.say("One facet that implies it is")
	s.add(Formula, "%s", e.notation.Text(polytope.Sum(weak[0].Strengthened, 1)))
	x.Sections = append(x.Sections, s)
	return x, nil
}

// cliquePoints tells a clique's certificate: each member alone, and each other
// variable beside a member.
func (e *Explainer) cliquePoints(clique []int, face *Face) Section {
	s := Section{Heading: TightPoints}
	s.say("Each point is given by its variables that are 1.")
	s.item("each member alone (%s)", words.Count(len(clique), "point"))
	beside := map[int][]int{}
	for at := len(clique); at <= face.Dimension; at++ {
		point := face.Support(at)
		member, other := point[0], point[1]
		if _, found := slices.BinarySearch(clique, member); !found {
			member, other = other, member
		}
		beside[member] = append(beside[member], other)
	}
	for _, member := range clique {
		if others := beside[member]; others != nil {
			s.item("%s together with %s (%s)", e.term(member), shortList(e.graph.Fold(others), "or"), words.Count(len(others), "point"))
		}
	}
	s.say("Each has a variable that no point before it has, so they are independent.")
	e.rank(&s, face)
	return s
}

// extensions lists the variables that are 0 on a face.
func (e *Explainer) extensions(zero []int, introduction string) Section {
	s := Section{Heading: "What extends it"}
	s.say("%s", introduction)
	e.listEvents(&s, zero, "", ", ")
	return s
}

// listEvents adds an item for each group of the variables, or one for all if their names say it all.
func (e *Explainer) listEvents(s *Section, variables []int, prefix, between string) {
	if !e.keyed {
		s.item("%s%s", prefix, shortList(e.graph.Fold(variables), "or"))
		return
	}
	groups := e.groups(variables)
	s.some(len(groups), func(at int) {
		s.item("%s%s: %s", prefix, strings.Join(e.graph.Fold(groups[at]), between), e.layer.event(groups[at]))
	})
}
