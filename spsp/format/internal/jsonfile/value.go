package jsonfile

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

const space = " \t\n\r"

// value is a piece of JSON that is known to be well formed. Unlike a decoded value,
// it keeps its position, its repeated keys and the digits of its numbers. The zero
// value stands for a key that is absent.
type value struct {
	source.Word
	file *[]byte // the whole text again, as jsontext wants it
}

func (v value) absent() bool       { return v.Text == "" || v.Text == "null" }
func (v value) is(start byte) bool { return v.Text != "" && v.Text[0] == start }

// String shows the value in a message.
func (v value) String() string { return strings.Join(strings.Fields(source.Clip(v.Text)), " ") }

// word returns the text of a string, and any other value as it is written.
func (v value) word() source.Word {
	if v.is('"') && strings.Contains(v.Text, `\`) {
		text, _ := jsontext.AppendUnquote(nil, v.Text) // It is well formed.
		v.Text = string(text)
	} else if v.is('"') {
		v.Text = v.Text[1 : len(v.Text)-1]
	}
	return v.Word
}

// decoders are used again, since each customer takes two or three.
var decoders = sync.Pool{New: func() any { return new(decoder) }}

type decoder struct {
	jsontext.Decoder
	input bytes.Buffer // which jsontext reads in place
}

func (v value) decoder() *decoder {
	d := decoders.Get().(*decoder)
	d.input = *bytes.NewBuffer((*v.file)[v.At:][:len(v.Text)])
	d.Reset(&d.input, jsontext.AllowDuplicateNames(true)) // They are told with the other faults.
	return d
}

// parts yields the members of an object, or the elements of a list with no keys.
func (v value) parts() iter.Seq2[source.Word, value] {
	return func(yield func(source.Word, value) bool) {
		d := v.decoder()
		defer decoders.Put(d)
		next := func() value {
			raw, _ := d.ReadValue()
			end := int(d.InputOffset())
			return value{v.To(end).From(end - len(raw)), v.file}
		}
		_, _ = d.ReadToken() // the opening bracket
		for kind := d.PeekKind(); kind != ']' && kind != '}'; kind = d.PeekKind() {
			var key source.Word
			if v.is('{') {
				key = next().word()
			}
			if !yield(key, next()) {
				return
			}
		}
	}
}

// parse returns the object that a text must be. It leaves the grammar to jsontext, and words what that finds.
func parse(t source.Text, what, example string) (value, error) {
	start := len(t.Body) - len(strings.TrimLeft(t.Body, space))
	v := value{source.Word{Text: strings.Trim(t.Body, space), At: start}, new([]byte(t.Body))}
	d := v.decoder()
	err := skipWithinLimits(d)
	rest := v.From(int(d.InputOffset()))
	if more := strings.TrimLeft(rest.Text, space); err == nil && more != "" {
		err = &jsontext.SyntacticError{ByteOffset: int64(len(v.Text) - len(more)), Err: errors.New("after top-level value")}
	}
	switch bad, ok := errors.AsType[*jsontext.SyntacticError](err); {
	case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF):
		last := v.From(startOfWord(v.Text, max(len(v.Text)-1, 0)))
		return v, t.Errorf(start+len(v.Text), "the file ends too early, after %s; close every quote and bracket, or get the whole file", last)
	case ok:
		kind, _ := d.StackIndex(d.StackDepth())
		at, mend := syntaxMend(t.Body, start+int(bad.ByteOffset), bad.Err.Error(), kind == '{')
		return v, t.Errorf(at, "unexpected %s; %s", source.Quote(strings.TrimPrefix(firstWord().FindString(t.Body[at:]), `"`)), mend)
	case err != nil:
		return v, t.Errorf(rest.At-1, "%w", err)
	case !v.is('{'):
		return v, t.Errorf(start, "%s is not %s; write an object, as in %s", v, what, example)
	}
	return v, nil
}

// skipWithinLimits passes over a value, to refuse what is past a limit before any of it is built.
func skipWithinLimits(d *decoder) error {
	for entries := 0; ; {
		if _, err := d.ReadToken(); err != nil || d.StackDepth() == 0 {
			return err
		}
		depth := d.StackDepth()
		kind, length := d.StackIndex(depth)
		if depth == 4 && kind == '[' && length > 0 {
			entries++
		}
		switch {
		case depth > limits.Nesting:
			return &limits.Error{What: "the brackets are nested too deeply", Limit: limits.Nesting, Advice: "an instance needs 4 levels"}
		case entries > limits.ListEntries:
			return draft.ErrEntries
		case depth == 2 && length > limits.Customers && strings.HasPrefix(string(d.StackPointer()), "/customers/"):
			return draft.ErrCustomers
		}
	}
}

// firstWord matches the start of a string, a bare word such as 29,5, or a sign.
var firstWord = words.Pattern(`(?s)^(?:"[^"]{0,99}|[^\s,:[\]{}](?:[^\s,:[\]{}"]|,\d){0,99}|.)`)

func startOfWord(text string, at int) int {
	return strings.LastIndexAny(text[:at], space+`,:[]{}"`) + 1
}

// syntaxMend returns where the fault that showed at the given offset begins, and
// its mend. context is jsontext's account of what it was reading.
func syntaxMend(text string, at int, context string, inObject bool) (start int, mend string) {
	during := func(phrase string) bool { return strings.Contains(context, phrase) }
	before := strings.TrimRight(text[:at], space)
	lead, next := strings.TrimRight(text[:startOfWord(text, at)], space), strings.TrimLeft(text[at+1:], space)
	atKey := inObject && strings.LastIndexAny(lead, "{,") == len(lead)-1
	r, _ := utf8.DecodeRuneInString(text[at:])
	switch {
	case during("surrogate pair"):
		return at, "this is half of a surrogate pair; type the character itself"
	case during("non-control character"):
		return at, `close the quotes, or write a line break as \n and a tab as \t`
	case during("escape"):
		return at, `write a backslash as \\`
	case during("after top-level"):
		return at, "the instance has already ended, so remove what follows it or a bracket that closes too early"
	case r == ',' && strings.IndexAny(next, "]}") == 0:
		return at, "remove the comma before the closing bracket"
	case r == '/' || r == '#':
		return at, `JSON has no comments, so remove it or use "description"`
	case strings.ContainsRune("'“”‘’„", r):
		return at, `use straight double quotes (")`
	case unicode.IsSpace(r) && r > unicode.MaxASCII:
		return at, "replace it with an ordinary space"
	case atKey && unicode.IsDigit(r) && strings.HasSuffix(text[:at], ","):
		return startOfWord(text, at-1), "write a number with a decimal point and no commas, such as 1234.5"
	case atKey:
		return startOfWord(text, at), "a key in double quotes must come here"
	case strings.HasSuffix(before, ":"):
	case during("after object value") || during("after array element"):
		if at == len(before) && at > 0 && unicode.IsDigit(rune(text[at-1])) && !strings.ContainsRune(`"[]{}`, r) {
			return startOfWord(text, at), "write a number in plain digits, such as 29.5"
		}
		return at, "put a comma before it, or close the last bracket with its own kind"
	case during("after object name"):
		return at, "put a colon after the key"
	}
	return startOfWord(text, at), "a value must come here: a name in double quotes, a number such as 29.5, a list or an object"
}
