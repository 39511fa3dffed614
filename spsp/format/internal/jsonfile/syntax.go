package jsonfile

import (
	"encoding/json"
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// checkSyntax leaves the grammar to encoding/json, and words what it finds.
func checkSyntax(t source.Text) error {
	if err := checkSize(t); err != nil {
		return err
	}
	data := append(append(make([]byte, 0, len(t.Body)+1), t.Body...), '\n') // An error past the added byte means that the text ends too early.
	if json.Valid(data) {
		return nil
	}
	bad, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(data, new(struct{})))
	if !ok || int(bad.Offset) > len(t.Body) {
		end := strings.TrimRight(t.Body, space)
		return t.Errorf(len(end), "the file ends too early, after %s; close every quote and bracket, or get the whole file", source.Quote(lastWord(end)))
	}
	at, mend := syntaxMend(t.Body, int(bad.Offset)-1, bad.Error())
	return t.Errorf(at, "unexpected %s; %s", source.Quote(wordAt(t.Body, at)), mend)
}

// checkSize makes one quick pass, to refuse what is past a limit before any of it
// is built. It counts commas, each of which stands for one more element.
func checkSize(t source.Text) error {
	var open []byte
	key, elements, entries := "", 0, 0
	for at := 0; at < len(t.Body); at++ {
		switch b := t.Body[at]; {
		case b == '"':
			end := endOfString(t.Body, at)
			if len(open) == 1 {
				key, elements = t.Body[at:end], 0
			}
			at = end - 1
		case b == '[' || b == '{':
			if open = append(open, b); len(open) > limits.Nesting {
				return t.Errorf(at, "%w", &limits.Error{What: "the brackets are nested too deeply", Limit: limits.Nesting, Advice: "an instance needs 4 levels"})
			}
		case b == ']' || b == '}':
			open = open[:max(len(open)-1, 0)]
		case b == ',' && string(open) == "{[":
			if elements++; elements == limits.Customers && key == `"customers"` {
				return t.Errorf(at, "%w", draft.TooManyCustomers())
			} else if elements == limits.Products && key == `"products"` {
				return t.Errorf(at, "%w", draft.TooManyProducts())
			}
		case b == ',' && string(open) == "{[{[":
			if entries++; entries == limits.ListEntries {
				return t.Errorf(at, "%w", draft.TooManyEntries())
			}
		}
	}
	return nil
}

// syntaxMend returns where the fault that showed at the given offset begins, and
// its mend. context is encoding/json's account of what it was reading.
func syntaxMend(text string, at int, context string) (start int, mend string) {
	during := func(phrase string) bool { return strings.Contains(context, phrase) }
	before := strings.TrimRight(text[:at], space)
	r, _ := utf8.DecodeRuneInString(text[at:])
	switch {
	case during("in string literal"):
		return at, `close the quotes, or write a line break as \n and a tab as \t`
	case during("escape"):
		return strings.LastIndexByte(text[:at], '\\'), `write a backslash as \\`
	case during("after top-level"):
		return at, "the instance has already ended, so remove what follows it or a bracket that closes too early"
	case (r == ']' || r == '}') && strings.HasSuffix(before, ","):
		return len(before) - 1, "remove the comma before the closing bracket"
	case r == '/' || r == '#':
		return at, `JSON has no comments, so remove it or use "description"`
	case strings.ContainsRune("'“”‘’„", r):
		return at, `use straight double quotes (")`
	case unicode.IsSpace(r) && r > unicode.MaxASCII:
		return at, "replace it with an ordinary space"
	case during("object key string") && unicode.IsDigit(r) && strings.HasSuffix(text[:at], ","):
		return startOfWord(text, at-1), "write a number with a decimal point and no commas, such as 1234.5"
	case during("object key string"):
		return at, "a key in double quotes must come here"
	case during("after object key:value") || during("after array element"):
		if at == len(before) && at > 0 && isDigit(text[at-1]) && !strings.ContainsRune(`"[]{}`, r) {
			return startOfWord(text, at), "write a number in plain digits, such as 29.5"
		}
		return at, "put a comma before it, or close the last bracket with its own kind"
	case during("after object key"):
		return at, "put a colon after the key"
	}
	return startOfWord(text, at), "a value must come here: a name in double quotes, a number such as 29.5, a list or an object"
}

const punctuation = space + `,:[]{}"`

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func startOfWord(text string, at int) int { return strings.LastIndexAny(text[:at], punctuation) + 1 }

func lastWord(text string) string {
	return text[startOfWord(text, max(len(text)-1, 0)):]
}

// wordAt returns the string, the bare word or the sign at the given offset.
func wordAt(text string, at int) string {
	if text[at] == '"' {
		return strings.Trim(text[at:endOfString(text, at)], `"`)
	}
	end := at
	for end < len(text) && (strings.IndexByte(punctuation, text[end]) < 0 ||
		text[end] == ',' && end > at && end+1 < len(text) && isDigit(text[end+1])) {
		end++
	}
	return text[at:max(end, at+1)]
}
