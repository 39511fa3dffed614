package format_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
)

// show puts an instance on one line, as in "a:2 b | x 10 b>a | y a=1>b=2".
func show(in *spsp.Instance) string {
	var products []string
	for i, p := range in.Products() {
		if units, limited := in.Capacity(i); limited {
			p.Name += fmt.Sprint(":", units)
		}
		products = append(products, p.Name)
	}
	parts := []string{strings.Join(products, " ")}
	for _, c := range in.Customers() {
		var list []string
		for rank, i := range c.Preferences {
			if list = append(list, in.Products()[i].Name); c.Budgets != nil {
				list[rank] += "=" + c.Budgets[rank].String()
			}
		}
		if c.Count > 1 {
			c.Name += fmt.Sprint("×", c.Count)
		}
		if c.Budgets == nil {
			c.Name += " " + c.Budget.String()
		}
		parts = append(parts, c.Name+" "+strings.Join(list, ">"))
	}
	return strings.Join(parts, " | ")
}

// outcome reads a file called "f", and returns its warnings and then its error or its instance.
func outcome(file string, o format.Options) string {
	return outcomeOf(o, func(o format.Options) (*format.Input, error) { return o.Load(strings.NewReader(file), "f") })
}

func outcomeOf(o format.Options, load func(format.Options) (*format.Input, error)) string {
	var warnings string
	o.Warn = func(message string) { warnings += message + "\n" }
	input, err := load(o)
	if err != nil {
		return "error " + err.Error()
	}
	in, err := input.Instance()
	if err != nil {
		return "error " + err.Error()
	}
	return warnings + show(in)
}

// sample is a file with its outcome, in which "…" stands for any text on one line.
type sample struct{ name, file, want string }

func checkSamples(t *testing.T, o format.Options, samples []sample) {
	t.Helper()
	for _, s := range samples {
		checkOutcome(t, s.name, outcome(s.file, o), s.want)
	}
}

func checkOutcome(t *testing.T, name, got, want string) {
	t.Helper()
	pattern := strings.ReplaceAll(regexp.QuoteMeta(want), "…", ".*")
	if !regexp.MustCompile("^" + pattern + "$").MatchString(got) {
		t.Errorf("%s:\n got %s\nwant %s", name, got, want)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
