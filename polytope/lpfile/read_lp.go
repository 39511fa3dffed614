package lpfile

import (
	"fmt"
	"strings"
	"unicode"

	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// ReadLP reads a model in the CPLEX LP format. The model shares memory with text. A row with no
// name gets "c" and its number, and a name that came before gets a suffix. Errors start with name and,
// for a fault at one place, are a *notation.SyntaxError. warn, if not nil, is told of what is left out,
// and of a missing "End".
func ReadLP(text, name string, warn func(message string)) (*File, error) {
	r := newLPReader(text, name)
	err := r.read()
	if err == nil {
		return r.finish(warn)
	}
	if r.at > 0 && unicode.IsGraphic(rune(text[r.at-1])) && text[r.at-1] != ' ' && strings.IndexAny(r.rest(), ":-") == 0 {
		err = fmt.Errorf("%w; a name cannot hold %q in an LP file, so rename it or write the model as MPS", err, r.rest()[:1])
	}
	return nil, notation.ErrorAt(name, text, r.at, err)
}

// DetectLP reports whether text starts as an LP file does, with "Maximize" or "Minimize".
func DetectLP(text string) bool {
	section := newLPReader(text, "").section()
	return section == "max" || section == "min"
}

type lpReader struct {
	reader
	start  int   // the place of the first token
	termAt []int // where each column last stood among the terms of a sum
}

func newLPReader(text, name string) *lpReader {
	r := &lpReader{reader: newReader(text, name, LP)}
	r.advance(0)
	r.start = r.at
	return r
}

func (r *lpReader) read() (err error) {
	defer bail.Catch(&err)
	for line := range strings.SplitSeq(r.text[:r.start], "\n") {
		if _, comment, found := strings.Cut(line, `\`); found {
			r.comment(strings.Trim(comment, `\*`))
		}
	}
	r.objective()
	current, flush := "", false // flush is set in a list of names that starts at the margin.
	for {
		section, length := r.keyword()
		if section == "" || flush && r.isListed(section) {
			r.item(current)
			continue
		}
		switch section {
		case "max", "min":
			bail.Outf("this is a second objective; keep one model in a file")
		case "end":
			r.end(length)
			return nil
		case "general constraints":
			r.cannotHold("a general constraint")
		case "lazy constraints", "user cuts", "pwlobj":
			r.lose("the section " + section)
		}
		r.advance(length)
		r.take(":")
		if section == "lazy constraints" && !r.isFirst() && r.atLoneNumber() { // Gurobi's level of laziness
			r.number()
		}
		current, flush = section, (section == "generals" || section == "binaries" || section == "semi") && r.atMargin()
	}
}

// isListed reports whether a keyword is rather a column in a list such as PuLP writes, with a name a line
// at the margin. The last word of the file is its end in any case.
func (r *lpReader) isListed(section string) bool {
	name, ahead := r.peekName(), *r
	ahead.advance(len(name))
	return r.isColumn(name) && (section != "end" || ahead.rest() != "")
}

var endLine = words.Pattern(`(?im)^\s*end\s*$`)

func (r *lpReader) end(length int) {
	if length == 0 {
		r.warnf(`the file has no "End"; it may be cut off`)
	} else if endLine().MatchString(r.rest()[length:]) {
		bail.Outf(`another "End" follows this one; keep one model in a file, and give no column this name`)
	}
	r.advance(length)
	if r.rest() != "" {
		r.warnf(`the text after "End" is ignored`)
	}
}

func (r *lpReader) objective() {
	section, length := r.keyword()
	starts := section == "max" || section == "min"
	if starts {
		r.advance(length)
	}
	switch {
	case (!starts || r.take(":")) && strings.Contains(r.text, ";\n"):
		bail.Outf("this looks like lp_solve's own format; have lp_solve write it as MPS, with -wfmps")
	case !starts:
		bail.Outf(`an LP file starts with "Maximize" or "Minimize"`)
	}
	several := max(keywordLength(r.rest(), "multi-objectives"), keywordLength(r.rest(), "multi-objective"))
	if several > 0 {
		r.advance(several)
		r.take(":")
		r.severalObjectives()
	}
	name, objective := r.namedSum()
	r.Maximize, r.Objective, r.Constant = section == "max", name, objective.constant
	for _, t := range objective.terms {
		r.Columns[t.Column].Cost = t.Coefficient
	}
	for _, p := range objective.products {
		r.addProduct(p)
	}
	for several > 0 && name != "" && r.section() == "" {
		name, _ = r.namedSum()
	}
}

// priorities is what Gurobi and CPLEX write after the name of one of several objectives.
var priorities = words.Pattern(`\A(?i:Priority|Weight|AbsTol|RelTol) *= *\S+`)

func (r *lpReader) namedSum() (name string, s sum) {
	if r.section() == "" {
		name = r.label()
	}
	for priorities().MatchString(r.rest()) {
		r.advance(len(priorities().FindString(r.rest())))
	}
	return name, r.sum()
}

// item reads one row, bound or name of a section.
func (r *lpReader) item(section string) {
	switch section {
	case "":
		bail.Outf(`a plus or a minus sign, or "Subject To" on a new line, is missing before this`)
	case "st", "lazy constraints", "user cuts", "sos":
		if name := r.label(); !r.specialSet(name) {
			if section == "sos" {
				bail.Outf(`write a set as in "name: S1:: x:1 y:2"`)
			}
			r.addRow(r.row(polytope.Row{Name: name}), section == "user cuts")
		}
	case "bounds":
		r.bound()
	case "pwlobj", "general constraints":
		r.advance(len(r.restOfLine()))
	case "semi":
		at := r.variable()
		r.Columns[at].Semicontinuous = true
	default:
		at := r.variable()
		r.Columns[at].Integer = true
		if section == "binaries" {
			r.binaries = append(r.binaries, at)
		}
		r.countTerm()
	}
}

var (
	setKind = words.Pattern(`\A[sS]([12])\s*::`)
	// setMember may go on with more of its kind. Unlike the start of a row, it has no variable after its number.
	setMember = words.Pattern(`\A[^\s:]+[ \t]*:[ \t]*[-+]?[\d.][\d.eE+-]*[ \t]*(?:\n|\z|\\|[^\s:]+[ \t]*:|(?i:end|bound|bin|gen|semi)\w*\s)`)
)

// specialSet reads "S1:: x:1 y:2", and reports whether that is what starts here.
func (r *lpReader) specialSet(name string) bool {
	kind := setKind().FindStringSubmatch(r.rest())
	if kind == nil {
		return false
	}
	r.advance(len(kind[0]))
	r.set = polytope.SOS{Name: name, Type: int(kind[1][0] - '0')}
	for len(r.set.Columns) == 0 || setMember().MatchString(r.rest()) {
		column := r.variable()
		if !r.take(":") {
			bail.Outf(`a column of a set is followed by its weight, as in "x:1"`)
		}
		r.addMember(column, r.signedNumber())
	}
	r.endSet()
	return true
}

// bound reads "x free", "x <= 4", "0 <= x" or "0 <= x <= 4".
func (r *lpReader) bound() {
	const how = `write a bound as in "0 <= x <= 4", "x >= 1" or "x free"`
	var before polytope.Number
	sense, name := polytope.Free, r.peekName()
	if !r.isColumn(name) && (name == "" || isInfinity(name)) {
		if before, sense = r.signedNumber(), r.relation(); sense == polytope.Free {
			bail.Outf(how)
		}
	}
	at := r.variable()
	c := &r.Columns[at]
	setBound(c, mirrored(sense), before)
	switch after := r.relation(); {
	case after != polytope.Free:
		setBound(c, after, r.signedNumber())
	case sense != polytope.Free:
	case strings.EqualFold(r.peekName(), "free"):
		// CBC alone keeps the upper bound. Its own files, known by their first line, have "x <= 4" and then "x Free".
		c.Lower = ""
		if r.peekName() != "Free" || !strings.HasPrefix(r.text, `\Problem name:`) {
			c.Upper = ""
		}
		r.advance(len("free"))
	default:
		bail.Outf(how)
	}
}

func setBound(c *polytope.Column, sense polytope.Sense, value polytope.Number) {
	if sense == polytope.AtLeast || sense == polytope.Equal {
		c.Lower = asBound(value, -1)
	}
	if sense == polytope.AtMost || sense == polytope.Equal {
		c.Upper = asBound(value, 1)
	}
}
