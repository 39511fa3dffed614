package page

import (
	"cmp"
	"context"
	"fmt"
	"html/template"
	"iter"
	"math/big"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/facets/hull"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/convex"
	"example.com/spsp/teach/draw"
)

// list is some facets, for the page's script to search.
type list struct {
	Labels []label `json:"labels"`
	// Facets are each its nodes, its label and a detail: the text of one that is no clique, or
	// else its sections in the [Store].
	Facets [][3]any `json:"facets"`
	Cut    bool     `json:"cut,omitempty"` // there may be more

	labels map[string]int
}

// label is what the list says of a facet, and what a search finds it by.
type label struct {
	Family  string         `json:"family"`
	Printed facets.Verdict `json:"printed,omitempty"`
	Rows    []string       `json:"rows,omitempty"`
	Orbit   string         `json:"orbit,omitempty"`
	Shape   string         `json:"shape,omitempty"`
}

// list starts one of the lists.
func (u *Update) list(name string) *list {
	u.Lists[name] = &list{Labels: []label{}, Facets: [][3]any{}, labels: map[string]int{}}
	return u.Lists[name]
}

func (l *list) add(nodes []int, what label, detail any) {
	l.Facets = append(l.Facets, [3]any{nodes, intern(&l.Labels, l.labels, fmt.Sprint(what), what), detail})
}

// cliquesPart is the count of the clique facets.
type cliquesPart struct {
	facets.Summary
	Rows []facets.RowCount
	List *list
}

// listCliques certifies and lists the clique facets.
func (s *Study) listCliques(ctx context.Context, u *Update) (_ any, err error) {
	part, bytes := &cliquesPart{Summary: facets.NewSummary(s.Graph), List: u.list("cliques")}, 0
	part.List.Cut = true
	if part.Rows, err = facets.CountRows(ctx, s.Graph); err != nil {
		return part, err
	}
	var opt facets.Options
	opt.Threads = s.Threads
	for f, err := range facets.All(ctx, s.Graph, opt) {
		// Cliques come in batches, and explaining a whole one takes long.
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return part, err
		} else if most := mostCountWork / max(part.Variables, 1); part.Cliques == most {
			return part, Within(most+1, most, "there are at least %s", "")
		}
		part.Add(f)
		if part.Cliques%4096 == 0 && s.Progress != nil {
			s.Progress(words.Count(part.Cliques, "clique") + " so far")
		}
		if bytes >= mostListBytes {
			continue
		}
		what := label{Family: cmp.Or(string(f.Family), "clique"), Printed: f.Printed}
		for _, family := range f.Rows {
			what.Rows = append(what.Rows, fmt.Sprintf("(%s)", family))
		}
		var sections []int
		if bytes += numberBytes * (len(f.Variables) + 1); s.Store != nil {
			sections = s.Store.add(s.Explainer.Reasons(f.Variables, f.Dimension == part.Dimension-1), &bytes)
		}
		part.List.add(f.Variables, what, sections)
	}
	part.List.Cut = len(part.List.Facets) < part.Cliques
	return part, nil
}

// Facets are all those of a polytope, in groups: a graph's classes of those that are no cliques, or else the orbits.
type Facets struct {
	Equations  []polytope.Equation
	All        iter.Seq[Facet]
	Symmetries *big.Int
	Groups     []group // the first few of NumGroups
	NumGroups  int
}

// Facet is one of them. Its Family is its kind, such as "bound" or "other".
type Facet struct {
	polytope.Inequality
	label
	group int
}

type group struct {
	Name, Kind string
	Count      any
	Example    polytope.Inequality
	Core       hull.Core
	Picture    template.HTML
}

// FindFacets returns all the facets, or else an error, which may be a *limits.Error.
func (s *Study) FindFacets(ctx context.Context) (_ *Facets, err error) {
	if s.facets != nil {
		return s.facets, nil
	}
	find, work := s.findOrbits, int64(mostModelWork)
	if s.Graph != nil {
		find, work = s.findClasses, mostHullWork
	}
	if s.Unlimited {
		work = 0
	} else if err := s.variablesWithin(mostHullNodes); err != nil {
		return nil, err
	}
	s.facets, err = find(ctx, work)
	return s.facets, err
}

