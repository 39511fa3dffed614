package separate

import (
	"math/big"
	"slices"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/polytope"
)

// mixture is a convex combination of stable sets. It owns its sets and weights, and a method
// that returns a mixture uses up those that it is given.
type mixture []part

type part struct {
	weight *big.Rat
	set    bitset.Set
}

func toggle(set bitset.Set, v int) { set[v/64] ^= 1 << (v % 64) }

// flip changes whether v is a member, in the sets from some place on that fit and that weigh amount together.
// It splits at most one.
func (m mixture) flip(v int, amount *big.Rat, from int, fits func(bitset.Set) bool) mixture {
	left := new(big.Rat).Set(amount)
	for at := from; at < len(m) && left.Sign() > 0; at++ {
		p := m[at]
		if !fits(p.set) {
			continue
		}
		if p.weight.Cmp(left) > 0 {
			m = append(m, part{new(big.Rat).Sub(p.weight, left), slices.Clone(p.set)})
			p.weight.Set(left)
		}
		left.Sub(left, p.weight)
		toggle(p.set, v)
	}
	return m
}

// join adds two mixtures with no edge between them. It lays both along the unit interval, and
// unites the sets that overlap there.
func (m mixture) join(other mixture) (joined mixture) {
	for len(m) > 0 && len(other) > 0 {
		if m[0].weight.Cmp(other[0].weight) > 0 {
			m, other = other, m
		}
		m[0].set.Or(m[0].set, other[0].set)
		if other[0].weight.Sub(other[0].weight, m[0].weight).Sign() == 0 {
			other = other[1:]
		}
		joined, m = append(joined, m[0]), m[1:]
	}
	return joined
}

// shares returns each set once, the heaviest first.
func (m mixture) shares() (shares []polytope.Share) {
	slices.SortFunc(m, func(a, b part) int { return slices.Compare(a.set, b.set) })
	for at, p := range m {
		if at > 0 && slices.Equal(p.set, m[at-1].set) {
			last := shares[len(shares)-1].Weight
			last.Add(last, p.weight)
		} else {
			shares = append(shares, polytope.Share{Weight: p.weight, Generator: polytope.Generator{Vector: polytope.Ones(slices.Collect(p.set.All()))}})
		}
	}
	slices.SortStableFunc(shares, func(a, b polytope.Share) int { return b.Weight.Cmp(a.Weight) })
	return shares
}
