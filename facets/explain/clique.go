package explain

import (
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/facets/corrected"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
)

// Reasons returns all that is said of a clique, given in rising order, but its tight
// points and what extends it: its meaning, why it is valid, and the theorems. facet
// says whether its rank has proved it one.
func (e *Explainer) Reasons(clique []int, facet bool) []Section {
	found := noFacet
	if facet {
		found = isFacet
	}
	sections := []Section{e.meaning(inequality.Sum(clique, 1))}
	for _, row := range e.classifier.Classify(clique).Rows {
		sections[0].say("It is a row of (%s).", row)
	}
	if len(clique) > 1 {
		sections = append(sections, e.whyValid(clique))
	}
	sections = append(sections, e.printed(clique, found)...)
	if reading, err := corrected.Read(e.in, clique); err == nil { // Budgets by product have none.
		sections = append(sections, e.corrected(clique, reading))
	}
	return sections
}

// clique explains the inequality of a clique that is not empty.
func (e *Explainer) clique(clique []int) (*Explanation, error) {
	adjacency := e.graph.Adjacency()
	certificate, err := facets.NewCertifier(adjacency).Certify(clique)
	if err != nil {
		return nil, err
	}
	face := &Face{
		Valid: true, Clique: true, Dimension: certificate.Dimension, Facet: certificate.Dimension == adjacency.NumNodes()-1,
		Points: certificate.Points, Extends: certificate.Zero,
	}
	x := &Explanation{Answer: "It is a maximal clique, and a facet.", Face: face}
	x.Sections = append(e.Reasons(clique, face.Facet), e.cliquePoints(clique, face))
	if face.Facet {
		return x, nil
	}
	x.Answer = fmt.Sprintf("It is a clique, so it is valid. It is no facet, because %s extends it.", e.in.Variable(face.Extends[0]))
	maximal := slices.Clone(clique)
	for common := adjacency.Common(clique); common.First() >= 0; {
		maximal = append(maximal, common.First())
		common.And(common, adjacency.Neighbours(common.First()))
	}
	slices.Sort(maximal)
	s := e.extensions(face.Extends, "Each of these conflicts with every member, so it is 0 at every tight point and can join the sum:")
	s.say("One facet that implies it is")
	s.add(Formula, "%s", inequality.Sum(maximal, 1).Text(e.in))
	x.Sections = append(x.Sections, s)
	return x, nil
}

// whyValid gives the reason of each edge between two groups, each reason once.
func (e *Explainer) whyValid(clique []int) Section {
	s := Section{Heading: "Why no two can happen together"}
	var ends []int // One v stands for them all.
	for _, index := range clique {
		if ends = append(ends, index); index >= e.in.NumPurchases() {
			break
		}
	}
	s.say("The points are those of Proposition 11.")
	for _, group := range e.groups(ends) {
		if len(group) > 1 {
			s.item("%s: %s", intersection.OnePurchase, e.reason(group[0], group[1]))
		}
	}
	if prices := clique[len(ends)-1:]; len(prices) > 1 {
		s.item("%s: %s", intersection.OnePrice, e.reason(prices[0], prices[1]))
	}
	more := 0
	for at := len(ends) - 1; at >= 0; at-- {
		for _, a := range ends[:at] {
			switch rule := e.graph.Rule(a, ends[at]); {
			case rule == intersection.OnePurchase:
			case len(s.Lines) < longestList:
				s.item("%s: %s", rule, e.reason(a, ends[at]))
			default:
				more++
			}
		}
	}
	if more > 0 {
		s.say("The like holds of %s.", words.Count(more, "more pair"))
	}
	return s
}

// cliquePoints tells a clique's certificate: each member alone, and each other
// variable beside a member.
func (e *Explainer) cliquePoints(clique []int, face *Face) Section {
	s := Section{Heading: TightPoints}
	s.say("Each point is given by its variables that are 1.")
	s.item("each member alone (%s)", words.Count(len(clique), "point"))
	beside := map[int][]int{}
	for _, point := range face.Points[len(clique):] {
		member, other := point[0], point[1]
		if _, found := slices.BinarySearch(clique, member); !found {
			member, other = other, member
		}
		beside[member] = append(beside[member], other)
	}
	for _, member := range clique {
		if others := beside[member]; others != nil {
			s.item("%s together with %s (%s)", e.in.Variable(member), shortList(e.in.Fold(others), "or"), words.Count(len(others), "point"))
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
	e.listEvents(&s, zero, func(group []int) string { return strings.Join(e.in.Fold(group), ", ") })
	return s
}

// listEvents adds an item for each group of the variables, after what label says of it.
func (e *Explainer) listEvents(s *Section, variables []int, label func(group []int) string) {
	const most = 3 * longestList
	groups := e.groups(variables)
	for _, group := range groups[:min(len(groups), most)] {
		s.item("%s: %s", label(group), e.event(group))
	}
	if len(groups) > most {
		s.item("and %s more", words.Number(len(groups)-most))
	}
}
