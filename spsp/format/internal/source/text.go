// Package source turns the bytes of a file into text, and reports faults at their
// places in it.
package source

import (
	"cmp"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Text is a file as UTF-8, with "\n" ending its lines and no byte-order mark.
type Text struct {
	Name string
	Body string
}

// Decode reads text with any line ends: by its byte-order mark, or else in the encoding with the
// given WHATWG label, or else as UTF-8. Only a file with no accent in UTF-8 at all is Windows-1252,
// so that one which mixes the two is refused. The libraries that detect an encoding would garble it.
func Decode(name, data, label string) (Text, error) {
	valid, usual := utf8.ValidString(data), "utf-8"
	if !valid && !strings.ContainsFunc(data, func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError }) {
		usual = "windows-1252"
	}
	encoding, err := htmlindex.Get(cmp.Or(label, usual))
	if err != nil {
		return Text{}, Errorf(name, "the encoding %s is unknown; give --encoding a name such as utf-8, windows-1250 or shift_jis", Quote(label))
	}
	body, _, _ := transform.String(utf.BOMOverride(encoding.NewDecoder()), data) // It marks what it cannot read.

	body = strings.TrimSuffix(strings.TrimLeft(body, "\uFEFF"), "\x1a") // DOS ends a file with Ctrl-Z.
	t := Text{Name: name, Body: strings.ReplaceAll(strings.ReplaceAll(body, "\r\n", "\n"), "\r", "\n")}
	if at := strings.IndexByte(t.Body, 0); at >= 0 {
		return Text{}, t.Errorf(at, "the byte 0x00 is not text; save the file as UTF-8 or as an xlsx workbook, or give an --encoding such as utf-16le")
	}
	if !valid && strings.ContainsRune(t.Body, utf8.RuneError) {
		return Text{}, t.Errorf(strings.IndexRune(t.Body, utf8.RuneError), "the bytes here are not %s; save the file as UTF-8, or name its --encoding", cmp.Or(label, "in the encoding of the rest"))
	}
	return t, nil
}

// Word is a piece of a file, with its position for [Faults].
type Word struct {
	Text string
	At   int
}

// String quotes the word for a message.
func (w Word) String() string { return Quote(w.Text) }

// To returns the first n bytes of w.
func (w Word) To(n int) Word { return Word{w.Text[:n], w.At} }

// From returns w without its first n bytes.
func (w Word) From(n int) Word { return Word{w.Text[n:], w.At + n} }

// After returns what follows a part of w.
func (w Word) After(part Word) Word { return w.From(part.At + len(part.Text) - w.At) }

// Trim returns w without the spaces around it.
func (w Word) Trim() Word {
	text := strings.TrimSpace(w.Text)
	if len(text) < len(w.Text) {
		w.At += len(w.Text) - len(strings.TrimLeftFunc(w.Text, unicode.IsSpace))
	}
	return Word{text, w.At}
}

// Cut is [strings.Cut].
func (w Word) Cut(sign string) (before, after Word, found bool) {
	head, tail, found := strings.Cut(w.Text, sign)
	return w.To(len(head)), w.From(len(w.Text) - len(tail)), found
}

// Split yields the parts of w that a sign ends, and any that follows the last.
func (w Word) Split(sign string) iter.Seq[Word] {
	return func(yield func(Word) bool) {
		for rest := w; rest.Text != ""; {
			var part Word
			part, rest, _ = rest.Cut(sign)
			if !yield(part) {
				return
			}
		}
	}
}

// Next takes off w its first field, which spaces or the given signs end. It returns "" if there is none.
func (w *Word) Next(signs string) Word {
	start := 0
	for at, r := range w.Text {
		switch {
		case '0' <= r && r <= '9' || r != ' ' && !unicode.IsSpace(r) && !strings.ContainsRune(signs, r):
		case start == at:
			start += utf8.RuneLen(r)
		default:
			field := w.To(at).From(start)
			*w = w.From(at)
			return field
		}
	}
	field := w.From(start)
	*w = w.From(len(w.Text))
	return field
}

// Fields yields the parts of w between spaces and the given signs.
func (w Word) Fields(signs string) iter.Seq[Word] {
	return func(yield func(Word) bool) {
		rest := w
		for field := rest.Next(signs); field.Text != "" && yield(field); {
			field = rest.Next(signs)
		}
	}
}
