package page

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math/big"
	"slices"
	"strconv"

	"example.com/spsp/internal/bail"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/convex"
)

// Scene is the polytope inside its relaxation, in numbers that are only for the eye. assets/scene.js has the same types.
type Scene struct {
	Space
	Integer    []bool    `json:"integer,omitempty"`
	Start      shape     `json:"start"` // the relaxation before its cuts
	Relaxation shape     `json:"relaxation"`
	Polytope   shape     `json:"polytope"`
	Planes     []plane   `json:"planes"`
	Objective  []float64 `json:"objective,omitempty"`
	Point      *vertex   `json:"point,omitempty"` // the LP's optimum

	// These are for the words beside it. Whole is set where there are no other variables, Misses where a slice
	// lacks the LP's latest fractional point, and Endless where only the start of the polytope is shown.
	Whole, Misses, Endless bool      `json:"-"`
	Outside                []Outside `json:"-"`
}

// Outside is a vertex of the relaxation, and an inequality of the polytope that cuts it off.
type Outside struct {
	Vertex string
	Point  polytope.Vector
	polytope.Inequality
}

// Draw adds an inequality of some kind, such as "cut", to a scene that has all the variables. The scene may be nil.
func (s *Scene) Draw(q polytope.Inequality, kind, label string) {
	if s != nil {
		p := s.planeOf(s.restrict(q))
		p.Kind, p.Label = kind, label
		s.Planes = append(s.Planes, p)
	}
}

// See shows the relaxation round the polytope. The axes are the chosen ones, and then those of
// the facet that is violated, which may be nil. The others are "held" at the LP's point, "zero" or "free".
// A slice in which the polytope is flat shows nothing, so the next of those takes its place.
func (x *Relaxation) See(ctx context.Context, u *Update, violated *Violated, axes []int, others string) (err error) {
	defer bail.Catch(&err)
	n := x.Names.NumVariables()
	if n < 2 || len(axes) > 3 {
		return errors.New("a picture needs two or three variables")
	}
	variables, through := x.latestCut(violated)
	for _, v := range append(variables, 0, 1, 2) {
		if len(axes) < min(n, 3) && !slices.Contains(axes, v) {
			axes = append(axes, v)
		}
	}
	slices.Sort(axes)
	var tries []polytope.Vector
	if len(axes) == n { // x is to run across, even if the objective names y first.
		slices.SortFunc(axes, func(a, b int) int { return cmp.Compare(x.Name(a), x.Name(b)) })
	} else if others == "zero" {
		tries = []polytope.Vector{{}}
	} else if others == "held" {
		tries = x.slices(axes, variables, through)
	}
	for _, held := range append(tries, nil) {
		if scene := x.scene(&window{Space: Space{axes, held}, ctx: ctx}, violated); scene != nil {
			u.Scene, scene.Misses = scene, len(held)+len(scene.within(through)) < len(through)
			return parts.Fill(u, view{Study: x.Study, Part: scene}, "caption")
		}
	}
	return errors.New("the relaxation has no point, so there is nothing to see")
}

// latestCut returns the point that the violated facet cuts off, and that facet's variables: first those that are
// fractional there, and the highest. At the optimum it takes the last cut, so that the slice stays as its cap goes.
func (x *Relaxation) latestCut(violated *Violated) (variables []int, point polytope.Vector) {
	if violated != nil {
		variables, point = violated.Variables(), x.Vertex
	} else if len(x.Rounds) > 1 {
		variables, point = x.Cut.Variables(), x.Rounds[len(x.Rounds)-2].Vertex
	}
	slices.SortStableFunc(variables, func(a, b int) int {
		p, q := coordinate(point, a), coordinate(point, b)
		return cmp.Or(min(q.Denom().BitLen(), 2)-min(p.Denom().BitLen(), 2), q.Cmp(p))
	})
	return variables, point
}

// slices returns the values at which the other variables may be held, the most telling first: all of a
// point's, and then only those of a facet's variables.
func (x *Relaxation) slices(axes, facet []int, point polytope.Vector) []polytope.Vector {
	const mostFractions = 24 // It takes long to show that a point with more lies in the polytope.
	all, some, fractions := polytope.Vector{}, polytope.Vector{}, 0
	for v, value := range point {
		if slices.Contains(axes, v) {
			continue
		}
		if all[v] = value; slices.Contains(facet, v) {
			some[v] = value
		}
		if !value.IsInt() {
			fractions++
		}
	}
	tries := []polytope.Vector{all, some}
	if fractions > mostFractions || len(some) == len(all) {
		tries = tries[1:]
	}
	if x.Graph != nil { // With the others at 0, a graph's slice is its projection.
		tries = append(tries, polytope.Vector{})
	}
	return tries
}

