package inequality

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"strings"
)

// Entry is an inequality of a file, with the line that it starts on.
type Entry struct {
	Line int
	Inequality
}

// mostErrors is how many faults of a file are reported together.
const mostErrors = 10

// ParseFile reads the inequalities of a text, one a line, as [Notation.Parse] does. It passes
// over empty lines and comments, which start with #, % or //. The text may also be
// all that the commands facets and hull print as text, CSV, JSON, JSON Lines or LaTeX,
// or that cliques prints.
// The error joins a [*SyntaxError] for each of the first ten faults; name is for them.
func (n Notation) ParseFile(name, text string) ([]Entry, error) {
	var (
		entries []Entry
		faults  []error
	)
	p := n.parser()
	pieces, parse := lines(text), p.parse
	if object := strings.TrimSpace(text); strings.HasPrefix(object, "{") && json.Valid([]byte(object)) {
		pieces = jsonList(text)
	} else if isCliqueList(text) {
		parse = p.parseList
	}
	for number, piece := range pieces {
		q, err := parse(piece)
		if fault, ok := errors.AsType[*SyntaxError](err); ok {
			fault.File, fault.Line = name, number
			if faults = append(faults, fault); len(faults) == mostErrors {
				break
			}
		}
		entries = append(entries, Entry{number, q})
	}
	switch {
	case len(faults) > 0:
		return nil, errors.Join(faults...)
	case len(entries) == 0:
		return nil, fmt.Errorf("%s holds no inequality; write one a line, as a sum of variables%s, then <= and a number", name, p.example())
	}
	return entries, nil
}

// lines yields the lines that should hold an inequality, with their numbers. Only in
// a saved report is a line without one passed over: elsewhere it is a mistake.
func lines(text string) iter.Seq2[int, string] {
	report := strings.Contains(text, "\nGraph  ") && strings.Contains(text, "\nDimension  ")
	cliques := isCliqueList(text)
	document := strings.Contains(text, `\begin{longtable}`)
	return func(yield func(int, string) bool) {
		number, title := 0, report || cliques
		for line := range strings.Lines(text) {
			number++
			line = strings.TrimRight(line, "\r\n")
			switch trimmed := strings.TrimSpace(line); {
			case strings.Trim(trimmed, ",; \t") == "" || hasPrefix(trimmed, "#", "%", "//", "```"):
			case isFrame(trimmed):
			case title:
				title = false
			case report && (!hasRelation(line) || hasPrefix(trimmed, "customers ", "products ", "Cliques  ")):
			case cliques && hasPrefix(trimmed, "Lists are ", "Edges are ", "... and "):
			case document && !containsAny(line, `\le `, `\ge `, `\leq`, `\geq`):
			case !yield(number, line):
				return
			}
		}
	}
}

// isCliqueList reports whether text starts with the headline of the command cliques,
// under which a line is a list of variables.
func isCliqueList(text string) bool {
	headline, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	count, rest, _ := strings.Cut(headline, " ")
	return strings.Trim(count, digits+",") == "" && strings.HasPrefix(rest, "maximal clique") && strings.Contains(rest, " in a graph of ")
}

// isFrame reports whether a line is the header of a table, its mark of being
// incomplete, or the start or end of a LaTeX environment, and holds no inequality.
func isFrame(line string) bool {
	return hasPrefix(strings.ToLower(strings.TrimPrefix(line, `"`)), "family", "face_dimension", "kind", "inequality", "incomplete", `{"complete"`, `\begin{`, `\end{`) &&
		!hasRelation(line)
}

func hasRelation(line string) bool {
	return containsAny(line, "<=", ">=", "=<", "=>", "≤", "≥", "⩽", "⩾", "≦", "≧", `\le`, `\ge`)
}

func hasPrefix(text string, prefixes ...string) bool {
	return (&parser{line: text, end: len(text)}).take(prefixes...)
}

func containsAny(text string, parts ...string) bool {
	for _, part := range parts {
		if strings.Contains(text, part) {
			return true
		}
	}
	return false
}

// jsonList yields the entries of a valid JSON object's "list" with their line numbers,
// or the object itself if it has no list.
func jsonList(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		var object struct{ List []json.RawMessage }
		if err := json.Unmarshal([]byte(text), &object); err != nil || object.List == nil {
			yield(1, text)
			return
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
