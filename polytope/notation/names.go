package notation

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Names is all that a [Notation] needs of a problem. [NewList] makes one.
//
// One more ability is optional. With a method Follows(variable int) bool, which reports whether a variable
// continues the run of the one before it as v[2,4] does that of v[2,3], runs are written as one term.
type Names interface {
	// NumVariables returns the number of variables.
	NumVariables() int
	// Spell writes a variable or, where length is more than 1, the sum of a run of them.
	Spell(first, length int, style Style) string
	// Scan reads a variable or a run at the start of text, as Spell or a person writes it, and
	// returns the bytes read. If nothing like a variable starts there it returns no variables and no error.
	Scan(text string) (variables []int, length int, err error)
}

// Style is a way to spell a variable.
type Style int

const (
	// Name is the variable's name as it is, for a key or a label.
	Name Style = iota
	// Term is the name in a sum: in quotes, if it would be misread without.
	Term
	// LaTeX is for math mode, and is escaped.
	LaTeX
	// Event says what it means for the variable, or one of the run, to be 1: "family buys box".
	Event
)

// shortestRun is the fewest variables that are written as a run.
const shortestRun = 3

// RunLength returns how many of the first variables, at least one, are written as one term.
func RunLength(names Names, variables []int) int {
	runs, ok := names.(interface{ Follows(variable int) bool })
	length := 1
	for ok && length < len(variables) && variables[length] == variables[0]+length && runs.Follows(variables[length]) {
		length++
	}
	if length < shortestRun {
		return 1
	}
	return length
}

// Each spells the variables one by one.
func Each(names Names, variables []int, style Style) []string {
	spelt := make([]string, len(variables))
	for at, v := range variables {
		spelt[at] = names.Spell(v, 1, style)
	}
	return spelt
}

// Lookup returns the one variable that text spells. Alone, a name needs no quotes, and a
// plain graph's x7 may be called 7.
func Lookup(names Names, text string) (int, error) {
	if found := find(names, text); found != nil {
		return found[0], nil
	}
	text = strings.TrimSpace(text)
	variables, length, err := names.Scan(text)
	switch {
	case errors.As(err, new(unknown)): // Its hint is slow to find, and is left until it is printed.
		return 0, err
	case err != nil:
		return 0, fmt.Errorf("%s%.60s: %w", noVariable, text, err)
	case len(variables) == 0:
		return 0, fmt.Errorf("%s%.60q; write one%s", noVariable, text, example(names))
	case length < len(text) || len(variables) > 1:
		return 0, fmt.Errorf("%.60q is not a single variable; write one%s", text, example(names))
	}
	return variables[0], nil
}

// find returns the one variable whose whole name is text, or is x and that number, or else none.
func find(names Names, text string) []int {
	trimmed := strings.TrimSpace(text)
	spellings := []string{text, trimmed}
	if trimmed != "" && leadingDigits(trimmed) == trimmed {
		spellings = append(spellings, "x"+trimmed)
	}
	for _, name := range slices.Compact(spellings) {
		if variables, _, _ := names.Scan(strconv.Quote(name)); variables != nil {
			return variables
		}
	}
	return nil
}

func startsWithVariable(names Names, text string) bool {
	variables, _, _ := names.Scan(text)
	return variables != nil
}

const noVariable = "there is no variable "

// example ends a message with the first variable, if there is one.
func example(names Names) string {
	if names.NumVariables() == 0 {
		return ""
	}
	return " such as " + names.Spell(0, 1, Term)
}

// Columns returns so many variables as PORTA has them: x1, x2, …
func Columns(n int) Names { return columns(n) }

type columns int

func (n columns) NumVariables() int { return int(n) }

func (columns) Spell(first, _ int, _ Style) string { return "x" + strconv.Itoa(first+1) }

func (n columns) Scan(text string) (variables []int, length int, err error) {
	if prefix(text, "x", "X") == "" {
		return nil, 0, nil
	}
	rest := strings.TrimLeft(text[len("x"):], " \t")
	index := leadingDigits(rest)
	number, _ := strconv.Atoi(index) // An overflow gives the largest value.
	switch {
	case index == "":
		return nil, 0, nil
	case number < 1 || number > int(n):
		return nil, 0, fmt.Errorf("the columns are x1 to x%d", n)
	}
	return []int{number - 1}, len(text) - len(rest) + len(index), nil
}
