package notation

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/index"
	"example.com/spsp/internal/words"
)

// list is the [Names] of variables that are known only by their names. Goroutines may share it.
type list struct {
	names              []string
	which              string // a clause for the error of an unknown name
	terms, subscripted func() []string
	stems              func() *Stems
	// The tables from what a person may type, and from LaTeX, to the variables.
	typed, latex func() table
}

// NewList takes a distinct name for each variable, which may not be changed later. The error for an unknown name
// says "there is no variable z", and then which: that is empty, or a clause such as " in a packing row".
func NewList(names []string, which string) (Names, error) {
	taken := make(map[string]bool, len(names))
	for node, name := range names {
		if name == "" || taken[name] {
			return nil, fmt.Errorf("the name %q of node %d is empty or taken", name, node)
		}
		taken[name] = true
	}
	l := &list{names: names, which: which}
	l.terms = sync.OnceValue(func() []string { return respell(names, asTerm) })
	l.typed = sync.OnceValue(func() table { return newTable(respell(names, norm.NFC.String), respell(names, norm.NFD.String), names) })
	l.stems = sync.OnceValue(func() *Stems { return StemsOf(l) })
	l.subscripted = sync.OnceValue(func() []string {
		spelt := respell(names, asLaTeX)
		for v := range spelt {
			spelt[v] = cmp.Or(l.stems().subscripted(v), spelt[v])
		}
		return spelt
	})
	l.latex = sync.OnceValue(func() table { return newTable(respell(names, asLaTeX), l.subscripted()) })
	return l, nil
}

func respell(names []string, spell func(string) string) []string {
	spelt := make([]string, len(names))
	for node, name := range names {
		spelt[node] = spell(name)
	}
	return spelt
}

var (
	// word is a name that cannot be taken for a number, a sign or a product: cost_2, x[1,b], y(3).
	word     = words.Pattern(`^[\pL_][\pL\pM\pN_.]*(?:\[[\pL\pM\pN_.,]+\]|\([\pL\pM\pN_.,]+\))*`)
	numbered = words.Pattern(`^([A-Za-z])([0-9]+)$`)
)

// asTerm quotes a name that is no word. A term is printable ASCII or letters throughout, so it
// is safe on a terminal.
func asTerm(name string) string {
	if word().FindString(name) == name {
		return name
	}
	return strconv.Quote(name)
}

func asLaTeX(name string) string {
	if m := numbered().FindStringSubmatch(name); m != nil {
		return m[1] + "_{" + m[2] + "}"
	}
	return `\mbox{` + escape.LaTeX(name) + "}"
}

func (l *list) NumVariables() int { return len(l.names) }

// Spell writes one variable: a list has no runs.
func (l *list) Spell(node, _ int, style Style) string {
	index.Check("variable", node, len(l.names))
	switch style {
	case Term:
		return l.terms()[node]
	case LaTeX:
		return l.subscripted()[node]
	case Event:
		return words.Cut(l.terms()[node]) + " is chosen"
	}
	return l.names[node]
}

// Scan reads the longest name that starts the text, bare, in quotes, in LaTeX, or by its stem and indices.
func (l *list) Scan(text string) (nodes []int, length int, err error) {
	if name, length := words.Quoted(text); length > 0 {
		if node, found := l.typed().nodes[name]; found {
			return []int{node}, length, nil
		}
		return nil, 0, unknown{l, name}
	}
	first, _ := utf8.DecodeRuneInString(text)
	if first != '\\' && first != '_' && !unicode.IsLetter(first) {
		return nil, 0, nil
	}
	node, length := l.typed().longest(text)
	if length == 0 {
		node, length = l.latex().longest(text)
	}
	if length == 0 || strings.HasPrefix(text[length:], "(") {
		if other, longer, err := l.stems().scan(text); err != nil {
			return nil, 0, err
		} else if longer > length {
			node, length = other, longer
		}
	}
	if length > 0 {
		return []int{node}, length, nil
	} else if first == '\\' {
		return nil, 0, nil
	}
	return nil, 0, unknown{l, word().FindString(text)}
}

// unknown is the error for a name that a list lacks. Few are printed, so its hint is sought only then.
type unknown struct {
	*list
	name string
}

func (u unknown) Error() string {
	hint := "; write one" + example(u.list)
	if near := words.Nearest(u.name, u.names); near != "" && !numbered().MatchString(u.name) {
		hint = "; did you mean " + asTerm(near) + "?"
	} else if n := len(u.names); n > 2 {
		hint = "; they are " + u.terms()[0] + ", " + u.terms()[1] + ", …, " + u.terms()[n-1]
	}
	return fmt.Sprintf("%s%.60q%s%s", noVariable, u.name, u.which, hint)
}

// table finds a name at the start of a text.
type table struct {
	nodes   map[string]int
	lengths []int // of the names, longest first
}

// newTable takes one or more spellings of every name. Of two that clash, the later holds.
func newTable(spellings ...[]string) table {
	t := table{nodes: map[string]int{}}
	for _, names := range spellings {
		for node, name := range names {
			t.nodes[name], t.lengths = node, append(t.lengths, len(name))
		}
	}
	slices.Sort(t.lengths)
	t.lengths = slices.Clone(slices.Compact(t.lengths))
	slices.Reverse(t.lengths)
	return t
}

// longest returns the longest name that starts the text, does not end inside a word, and is no sum.
func (t table) longest(text string) (node, length int) {
	for _, length := range t.lengths {
		if length > len(text) {
			continue
		}
		next, _ := utf8.DecodeRuneInString(text[length:])
		if node, found := t.nodes[text[:length]]; found && !continuesName(next) && !t.isSum(text[:length]) {
			return node, length
		}
	}
	return 0, 0
}

func continuesName(r rune) bool {
	return r == '_' || r == '[' || unicode.In(r, unicode.L, unicode.M, unicode.N)
}

// isSum reports whether a name also reads as other names and numbers, with blanks or signs between
// them: "a + b", where a and b are variables too. Such a name counts only in quotes.
func (t table) isSum(name string) bool {
	for piece := range strings.FieldsFuncSeq(name, func(r rune) bool { return strings.ContainsRune(" +-*/<>=,", r) }) {
		piece = strings.TrimLeft(piece, "0123456789.")
		if _, found := t.nodes[piece]; piece == name || !found && piece != "" {
			return false
		}
	}
	return true
}
