package notation

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"unicode"

	"example.com/spsp/internal/words"
)

// What the lists of spsp put first in a line: for a graph, and for any other polytope.
const (
	kinds    = `purchase|price|nonnegativity|clique|other`
	verdicts = `bound|row|equation|facet|weak|slack|undecided|added`
	quoted   = `"(?:[^"]|"")*"`
)

var (
	csvRow = words.Pattern(`^(?:\d+(?:,"|,\pL|[;\t])|(?:` + kinds + `)[,;\t]|(?:` + verdicts + `)[,;\t].*[,;\t]|` + quoted + `(?:[,;\t]|\s*$))`)
	// latexRow ends where the formula starts.
	latexRow = words.Pattern(`^(?:` + kinds + `|` + verdicts + `) &(?:[^$\\]|\\.)*\$`)
	// rowName stands before a colon, as in an LP file.
	rowName = words.Pattern(`^[^\[<>=≤≥#\\"]*(\[[^<>=≤≥#\\"]*[\])])?$`)
	// portaRow starts with its number. With its sign after that, it is no product.
	portaRow = words.Pattern(`^\s*\(\s*\d+\)\s+[-+][\s\d/]*x\d+(\s*[-+][\s\d/]*x\d+)*\s*[<=>]`)
	// numberedRow starts with "(2) " or "2. " and has no other number written so, or with a number in a cell of LaTeX.
	// That is a factor, unless rows keep starting so.
	numberedRow = words.Pattern(`^(?:\([\d.]+\)\s[^(]*|\d+\.\s(?:[^.]|\.\S)*\.?|\d+\s*&\s*\$.*)$`)

	quotedCell = words.Pattern(quoted)
	jsonString = words.Pattern(`"(?:[^"\\]|\\.)*"`)
)

// Label writes a row's name to stand before its statement: in quotes unless it is a word, so that the line reads back.
func Label(name string) string { return asTerm(words.Cut(name)) + ": " }

// pasted applies a rule to the line, without the columns that a list puts around an inequality. A label
// may be a variable too, so then it is passed over only if the line cannot be read with it.
func (p *parser) pasted(rule func(*parser) Statement) (Statement, error) {
	p.at = 0
	p.skip()
	if _, length := words.Quoted(p.rest()); length > 0 && strings.HasPrefix(p.rest()[length:], ":") {
		p.at += length + len(":")
		return run(p, rule)
	}
	// The patterns are slow, so they are tried only where the first word may be a cell.
	afterWord := strings.TrimLeftFunc(p.rest(), func(r rune) bool { return unicode.IsLower(r) || unicode.IsDigit(r) })
	if prefix(afterWord, ",", ";", "\t", `"`) != "" && csvRow().MatchString(p.rest()) {
		p.findCell()
	} else if strings.HasPrefix(afterWord, " &") {
		p.at += len(latexRow().FindString(p.rest()))
	}
	start, rest := p.at, p.rest()
	label := columnsLength(rest)
	if label > 0 && !startsWithVariable(p.names, rest) {
		p.at += label
		return run(p, rule)
	}
	s, err := run(p, rule)
	if err == nil {
		return s, nil
	}
	if name, _, named := strings.Cut(rest, ":"); named && rowName().MatchString(name) {
		label = len(name) + len(":")
	}
	if label == 0 || containsAny(rest[:min(p.at-start, label)], "+", " - ") { // What was read as a sum is no label.
		return s, err
	}
	p.at = start + label
	return run(p, rule)
}

// columnsLength returns that of the columns before an inequality in a list as text: a facet's kind, the
// thesis's verdict and the rows that it is, or a label of check.
func columnsLength(line string) int {
	after := func(text string, words ...string) string {
		rest := text[len(prefix(text, words...)):]
		if next := strings.TrimLeftFunc(rest, unicode.IsSpace); next != rest {
			return next
		}
		return text
	}
	rest := after(line, "purchase", "price", "nonnegativity", "clique", "other", "Inequality", "Lifted")
	if rest == line {
		return 0
	}
	if rows := after(rest, "agrees", "outside_family", "denied", "not_applicable"); rows != rest {
		for rest = rows; prefix(rest, "4.1", "4.2", "4.3", "4.4") != ""; {
			rest = strings.TrimPrefix(rest[len("4.1"):], ",")
		}
	}
	if prefix(rest, "+", "- ") != "" { // The word was meant as a term.
		return 0
	}
	return len(line) - len(rest)
}

