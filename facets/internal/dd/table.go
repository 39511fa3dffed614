package dd

import (
	"iter"
	"math/bits"

	"example.com/spsp/cliques"
)

// tight is the set of the constraints that hold with equality at a point. Word 0 has
// the nodes whose coefficient is 0, and the others have a bit for each row's slot.
type tight []uint64

func (t tight) support() Mask { return ^Mask(t[0]) }

func (t tight) len() int { return cliques.Set(t).Len() }

func (t tight) within(other tight) bool { return cliques.Set(t).Within(cliques.Set(other)) }

func (t tight) shared(other tight) int { return cliques.Set(t).Shared(cliques.Set(other)) }

func (t tight) and(a, b tight) { cliques.Set(t).And(cliques.Set(a), cliques.Set(b)) }

func (t tight) andNot(a, b tight) { cliques.Set(t).AndNot(cliques.Set(a), cliques.Set(b)) }

// all yields the constraints, numbered by their bits.
func (t tight) all() iter.Seq[int] { return cliques.Set(t).All() }

func (t tight) addSlot(slot int) { cliques.Set(t).Add(64 + slot) }

func (t tight) removeSlot(slot int) { cliques.Set(t).Remove(64 + slot) }

// firstSharedSlot returns the first slot that is in both sets, or −1.
func (t tight) firstSharedSlot(other tight) int {
	other = other[:len(t)]
	for w := 1; w < len(t); w++ {
		if word := t[w] & other[w]; word != 0 {
			return 64*(w-1) + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// table holds points of Q. A point is its vector with 0 wherever its tight set says
// so, which lets a projection share the vector of its vertex.
type table struct {
	width   int // of a tight set, in words
	words   []uint64
	vectors []*Vector
}

func (t *table) len() int { return len(t.vectors) }

func (t *table) tight(i int) tight { return t.words[i*t.width : (i+1)*t.width : (i+1)*t.width] }

// add appends a point, and returns the table's copy of its tight set.
func (t *table) add(v *Vector, set tight) tight {
	t.words, t.vectors = append(t.words, set...), append(t.vectors, v)
	return t.tight(t.len() - 1)
}

func (t *table) addAll(other *table) {
	t.words, t.vectors = append(t.words, other.words...), append(t.vectors, other.vectors...)
}

func (t *table) reset(width int) { t.width, t.words, t.vectors = width, t.words[:0], t.vectors[:0] }

// widen gives each tight set 64 more slots.
func (t *table) widen() {
	words := make([]uint64, 0, (t.width+1)*t.len())
	for i := range t.len() {
		words = append(append(words, t.tight(i)...), 0)
	}
	t.width, t.words = t.width+1, words
}
