package descent

import (
	"slices"

	"example.com/spsp/internal/exact"
)

// state is what the picks above a level mean for the rest of a clique.
type state struct {
	allowed products
	// debts are sets of allowed products, in rising order and none within another.
	// The rest of the clique must hold a product of each.
	debts []products
	// shared is how many more levels must pick before one taker alone goes on.
	shared uint8
}

// layer is the states at one level, each with its number of ways.
type layer struct {
	entries []entry
	debts   []products
	byHash  map[uint64]uint32 // an entry's place. Where two states have one hash, they only lose some merging.
}

type entry struct {
	allowed    products
	ways       exact.Int
	start, end uint32 // of its debts in the layer's
	shared     uint8
}

// entryWords is the size of an entry and its place in the map.
const entryWords = 8

func newLayer() *layer { return &layer{byHash: map[uint64]uint32{}} }

func (l *layer) words() int { return entryWords*len(l.entries) + len(l.debts) }

func (l *layer) reset() {
	l.entries, l.debts = l.entries[:0], l.debts[:0]
	clear(l.byHash)
}

func (l *layer) state(e *entry) state { return state{e.allowed, l.debts[e.start:e.end], e.shared} }

func (l *layer) add(s state, ways exact.Int) {
	hash := mix(0, s.allowed) + uint64(s.shared)
	for _, debt := range s.debts {
		hash = mix(hash, debt)
	}
	if at, known := l.byHash[hash]; known {
		if e := &l.entries[at]; e.allowed == s.allowed && e.shared == s.shared && slices.Equal(l.state(e).debts, s.debts) {
			e.ways = e.ways.Add(ways)
			return
		}
	}
	l.byHash[hash] = uint32(len(l.entries))
	l.entries = append(l.entries, entry{s.allowed, ways, uint32(len(l.debts)), uint32(len(l.debts) + len(s.debts)), s.shared})
	l.debts = append(l.debts, s.debts...)
}

// mix folds a word into a hash.
func mix(hash, word uint64) uint64 {
	hash = (hash ^ word ^ word>>32) * 0x9e3779b97f4a7c15
	return hash ^ hash>>32
}

// withDebt adds a debt to a state's. A debt that holds another is paid with it.
func withDebt(debts []products, debt products) []products {
	kept := debts[:0]
	for _, other := range debts {
		if other&^debt == 0 {
			return debts // None has been dropped: it would have held this other too.
		}
		if debt&^other != 0 {
			kept = append(kept, other)
		}
	}
	kept = append(kept, debt)
	for at := len(kept) - 1; at > 0 && kept[at-1] > debt; at-- {
		kept[at], kept[at-1] = kept[at-1], debt
	}
	return kept
}
