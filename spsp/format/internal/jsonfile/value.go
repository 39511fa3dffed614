package jsonfile

import (
	"encoding/json"
	"iter"
	"strings"

	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/source"
)

const space = " \t\n\r"

// value is a piece of JSON that is known to be well formed. Unlike a decoded value,
// it keeps its position, its repeated keys and the digits of its numbers. The zero
// value stands for a key that is absent.
type value draft.Word

// valueAt returns the value that starts at or after an offset of v.
func (v value) valueAt(offset int) value {
	text := v.Text
	for offset < len(text) && (text[offset] <= ' ' || text[offset] == ',' || text[offset] == ':') {
		offset++
	}
	return value{text[offset:endOfValue(text, offset)], v.At + offset}
}

// endOfValue returns start itself at a closing bracket.
func endOfValue(text string, start int) int {
	depth := 0
	for at := start; at < len(text); at++ {
		switch text[at] {
		case '"':
			at = endOfString(text, at) - 1
		case '[', '{':
			depth++
		case ']', '}':
			if depth--; depth < 0 {
				return at
			}
		case ',', ':', ' ', '\t', '\n', '\r':
			if depth == 0 {
				return at
			}
		}
	}
	return len(text)
}

func endOfString(text string, start int) int {
	for at := start + 1; at < len(text); at++ {
		switch text[at] {
		case '\\':
			at++
		case '"':
			return at + 1
		}
	}
	return len(text)
}

func (v value) absent() bool   { return v.Text == "" || v.Text == "null" }
func (v value) isString() bool { return strings.HasPrefix(v.Text, `"`) }
func (v value) isList() bool   { return strings.HasPrefix(v.Text, "[") }
func (v value) isObject() bool { return strings.HasPrefix(v.Text, "{") }

// elements yields the values of a list, or the keys and values of an object in turn.
func (v value) elements() iter.Seq[value] {
	return func(yield func(value) bool) {
		for e := v.valueAt(1); e.Text != "" && yield(e); {
			e = v.valueAt(e.At - v.At + len(e.Text))
		}
	}
}

// members yields the keys and values of an object.
func (v value) members() iter.Seq2[draft.Word, value] {
	return func(yield func(draft.Word, value) bool) {
		var key value
		for e := range v.elements() {
			if key.Text == "" {
				key = e
				continue
			}
			if !yield(key.word(), e) {
				return
			}
			key = value{}
		}
	}
}

// word returns the text of a string, and any other value as it is written.
func (v value) word() draft.Word {
	if !v.isString() {
		return draft.Word(v)
	}
	if !strings.Contains(v.Text, `\`) {
		return draft.Word{Text: v.Text[1 : len(v.Text)-1], At: v.At}
	}
	var text string
	_ = json.Unmarshal([]byte(v.Text), &text) // checkSyntax has passed it.
	return draft.Word{Text: text, At: v.At}
}

// String shows the value in a message.
func (v value) String() string { return strings.Join(strings.Fields(source.Clip(v.Text)), " ") }
