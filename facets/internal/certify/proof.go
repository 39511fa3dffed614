package certify

import (
	"fmt"
	"math/bits"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/polytope"
)

// proof checks a certificate against the edges, and trusts nothing of how it was found.
//
// Each of its points has a variable that no earlier one has. So their matrix is triangular, and
// their number is their rank. They lie on a hyperplane that misses the origin, so that is their
// affine rank too.
type proof struct {
	graph *cliques.Graph
	fans  []fan
	tips  []word // of all the fans
	// members are the fans' bases, and occupied the words of that set which are not 0.
	members  bitset.Set
	occupied []int
	used     bitset.Set // the variables of all the points
}

// fan is the points {base} and {base, u} for each u of its tips. It also has the lengths of the
// proof's lists, and its rank, with this fan.
type fan struct{ base, tips, occupied, rank int }

func newProof(g *cliques.Graph) proof {
	return proof{graph: g, members: bitset.New(g.NumNodes()), used: bitset.New(g.NumNodes())}
}

// top returns the last fan, or the zero fan if there is none.
func (p *proof) top() fan {
	if len(p.fans) == 0 {
		return fan{}
	}
	return p.fans[len(p.fans)-1]
}

// keep drops all but the first fans.
func (p *proof) keep(fans int) {
	for _, f := range p.fans[fans:] {
		p.members.Remove(f.base)
		p.used.Remove(f.base)
	}
	p.fans = p.fans[:fans]
	top := p.top()
	for _, w := range p.tips[top.tips:] {
		p.used[w.at] &^= w.bits
	}
	p.tips, p.occupied = p.tips[:top.tips], p.occupied[:top.occupied]
}

// add takes a further member with its fan. After an error, the proof must be cut back by keep.
func (p *proof) add(base int, tips []word) error {
	neighbours := p.graph.Neighbours(base)
	var wrong uint64
	for _, at := range p.occupied {
		wrong |= p.members[at] &^ neighbours[at]
	}
	if wrong != 0 {
		return ErrNotClique
	}
	if p.members[base>>6] == 0 {
		p.occupied = append(p.occupied, base>>6)
	}
	// A tip is stable beside the base. It is tight if it is no member, now or later, and
	// that follows where every member and every tip is a new variable.
	rank, wrong := p.top().rank+1, p.used[base>>6]&(1<<(base&63))
	p.members.Add(base)
	p.used.Add(base)
	for _, w := range tips {
		wrong |= w.bits & (neighbours[w.at] | p.used[w.at])
		p.used[w.at] |= w.bits
		rank += bits.OnesCount64(w.bits)
		p.tips = append(p.tips, w)
	}
	if p.fans = append(p.fans, fan{base, len(p.tips), len(p.occupied), rank}); wrong != 0 {
		return fmt.Errorf("%w: a point with node %d is not stable, not tight or not new", polytope.ErrCertificate, base)
	}
	return nil
}

// dimension returns that of the face of a clique with so many members, given the variables that
// are said to be zero on it, if the two bounds meet.
func (p *proof) dimension(members int, zero []word) (int, error) {
	if members != len(p.fans) {
		return -1, fmt.Errorf("%w: it has %d of the %d members", polytope.ErrCertificate, len(p.fans), members)
	} else if members == 0 {
		return -1, nil
	}
	// A tight point holds a member, so it holds no node that is adjacent to them all. The
	// clique's equation shares no variable with those, so all the equations are independent.
	atLeast, atMost, last := p.top().rank-1, p.graph.NumNodes()-1, -1
	for _, w := range zero {
		for _, f := range p.fans {
			if w.at <= last || w.bits&^p.graph.Neighbours(f.base)[w.at] != 0 {
				return -1, fmt.Errorf("%w: a variable said to be zero on the face need not be", polytope.ErrCertificate)
			}
		}
		atMost, last = atMost-bits.OnesCount64(w.bits), w.at
	}
	if atLeast != atMost {
		return -1, fmt.Errorf("%w: the dimension is only known to be from %d to %d", polytope.ErrCertificate, atLeast, atMost)
	}
	return atLeast, nil
}
