package source

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/spsp/spsp/escape"
)

// Fault is one thing that is wrong with a file.
type Fault struct {
	Place string // "file:line:column", or "file:sheet!cell"
	Err   error  // the offending text and the mend
	at    int
}

// Error is one line, whatever the file and its name hold.
func (f *Fault) Error() string { return escape.Terminal(f.Place + ": " + f.Err.Error()) }

func (f *Fault) Unwrap() error { return f.Err }

// Place names the byte at the given offset. Columns count characters, from 1.
func (t Text) Place(at int) string {
	before := t.Body[:min(at, len(t.Body))]
	column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
	return fmt.Sprintf("%s:%d:%d", t.Name, strings.Count(before, "\n")+1, column)
}

// Errorf returns a fault at the given offset.
func (t Text) Errorf(at int, format string, args ...any) error {
	return &Fault{Place: t.Place(at), Err: fmt.Errorf(format, args...)}
}

// mostFaults is how many faults are reported together.
const mostFaults = 10

// Faults collects what is wrong with a file. A position is any number that rises
// through the file, and that the function given to NewFaults can name.
type Faults struct {
	place   func(at int) string
	list    []*Fault
	stopped bool
}

// NewFaults returns an empty collection.
func NewFaults(place func(at int) string) *Faults { return &Faults{place: place} }

// Addf records a fault.
func (f *Faults) Addf(at int, format string, args ...any) {
	if !f.Full() {
		f.list = append(f.list, &Fault{Err: fmt.Errorf(format, args...), at: at})
	}
}

// Stopf records a fault after which reading on makes no sense.
func (f *Faults) Stopf(at int, format string, args ...any) {
	f.Addf(at, format, args...)
	f.stopped = true
}

// Full reports whether the reader should stop. It takes one fault more than are
// reported, to know that there are more.
func (f *Faults) Full() bool { return f.stopped || len(f.list) > mostFaults }

// Count returns the number of faults so far.
func (f *Faults) Count() int { return len(f.list) }

// Err returns the faults in the order of the file, one a line, or nil.
func (f *Faults) Err() error {
	shown := f.list[:min(len(f.list), mostFaults)]
	slices.SortStableFunc(shown, func(a, b *Fault) int { return cmp.Compare(a.at, b.at) })
	var all []error
	for _, fault := range shown {
		fault.Place = f.place(fault.at)
		all = append(all, fault)
	}
	if len(f.list) > mostFaults {
		all = append(all, errors.New("there are more errors; mend these ten and run again"))
	}
	return errors.Join(all...)
}

// Clip shortens a user's text to what a message has room for.
func Clip(text string) string {
	const room = 60
	count := 0
	for at := range text {
		if count++; count > room {
			return text[:at] + "…"
		}
	}
	return text
}

// Quote returns a user's text, shortened and in quotes.
func Quote(text string) string { return strconv.Quote(Clip(text)) }
