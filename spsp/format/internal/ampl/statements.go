//nolint:misspell // PREFERED is how the published files spell it.
package ampl

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/source"
)

const notePrefix = "# spsp "

var (
	paramNames = []string{"numclients", "numitems", "numprices", "prices", "budgets", "capacities"}
	setNames   = []string{"PREFERED", "KWORSE"}
)

// Recognize reports whether text begins like AMPL data.
func Recognize(text string) bool {
	if !strings.Contains(text, ":=") {
		return false
	}
	text, _ = withoutComments(text, func(draft.Word) {})
	first := draft.Word{Text: text}.First(1, ";")
	return len(first) == 1 && slices.Contains([]string{"param", "set", "data"}, first[0].Text)
}

// withoutComments blanks the comments and keeps every offset. It hands over each
// note, and returns the offset of a comment that is never closed, or -1.
func withoutComments(text string, note func(draft.Word)) (plain string, unclosed int) {
	if !strings.Contains(text, "#") && !strings.Contains(text, "/*") {
		return text, -1
	}
	data := []byte(text)
	for at := 0; at < len(text); at++ {
		length := 0
		if text[at] == '#' {
			line, _, _ := strings.Cut(text[at:], "\n")
			if length = len(line); strings.HasPrefix(line, notePrefix) {
				note(draft.Word{Text: line, At: at})
			}
		} else if strings.HasPrefix(text[at:], "/*") {
			inside, _, closed := strings.Cut(text[at+2:], "*/")
			if !closed {
				return string(data), at
			}
			length = len(inside) + len("/**/")
		}
		for n := range length {
			data[at+n] = ' '
		}
		at += max(length-1, 0)
	}
	return string(data), -1
}

// note is the subject of a note: "product 1", or "name" with the number 0.
type note struct {
	kind   string
	number int
}

// readNote passes over a comment that only begins like a note.
func (r *reader) readNote(line draft.Word) {
	kind, rest, _ := strings.Cut(strings.TrimPrefix(line.Text, notePrefix), " ")
	subject := note{kind: kind}
	if kind == "product" || kind == "customer" || kind == "unlimited" {
		var number string
		number, rest, _ = strings.Cut(rest, " ")
		if subject.number, _ = strconv.Atoi(number); subject.number < 1 {
			return
		}
	} else if kind != "name" && kind != "description" {
		return
	}
	var text string
	if r.Full() {
		return
	}
	if kind != "unlimited" && json.Unmarshal([]byte(rest), &text) != nil {
		r.Addf(line.At, "the note %s does not end with a name in double quotes; mend it or remove it", source.Quote(line.Text))
	}
	r.notes[subject] = draft.Word{Text: text, At: line.At}
}

// set is a statement about PREFERED[customer], where product is 0, or about
// KWORSE[customer,product].
type set struct {
	customer, product int
	at                int
	members           draft.Word
}

func (s set) String() string {
	if s.product == 0 {
		return "PREFERED[" + strconv.Itoa(s.customer) + "]"
	}
	return "KWORSE[" + strconv.Itoa(s.customer) + "," + strconv.Itoa(s.product) + "]"
}

// split files each statement under its name, without reading its values.
func (r *reader) split(text string) {
	text, unclosed := withoutComments(text, r.readNote)
	if unclosed >= 0 {
		r.Stopf(unclosed, `the comment "/*" is never closed; end it with "*/"`)
	}
	for rest := (draft.Word{Text: text}).Trim(); rest.Text != "" && !r.Full(); {
		end := strings.IndexByte(rest.Text, ';')
		if end < 0 {
			if rest.Text != "end" {
				r.Addf(rest.At, `the statement %s does not end with ";", so the file may be cut off; add it, or get the whole file`, source.Quote(rest.Text))
			}
			return
		}
		if s := rest.Slice(0, end).Trim(); s.Text != "" && s.Text != "data" && s.Text != "end" {
			r.statement(s)
		}
		rest = rest.Slice(end+1, len(rest.Text)).Trim()
	}
}

func (r *reader) statement(s draft.Word) {
	head, body, assigns := strings.Cut(s.Text, ":=")
	words := s.Slice(0, len(head)).First(5, "[,]")
	values := s.Slice(len(s.Text)-len(body), len(s.Text))
	switch {
	case !assigns || len(words) < 2 || words[0].Text != "param" && words[0].Text != "set":
		r.Addf(s.At, `%s is not a statement of the data; write "param NAME := ...;" or "set NAME[...] := ...;"`, source.Quote(s.Text))
	case strings.Contains(body, ":="):
		r.Addf(s.At, `the statement %s runs into the next one; end it with ";"`, source.Quote(strings.TrimSpace(head)))
	case words[0].Text == "set":
		r.setStatement(s.Slice(0, len(head)).Trim(), words[1], words[2:], values)
	case strings.Contains(head, ":") || len(words) > 2 && slices.Contains(paramNames, words[1].Text):
		r.Addf(s.At, `%s is a form that is not read; write each parameter as "param NAME := position value ...;"`, source.Quote(strings.TrimSpace(head)))
	case !slices.Contains(paramNames, words[1].Text):
		r.Unknown(words[1].At, "parameter", words[1].Text, paramNames)
	default:
		if _, repeated := r.params[words[1].Text]; repeated {
			r.Addf(s.At, "the parameter %q is repeated; remove one of the two", words[1].Text)
		}
		r.params[words[1].Text] = values.Trim()
	}
}

func (r *reader) setStatement(head, name draft.Word, subscripts []draft.Word, members draft.Word) {
	needed := slices.Index(setNames, name.Text) + 1
	if needed == 0 {
		r.Unknown(name.At, "set", name.Text, setNames)
		return
	}
	var numbers [2]int
	sound := len(subscripts) == needed
	for at := 0; sound && at < needed; at++ {
		n, err := strconv.Atoi(subscripts[at].Text)
		numbers[at], sound = n, err == nil && n > 0
	}
	if !sound {
		r.Addf(head.At, "%s has the wrong subscripts; write PREFERED[customer] or KWORSE[customer,product], counting from 1", source.Quote(head.Text))
		return
	}
	r.sets = append(r.sets, set{numbers[0], numbers[1], head.At, members})
}
