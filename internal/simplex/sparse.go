package simplex

import "slices"

// Term is one nonzero of a sparse row or column.
type Term struct {
	Index int32
	Value float64
}

// vector is a dense array with a list of the places that may be nonzero.
type vector struct {
	value []float64
	index []int32
}

func (v *vector) reset(size int) {
	v.value, v.index = zeroed(v.value, size), slices.Grow(v.index[:0], size)
}

func (v *vector) set(i int32, x float64) { v.value[i], v.index = x, append(v.index, i) }

func (v *vector) clear() {
	if len(v.index) > len(v.value)/8 {
		clear(v.value)
		v.index = v.index[:0]
	}
	for _, i := range v.index {
		v.value[i] = 0
	}
	v.index = v.index[:0]
}

// span places a line in its arena: terms in [start, end), and room up to limit.
type span struct{ start, end, limit int32 }

// lines holds the rows or the columns of a sparse matrix in one arena. A line
// that outgrows its room moves to the end.
type lines struct {
	spans []span
	terms []Term
}

func (l *lines) reset() { l.spans, l.terms = l.spans[:0], l.terms[:0] }

func (l *lines) line(i int32) []Term {
	s := l.spans[i]
	return l.terms[s.start:s.end]
}

func (l *lines) length(i int32) int32 { return l.spans[i].end - l.spans[i].start }

// closeLine makes a new line of the terms from start to the end of the arena.
func (l *lines) closeLine(start int) {
	end := int32(len(l.terms))
	l.spans = append(l.spans, span{int32(start), end, end})
}

// put adds a term to a line that is known to have room.
func (l *lines) put(i int32, t Term) {
	s := &l.spans[i]
	l.terms[s.end] = t
	s.end++
}

// push adds a term to any line.
func (l *lines) push(i int32, t Term) {
	if s := l.spans[i]; s.end == s.limit {
		start, length := int32(len(l.terms)), s.end-s.start
		limit := start + 2*length + 4
		l.terms = resized(l.terms, int(limit))
		copy(l.terms[start:], l.terms[s.start:s.end])
		l.spans[i] = span{start, start + length, limit}
	}
	l.put(i, t)
}

// remove takes the term with the given index out of line i, and returns its value.
func (l *lines) remove(i, index int32) float64 {
	line := l.line(i)
	at := 0
	for line[at].Index != index {
		at++
	}
	value := line[at].Value
	line[at] = line[len(line)-1]
	l.spans[i].end--
	return value
}

// transpose makes l the transpose of from, with size lines.
func (l *lines) transpose(from *lines, size int, spare int32) {
	l.spans = zeroed(l.spans, size)
	for i := range from.spans {
		for _, t := range from.line(int32(i)) {
			l.spans[t.Index].limit++
		}
	}
	at := int32(0)
	for i, s := range l.spans {
		l.spans[i] = span{at, at, at + s.limit + spare}
		at += s.limit + spare
	}
	l.terms = resized(l.terms, int(at))
	for i := range from.spans {
		for _, t := range from.line(int32(i)) {
			l.put(t.Index, Term{int32(i), t.Value})
		}
	}
}

// resized returns s with the given length, keeping its start and its memory.
func resized[T any](s []T, size int) []T {
	return slices.Grow(s, max(0, size-len(s)))[:size]
}

func zeroed[T any](s []T, size int) []T {
	s = resized(s, size)
	clear(s)
	return s
}

func filled[T any](s []T, size int, value T) []T {
	s = resized(s, size)
	for i := range s {
		s[i] = value
	}
	return s
}
