package cliques

import (
	"math/bits"
	"sync/atomic"

	"example.com/spsp/internal/bitset"
)

// A search is one goroutine's walk of the Bron–Kerbosch tree. A node of the tree
// is a clique R, the candidates P that extend it, and the excluded nodes X that
// extend it too but whose cliques have been reported already. R is maximal where
// P and X are both empty.
//
// Under each root the candidates are numbered afresh, so that a set of them takes
// a few words, and X is a list of rows over those candidates. The walk is written
// twice, with the same choices: here for any number of candidates, and in
// narrow.go for up to 64.
type search struct {
	*tree
	stop *atomic.Bool
	// enter is asked at each part, a subtree at depth cut or a clique above that
	// depth, whether to search it.
	cut   int
	enter func() bool
	// report takes each maximal clique, in rising order. If it is nil,
	// the cliques are only counted.
	report    func(clique []int)
	found     uint64
	countsAll bool // there is no report, and no least size
	// tally, if set, is called when found has passed progressStep.
	tally func()

	clique   []int    // R
	names    []int    // the graph's node for each candidate of the root
	local    []int32  // the inverse of names
	words    int      // the length of a set of candidates
	rows     []uint64 // the candidates adjacent to each candidate, then to each excluded node
	sets     []uint64 // a stack of sets of candidates
	excluded []int32  // a stack of lists X, as row numbers
	narrow   narrow
	sorted   []int // what is reported
}

// tree is what all the searches of one job share.
type tree struct {
	graph   *Graph
	base    []int      // the nodes that every clique must hold
	nodes   bitset.Set // those that extend base
	roots   []int      // the same, in the outer order
	minSize int
}

// run walks the whole tree.
func (s *search) run() {
	s.clique, s.countsAll = append(s.clique[:0], s.base...), s.report == nil && s.minSize == 0
	if len(s.roots) == 0 {
		if len(s.base) > 0 && s.enter() {
			s.emit()
		}
		return
	}
	n := s.graph.n
	s.local = make([]int32, n)
	later, p, x := append(bitset.Set(nil), s.nodes...), bitset.New(n), bitset.New(n)
	for _, root := range s.roots {
		later.Remove(root)
		if s.stop.Load() {
			return
		}
		if s.cut == 0 && !s.enter() {
			continue
		}
		p.And(s.graph.Neighbours(root), later)
		x.And(s.graph.Neighbours(root), s.nodes)
		x.AndNot(x, later)
		if s.clique = append(s.clique[:len(s.base)], root); len(s.clique)+p.Len() >= s.minSize && s.loadRoot(p, x) {
			s.wide(0, s.sets[:s.words], s.excluded)
		}
	}
}

// loadRoot numbers the candidates p and builds the rows. It reports false if the
// root has no maximal clique, because an excluded node is adjacent to all of p,
// or if the search is stopped.
func (s *search) loadRoot(p, x bitset.Set) bool {
	for u := range x.All() {
		if p.Within(s.graph.Neighbours(u)) {
			return false
		}
	}
	// A candidate that is adjacent to all the others is in every clique here, and needs no row. The
	// walk would find that too, but the rows of one wide clique can take all the memory.
	size := p.Len()
	for v := range p.All() {
		if size <= 64 {
			break
		} else if row := s.graph.Neighbours(v); p.Shared(row) == size-1 {
			p.Remove(v)
			x.And(x, row)
			s.clique, size = append(s.clique, v), size-1
		}
	}
	s.names = s.names[:0]
	for v := range p.All() {
		s.local[v] = int32(len(s.names))
		s.names = append(s.names, v)
	}
	s.words = bitset.Words(len(s.names))
	s.rows, s.excluded = s.rows[:0], s.excluded[:0]
	for _, v := range s.names {
		if s.stop.Load() {
			return false
		}
		s.addRow(p, v)
	}
	for u := range x.All() {
		if s.stop.Load() {
			return false
		}
		s.excluded = append(s.excluded, int32(len(s.names)+len(s.excluded)))
		s.addRow(p, u)
	}
	s.sets = s.sets[:0]
	s.pushSet().Fill(len(s.names))
	return true
}