// CanGoOn reports whether the page can ask for the facets again, with no bound on the work.
func (s *Study) CanGoOn() bool {
	return s.Store == nil && !s.Unlimited && (s.Graph == nil || hull.Reach(s.Graph.NumVariables()) == nil)
}

func (s *Study) findClasses(ctx context.Context, work int64) (*Facets, error) {
	d, err := hull.Describe(ctx, s.Graph, hull.Options{Threads: s.Threads, Classes: true, MostWork: work, Progress: s.Progress})
	if err != nil {
		return nil, err
	}
	shape := func(class int) string { return string(cmp.Or(d.Classes[class].Shape, "unnamed core")) }
	all := &Facets{NumGroups: len(d.Classes), All: func(yield func(Facet) bool) {
		for _, f := range d.Facets {
			what := label{Family: string(f.Kind)}
			if f.Kind == hull.Other && len(f.Core) < len(f.Terms) {
				what.Shape = "lifted " + shape(f.Class)
			} else if f.Kind == hull.Other {
				what.Shape = shape(f.Class)
			}
			if !yield(Facet{f.Inequality, what, f.Class}) {
				return
			}
		}
	}}
	for at, c := range d.Classes[:min(len(d.Classes), mostClasses)] {
		var svg strings.Builder
		if err := draw.Write(ctx, &svg, "svg", s.Graph, draw.Options{Bare: true, Classes: []hull.Class{c}}); err != nil {
			return nil, err
		}
		all.Groups = append(all.Groups, group{Name: shape(at), Count: c.Count, Example: d.Facets[c.Example].Inequality, Core: c.Core, Picture: template.HTML(svg.String())})
	}
	return all, nil
}

func (s *Study) findOrbits(ctx context.Context, work int64) (*Facets, error) {
	d, err := convex.Describe(ctx, s.Polyhedron, convex.Options{Threads: s.Threads, MostWork: work, Progress: s.Progress})
	if err != nil {
		return nil, err
	}
	each, err := d.Facets()
	if err != nil {
		return nil, err
	}
	all := &Facets{Equations: d.Equations, Symmetries: d.Symmetries}
	if d.Symmetries != nil && len(d.Orbits) < int(d.Count.Int64()) { // Orbits of one facet each are not worth a name.
		all.NumGroups = len(d.Orbits)
	}
	for at, o := range d.Orbits[:min(all.NumGroups, MostRows)] {
		all.Groups = append(all.Groups, group{Name: fmt.Sprint("orbit ", at+1), Kind: o.Kind(), Count: o.Count, Example: o.Inequality})
	}
	all.All = func(yield func(Facet) bool) {
		for f := range each {
			what := label{Family: f.Kind()}
			if all.NumGroups > 0 {
				what.Orbit = fmt.Sprint("orbit ", f.Orbit+1)
			}
			if !yield(Facet{f.Inequality, what, f.Orbit}) {
				return
			}
		}
	}
	return all, nil
}

// hullPart is the count of all the facets.
type hullPart struct {
	*Facets
	Count int
	Kinds map[string]int
	List  *list
}

// listFacets counts all the facets, and lists them but for a graph's cliques and bounds. A list that is
// cut still has the example of each group that is shown.
func (s *Study) listFacets(ctx context.Context, u *Update) (_ any, err error) {
	part, most := &hullPart{Kinds: map[string]int{}, List: u.list("others")}, MostListed
	if part.Facets, err = s.FindFacets(ctx); err != nil {
		part.List.Cut = true
		return nil, err
	} else if s.Store != nil {
		most = MostRows
	}
	for f := range part.All {
		part.Count++
		if part.Kinds[f.Family]++; s.Graph != nil && f.Family != "other" {
			continue
		}
		if len(part.List.Facets) < most || f.group < len(part.Groups) && f.Equal(part.Groups[f.group].Example) {
			part.List.add(f.Variables(), f.label, s.offer(s.Notation.Text(f.Inequality)))
		} else {
			part.List.Cut = true
		}
	}
	return part, nil
}
