package edgelist

import (
	"errors"
	"iter"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/spsp/internal/rfc4180"
)

// rows yields the lines that are neither empty nor comments, each with its number.
func rows(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(text) {
			number++
			start := strings.TrimLeftFunc(line, func(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == ';' })
			if start == "" || start[0] == '#' && !isErrorCell(start) || start[0] == '%' || strings.HasPrefix(start, "sep=") || strings.HasPrefix(start, "```") {
				continue
			}
			if !yield(number, strings.TrimRight(line, "\r\n")) {
				return
			}
		}
	}
}

// isErrorCell reports whether text starts with what a spreadsheet shows for a formula that failed.
func isErrorCell(text string) bool {
	return text[0] == '#' && slices.ContainsFunc([]string{"#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"},
		func(mark string) bool { return strings.HasPrefix(text, mark) })
}

// sampled is how many rows settle the separator, and whether text is an edge list.
const sampled = 100

// separator returns the mark that most of the first rows have, or a space for any blanks.
func separator(text string) byte {
	const marks = "\t;,|" // A tie goes to the first: a comma may be a decimal mark.
	var has [len(marks)]int
	var total, blanks, tabsAsBlanks int
	for _, line := range rows(text) {
		line, _, _ = strings.Cut(line, "{'")
		for at := range marks {
			if fields, _ := split(nil, line, marks[at]); len(fields) > 1 {
				has[at]++
			}
		}
		if fields, _ := split(nil, line, ' '); len(fields) > 1 {
			blanks++
			if !strings.ContainsFunc(strings.Join(fields, ""), unicode.IsLetter) && strings.Contains(line, "\t") && strings.Trim(fields[0], ",;|") == fields[0] {
				tabsAsBlanks++
			}
		}
		if total++; total == sampled {
			break
		}
	}
	best := slices.Index(has[:], slices.Max(has[:]))
	if has[best] == 0 || 2*has[best] < blanks || best == 0 && tabsAsBlanks == has[0] {
		return ' '
	}
	return marks[best]
}

// mostFields is how many fields of a row are looked at.
const mostFields = 64

// split appends the fields of a line, without their quotes and the blanks round them. It
// leaves out empty fields at the end, a comment, and the {...} of networkx.
func split(fields []string, line string, separator byte) ([]string, error) {
	isBlank := func(r rune) bool { return unicode.IsSpace(r) && (separator != '\t' || r != '\t') }
	ends := func(r rune) bool { return r == rune(separator) || separator == ' ' && unicode.IsSpace(r) }
	for len(fields) < mostFields {
		line = strings.TrimLeftFunc(line, isBlank)
		if line == "" || len(fields) >= 2 && (line[0] == '#' || line[0] == '{') {
			break
		}
		quoted, rest, err := cutQuoted(line)
		if err != nil {
			return fields, err
		}
		end := strings.IndexFunc(rest, ends)
		if end < 0 {
			end = len(rest)
		}
		fields, line = append(fields, strings.TrimSpace(quoted+rest[:end])), rest[end:]
		line = strings.TrimPrefix(line, string(rune(separator)))
	}
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields, nil
}

var typed = regexp.MustCompile(`^\s*(?:(\d+)(?:--?>?|[–—])(\d+)|([^\s,;"]+) +(?:--?>?|[–—]) +([^\s,;"]+)|[(\[{] *(\d+)[, ] *(\d+) *[)\]}])[\s,;]*$`)

// typedEdge returns the ends of an edge as people type it, or nil.
func typedEdge(line string) []string {
	parts := typed.FindStringSubmatch(line)
	if parts == nil {
		return nil
	}
	return slices.DeleteFunc(parts[1:], func(part string) bool { return part == "" })
}

// cutQuoted returns the text within the quotes that line starts with, if it does.
func cutQuoted(line string) (quoted, rest string, err error) {
	if line[0] != '"' {
		return "", line, nil
	}
	if quoted, length, closed := rfc4180.Unquote(line); closed {
		return quoted, line[length:], nil
	}
	return "", "", errors.New("a quote is not closed on its line")
}

// nodeNumber reads a whole number from 0, also as NumPy and pandas write one: "3.0e+00".
func nodeNumber(field string) (uint64, bool) {
	if field == "" || field[0] < '0' || field[0] > '9' {
		return 0, false
	}
	if !strings.ContainsAny(field, ".+") {
		n, err := strconv.ParseUint(field, 10, 64)
		return n, err == nil
	}
	x, err := strconv.ParseFloat(field, 64)
	return uint64(x), err == nil && x == math.Trunc(x) && x < 1<<53
}

func isNodeNumber(field string) bool {
	_, ok := nodeNumber(field)
	return ok
}

func isWeight(field string) bool {
	_, err := strconv.ParseFloat(strings.Replace(field, ",", ".", 1), 64)
	return err == nil
}

// headings are what tools and people call the two ends of an edge.
var headings = [][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"source", "destination"}, {"tail", "head"}, {"node1", "node2"},
	{"nodea", "nodeb"}, {"vertex1", "vertex2"}, {"id1", "id2"}, {"fromnodeid", "tonodeid"}, {"fromnode", "tonode"},
}

// header returns the columns of an edge's ends, if the fields are headings that name them.
func header(fields []string) (columns [2]int, ok bool) {
	plain := make([]string, len(fields))
	for at, field := range fields {
		plain[at] = headingMarks.Replace(strings.ToLower(field))
	}
	for _, pair := range headings {
		if columns = [2]int{slices.Index(plain, pair[0]), slices.Index(plain, pair[1])}; min(columns[0], columns[1]) >= 0 {
			return columns, true
		}
	}
	return [2]int{0, 1}, false
}

var headingMarks = strings.NewReplacer(" ", "", "_", "", "-", "", ".", "")
