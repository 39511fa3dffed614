// Package ampl reads and writes the AMPL data of Gil Espinosa's "The Rank Pricing
// Problem" (2023).
//
// PREFERED[k] is the set of products that customer k wants, and KWORSE[k,i] those
// that k ranks below i. Only KWORSE gives the order. A budget is a position in
// prices, not an amount.
//
// The syntax is that of a data section of GNU MathProg, which glpsol reads, as
// far as it applies to sets of numbers and to parameters with one index.
//
// The model has no place for names, and AMPL refuses data that its model does not
// declare. So names are kept in notes, which are comments such as
//
//	# spsp product 1 "stalls"
//
//nolint:misspell // PREFERED is how the published files spell it.
package ampl

import (
	"encoding/json"
	"iter"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/source"
)

const signs = ",[]():=" // between the words before a statement's data

// paramNames are the parameters, of which only the last may be missing.
var paramNames = []string{"numclients", "numitems", "numprices", "prices", "budgets", "capacities"}

// Recognize reports whether text begins like AMPL data.
func Recognize(text string) bool {
	if !strings.Contains(text, ":=") && !strings.Contains(text, "numclients") {
		return false
	}
	data := withoutComments(text, func(source.Word) {})
	return slices.Contains([]string{"param", "set", "data"}, data.Next(";:").Text)
}

// withoutComments blanks the comments and keeps every offset. It hands over those that
// start with "#". The text ends where a comment begins that is never closed.
func withoutComments(text string, note func(source.Word)) source.Word {
	if !strings.ContainsAny(text, "#/") {
		return source.Word{Text: text}
	}
	data := []byte(text)
	for at := 0; at < len(text); at++ {
		rest, length := source.Word{Text: text[at:], At: at}, 0
		if text[at] == '#' {
			line, _, _ := rest.Cut("\n")
			length = len(line.Text)
			note(line)
		} else if strings.HasPrefix(rest.Text, "/*") {
			if length = strings.Index(rest.Text[2:], "*/") + len("/**/"); length < len("/**/") {
				return source.Word{Text: string(data[:at])}
			}
		}
		if length > 0 {
			at += copy(data[at:], strings.Repeat(" ", length)) - 1
		}
	}
	return source.Word{Text: string(data)}
}

// aNote matches a note, and parts its subject from its text.
var aNote = words.Pattern(`^# spsp (name|description|(?:product|customer|unlimited) [1-9]\d*)(?: (.*))?$`)

func (r *reader) readNote(line source.Word) {
	if parts := aNote().FindStringSubmatch(line.Text); parts != nil {
		note := source.Word{At: line.At}
		if !strings.HasPrefix(parts[1], "unlimited") && json.Unmarshal([]byte(parts[2]), &note.Text) != nil {
			r.Addf(line.At, "the note %s does not end with a name in double quotes; mend it or remove it", line)
		}
		r.notes[parts[1]] = note
	}
}

// subject is that of the note on a product or a customer, from 0.
func subject(kind string, at int) string { return kind + " " + strconv.Itoa(at+1) }

// tokens yields the names and numbers of a statement's data. Between them, MathProg lets
// ":=", commas and brackets stand or not, and a slice such as [*] says nothing of one index.
func tokens(data source.Word) iter.Seq[source.Word] {
	return func(yield func(source.Word) bool) {
		for part := range data.Split(":=") {
			for token := range part.Fields(",[]()") {
				if token.Text != "*" && !yield(token) {
					return
				}
			}
		}
	}
}

// param is a parameter's statement. Its data is one value, or rows of a position and
// a value for each of some parameters.
type param struct {
	data            source.Word
	fallback        source.Word // the default, if there is one
	column, columns int         // this parameter's value in a row, from 1, and how many there are
}

// set is a statement about PREFERED[customer], where product is 0, or about
// KWORSE[customer,product].
type set struct {
	customer, product int
	at                int
	members           source.Word
}

func (s set) String() string {
	if s.product == 0 {
		return "PREFERED[" + strconv.Itoa(s.customer) + "]"
	}
	return "KWORSE[" + strconv.Itoa(s.customer) + "," + strconv.Itoa(s.product) + "]"
}

