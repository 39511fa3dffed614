package hull

import (
	"math/big"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/inequality"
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

// ShapeOf returns the shape of q in g, and the nodes of its hole or antihole in the
// order of the cycle. Of several it names a hole before an antihole. On hundreds of
// variables it may give up, and return [Unnamed].
func ShapeOf(g *cliques.Graph, q inequality.Inequality) (Shape, []int) {
	// equal[r] are the variables whose coefficient is 1/r of the right-hand side.
	equal, lengths := map[int]cliques.Set{}, []int(nil)
	var ratio, rest big.Int
	for _, t := range q.Terms {
		if t.Coefficient.Sign() <= 0 {
			return Unnamed, nil
		}
		if ratio.QuoRem(q.RHS, t.Coefficient, &rest); rest.Sign() != 0 || !ratio.IsInt64() || ratio.Int64() < 2 || ratio.Int64() > int64(len(q.Terms)/2) {
			continue
		}
		r := int(ratio.Int64())
		if equal[r] == nil {
			equal[r], lengths = cliques.NewSet(g.NumNodes()), append(lengths, r)
		}
		equal[r].Add(t.Variable)
	}
	name := func(plain, lifted Shape, cycle []int) (Shape, []int) {
		if len(cycle) == len(q.Terms) {
			return plain, cycle
		}
		return lifted, cycle
	}
	slices.Sort(lengths)
	for _, r := range lengths {
		if s := (cycleSearch{graph: g, shortest: 2*r + 1, longest: 2*r + 1}); s.find(equal[r]) {
			return name(OddHole, LiftedOddHole, s.path)
		}
	}
	if s := (cycleSearch{graph: g, complement: true, shortest: 7, longest: len(q.Terms)}); s.find(equal[2]) {
		return name(OddAntihole, LiftedOddAntihole, s.path)
	}
	return Unnamed, nil
}

// mostPaths bounds a search for a cycle to a fraction of a second. The facets that
// [Describe] finds need far fewer.
const mostPaths = 1_000_000

// cycleSearch looks for an odd cycle without chords, in a graph or its complement.
type cycleSearch struct {
	graph             *cliques.Graph
	complement        bool
	shortest, longest int
	path              []int
	paths             int
}

func (s *cycleSearch) joined(a, b int) bool { return s.graph.Adjacent(a, b) != s.complement }

func (s *cycleSearch) find(among cliques.Set) bool {
	nodes := slices.Collect(among.All())
	for at, first := range nodes {
		if s.path = append(s.path[:0], first); s.extend(nodes[at+1:]) {
			return true
		}
	}
	return false
}

// extend goes on with a chordless path. No free node is joined to an inner node of it.
func (s *cycleSearch) extend(free []int) bool {
	length := len(s.path) + 1
	if s.paths++; s.paths > mostPaths || len(s.path)+len(free) < s.shortest {
		return false
	}
	first, last := s.path[0], s.path[len(s.path)-1]
	for _, v := range free {
		if !s.joined(last, v) {
			continue
		}
		s.path = append(s.path, v)
		closes := last != first && s.joined(first, v)
		if closes && length >= s.shortest && length%2 == 1 {
			return true
		}
		chord := func(u int) bool { return u == v || last != first && s.joined(last, u) }
		if !closes && length < s.longest && s.extend(slices.DeleteFunc(slices.Clone(free), chord)) {
			return true
		}
		s.path = s.path[:length-1]
	}
	return false
}
