package lpfile

import (
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/internal/bail"
)

// ReadMPS reads a model in free MPS or, failing that, in fixed MPS, where names may hold
// spaces. The model shares memory with text. Errors start with name and the line. warn, if not
// nil, is told of what solvers read in different ways.
func ReadMPS(text, name string, warn func(message string)) (*File, error) {
	var furthest error // that of the reading which gets further
	reached := -1
	for _, byPlace := range []bool{false, true} {
		r := &mpsReader{reader: newReader(text, name, MPS), byPlace: byPlace, current: -1, sets: map[string]string{}, bounded: map[int]sides{}}
		if err := r.read(); err == nil {
			return r.finish(warn)
		} else if r.at > reached {
			furthest, reached = err, r.at
		}
	}
	return nil, furthest
}

// DetectMPS reports whether text starts as an MPS file does.
func DetectMPS(text string) bool {
	const mostLines = 8 // for NAME, OBJSENSE and OBJNAME with their values, and a title
	seen, afterRows := 0, false
	for line := range strings.Lines(text) {
		fields := strings.Fields(strings.ToUpper(line[:min(len(line), 80)]))
		switch {
		case len(fields) == 0 || fields[0][0] == '*':
			continue
		case afterRows:
			return len(fields) >= 2 && isSense(fields[0])
		case seen == mostLines:
			return false
		}
		seen, afterRows = seen+1, len(fields) == 1 && fields[0] == "ROWS"
	}
	return false
}

func isSense(field string) bool { return len(field) == 1 && strings.Contains("NLGEnlge", field) }

type mpsReader struct {
	reader
	byPlace bool // whether fields are found by their columns
	section string
	fields  []string
	integer bool              // whether the columns are between the markers of integers
	current int               // the column of the last line, or -1
	sets    map[string]string // the name of the first set in RHS, RANGES and BOUNDS
	bounded map[int]sides     // those that BOUNDS has given for a column
}

// read reads the lines up to ENDATA. It leaves r at the start of the last that it has looked at.
func (r *mpsReader) read() error {
	start := 0
	for line := range strings.Lines(r.text) {
		r.at, start = start, start+len(line)
		if err := r.readLine(strings.TrimRight(line, " \t\r\n")); err != nil {
			return fmt.Errorf("%s: %.60q: %w", r.place(), strings.Join(strings.Fields(line[:min(len(line), 200)]), " "), err)
		} else if r.section == "ENDATA" {
			r.boundIntegers()
			return nil
		}
	}
	return fmt.Errorf("%s: the file ends before ENDATA; it may be cut off", r.place())
}

// boundIntegers makes binary each integer column that has no bound.
func (r *mpsReader) boundIntegers() {
	for at := range r.Columns {
		if _, bounded := r.bounded[at]; r.Columns[at].Integer && !bounded {
			r.Columns[at].Upper = "1"
		}
	}
}

// mostFields is more than any line needs.
const mostFields = 8

func (r *mpsReader) readLine(line string) (err error) {
	defer bail.Catch(&err)
	r.fields = r.fields[:0]
	for field := range strings.FieldsSeq(line) {
		if r.fields = append(r.fields, field); len(r.fields) == mostFields {
			break
		}
	}
	switch {
	case len(r.fields) == 0:
	case line[0] == '*' || r.fields[0] == "*" && r.section != "COLUMNS" || r.fields[0][0] == '*' && r.section == "":
		r.readComment(strings.TrimSpace(line)[1:])
	case r.isHeader(line):
		r.header(line)
	case r.byPlace && !strings.HasPrefix(r.section, "OBJSENS") && !r.splitByPlace(line):
		bail.Outf("the fields are not at the columns 2, 5, 15, 25, 40 and 50 of fixed MPS, which names with spaces need")
	default:
		r.data(r.fields)
	}
	return nil
}

func (r *mpsReader) readComment(text string) {
	switch {
	case r.section != "":
	case strings.EqualFold(text, "SENSE:Maximize"): // This is how PuLP says so.
		r.Maximize, r.sense = true, "comment"
	case !strings.EqualFold(text, "SENSE:Minimize"):
		r.comment(text)
	}
}

var (
	// plainSections have only their name on their first line.
	plainSections = []string{"ROWS", "LAZYCONS", "USERCUTS", "COLUMNS", "RHS", "RANGES", "BOUNDS",
		"SOS", "SETS", "QUADOBJ", "QMATRIX", "INDICATORS", "GENCONS", "PWLOBJ", "ENDATA"}
	// titledSections may have more.
	titledSections = []string{"NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "QSECTION", "QCMATRIX", "CSECTION"}
)

func (r *mpsReader) isHeader(line string) bool {
	first := r.fields[0]
	is := func(section string) bool { return strings.EqualFold(first, section) }
	if len(r.fields) == 1 && slices.ContainsFunc(plainSections, is) {
		return true
	}
	return (strings.HasPrefix(line, first) && (len(r.fields) <= 2 || r.section != "COLUMNS") || len(r.Columns) == 0 && r.section != "COLUMNS") &&
		slices.ContainsFunc(titledSections, is)
}

func (r *mpsReader) header(line string) {
	r.endSet()
	r.section = strings.ToUpper(r.fields[0])
	title := strings.TrimSpace(strings.TrimSpace(line)[len(r.fields[0]):])
	switch r.section {
	case "NAME":
		r.Name = strings.TrimSpace(strings.TrimSuffix(" "+title, " FREE"))
	case "OBJSENSE", "OBJSENS", "OBJNAME":
		if title != "" {
			r.data([]string{title})
		}
	case "QSECTION", "QCMATRIX":
		if title == "" || title == r.Objective {
			r.section = "QUADOBJ"
		} else {
			r.cannotHold("a quadratic row")
			r.leftOut[r.findRow(title)] = true
		}
	case "GENCONS":
		r.cannotHold("a general constraint")
	case "CSECTION":
		r.cannotHold("a cone")
	case "INDICATORS", "LAZYCONS", "USERCUTS", "PWLOBJ":
		r.lose("the section " + r.section)
	}
}

// splitByPlace finds the fields of fixed MPS, and reports whether the gaps between them are
// blank. A column's name that is left out is that of the line before.
func (r *mpsReader) splitByPlace(line string) bool {
	cells := []rune(line[:min(len(line), 4*61)])
	part := func(from, to int) string {
		return strings.TrimSpace(string(cells[min(from, len(cells)):min(to, len(cells))]))
	}
	r.fields = r.fields[:0]
	end := 0
	for at, place := range [][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}} {
		field := part(place[0], place[1])
		if (at == 2 || at == 4) && strings.HasPrefix(field, "$") {
			return true
		}
		if part(end, place[0]) != "" {
			return false
		}
		if at == 1 && field == "" && r.section == "COLUMNS" && r.current >= 0 {
			field = r.Columns[r.current].Name
		}
		if field != "" {
			r.fields = append(r.fields, field)
		}
		end = place[1]
	}
	return part(end, end+1) == "" && len(r.fields) > 0
}
