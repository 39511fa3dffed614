package source

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/words"
)

// Place is a byte of a text, a cell of a workbook, or a file as a whole.
type Place struct {
	File         string
	Line, Column int    // in a text, from 1; columns count characters
	Sheet, Name  string // in a workbook, where the name is as in "C4"
	// Cell, in a table, returns the row and the column from 1. It may take a pass over the file.
	Cell func() (row, column int)
}

// String is "file:line:column", "file:sheet!cell" or "file".
func (p Place) String() string {
	switch {
	case p.Line > 0:
		return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
	case p.Name != "":
		return p.File + ":" + Clip(p.Sheet) + "!" + p.Name
	}
	return p.File
}

// Fault is one thing that is wrong with a file.
type Fault struct {
	Place Place
	Err   error // the offending text and the mend
	at    int
}

// Error is one line, whatever the file and its name hold.
func (f *Fault) Error() string { return escape.Terminal(f.Place.String() + ": " + f.Err.Error()) }

func (f *Fault) Unwrap() error { return f.Err }

// Place returns the place of the byte at the given offset.
func (t Text) Place(at int) Place {
	before := t.Body[:min(at, len(t.Body))]
	column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
	return Place{File: t.Name, Line: strings.Count(before, "\n") + 1, Column: column}
}

// Errorf returns a fault at the given offset.
func (t Text) Errorf(at int, format string, args ...any) error {
	return &Fault{Place: t.Place(at), Err: fmt.Errorf(format, args...)}
}

// Errorf returns a fault of a file as a whole.
func Errorf(name, format string, args ...any) error {
	return &Fault{Place: Place{File: name}, Err: fmt.Errorf(format, args...)}
}

// Warnf tells warn, which may be nil, something of the given place.
func (p Place) Warnf(warn func(string), format string, args ...any) {
	if warn != nil {
		warn(escape.Terminal(p.String() + ": warning: " + fmt.Sprintf(format, args...)))
	}
}

// Fix is a flag that settles what a file leaves open.
type Fix struct {
	Flag    string `json:"flag"`    // as on the command line, without the dashes
	Value   string `json:"value"`   // "" for a switch
	Meaning string `json:"meaning"` // when it is the right one, as in "higher is better"
}

// Choice is the refusal of something that has several readings.
type Choice struct {
	What  string // the cause, and any edit that settles it
	Fixes []Fix
}

func (c Choice) Error() string {
	text, lead := c.What, "; give --"
	for _, fix := range c.Fixes {
		value := Clip(fix.Value)
		if strings.Trim(value, "abcdefghijklmnopqrstuvwxyz") != "" {
			value = "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
		}
		text, lead = text+lead+strings.TrimSpace(fix.Flag+" "+value)+" if "+fix.Meaning, ", or --"
	}
	return text
}

// mostFaults is how many faults are reported together.
const mostFaults = 10

// Faults collects what is wrong with a file.
type Faults struct {
	Locate func(at int) Place // names a position, which is any number that rises through the file
	Warn   func(string)       // may be nil

	list    []*Fault
	stopped bool
	ignored []string // the unknown parts so far
}

// Add records a fault, unless there are enough. One that is a [Fault] keeps its own place.
func (f *Faults) Add(at int, err error) {
	if placed, ok := err.(*Fault); ok && !f.Full() { //nolint:errorlint // One that it wraps is part of a message.
		f.list = append(f.list, &Fault{placed.Place, placed.Err, at})
	} else if !f.Full() {
		f.list = append(f.list, &Fault{f.Locate(at), err, at})
	}
}

// Addf is Add for a message.
func (f *Faults) Addf(at int, format string, args ...any) { f.Add(at, fmt.Errorf(format, args...)) }

// Ask is Addf for something that has several readings, which the given flags would each settle.
func (f *Faults) Ask(at int, fixes []Fix, format string, args ...any) {
	f.Add(at, Choice{fmt.Sprintf(format, args...), fixes})
}

// Stop records a fault after which reading on makes no sense.
func (f *Faults) Stop(at int, err error) {
	f.Add(at, err)
	f.stopped = true
}

// Full reports whether the reader should stop. It takes one fault more than are
// reported, to know that there are more.
func (f *Faults) Full() bool { return f.stopped || len(f.list) > mostFaults }

// Count returns the number of faults so far.
func (f *Faults) Count() int { return len(f.list) }

// Steps takes each step in turn, up to the first that finds a fault.
func (f *Faults) Steps(steps ...func()) {
	for at := 0; at < len(steps) && len(f.list) == 0; at++ {
		steps[at]()
	}
}

// Err returns the faults in the order of the file, one a line, or nil.
func (f *Faults) Err() error {
	var all []error
	for _, fault := range slices.SortedStableFunc(slices.Values(f.list), func(a, b *Fault) int { return cmp.Compare(a.at, b.at) }) {
		all = append(all, fault)
	}
	if len(all) > mostFaults {
		all[mostFaults] = errors.New("there are more errors; mend these ten and run again")
	}
	return errors.Join(all...)
}

// Unknown handles a part of a file that is none of known. It is a fault if it looks
// like a slip, and is otherwise passed over, with a warning for the first.
func (f *Faults) Unknown(kind string, name Word, known []string) {
	if slices.Contains(f.ignored, name.Text) { // Finding the nearest name is too slow to repeat for every statement.
		return
	}
	if near := words.Nearest(name.Text, known); near != "" {
		f.Addf(name.At, "unknown %s %s; did you mean %q?", kind, name, near)
	} else if f.ignored = append(f.ignored, name.Text); len(f.ignored) > 100 {
		f.Stop(name.At, fmt.Errorf("unknown %s %s, after many others; the known ones are %s", kind, name, List(known)))
	} else if len(f.ignored) == 1 && len(f.list) == 0 {
		f.Locate(name.At).Warnf(f.Warn, "the %s %s is not part of an instance, and is ignored", kind, name)
	}
}

// Clip shortens a user's text to what a message has room for.
func Clip(text string) string { return words.CutTo(text, 60) }

// Quote returns a user's text, shortened and in quotes.
func Quote(text string) string { return strconv.Quote(Clip(text)) }

// Mend suggests the known word that is nearest to word, or else lists a few of
// them after the given lead, such as "the keys are".
func Mend(word string, known []string, lead string) string {
	if near := words.Nearest(word, known); near != "" {
		return "did you mean " + Quote(near) + "?"
	}
	return lead + " " + List(known)
}

// List quotes the first few of names, as in `"a", "b" and "c"`.
func List(names []string) string {
	const room = 6
	var quoted []string
	for _, name := range names[:min(len(names), room)] {
		quoted = append(quoted, Quote(name))
	}
	if len(names) > room {
		quoted = append(quoted, "others")
	}
	return cmp.Or(words.List(quoted, "and"), "none")
}
