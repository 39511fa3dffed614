package draft

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Slice returns the part of w between two offsets of its text.
func (w Word) Slice(from, to int) Word { return Word{w.Text[from:to], w.At + from} }

// Trim returns w without the spaces around it.
func (w Word) Trim() Word {
	text := strings.TrimSpace(w.Text)
	if len(text) < len(w.Text) {
		w.At += len(w.Text) - len(strings.TrimLeftFunc(w.Text, unicode.IsSpace))
	}
	return Word{text, w.At}
}

// Fields yields the parts of w between spaces and the given signs.
func (w Word) Fields(signs string) iter.Seq[Word] {
	var splits [utf8.RuneSelf]bool
	for _, sign := range signs + " \t\n\v\f\r" {
		splits[sign] = true
	}
	return func(yield func(Word) bool) {
		start := 0
		for at, r := range w.Text {
			if r < utf8.RuneSelf && splits[r] || r >= utf8.RuneSelf && unicode.IsSpace(r) {
				if start < at && !yield(w.Slice(start, at)) {
					return
				}
				start = at + utf8.RuneLen(r)
			}
		}
		if start < len(w.Text) {
			yield(w.Slice(start, len(w.Text)))
		}
	}
}

// First returns up to n of [Word.Fields].
func (w Word) First(n int, signs string) []Word {
	var fields []Word
	for field := range w.Fields(signs) {
		if fields = append(fields, field); len(fields) == n {
			break
		}
	}
	return fields
}