func (s *search) addRow(p bitset.Set, v int) {
	s.rows = append(s.rows, make([]uint64, s.words)...)
	row := bitset.Set(s.rows[len(s.rows)-s.words:])
	for w, word := range s.graph.Neighbours(v) {
		for word &= p[w]; word != 0; word &= word - 1 {
			row.Add(int(s.local[w<<6+bits.TrailingZeros64(word)]))
		}
	}
}

func (s *search) row(v int) bitset.Set { return s.rows[v*s.words : (v+1)*s.words] }

// pushSet returns an empty set from the stack. If the stack moves as it grows,
// the older sets stay usable where they were.
func (s *search) pushSet() bitset.Set {
	s.sets = append(s.sets, make([]uint64, s.words)...)
	return s.sets[len(s.sets)-s.words:]
}

// wide reports the maximal cliques under R, P and X. No node of x is adjacent to
// all of p, and x is the top of its stack. It may change both.
func (s *search) wide(depth int, p bitset.Set, x []int32) {
	if s.stop.Load() || depth == s.cut && depth > 0 && !s.enter() {
		return
	}
	if s.tally != nil && s.found >= progressStep {
		s.tally()
	}
	size := p.Len()
	if len(s.clique)+size < s.minSize {
		return
	}
	if depth >= s.cut && size <= 64 && (s.words == 1 || size >= worthNarrowing) {
		s.enterNarrow(p, x)
		return
	}
	cliqueLen, setsLen, start := len(s.clique), len(s.sets), len(s.excluded)-len(x)
	pivot, x := s.absorbAndPivot(p, x, size)
	if pivot < 0 {
		if depth >= s.cut || s.enter() {
			s.emit()
		}
	} else {
		s.excluded = append(s.excluded[:start], x...)
		s.branch(depth, p, start, pivot)
	}
	s.clique, s.sets = s.clique[:cliqueLen], s.sets[:setsLen]
}

// absorbAndPivot moves into R the candidates that are adjacent to all the others,
// since every maximal clique here holds them. It returns the node with the most
// neighbours among the remaining candidates, or -1 if none remain, and the
// excluded nodes that still matter.
func (s *search) absorbAndPivot(p bitset.Set, x []int32, size int) (pivot int, kept []int32) {
	universal, absorbed := s.pushSet(), 0
	pivot, best := -1, -1
	for v := range p.All() {
		if shared := p.Shared(s.row(v)); shared == size-1 {
			universal.Add(v)
			absorbed++
			s.clique = append(s.clique, s.names[v])
		} else if shared > best {
			pivot, best = v, shared
		}
	}
	if pivot < 0 {
		return -1, nil
	}
	p.AndNot(p, universal)
	best -= absorbed
	kept = x[:0]
	for _, u := range x {
		row := s.row(int(u))
		if shared := p.Shared(row); shared > 0 && (absorbed == 0 || universal.Within(row)) {
			kept = append(kept, u)
			if shared > best {
				pivot, best = int(u), shared
			}
		}
	}
	return pivot, kept
}

// branch tries each candidate that is not adjacent to the pivot. X is the stack
// of excluded nodes from start on.
func (s *search) branch(depth int, p bitset.Set, start, pivot int) {
	branches, child := s.pushSet(), s.pushSet()
	branches.AndNot(p, s.row(pivot))
	for v := range branches.All() {
		child.And(p, s.row(v))
		end, covered := len(s.excluded), false
		for _, u := range s.excluded[start:end] {
			if row := s.row(int(u)); row.Has(v) {
				if covered = child.Within(row); covered {
					break
				}
				s.excluded = append(s.excluded, u)
			}
		}
		if !covered {
			s.clique = append(s.clique, s.names[v])
			s.wide(depth+1, child, s.excluded[end:])
			s.clique = s.clique[:len(s.clique)-1]
		}
		p.Remove(v)
		s.excluded = append(s.excluded[:end], int32(v))
	}
}

// emit reports R.
func (s *search) emit() {
	s.narrow.above = s.narrow.above[:0]
	s.reportNarrow(0)
}
