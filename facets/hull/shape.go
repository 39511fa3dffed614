package hull

import (
	"context"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/holes"
	"example.com/spsp/cliques/web"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/index"
	"example.com/spsp/polytope"
)

// Shape names an inequality that is no clique, where it is of a known kind.
type Shape string

// The shapes. An inequality is a lifting of one that it equals, up to a factor, when
// the terms of some variables are left out.
const (
	Unnamed           Shape = ""
	OddHole           Shape = "odd hole"     // 2r+1 ≥ 5 nodes of a chordless cycle sum to at most r
	OddAntihole       Shape = "odd antihole" // 7 or more nodes of its complement sum to at most 2
	LiftedOddHole     Shape = "lifted odd hole"
	LiftedOddAntihole Shape = "lifted odd antihole"
)

// The shapes that only a [Core] has. A wheel with no subdivided edge is no core: it is
// a lifted hole.
const (
	webShape     Shape = "web"           // nodes on a circle, each joined to the nearest k on either side
	antiweb      Shape = "antiweb"       // the complement of a web
	subdividedK4 Shape = "subdivided K4" // the complete graph on 4 nodes, with paths in place of some edges
	wheel        Shape = "wheel"         // a hub joined to a cycle of 4 or more, with paths in place of some edges
)

// ShapeOf returns the shape of q in g, and the nodes of its hole or antihole in the
// order of the cycle. Of several it names a hole before an antihole. On hundreds of
// variables it may give up, and return [Unnamed].
func ShapeOf(g *cliques.Graph, q polytope.Inequality) (Shape, []int) {
	for _, t := range q.Terms {
		index.Check("variable", t.Variable, g.NumNodes())
		if t.Coefficient.Sign() <= 0 || q.RHS.Sign() <= 0 {
			return Unnamed, nil
		}
	}
	for r := 2; 2*r < len(q.Terms); r++ {
		if cycle := firstHole(g, q, r, holes.Options{Shortest: 2*r + 1, Longest: 2*r + 1}); len(cycle) == len(q.Terms) {
			return OddHole, cycle
		} else if cycle != nil {
			return LiftedOddHole, cycle
		}
	}
	switch cycle := firstHole(g, q, 2, holes.Options{Complement: true, Shortest: 7}); {
	case cycle == nil:
		return Unnamed, nil
	case len(cycle) == len(q.Terms):
		return OddAntihole, cycle
	default:
		return LiftedOddAntihole, cycle
	}
}

// mostPaths bounds a search for a cycle to a fraction of a second. The facets that
// [Describe] finds need far fewer.
const mostPaths = 1_000_000

// firstHole returns the first odd hole among the variables whose coefficient is 1/r of the right-hand side, or nil.
func firstHole(g *cliques.Graph, q polytope.Inequality, r int, opt holes.Options) []int {
	rhs := exact.FromBig(q.RHS)
	if rhs.Mod(uint64(r)) != 0 {
		return nil
	}
	opt.Among, opt.MostPaths = bitset.New(g.NumNodes()), mostPaths
	for _, t := range q.Terms {
		if exact.FromBig(t.Coefficient).Mul(exact.New(int64(r))).Equal(rhs) {
			opt.Among.Add(t.Variable)
		}
	}
	if opt.Among.Len() >= opt.Shortest {
		for hole := range holes.Odd(context.Background(), g, opt) {
			return hole
		}
	}
	return nil
}

// coreShape returns the Shape and the Ring of a [Core].
func coreShape(g *cliques.Graph, core polytope.Inequality) (shape Shape, ring []int) {
	variables := core.Variables()
	own := g.Induced(variables)
	complement := own.Complement()
	round, across := web.Ring(own), web.Ring(complement)
	switch equal := !slices.ContainsFunc(core.Terms, func(t polytope.Term) bool { return t.Coefficient.Cmp(core.Terms[0].Coefficient) != 0 }); {
	case !equal || round == nil && across == nil:
		shape, ring = subdividedWheel(own)
	case own.NumEdges() == len(variables):
		shape, ring = OddHole, round
	case complement.NumEdges() == len(variables):
		shape, ring = OddAntihole, across
	case round != nil:
		shape, ring = webShape, round
	default:
		shape, ring = antiweb, across
	}
	return shape, renamed(ring, variables)
}

func renamed(places, names []int) []int {
	for at, v := range places {
		places[at] = names[v]
	}
	return places
}

// subdividedWheel names a connected graph that is a wheel with paths in place of some
// edges, and returns its rim. K4 is the wheel with three spokes.
func subdividedWheel(g *cliques.Graph) (Shape, []int) {
	degree := func(v int) int { return g.Neighbours(v).Len() }
	rim, ends, next := g.Common(nil), bitset.New(g.NumNodes()), bitset.New(g.NumNodes())
	hub := slices.MaxFunc(slices.Collect(rim.All()), func(a, b int) int { return degree(a) - degree(b) })
	rim.Remove(hub)
	for v := range g.Neighbours(hub).All() {
		for ; rim.Has(v) && degree(v) == 2 && rim.Meets(g.Neighbours(v)); v = next.First() { // along a spoke
			rim.Remove(v)
			next.And(rim, g.Neighbours(v))
		}
		if ends.Has(v) || degree(v) != 3 {
			return Unnamed, nil
		}
		ends.Add(v)
	}
	nodes := slices.Collect(rim.All())
	cycle := g.Induced(nodes)
	switch ring := renamed(web.Ring(cycle), nodes); {
	case ring == nil || degree(hub) < 3 || cycle.NumEdges() != len(nodes):
		return Unnamed, nil
	case degree(hub) == 3:
		return subdividedK4, ring
	default:
		return wheel, ring
	}
}
