package ampl

import (
	"encoding/json"
	"strconv"
	"strings"

	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/source"
)

const notePrefix = "# spsp "

// withoutComments blanks the comments and keeps every offset. It hands over each
// note. The text ends where a comment begins that is never closed.
func withoutComments(text string, note func(draft.Word)) string {
	if !strings.Contains(text, "#") && !strings.Contains(text, "/*") {
		return text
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
				return string(data[:at])
			}
			length = len(inside) + len("/**/")
		}
		for n := range length {
			data[at+n] = ' '
		}
		at += max(length-1, 0)
	}
	return string(data)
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
