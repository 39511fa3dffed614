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

// layer is the states at one level, each with its number of ways. It is a hash table of its own,
// with chaining, because a state holds a slice. A map from the hashes made the count a sixth slower.
type layer struct {
	entries []entry
	debts   []products
	buckets []uint32 // the place, from 1, of the first entry in each
}

type entry struct {
	allowed    products
	ways       exact.Int
	start, end uint32 // of its debts in the layer's
	hash, next uint32 // next is the place of the one after it in its bucket, or 0
	shared     uint8
}

// entryWords is the size of an entry and its buckets.
const entryWords = 7

func (l *layer) words() int { return entryWords*len(l.entries) + len(l.debts) }

func (l *layer) reset() {
	l.entries, l.debts = l.entries[:0], l.debts[:0]
	clear(l.buckets)
}

func (l *layer) state(e *entry) state { return state{e.allowed, l.debts[e.start:e.end], e.shared} }

func (l *layer) bucket(hash uint32) *uint32 { return &l.buckets[hash&uint32(len(l.buckets)-1)] }

func (l *layer) add(s state, ways exact.Int) {
	if 2*len(l.entries) >= len(l.buckets) {
		l.grow()
	}
	mixed := mix(0, s.allowed)
	for _, debt := range s.debts {
		mixed = mix(mixed, debt)
	}
	hash, start := uint32(mixed), uint32(len(l.debts))
	first := l.bucket(hash)
	for at := *first; at > 0; at = l.entries[at-1].next {
		e := &l.entries[at-1]
		if e.hash == hash && e.allowed == s.allowed && e.shared == s.shared && slices.Equal(l.state(e).debts, s.debts) {
			e.ways = e.ways.Add(ways)
			return
		}
	}
	l.debts = append(l.debts, s.debts...)
	l.entries = append(l.entries, entry{s.allowed, ways, start, uint32(len(l.debts)), hash, *first, s.shared})
	*first = uint32(len(l.entries))
}

func (l *layer) grow() {
	l.buckets = make([]uint32, max(2*len(l.buckets), 256))
	l.entries = slices.Grow(l.entries, len(l.buckets)/2-len(l.entries))
	for at := range l.entries {
		first := l.bucket(l.entries[at].hash)
		l.entries[at].next, *first = *first, uint32(at+1)
	}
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
