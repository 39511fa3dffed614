// Package source turns the bytes of a file into text, and reports faults at their
// places in it.
package source

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Text is a file as UTF-8, with "\n" ending its lines and no byte-order mark.
type Text struct {
	Name string
	Body string
}

// Decode reads text with any line ends. A byte-order mark settles the encoding.
// Without one it is the named encoding, or else UTF-8, UTF-16 or Windows-1252,
// whichever fits.
func Decode(name string, data []byte, encoding string) (Text, error) {
	body, problem := decode(data, encoding)
	body = strings.TrimLeft(body, "\uFEFF")
	body = strings.TrimSuffix(body, "\x1a") // DOS ends a file with Ctrl-Z.
	if at := strings.IndexByte(body, 0); at >= 0 {
		body, problem = body[:at], "the byte 0x00 is not text; save the file as UTF-8 text or as an xlsx workbook"
	}
	t := Text{Name: name, Body: strings.ReplaceAll(strings.ReplaceAll(body, "\r\n", "\n"), "\r", "\n")}
	if problem != "" {
		return Text{}, t.Errorf(len(t.Body), "%s", problem)
	}
	return t, nil
}

// decode returns the text, or as much of it as comes before a problem.
func decode(data []byte, encoding string) (text, problem string) {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00") || starts("\x00\x00\xfe\xff"):
		decoded, _ := utf32.UTF32(utf32.BigEndian, utf32.UseBOM).NewDecoder().Bytes(data) // It marks what it cannot read.
		return untilUnreadable(decoded, "UTF-32")
	case starts("\xff\xfe"):
		return decodeUTF16(data, binary.LittleEndian)
	case starts("\xfe\xff"):
		return decodeUTF16(data, binary.BigEndian)
	case starts("\xef\xbb\xbf"):
		return decodeUTF8(data, "type that character again and save the file as UTF-8")
	case encoding != "":
		return decodeNamed(data, encoding)
	}
	if order := unmarkedUTF16(data); order != nil {
		return decodeUTF16(data, order)
	}
	if utf8.Valid(data) || hasUTF8(data) {
		return decodeUTF8(data, "type that character again, or name the file's encoding, as in --encoding windows-1252")
	}
	return decodeWindows1252(data)
}

func decodeNamed(data []byte, name string) (text, problem string) {
	encoding, err := htmlindex.Get(name)
	if err != nil {
		return "", fmt.Sprintf("the encoding %s is unknown; give --encoding a name such as utf-8, windows-1250 or shift_jis", Quote(name))
	}
	decoded, _ := encoding.NewDecoder().Bytes(data) // It marks what it cannot read.
	return untilUnreadable(decoded, name)
}

func untilUnreadable(decoded []byte, encoding string) (text, problem string) {
	if at := bytes.IndexRune(decoded, utf8.RuneError); at >= 0 {
		return string(decoded[:at]), "the bytes here are not " + encoding + " text; name another --encoding, or save the file as UTF-8"
	}
	return string(decoded), ""
}

func decodeUTF8(data []byte, mend string) (text, problem string) {
	if utf8.Valid(data) {
		return string(data), ""
	}
	for at := 0; ; {
		r, size := utf8.DecodeRune(data[at:])
		if r == utf8.RuneError && size == 1 {
			return string(data[:at]), fmt.Sprintf("the byte 0x%02X is not UTF-8, though other parts of the file are; %s", data[at], mend)
		}
		at += size
	}
}

// hasUTF8 reports whether some bytes spell a character beyond ASCII in UTF-8, which
// text in Windows-1252 hardly ever does by chance.
func hasUTF8(data []byte) bool {
	for len(data) > 0 {
		_, size := utf8.DecodeRune(data)
		if size > 1 {
			return true
		}
		data = data[size:]
	}
	return false
}

// decodeWindows1252 refuses text that comes out as no Western language is written:
// with four accented letters in a row, or with a sign such as ³ inside a word.
// Other code pages look like that when they are read as this one.
func decodeWindows1252(data []byte) (text, problem string) {
	var out strings.Builder
	out.Grow(len(data) + len(data)/8)
	accented, previous := 0, ' '
	for at, b := range data {
		if b < utf8.RuneSelf {
			out.WriteByte(b)
			accented, previous = 0, rune(b)
			continue
		}
		r := charmap.Windows1252.DecodeByte(b)
		if accented++; b < 0xC0 {
			accented = 0
		}
		inWord := b < 0xC0 && unicode.IsLetter(previous) && at+1 < len(data) && unicode.IsLetter(rune(data[at+1]))
		if r == utf8.RuneError || accented == 4 || inWord && strings.ContainsRune("£¥³¹¼¾¿¯±¶ƒ‚„†‡ˆ‰", r) {
			return out.String(), fmt.Sprintf("the byte 0x%02X is not UTF-8, and the text does not look like Windows-1252; "+
				"name the file's encoding, as in --encoding windows-1250, or save it as UTF-8", b)
		}
		out.WriteRune(r)
		previous = r
	}
	return out.String(), ""
}

// unmarkedUTF16 knows UTF-16 by its ASCII characters, whose upper bytes are 0.
func unmarkedUTF16(data []byte) binary.ByteOrder {
	sample := data[:min(len(data), 1024)]
	var zeros [2]int
	for at, b := range sample {
		if b == 0 {
			zeros[at%2]++
		}
	}
	switch enough := len(sample)/8 + 4*min(zeros[0], zeros[1]); {
	case zeros[1] > enough:
		return binary.LittleEndian
	case zeros[0] > enough:
		return binary.BigEndian
	}
	return nil
}

// decodeUTF16 differs from x/text's decoder in telling damage from a U+FFFD that the text holds.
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
