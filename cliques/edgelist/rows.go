package edgelist

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/rfc4180"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/limits"
)

// file is a text as rows of fields, with what its first rows tell of all.
type file struct {
	text, name string
	form       string // that was asked for, if any
	separator  byte
	typed      bool // whether edges are written as 1-2, a -- b or (1, 2)
	colons     bool // whether a colon follows each row's first node

	start  int      // the last line of the titles, the header or the size
	header []string // in plain spelling, if it names the ends of an edge
	ends   [2]int   // their columns
	size   *size
	sample []row // the first rows after start
	broken error // why the rows ended early
}

// size is what a line that counts the nodes and the edges promises.
type size struct {
	nodes, edges uint64
	fromZero     bool // whether the first node may be 0
}

type row struct {
	line   int
	fields []string
	data   bool // whether networkx's {...} follows them
}

// field is empty past the row's end.
func (r row) field(column int) string {
	if column >= len(r.fields) {
		return ""
	}
	return r.fields[column]
}

// ends returns the first two fields, or the only one.
func (r row) ends() []string { return r.fields[:min(2, len(r.fields))] }

// sampled is how many rows settle what a file is.
const sampled = 100

func open(text, name, form string) *file {
	f := &file{text: text, name: name, form: form, ends: [2]int{0, 1}}
	f.settleNotation()
	f.skipTo(0)
	if len(f.sample) == 0 || !strings.HasPrefix(strings.TrimLeft(text, "% \n"), "MatrixMarket") {
		f.skipTitles()
		return f
	}
	counts := wholeNumbers(f.sample[0].fields)
	if len(counts) != 3 || counts[0] != counts[1] {
		f.broken = f.errorf(f.sample[0].line, `a graph in Matrix Market's format is a square matrix of coordinates, and starts with "NODES NODES EDGES"`)
		counts = make([]uint64, 3)
	}
	f.size = &size{nodes: counts[0], edges: counts[2]}
	f.skipTo(f.sample[0].line)
	return f
}

func (f *file) skipTo(line int) {
	f.start, f.sample = line, nil
	for r := range f.rows() {
		r.fields = slices.Clone(r.fields)
		if f.sample = append(f.sample, r); len(f.sample) == sampled {
			break
		}
	}
}

// skipTitles passes over a header that names the ends of an edge, with what stands above it, or else
// over rows of words, if all the nodes below them are numbers.
func (f *file) skipTitles() {
	const mostTitles = 5
	top := f.sample[:min(len(f.sample), mostTitles)]
	for _, r := range top {
		if f.takeHeader(r.fields) {
			f.skipTo(r.line)
			return
		}
	}
	titles := slices.IndexFunc(top, func(r row) bool { return slices.ContainsFunc(r.fields, isNumber) })
	if titles <= 0 || slices.ContainsFunc(top[:titles], func(r row) bool { return r.data }) {
		return
	}
	for r := range f.rows() {
		if r.line >= top[titles].line && !allNumbers(r.ends()) {
			return
		}
	}
	f.skipTo(top[titles-1].line)
}

// headings are what tools and people call the two ends of an edge.
var headings = [][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"source", "destination"}, {"tail", "head"}, {"node1", "node2"},
	{"nodea", "nodeb"}, {"vertex1", "vertex2"}, {"id1", "id2"}, {"fromnodeid", "tonodeid"}, {"fromnode", "tonode"},
}

func (f *file) takeHeader(fields []string) bool {
	plain, marks := make([]string, len(fields)), strings.NewReplacer(" ", "", "_", "", "-", "", ".", "")
	for at, field := range fields {
		plain[at] = marks.Replace(strings.ToLower(field))
	}
	for _, pair := range headings {
		if ends := [2]int{slices.Index(plain, pair[0]), slices.Index(plain, pair[1])}; min(ends[0], ends[1]) >= 0 {
			f.header, f.ends = plain, ends
			return true
		}
	}
	return false
}

// rows yields the lines that are neither empty nor comments. Each row's fields overwrite the last one's.
func (f *file) rows() iter.Seq[row] {
	return func(yield func(row) bool) {
		var r row
		for number, line := range words.Lines(f.text) {
			if number <= f.start || isIdle(line) {
				continue
			}
			r.line = number
			if err := f.split(&r, line); err != nil {
				f.broken = f.errorf(number, "%w", err)
				return
			}
			if len(r.fields) > 0 && !yield(r) {
				return
			}
		}
	}
}

// errorf returns an error with a line's number and text.
func (f *file) errorf(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %.60q: %w", f.name, line, strings.TrimSpace(f.line(line)), fmt.Errorf(format, args...))
}

// failf gives up the reading with such an error.
func (f *file) failf(line int, format string, args ...any) { bail.Out(f.errorf(line, format, args...)) }

func (f *file) line(number int) (text string) {
	for text = range strings.Lines(f.text) {
		if number--; number == 0 {
			break
		}
	}
	return text
}

func isIdle(line string) bool {
	start := strings.TrimLeftFunc(line, func(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == ';' })
	return start == "" || start[0] == '#' && !isErrorCell(start) || start[0] == '%' || strings.HasPrefix(start, "sep=") || strings.HasPrefix(start, "```")
}

// isErrorCell reports whether text starts with what a spreadsheet shows for a formula that failed.
func isErrorCell(text string) bool {
	return text[0] == '#' && slices.ContainsFunc([]string{"#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"},
		func(mark string) bool { return strings.HasPrefix(text, mark) })
}

