package page

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"example.com/spsp/internal/bail"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/convex"
)

// Space is two or three variables, in which the polytope and its relaxation can be seen. The other
// variables are held at some values, which gives a slice, or else they are free, which gives the projection.
type Space struct {
	Axes []int           `json:"axes"` // in rising order, unless they are all the variables
	Held polytope.Vector `json:"-"`    // nil where they are free
}

// Projected reports whether the other variables are free.
func (space Space) Projected() bool { return space.Held == nil }

// within returns the coordinates of a point on the axes, and point the whole of one that has them.
func (space Space) within(point polytope.Vector) polytope.Vector {
	own := polytope.Vector{}
	for axis, v := range space.Axes {
		if point[v] != nil {
			own[axis] = point[v]
		}
	}
	return own
}

func (space Space) point(coordinates polytope.Vector) polytope.Vector {
	point := polytope.Vector{}
	maps.Copy(point, space.Held)
	for axis, value := range coordinates {
		point[space.Axes[axis]] = value
	}
	return point
}

// restrict returns what an inequality says of the axes.
func (space Space) restrict(q polytope.Inequality) polytope.Inequality {
	excess := q.Excess(space.Held)
	own := polytope.Inequality{RHS: new(big.Int).Neg(excess.Num())}
	for axis, v := range space.Axes {
		if at := slices.IndexFunc(q.Terms, func(t polytope.Term) bool { return t.Variable == v }); at >= 0 {
			own.Terms = append(own.Terms, polytope.Term{Variable: axis, Coefficient: new(big.Int).Mul(q.Terms[at].Coefficient, excess.Denom())})
		}
	}
	own, _ = own.LowestTerms()
	return own
}

func (space Space) planeOf(q polytope.Inequality) plane {
	return plane{Normal: space.rough(q.Direction()), Bound: space.rough(polytope.Vector{0: new(big.Rat).SetInt(q.RHS)})[0]}
}

func (space Space) rough(x polytope.Vector) []float64 {
	const largest = 1e100 // JSON has no infinity.
	near := make([]float64, len(space.Axes))
	for axis, value := range x {
		near[axis], _ = value.Float64()
		near[axis] = max(-largest, min(near[axis], largest))
	}
	return near
}

func coordinate(x polytope.Vector, axis int) *big.Rat { return cmp.Or(x[axis], new(big.Rat)) }

// cutting returns the place of the first inequality that cuts a point off, or −1.
func cutting(rows []polytope.Inequality, point polytope.Vector) int {
	return slices.IndexFunc(rows, func(q polytope.Inequality) bool { return q.Excess(point).Sign() > 0 })
}

// window is the part of a space that is drawn.
type window struct {
	Space
	sides []polytope.Inequality // on the axes, and only where the relaxation has no end
	ctx   context.Context
}

// must gives up the work in a window at its first error, which [Relaxation.See] then returns.
func must[T any](result T, err error) T {
	if err != nil {
		bail.Out(err)
	}
	return result
}

// frame is [window.solid], once the window has been set round all its vertices and some way along its rays.
func (w *window) frame(rows []polytope.Inequality) *solid {
	const leastReach = 3
	all := w.solid(rows)
	if len(all.rays) == 0 {
		return all
	}
	for axis := range w.Axes {
		along := func(x, y polytope.Vector) int { return coordinate(x, axis).Cmp(coordinate(y, axis)) }
		low, high := coordinate(slices.MinFunc(all.vertices, along), axis), coordinate(slices.MaxFunc(all.vertices, along), axis)
		reach := new(big.Rat).Sub(high, low)
		reach.Quo(reach, big.NewRat(2, 1)).Add(reach, big.NewRat(leastReach, 1))
		for side, end := range []*big.Rat{new(big.Rat).Neg(low), high} {
			sign, far := 2*side-1, new(big.Rat).Add(end, reach)
			if slices.ContainsFunc(all.rays, func(ray polytope.Vector) bool { return along(ray, nil) == sign }) {
				terms := []polytope.Term{{Variable: axis, Coefficient: big.NewInt(int64(sign))}}
				w.sides = append(w.sides, polytope.Inequality{Terms: terms, RHS: new(big.Int).Div(far.Num(), far.Denom())})
			}
		}
	}
	return w.solid(rows)
}

