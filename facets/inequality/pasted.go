package inequality

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"unicode"

	"example.com/spsp/facets"
)

// start makes the parser read the inequality in a line, without the columns and
// labels that a list puts around it.
func (p *parser) start(line string) {
	p.line, p.at, p.end, p.err = line, 0, len(line), nil
	if p.skip(); p.atAny(`{["`) {
		if p.atAny(`"`) {
			p.findCell()
		}
		return
	}
	if p.label("purchase", "price", "nonnegativity", "clique", "other") {
		p.skipColumns()
	} else if name, _, named := strings.Cut(p.rest(), ":"); named && !strings.ContainsAny(name, `[<>=≤≥#\`) {
		p.at += len(name) + len(":") // as in an LP file
	} else {
		p.label("Inequality", "Lifted")
	}
	p.skip()
}

// label reads one of the words, if no letter follows it.
func (p *parser) label(words ...string) bool {
	start := p.at
	if p.accept(words...) && strings.IndexFunc(p.rest(), unicode.IsLetter) != 0 {
		return true
	}
	p.at = start
	return false
}

// skipColumns goes from the first column of a table's row to its inequality.
func (p *parser) skipColumns() {
	switch row := p.rest(); {
	case strings.HasPrefix(row, ",") || strings.HasPrefix(row, ";") || strings.HasPrefix(row, "\t"): // CSV
		p.findCell()
	case strings.HasPrefix(row, " &") && strings.Contains(row, "$"): // LaTeX
		p.at += strings.Index(row, "$")
	case p.label(string(facets.Agrees), string(facets.OutsideFamily), string(facets.Denied), string(facets.NotApplicable)):
		for p.accept("4.1", "4.2", "4.3", "4.4") && p.take(",") { //nolint:revive // The condition does the reading.
		}
	}
}

// findCell narrows a row of CSV to the cell that has a relation, if there is one. That
// cell has commas, so it is in quotes unless something else parts the cells.
func (p *parser) findCell() {
	row := p.rest()
	relation := strings.IndexAny(row, relationMarks)
	if relation < 0 {
		return
	}
	start, enders := strings.LastIndexAny(row[:relation], "\";\t")+1, ";\t"
	if start > 0 && row[start-1] == '"' {
		enders = `"`
	}
	if end := strings.IndexAny(row[relation:], enders); end >= 0 {
		p.end = p.at + relation + end
	}
	p.at += start
}

const relationMarks = "<>≤≥"

func (p *parser) atJSONObject() bool {
	inside, opened := strings.CutPrefix(p.rest(), "{")
	return opened && strings.HasPrefix(strings.TrimSpace(inside), `"`)
}

// jsonEntry reads an entry of the list of facets or of hull.
func (p *parser) jsonEntry() Inequality {
	var entry struct {
		Variables    []string
		Coefficients map[string]json.Number
		RHS          json.Number
	}
	start := p.at
	if err := json.Unmarshal([]byte(strings.TrimRight(p.rest(), ", \t\r\n")), &entry); err != nil ||
		len(entry.Variables) == 0 && entry.RHS == "" {
		p.failf(start, `expected a JSON object with a list of "variables", or with "coefficients" and "rhs"`)
		return Inequality{}
	}
	terms := entry.Variables
	for _, name := range slices.Sorted(maps.Keys(entry.Coefficients)) {
		terms = append(terms, string(entry.Coefficients[name])+" "+name)
	}
	if entry.RHS == "" {
		entry.RHS = "1"
	}
	if len(terms) == 0 {
		terms = []string{"0"}
	}
	p.line = strings.Join(terms, " + ") + " <= " + string(entry.RHS) // An error shows this line.
	p.at, p.end = 0, len(p.line)
	return p.inequality()
}
