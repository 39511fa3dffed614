// Package source turns the bytes of a file into text, and reports faults at their
// places in it.
package source

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Text is a file as UTF-8, with "\n" ending its lines and no byte-order mark.
type Text struct {
	Name string
	Body string
}

const byteOrderMark = "\uFEFF"

// Decode reads UTF-8, UTF-16 or Windows-1252, with any line ends.
func Decode(name string, data []byte) (Text, error) {
	body, problem := decode(data)
	t := Text{Name: name, Body: unixLines(strings.TrimLeft(body, byteOrderMark))}
	if at := strings.IndexByte(t.Body, 0); at >= 0 {
		return Text{}, t.Errorf(at, "the byte 0x00 is not text; save the file as UTF-8 text")
	}
	if problem != "" {
		return Text{}, t.Errorf(len(t.Body), "%s", problem)
	}
	return t, nil
}

// decode returns the text, or as much of it as comes before a problem.
func decode(data []byte) (text, problem string) {
	if order := utf16Order(data); order != nil {
		return decodeUTF16(data, order)
	}
	if utf8.Valid(data) {
		return string(data), ""
	}
	decoded, _ := charmap.Windows1252.NewDecoder().Bytes(data) // It takes any bytes.
	return string(decoded), ""
}

func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return binary.BigEndian
	}
	return nil
}

func decodeUTF16(data []byte, order binary.ByteOrder) (text, problem string) {
	const broken = "the UTF-16 text is cut off or damaged here; save the file again, as UTF-8"
	var out strings.Builder
	out.Grow(len(data) / 2)
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) {
			if len(data) < 4 {
				return out.String(), broken
			}
			data = data[2:]
			if r = utf16.DecodeRune(r, rune(order.Uint16(data))); r == utf8.RuneError {
				return out.String(), broken
			}
		}
		out.WriteRune(r)
	}
	if len(data) > 0 {
		return out.String(), broken
	}
	return out.String(), ""
}

func unixLines(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}