// solid is a polyhedron on the axes of a window.
type solid struct {
	*window
	rows           []polytope.Inequality // no two alike, and then the window's sides
	vertices, rays []polytope.Vector
}

// solid returns what some inequalities, in all the variables, leave of the window.
func (w *window) solid(rows []polytope.Inequality) *solid {
	s, seen := &solid{window: w}, map[string]bool{}
	for _, q := range rows {
		q = w.restrict(q)
		if key := fmt.Sprint(q); !seen[key] && (len(q.Terms) > 0 || q.RHS.Sign() < 0) {
			seen[key], s.rows = true, append(s.rows, q)
		}
	}
	s.rows = append(s.rows, w.sides...)
	m := polytope.Model{Columns: make([]polytope.Column, len(w.Axes))}
	for _, q := range s.rows {
		m.Rows = append(m.Rows, q.Row("", polytope.AtMost))
	}
	for _, g := range must(convex.Generators(w.ctx, must(m.Oracle()), convex.Options{Threads: 1})) {
		if g.Ray {
			s.rays = append(s.rays, g.Vector)
		} else {
			s.vertices = append(s.vertices, g.Vector)
		}
	}
	return s
}

// tight returns the vertices at which an inequality is tight.
func (s *solid) tight(q polytope.Inequality) (vertices []int) {
	for v, x := range s.vertices {
		if q.Excess(x).Sign() == 0 {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

func (s *solid) isFlat() bool {
	return slices.ContainsFunc(s.rows, func(q polytope.Inequality) bool { return len(s.tight(q)) == len(s.vertices) })
}

// A vertex is Outside if the other shape lacks it, and a plane Cuts if it cuts off a vertex of the
// other. Either is Open if it lies on the window.
type (
	shape struct {
		Vertices []vertex `json:"vertices"`
		Faces    []plane  `json:"faces"`
	}
	vertex struct {
		At      []float64 `json:"at"`
		Text    string    `json:"text"`
		Outside bool      `json:"outside,omitempty"`
		Open    bool      `json:"open,omitempty"`
	}
	plane struct {
		Normal   []float64 `json:"normal"`
		Bound    float64   `json:"bound"`
		Vertices []int     `json:"vertices,omitempty"`
		Cuts     bool      `json:"cuts,omitempty"`
		Open     bool      `json:"open,omitempty"`
		Kind     string    `json:"kind,omitempty"`
		Label    string    `json:"label"`
	}
)

// vertexAt tells a point by its coordinates, and by whether it lies in s.
func (s *solid) vertexAt(x polytope.Vector) vertex {
	texts := make([]string, len(s.Axes))
	for axis := range texts {
		texts[axis] = coordinate(x, axis).RatString()
	}
	open := slices.ContainsFunc(s.sides, func(q polytope.Inequality) bool { return q.Excess(x).Sign() == 0 })
	return vertex{s.rough(x), "(" + strings.Join(texts, ", ") + ")", cutting(s.rows, x) >= 0, open}
}

// shape sets s against another solid. Its faces are the rows that touch it in an edge at least, or all that touch it if it is flat.
func (s *solid) shape(other *solid) shape {
	drawn, least := shape{[]vertex{}, []plane{}}, len(s.Axes)
	if s.isFlat() {
		least = 1
	}
	for _, x := range s.vertices {
		drawn.Vertices = append(drawn.Vertices, other.vertexAt(x))
	}
	for at, q := range s.rows {
		face := s.planeOf(q)
		face.Vertices, face.Open = s.tight(q), at >= len(s.rows)-len(s.sides)
		face.Cuts = slices.ContainsFunc(other.vertices, func(x polytope.Vector) bool { return q.Excess(x).Sign() > 0 })
		if len(face.Vertices) >= least {
			drawn.Faces = append(drawn.Faces, face)
		}
	}
	return drawn
}
