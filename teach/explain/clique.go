package explain

import (
	"context"
	"fmt"
	"slices"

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
func (e *Explainer) Reasons(clique []int, facet bool) []*Section {
	x := &Explanation{Result: polytope.Result{Valid: true, Facet: facet}}
	meaning := x.section("What it means")
	e.meaning(meaning, notation.State(polytope.Sum(clique, 1)))
	if len(clique) > 1 {
		e.whyValid(x.section("Why no two can happen together"), clique)
	}
	if e.classifier == nil {
		return x.Sections
	}
	r := e.classifier.Read(clique)
	for _, row := range r.Rows {
		meaning.say("It is a row of (%s).", row)
	}
	meaning.say("Here any nodes that conflict in pairs are a clique. The thesis's Definition 14 keeps that word for the maximal ones.")
	e.printed(x, clique, r)
	if !e.in.BudgetsByProduct() {
		e.corrected(x.section("The corrected theorem"), r)
	}
	return x.Sections
}

// clique explains the inequality of a clique that is not empty.
func (e *Explainer) clique(ctx context.Context, x *Explanation, clique []int) (err error) {
	if x.Result, err = inequality.OfClique(e.graph.Adjacency(), clique); err != nil {
		return err
	}
	x.Answer, x.Clique, x.Extends, x.Sections = "It is a maximal clique, and a facet.", true, x.Zero, e.Reasons(clique, x.Facet)
	if lowest := e.notation.Text(x.statement.Inequality); lowest != x.Subject {
		x.Sections[0].Lines = append(new(Section).say("It is the same as").formula(lowest).Lines, x.Sections[0].Lines...)
	}
	e.tightPoints(x)
	if x.Facet {
		return nil
	}
	weak, _, err := facets.WeakRows(ctx, e.graph, []intersection.Row{{Variables: clique}}, 1)
	if err != nil {
		return err
	}
	x.Answer = fmt.Sprintf("It is a clique, so it is valid. It is no facet, because %s extends it.", e.term(x.Extends[0]))
	s := x.section("What extends it").say("Each of these conflicts with every member, so it is 0 at every tight point and can join the sum:")
	e.listEvents(s, x.Extends, "", ", ")
	s.say("One facet that implies it is").formula(e.notation.Text(polytope.Sum(weak[0].Strengthened, 1)))
	return nil
}

// cliquePoints tells a clique's certificate: each member alone, and each other variable beside a member.
func (e *Explainer) cliquePoints(s *Section, x *Explanation) {
	clique, beside := x.statement.Variables(), map[int][]int{}
	s.item("each member alone (%s)", words.Count(len(clique), "point"))
	for at := len(clique); at <= x.Dimension; at++ {
		member, other := x.Support(at)[0], x.Support(at)[1]
		if _, found := slices.BinarySearch(clique, member); !found {
			member, other = other, member
		}
		beside[member] = append(beside[member], other)
	}
	for _, member := range clique {
		if others := beside[member]; others != nil {
			s.item("%s together with %s (%s)", e.term(member), e.terms(others, "or"), words.Count(len(others), "point"))
		}
	}
	s.say("Each has a variable that no point before it has, so they are independent.")
}

// whyValid gives the reasons for some of a clique's edges, and counts the others.
func (e *Explainer) whyValid(s *Section, clique []int) {
	tell := e.eachReason
	if e.classifier != nil {
		tell = e.eachPoint
	}
	if more := tell(s, clique); more > 0 {
		s.say("The like holds of %s.", words.Count(more, "more pair"))
	}
}

// eachReason gives each reason once, with its first pair.
func (e *Explainer) eachReason(s *Section, clique []int) (more int) {
	const mostMembers = 201 // that is, 20,000 pairs
	var reasons []string
	for at, b := range clique[:min(len(clique), mostMembers)] {
		for _, a := range clique[:at] {
			if len(reasons) < longestList && !slices.Contains(reasons, e.graph.Reason(a, b)) {
				reasons = append(reasons, e.graph.Reason(a, b))
				s.item("%s", e.edge(a, b))
			}
		}
	}
	return len(clique)*(len(clique)-1)/2 - len(reasons)
}

// eachPoint gives the point of Proposition 11 within each group, and then between two groups.
func (e *Explainer) eachPoint(s *Section, clique []int) (more int) {
	s.say("The points are those of Proposition 11.")
	firstV, _ := slices.BinarySearch(clique, e.in.NumPurchases())
	for _, group := range append(e.groups(clique[:firstV]), clique[firstV:]) {
		if len(group) > 1 {
			s.item("%s", e.edge(group[0], group[1]))
		}
	}
	for at, b := range slices.Backward(clique[:min(len(clique), firstV+1)]) { // One v stands for them all.
		for _, a := range clique[:at] {
			switch {
			case e.graph.Rule(a, b) == intersection.OnePurchase:
			case len(s.Lines) < longestList:
				s.item("%s", e.edge(a, b))
			default:
				more++
			}
		}
	}
	return more
}
