package workbench

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/spsp/format"
)

// The readers' messages are for the command: they start with a file's name, and advise flags.
var (
	place       = words.Pattern(`^text[^:\s]*(?::(\d+))?(?::(\d+))?: `)
	columnFlag  = words.Pattern(`as in --column 'HEADING=(\w+)'`)
	otherFormat = words.Pattern(`(, or (?:name|give an)[\w ]*|; leave out) --(input-format|encoding).*|; --help .*`)
)

// faultsOf takes a reader's error apart. Each flag that it advises becomes a choice, or an edit.
func faultsOf(err error) []format.Fault {
	faults := format.Faults(err)
	for at, f := range faults {
		if f.Fixes != nil {
			f.Message, _, _ = strings.Cut(f.Message, "; give --")
		}
		f.Message = otherFormat().ReplaceAllString(columnFlag().ReplaceAllString(f.Message, `by the heading "$1"`), "")
		faults[at].Message = strings.NewReplacer("give --input-format", "read it as", "leave out --reduce", "choose the lists as given").Replace(f.Message)
	}
	offer := func(flag, value string) {
		faults[0].Fixes = append(faults[0].Fixes, format.Fix{Flag: flag, Value: value, Meaning: "it is to be read as " + value})
	}
	_, advice, _ := strings.Cut(err.Error(), " --input-format") // It may stand after all the faults.
	for _, name := range problem.Formats() {
		if slices.Contains(strings.FieldsFunc(advice, func(r rune) bool { return strings.ContainsRune(" ,;\n", r) }), name) {
			offer("input-format", name)
		}
	}
	tried := strings.Replace(err.Error(), "in the encoding of the rest", "windows-1252", 1)
	for _, name := range []string{"windows-1252", "windows-1250", "shift_jis", "utf-16le"} {
		if strings.Contains(tried, " --encoding") && !strings.Contains(tried, "not "+name) {
			offer("encoding", name)
		}
	}
	return faults
}

// placed takes a fault's place out of its message, since the reader sees no file.
func (d *document) placed(f format.Fault) format.Fault {
	if found := place().FindStringSubmatch(f.Message); found != nil {
		f.Line, _ = strconv.Atoi(found[1])
		f.Column, _ = strconv.Atoi(found[2])
		f.Message = f.Message[len(found[0]):]
	}
	if d.Table != nil {
		f.Line, f.Column = 0, 0
	} else {
		f.Row, f.Cell = 0, 0
	}
	return f
}

// passOver tells of a fault in what the reader has typed, which the answer goes on without.
func (r *reply) passOver(what string, err error) {
	r.Faults = append(r.Faults, format.Fault{Message: fmt.Sprintf("%s: %v", what, err)})
}
