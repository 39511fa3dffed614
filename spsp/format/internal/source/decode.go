// Package source turns the bytes of a file into text, and reports faults at their
// places in it.
package source

import (
	"bytes"
	"cmp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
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
func Decode(name string, data []byte, label string) (Text, error) {
	valid, usual := utf8.Valid(data), "utf-8"
	if !valid && !bytes.ContainsFunc(data, func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError }) {
		usual = "windows-1252"
	}
	encoding, err := htmlindex.Get(cmp.Or(label, usual))
	if err != nil {
		return Text{}, Errorf(name, "the encoding %s is unknown; give --encoding a name such as utf-8, windows-1250 or shift_jis", Quote(label))
	}
	data, _, _ = transform.Bytes(unicode.BOMOverride(encoding.NewDecoder()), data) // It marks what it cannot read.

	body := strings.TrimSuffix(strings.TrimLeft(string(data), "\uFEFF"), "\x1a") // DOS ends a file with Ctrl-Z.
	t := Text{Name: name, Body: strings.ReplaceAll(strings.ReplaceAll(body, "\r\n", "\n"), "\r", "\n")}
	if at := strings.IndexByte(t.Body, 0); at >= 0 {
		return Text{}, t.Errorf(at, "the byte 0x00 is not text; save the file as UTF-8 or as an xlsx workbook, or give an --encoding such as utf-16le")
	}
	if !valid && strings.ContainsRune(t.Body, utf8.RuneError) {
		return Text{}, t.Errorf(strings.IndexRune(t.Body, utf8.RuneError), "the bytes here are not %s; save the file as UTF-8, or name its --encoding", cmp.Or(label, "in the encoding of the rest"))
	}
	return t, nil
}