// split files each statement under its name, without reading its values.
func (r *reader) split(file string) {
	data := withoutComments(file, r.readNote)
	for s := range data.Split(";") {
		closed := data.After(s).Text != ""
		s = s.Trim()
		rest := s
		switch keyword := rest.Next("[,]:="); {
		case r.Full():
			return
		case keyword.Text == "end" && r.missing() == nil:
			if rest = data.After(keyword); strings.Trim(rest.Text, "; \t\n") != "" {
				r.Locate(rest.Next(";").At).Warnf(r.Warn, `all that follows "end" is ignored, as in glpsol`)
			}
			return
		case s.Text == "" || s.Text == "end" || s.Text == "data" && closed: // Files that have been joined go on.
		case closed:
			r.statement(s, keyword.Text, rest)
		case len(data.Text) == len(file):
			r.Addf(s.At, `the statement %s does not end with ";", so the file may be cut off; add it, or get the whole file`, s)
		}
	}
	if len(data.Text) < len(file) {
		r.Addf(len(data.Text), `the comment "/*" is never closed; end it with "*/"`)
	}
}

// missing returns the parameters that an instance needs, and that have had no statement.
func (r *reader) missing() (names []string) {
	for _, name := range paramNames[:len(paramNames)-1] {
		if r.params[name].columns == 0 {
			names = append(names, name)
		}
	}
	return names
}

// statement reads the rest of s, which follows its keyword.
func (r *reader) statement(s source.Word, keyword string, rest source.Word) {
	data := rest
	name := data.Next(signs)
	if name.Text == "" || keyword != "param" && keyword != "set" {
		r.Addf(s.At, `%s is not a statement of the data; write "param NAME := ...;" or "set NAME[...] := ...;"`, s)
		return
	}
	for word := range data.Fields(signs) {
		if word.Text == "param" || word.Text == "set" || word.Text == "end" {
			head, _, _ := s.To(word.At - s.At).Cut(":=")
			r.Addf(s.At, `the statement %s runs into the next one; end it with ";"`, head.Trim())
			return
		}
	}
	switch {
	case keyword == "set":
		r.setStatement(s, name, data)
	case rest.Trim().Text[0] == ':' || name.Text == "default":
		r.tableStatement(rest.Trim())
	default:
		r.addParam(name, newParam(data))
	}
}

// newParam takes any "default VALUE" off the start of some data.
func newParam(data source.Word) param {
	p := param{column: 1, columns: 1}
	if rest := data; rest.Next(signs).Text == "default" {
		p.fallback = rest.Next(signs)
		data = rest
	}
	if p.data = data.Trim(); strings.HasPrefix(p.data.Text, ":=") {
		p.data = p.data.From(len(":=")).Trim()
	}
	return p
}

// tableStatement reads what follows "param" in "param default 0 : budgets capacities := ...".
func (r *reader) tableStatement(s source.Word) {
	p := newParam(s)
	head, data, assigns := p.data.Cut(":=")
	if !assigns || strings.LastIndexByte(head.Text, ':') != 0 || len(head.Text) > 1<<16 {
		r.Addf(s.At, `%s is a form that is not read; write "param NAME := position value ...;" or "param : NAME NAME := position value value ...;"`, head)
		return
	}
	names := slices.Collect(head.Fields(":,"))
	for at, name := range names {
		r.addParam(name, param{data, p.fallback, at + 1, len(names)})
	}
}

func (r *reader) addParam(name source.Word, p param) {
	if r.params[name.Text].columns > 0 {
		r.Addf(name.At, "the parameter %s is repeated; remove one of the two", name)
	} else if slices.Contains(paramNames, name.Text) {
		r.params[name.Text] = p
	} else if !r.Full() {
		r.Unknown("parameter", name, paramNames)
	}
}

func (r *reader) setStatement(s, name, rest source.Word) {
	subscripts, members, assigns := rest.Cut(":=")
	if !assigns {
		subscripts, members, _ = rest.Cut("]")
	}
	head, found := s.To(members.At-s.At), set{at: s.At, members: members}
	found.customer, _ = draft.Whole(subscripts.Next("[,]").Text)
	if name.Text == "KWORSE" {
		found.product, _ = draft.Whole(subscripts.Next("[,]").Text)
	}
	switch {
	case name.Text != "PREFERED" && name.Text != "KWORSE":
		r.Unknown("set", name, []string{"PREFERED", "KWORSE"})
	case found.customer == 0 || found.product == 0 && name.Text == "KWORSE" || subscripts.Next("[,]").Text != "":
		r.Addf(s.At, "%s has the wrong subscripts; write PREFERED[customer] or KWORSE[customer,product], counting from 1", head)
	default:
		r.sets = append(r.sets, found)
	}
}