const relationMarks = "<>=≤≥"

// hasMarks reports whether a text has the mark of a relation outside its quotes.
func hasMarks(text string) bool {
	return strings.ContainsAny(jsonString().ReplaceAllString(text, ""), relationMarks)
}

// findCell narrows a row of CSV to the cell that has a relation, if it is the only one and no sum leads up to it.
// Where that cell has commas, it is in quotes unless something else parts the cells.
func (p *parser) findCell() {
	defer p.accept("'") // It keeps a spreadsheet from taking a minus sign for a formula.
	row := p.rest()
	for _, cell := range quotedCell().FindAllStringIndex(row, -1) {
		if inside := row[cell[0]+1 : cell[1]-1]; containsAny(inside, "<", ">", "≤", "≥", " = ") {
			if !containsAny(row[cell[1]:], "<=", ">=", "≤", "≥") {
				p.at += cell[0] + 1
				p.line = p.line[:p.at] + strings.ReplaceAll(inside, `""`, `"`)
			}
			return
		}
	}
	separators := ";\t"
	if !strings.ContainsAny(row, separators) { // A spreadsheet drops the quotes that a cell does not need.
		separators = ","
	}
	relation := strings.IndexAny(row, relationMarks)
	if relation < 0 {
		return
	}
	start, end := strings.LastIndexAny(row[:relation], separators)+1, relation+strings.IndexAny(row[relation:]+separators, separators)
	if !strings.Contains(row[:start]+prefix(row[start:], "+"), "+") && !containsAny(row[end:], "<=", ">=", "≤", "≥") {
		p.line, p.at = p.line[:p.at+end], p.at+start
	}
}

const rowNumberOrFactor = "this may number the row, or be a factor; delete it, or write the product with *"

// entry reads a statement as a person, PORTA or JSON writes it.
func (p *parser) entry() Statement {
	switch p.skip(); {
	case p.atAny("(") && portaRow().MatchString(p.line):
		defer func(own Names) { p.names = own }(p.names)
		p.names, p.at = Columns(p.names.NumVariables()), p.at+strings.IndexByte(p.rest(), ')')+1
	case p.atAny("{") && jsonObject().MatchString(p.rest()):
		p.line, p.at = p.fromJSON(), 0 // An error shows this line.
	case p.atAny(`["`) && !hasMarks(p.rest()):
		return p.clique()
	case p.atAny("("+digits) && numberedRow().MatchString(p.rest()):
		if p.numberedRows++; p.numberedRows > 1 {
			p.failf(p.at, rowNumberOrFactor)
		}
	}
	return p.statement()
}

// fromJSON spells an entry of the list of facets or of hull as a statement.
func (p *parser) fromJSON() string {
	var entry struct {
		Variables            []string
		Coefficients         map[string]json.Number
		RHS                  json.Number
		Sense, Kind, Verdict string
	}
	err := json.Unmarshal([]byte(strings.TrimRight(p.rest(), ", \t\r\n")), &entry)
	if err != nil || len(entry.Variables) > 0 == (entry.Coefficients != nil) || entry.Coefficients != nil && entry.RHS == "" {
		p.failf(p.at, `expected a JSON object with a list of "variables", or with "coefficients" and "rhs"`)
	} else if entry.Verdict == "" && !slices.Contains([]string{"", "<=", "="}, entry.Sense) { // A verdict's is how its model states the row.
		p.failf(p.at, `the numbers of a JSON object are those of a "<=" or a "="; turn their signs, and leave out "sense"`)
	}
	var terms []string
	for _, name := range entry.Variables {
		terms = append(terms, p.term(name))
	}
	for _, name := range slices.Sorted(maps.Keys(entry.Coefficients)) {
		terms = append(terms, string(entry.Coefficients[name])+" "+p.term(name))
	}
	relation := " <= "
	if entry.Sense == "=" || entry.Kind == "equation" {
		relation = " = "
	}
	return cmp.Or(strings.Join(terms, " + "), "0") + relation + cmp.Or(string(entry.RHS), "1")
}

// term spells a key of JSON as a sum needs it. An unknown one is left for the parser to refuse, but not as a number.
func (p *parser) term(name string) string {
	if found := p.named(name); found != nil {
		return p.names.Spell(found[0], 1, Term)
	} else if strings.HasSuffix(name, "]") {
		return name
	}
	return asTerm(name)
}