// scene returns nil where the relaxation is empty in the window, or the polytope flat in a slice.
func (x *Relaxation) scene(w *window, violated *Violated) *Scene {
	scene, m := &Scene{Space: w.Space, Whole: len(w.Axes) == len(x.LP.Columns), Planes: []plane{}}, x.LP.Relaxation()
	rows := w.seen(m)
	start := w.frame(rows)
	if len(start.vertices) == 0 {
		return nil
	}
	outer := start
	for at, r := range x.Rounds[1:] {
		if m.Rows = append(m.Rows, r.Cut.Row("", polytope.AtMost)); scene.Whole {
			scene.Draw(r.Cut, "cut", strconv.Itoa(at+1))
		}
	}
	if len(x.Rounds) > 1 {
		rows = w.seen(m)
		outer = w.solid(rows)
	}
	var facets []polytope.Inequality
	if violated != nil && (w.Held != nil || scene.Whole) {
		facets = append(facets, violated.Inequality) // It comes first, so that a vertex is cut off as in the LP.
	}
	inner, facets := x.carve(w, rows, facets)
	if w.Held != nil && inner.isFlat() {
		return nil
	}
	scene.Start, scene.Relaxation, scene.Polytope = start.shape(start), outer.shape(inner), inner.shape(outer)
	scene.Endless = slices.ContainsFunc(scene.Polytope.Vertices, func(v vertex) bool { return v.Open })
	if point := x.Vertex; point != nil && (w.Held == nil || maps.EqualFunc(point, w.point(w.within(point)), func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })) {
		scene.Point = new(inner.vertexAt(w.within(point)))
	}
	for at, v := range scene.Relaxation.Vertices {
		point := w.point(outer.vertices[at])
		if first := cutting(facets, point); !v.Open && first >= 0 {
			scene.Outside = append(scene.Outside, Outside{v.Text, point, facets[first]})
		}
	}
	if at := slices.IndexFunc(scene.Outside, func(o Outside) bool { return scene.Point != nil && o.Vertex == scene.Point.Text }); at > 0 {
		scene.Outside[0], scene.Outside[at] = scene.Outside[at], scene.Outside[0]
	}
	if scene.Whole {
		scene.Objective = w.rough(w.within(x.LP.Costs()))
		for _, v := range w.Axes {
			scene.Integer = append(scene.Integer, x.LP.Columns[v].Integer)
		}
	}
	return scene
}

// carve cuts a relaxation's rows down to the polytope, as it is seen in the window, and adds to some facets those that it takes.
// A projection has its own facets. A slice is cut until each of its corners lies in the polytope.
func (x *Relaxation) carve(w *window, rows, facets []polytope.Inequality) (*solid, []polytope.Inequality) {
	if w.Projected() {
		facets = append(facets, w.project(x.Polyhedron)...)
	}
	inside := map[string]bool{}
	for {
		left, known := w.solid(slices.Concat(facets, rows)), len(facets)
		if w.Projected() || left.isFlat() {
			return left, facets
		}
		for _, corner := range left.vertices {
			point, text := w.point(corner), left.vertexAt(corner).Text
			if inside[text] || cutting(facets, point) >= 0 {
				continue
			}
			if violated := must(x.Separate(w.ctx, point)); violated != nil {
				facets = append(facets, violated.Inequality)
			} else {
				inside[text] = true
			}
		}
		if len(facets) == known {
			return left, facets
		}
	}
}

// seen returns inequalities that give a linear model as it is seen in the window.
func (w *window) seen(m *polytope.Model) (rows []polytope.Inequality) {
	if w.Held == nil && len(w.Axes) < len(m.Columns) {
		return w.project(must(m.Oracle()))
	}
	for _, c := range m.Constraints() {
		if rows = append(rows, c.Inequality); c.Sense == polytope.Equal {
			rows = append(rows, c.Reversed())
		}
	}
	return rows
}

// project returns the equations, both ways round, and the facets of a polyhedron's projection on the axes.
func (w *window) project(o polytope.Oracle) (rows []polytope.Inequality) {
	kept := slices.Sorted(slices.Values(w.Axes))
	if len(kept) < o.NumVariables() {
		o = must(polytope.Project(o, kept))
	}
	d := must(convex.Describe(w.ctx, o, convex.Options{Threads: 1}))
	if d.Dimension < 0 {
		return []polytope.Inequality{polytope.Sum(nil, -1)}
	}
	for _, e := range d.Equations {
		rows = append(rows, polytope.Inequality(e), polytope.Inequality(e).Reversed())
	}
	for f := range must(d.Facets()) {
		rows = append(rows, f.Inequality)
	}
	for at, q := range rows {
		rows[at].Terms = slices.Clone(q.Terms)
		for place, t := range q.Terms {
			rows[at].Terms[place].Variable = kept[t.Variable]
		}
	}
	return rows
}