// settleNotation finds what sets the nodes of a row apart. The first line may be a title.
func (f *file) settleNotation() {
	const enough = 1000 // bytes of a line
	var lines []string
	for _, line := range words.Lines(f.text) {
		if len(lines) == sampled {
			break
		} else if !isIdle(line) {
			lines = append(lines, line[:min(len(line), enough)])
		}
	}
	count := func(lines []string, has func(string) bool) int {
		return len(slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return !has(line) }))
	}
	splits := func(line string) bool {
		var r row
		line, _, _ = strings.Cut(line, "{'")
		_ = f.split(&r, line) // The fields up to an error serve.
		return len(r.fields) > 1
	}
	isTyped := func(line string) bool { return typedEdge().MatchString(line) }
	body := lines[min(1, len(lines)/2):]
	f.colons = len(body) > 0 && count(body, func(line string) bool { return strings.Contains(line+" ", ": ") && !strings.Contains(line, "{") }) == len(body)

	f.separator = ' '
	blanks := count(lines, splits)
	// Among numbers, a tab is a blank like any other.
	onlyNumbers := count(body, func(line string) bool {
		rest := strings.TrimLeft(line, "0123456789.-+eE \t")
		return rest != "" && rest[0] != '#'
	}) == 0
	best, most := byte(' '), 0
	for _, f.separator = range []byte("\t;,|") { // A tie goes to the first: a comma may be a decimal mark.
		has := count(lines, func(line string) bool { return strings.IndexByte(line, f.separator) >= 0 && splits(line) })
		if has > most && (2*has >= blanks || f.colons) && (f.separator != '\t' || !onlyNumbers) {
			best, most = f.separator, has
		}
	}
	f.separator = best
	f.typed = count(lines, isTyped) > 0 && count(body, func(line string) bool { return splits(line) && !isTyped(line) }) == 0
}

var typedEdge = words.Pattern(`^\s*(?:(\d+)(?:--?>?|[–—])(\d+)|([^\s,;"]+) +(?:--?>?|[–—]) +([^\s,;"]+)|[(\[{] *(\d+)[, ] *(\d+) *[)\]}])[\s,;]*$`)

// split sets the fields of a row, without their quotes and the blanks round them. It
// leaves out empty fields at the end, and a comment.
func (f *file) split(r *row, line string) error {
	r.fields, r.data = r.fields[:0], false
	if f.typed {
		if parts := typedEdge().FindStringSubmatch(line); parts != nil {
			r.fields = slices.DeleteFunc(parts[1:], func(part string) bool { return part == "" })
			return nil
		}
	}
	if line = strings.ReplaceAll(line, "\u00a0", " "); f.colons {
		line = strings.Replace(line+" ", ": ", string(rune(f.separator)), 1)
	}
	for tuples := true; ; {
		rest := strings.TrimLeft(line, " \t")
		if f.separator != '\t' {
			line = rest
		}
		if r.data = len(r.fields) > 0 && strings.HasPrefix(rest, "{"); rest == "" || r.data || len(r.fields) > 1 && rest[0] == '#' && !isErrorCell(rest) {
			break
		}
		field, start, end, err := rfc4180.Cut(line, f.separator)
		if err != nil {
			return errors.New("a quote is not closed on its line")
		}
		if tuples && start == 0 && strings.IndexByte(field, '(') >= 0 {
			if length := f.tupleLength(line); length > 0 {
				field, end = line[:length], length
			} else {
				tuples = false // Looking again at each field would take too long.
			}
		}
		if r.fields, line = append(r.fields, strings.TrimSpace(field)), line[min(end+1, len(line)):]; len(r.fields) > mostFields {
			return &limits.Error{What: "the line has too many fields", Limit: mostFields}
		}
	}
	for len(r.fields) > 0 && r.fields[len(r.fields)-1] == "" {
		r.fields = r.fields[:len(r.fields)-1]
	}
	return nil
}

// mostFields leaves room for every node as a neighbour, each with a weight.
const mostFields = 4 * limits.GraphNodes

// tupleLength returns the length of a field whose round brackets may hold separators, or 0 if they are not closed.
func (f *file) tupleLength(line string) int {
	depth := 0
	for at := range len(line) {
		switch c := line[at]; {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case depth <= 0 && (c == f.separator || c == '\t'):
			return at
		}
	}
	if depth > 0 {
		return 0
	}
	return len(line)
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

// wholeNumbers returns the fields as numbers, or nil if one is no whole number.
func wholeNumbers(fields []string) []uint64 {
	numbers := make([]uint64, len(fields))
	for at, field := range fields {
		var ok bool
		if numbers[at], ok = nodeNumber(field); !ok {
			return nil
		}
	}
	return numbers
}

// number reads a decimal with either mark, or the numerator of a fraction.
func number(field string) (float64, bool) {
	if strings.IndexAny(field, "0123456789+-.") != 0 { // "inf" and "nan" may be names.
		return 0, false
	}
	field, denominator, isFraction := strings.Cut(field, "/")
	x, err := strconv.ParseFloat(strings.Replace(field, ",", ".", 1), 64)
	return x, err == nil && (!isFraction || wholeNumbers([]string{denominator}) != nil)
}

func isNumber(field string) bool {
	_, ok := number(field)
	return ok
}

func allNumbers(fields []string) bool {
	return !slices.ContainsFunc(fields, func(field string) bool { return !isNumber(field) })
}
