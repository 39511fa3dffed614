package notation

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/limits"
)

// Entry is a statement of a file, with the line that it starts on.
type Entry struct {
	Line int
	Statement
	// One from a model has instead the Name of its row or, if it is a Bound, of its column.
	Name  string
	Bound bool
}

// mostErrors is how many faults of a file are reported together.
const mostErrors = 10

// ParseFile reads the inequalities of a text, one a line, as [Notation.ParseStatement] does. It passes
// over empty lines and comments, which start with #, % or //. The text may also be
// all that the commands facets and hull print as text, CSV, JSON, JSON Lines or LaTeX,
// or that cliques prints.
//
// The error joins a [*SyntaxError] for each of the first ten faults; name is for them. A text that
// plainly has too many terms is refused unread.
func (n Notation) ParseFile(name, text string) ([]Entry, error) {
	if line := pastTheLimit(text, n.names.NumVariables()); line > 0 {
		return nil, fmt.Errorf("%s:%d: %w", name, line, tooManyTerms())
	}
	p, rule, pieces := n.parser(""), (*parser).entry, n.lines(text)
	if object := strings.TrimSpace(text); strings.HasPrefix(object, "{") && json.Valid([]byte(object)) {
		pieces = jsonList(text)
	} else if cliqueList().MatchString(text) {
		rule = (*parser).clique
	}
	var entries []Entry
	var faults []error
	for number, piece := range pieces {
		p.line = piece
		s, err := p.pasted(rule)
		if fault, ok := errors.AsType[*SyntaxError](err); ok {
			fault.File, fault.Line, faults = name, number, append(faults, err)
		}
		if entries = append(entries, Entry{Line: number, Statement: s}); len(faults) == mostErrors || p.terms > limits.InequalityTerms {
			break
		}
	}
	if len(entries) == 0 {
		return nil, fmt.Errorf("%s holds no inequality; write one a line, as a sum of variables%s, then <= and a number", name, example(n.names))
	} else if faults != nil {
		return nil, errors.Join(faults...)
	}
	return entries, nil
}

// pastTheLimit returns the line by which the marks between terms, and the runs, make too many terms, or 0.
// Counting those is far faster than reading. No run has more than n variables.
func pastTheLimit(text string, n int) int {
	terms, cliques := 0, cliqueList().MatchString(text)
	for number, line := range words.Lines(text) {
		switch line, _, _ = strings.Cut(strings.TrimSpace(line), "#"); {
		case prefix(line, "%", "//") != "":
			continue
		case strings.Contains(line, `"`): // A name in quotes may hold a sign.
			terms += strings.Count(line, " + ") + strings.Count(line, " - ") + strings.Count(line, `", "`)
		case cliques:
			terms += strings.Count(line, " ")
		default: // A minus sign after a comma starts an index, or a cell of CSV.
			terms += strings.Count(line, "+") + strings.Count(line, "-") - strings.Count(line, ",-")
		}
		if hasRelation(line) {
			terms += 1 + extraTerms
		}
		for before, after, found := strings.Cut(line, ".."); found; before, after, found = strings.Cut(after, "..") {
			from, _ := strconv.Atoi(before[len(strings.TrimRight(before, digits)):])
			to, _ := strconv.Atoi(leadingDigits(after))
			terms += max(0, min(to-from, n-1))
		}
		if terms > limits.InequalityTerms {
			return number
		}
	}
	return 0
}

var (
	// cliqueList starts with the headline of the command cliques, under which a line is a list of variables.
	cliqueList = words.Pattern(`^\s*[\d,]+ maximal clique.* in a graph of `)
	// remark is a line of a report that has users' names, and so maybe a relation, but is no inequality.
	remark = words.Pattern(`^((customers|products) +1 = |Cliques  |Polytope: |(row|equation) .*: dimension [-\d,]+; add )`)
	// frame may start the header of a table, its mark of being incomplete, or the start or end of a LaTeX environment.
	frame = words.Pattern(`(?i)^"?(family|face_dimension|kind|verdict|inequality|incomplete|\{"complete"|\\begin\{|\\end\{)`)
	// csvFrame is a header, which goes on with the variables' names, or the last row of a stopped list.
	csvFrame = words.Pattern(`^([\w",;\t]*inequality"?[,;\t]"?rhs"?|"?incomplete"?)[,;\t]`)
)

// lines yields the lines that should hold an inequality, with their numbers. Only in what
// a command printed is a line without one passed over: elsewhere it is a mistake.
func (n Notation) lines(text string) iter.Seq2[int, string] {
	report := containsAny(text, "\nGraph  ", "\nPolytope: ") && strings.Contains(text, "\nDimension  ")
	cliques, document := cliqueList().MatchString(text), strings.Contains(text, `\begin{longtable}`)
	return func(yield func(int, string) bool) {
		title, amongEquations := report || cliques, false // Elsewhere in a report, "=" belongs to a legend.
		for number, line := range words.Lines(text) {
			if !strings.HasPrefix(line, " ") {
				amongEquations = prefix(line, "Equations", "Rows that are tight") != ""
			}
			equation := (amongEquations || strings.HasPrefix(line, "equation &")) && strings.Contains(line, " = ")
			switch trimmed := strings.TrimSpace(line); {
			case strings.Trim(trimmed, ",; \t") == "" || prefix(trimmed, "#", "%", "//", "```") != "":
			case title:
				title = false
			case frame().MatchString(trimmed) && n.isFrame(trimmed):
			case report && (!equation && !hasRelation(line) || remark().MatchString(trimmed)):
			case cliques && prefix(trimmed, "Polytope: ", "Lists are truncated ", "Edges are only ", "Incomplete: ", "... and ") != "":
			case document && !equation && !containsAny(line, `\le `, `\ge `, `\leq`, `\geq`):
			case !yield(number, line):
				return
			}
		}
	}
}

// isFrame reports whether a line that starts as a [frame] is one. A variable may be called family.
func (n Notation) isFrame(line string) bool {
	states := hasRelation(line) || hasMarks(strings.ReplaceAll(line, ">{", "")) // That starts the style of a table's column.
	return csvFrame().MatchString(line) || !states && !startsWithVariable(n.names, line)
}

func containsAny(text string, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(text, part) })
}

// jsonList yields the entries of a valid JSON object's "list", or else of its "orbits", "verdicts" and "bounds",
// with their line numbers, or the object itself if it has no list. The "equations" that are not among them come first.
func jsonList(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		var object struct{ List, Orbits, Verdicts, Bounds, Equations []json.RawMessage }
		if err := json.Unmarshal([]byte(text), &object); err != nil || object.List == nil && object.Orbits == nil && object.Verdicts == nil {
			yield(1, text)
			return
		} else if object.List == nil {
			object.List = slices.Concat(object.Orbits, object.Verdicts, object.Bounds)
		}
		for _, entry := range object.Equations {
			var stated struct{ Name string } // Then it has a verdict too.
			if json.Unmarshal(entry, &stated) == nil && stated.Name != "" {
				continue
			}
			before, _, _ := strings.Cut(text, string(entry))
			if !yield(1+strings.Count(before, "\n"), strings.Replace(string(entry), "{", `{"sense": "=", `, 1)) {
				return
			}
		}
		number := 1
		for _, entry := range object.List {
			before, after, _ := strings.Cut(text, string(entry))
			if number += strings.Count(before, "\n"); !yield(number, string(entry)) {
				return
			}
			number, text = number+strings.Count(string(entry), "\n"), after
		}
	}
}
