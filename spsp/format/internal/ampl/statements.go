//nolint:misspell // PREFERED is how the published files spell it.
package ampl

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

var (
	paramNames = []string{"numclients", "numitems", "numprices", "prices", "budgets", "capacities"}
	setNames   = []string{"PREFERED", "KWORSE"}
)

// Recognize reports whether text begins like AMPL data.
func Recognize(text string) bool {
	if !strings.Contains(text, ":=") && !strings.Contains(text, "numclients") {
		return false
	}
	first := draft.Word{Text: withoutComments(text, func(draft.Word) {})}.First(1, ";:")
	return len(first) == 1 && slices.Contains([]string{"param", "set", "data"}, first[0].Text)
}

// tokens yields the names and numbers of a statement's data. Between them, MathProg lets
// ":=", commas and brackets stand or not, and a slice such as [*] says nothing of one index.
func tokens(data draft.Word) iter.Seq[draft.Word] {
	return func(yield func(draft.Word) bool) {
		for field := range data.Fields(",[]()") {
			for part := range strings.SplitSeq(field.Text, ":=") {
				if part != "" && part != "*" && !yield(draft.Word{Text: part, At: field.At}) {
					return
				}
				field.At += len(part) + len(":=")
			}
		}
	}
}

// after returns what follows a word in a statement.
func after(word, statement draft.Word) draft.Word {
	return statement.Slice(word.At+len(word.Text)-statement.At, len(statement.Text))
}

// param is a parameter's statement. Its data is one value, or rows of a position and
// a value for each of some parameters.
type param struct {
	data            draft.Word
	fallback        draft.Word // the default, if there is one
	column, columns int        // this parameter's value in a row, from 1, and how many there are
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
func (r *reader) split(file string) {
	text := withoutComments(file, r.readNote)
	for rest := (draft.Word{Text: text}).Trim(); rest.Text != "" && !r.Full(); {
		body, _, closed := strings.Cut(rest.Text, ";")
		s := rest.Slice(0, len(body)).Trim()
		switch first := s.First(1, ""); {
		case first == nil || s.Text == "data" && closed:
		case first[0].Text == "end" && r.missing() == nil:
			if more := after(first[0], rest).First(1, ";"); more != nil {
				r.Warnf(more[0].At, `all that follows "end" is ignored, as in glpsol`)
			}
			return
		case s.Text == "end": // Files that have been joined go on.
		case closed:
			r.statement(s)
		case len(text) == len(file):
			r.Addf(rest.At, `the statement %s does not end with ";", so the file may be cut off; add it, or get the whole file`, source.Quote(rest.Text))
		}
		rest = rest.Slice(min(len(body)+1, len(rest.Text)), len(rest.Text)).Trim()
	}
	if len(text) < len(file) {
		r.Addf(len(text), `the comment "/*" is never closed; end it with "*/"`)
	}
}

// missing returns the parameters that an instance needs, and that have had no statement.
func (r *reader) missing() (names []string) {
	for _, name := range paramNames {
		if _, given := r.params[name]; !given && name != "capacities" {
			names = append(names, name)
		}
	}
	return names
}

func (r *reader) statement(s draft.Word) {
	words := s.First(2, "[,]:=")
	if len(words) < 2 || words[0].Text != "param" && words[0].Text != "set" {
		r.Addf(s.At, `%s is not a statement of the data; write "param NAME := ...;" or "set NAME[...] := ...;"`, source.Quote(s.Text))
		return
	}
	for token := range tokens(after(words[1], s)) {
		if name := strings.TrimSuffix(token.Text, ":"); name == "param" || name == "set" || name == "end" {
			head, _, _ := strings.Cut(s.Text[:token.At-s.At], ":=")
			r.Addf(s.At, `the statement %s runs into the next one; end it with ";"`, source.Quote(strings.TrimSpace(head)))
			return
		}
	}
	switch rest := after(words[0], s).Trim(); {
	case words[0].Text == "set":
		r.setStatement(s, words[1])
	case rest.Text[0] == ':' || words[1].Text == "default":
		r.tableStatement(rest)
	default:
		fallback, data := cutDefault(after(words[1], s))
		r.addParam(words[1], param{data, fallback, 1, 1})
	}
}

// cutDefault takes "default VALUE" off the start of some data.
func cutDefault(data draft.Word) (fallback, rest draft.Word) {
	if words := data.First(2, ",:=["); len(words) == 2 && words[0].Text == "default" {
		fallback, data = words[1], after(words[1], data)
	}
	if rest = data.Trim(); strings.HasPrefix(rest.Text, ":=") {
		rest = rest.Slice(len(":="), len(rest.Text)).Trim()
	}
	return fallback, rest
}

// tableStatement reads what follows "param" in "param default 0 : budgets capacities := ...".
func (r *reader) tableStatement(s draft.Word) {
	fallback, rest := cutDefault(s)
	head, _, assigns := strings.Cut(rest.Text, ":=")
	if !assigns || strings.LastIndexByte(head, ':') != 0 {
		r.Addf(s.At, `%s is a form that is not read; write "param NAME := position value ...;" or "param : NAME NAME := position value value ...;"`, source.Quote(head))
		return
	}
	names := rest.Slice(1, len(head)).First(limits.Columns, ",")
	for at, name := range names {
		r.addParam(name, param{rest.Slice(len(head), len(rest.Text)), fallback, at + 1, len(names)})
	}
}

func (r *reader) addParam(name draft.Word, p param) {
	if _, repeated := r.params[name.Text]; repeated {
		r.Addf(name.At, "the parameter %q is repeated; remove one of the two", name.Text)
	} else if slices.Contains(paramNames, name.Text) {
		r.params[name.Text] = p
	} else if !r.Full() {
		r.Unknown(name.At, "parameter", name.Text, paramNames)
	}
}

func (r *reader) setStatement(s, name draft.Word) {
	needed := slices.Index(setNames, name.Text) + 1
	if needed == 0 {
		r.Unknown(name.At, "set", name.Text, setNames)
		return
	}
	end := strings.Index(s.Text, ":=")
	if end < 0 {
		end = strings.IndexByte(s.Text, ']') + 1
	}
	head := s.Slice(0, max(end, name.At+len(name.Text)-s.At)).Trim()
	subscripts := after(name, head).First(3, "[,]")
	var numbers [2]int
	sound := len(subscripts) == needed
	for at := 0; sound && at < needed; at++ {
		n, err := draft.Whole(subscripts[at].Text)
		numbers[at], sound = n, err == nil && n > 0
	}
	if !sound {
		r.Addf(head.At, "%s has the wrong subscripts; write PREFERED[customer] or KWORSE[customer,product], counting from 1", source.Quote(head.Text))
		return
	}
	r.sets = append(r.sets, set{numbers[0], numbers[1], head.At, after(head, s)})
}
