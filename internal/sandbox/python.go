package sandbox

import (
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
	"gonum.org/v1/gonum/stat/combin"

	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/limits"
)

// python are functions of Python's that Starlark lacks, and that stating a family takes.
var python = []*starlark.Builtin{
	Function("sum", sum),
	choosing("combinations", false),
	choosing("permutations", true),
}

func sum(c Call) starlark.Value {
	var items starlark.Iterable
	var total starlark.Value = starlark.MakeInt(0)
	c.Unpack("items", &items, "start?", &total)
	for item := range starlark.Elements(items) {
		total = binary(c.Thread, syntax.PLUS, total, item)
	}
	return total
}

// choosing makes a function that lists the tuples of r items, as those of itertools do.
func choosing(name string, ordered bool) *starlark.Builtin {
	return Function(name, func(c Call) starlark.Value {
		var given starlark.Iterable
		r := -1
		c.Unpack("items", &given, "r?", &r)
		items := slices.Collect(starlark.Elements(given))
		switch {
		case ordered && len(c.Args)+len(c.Kwargs) == 1:
			r = len(items)
		case r < 0:
			bail.Outf("give a length of 0 or more, as in %s(items, 2)", name)
		case r > len(items):
			return new(starlark.List)
		}
		count, list := math.Round(combin.GeneralizedBinomial(float64(len(items)), float64(r))), combin.Combinations
		if ordered {
			count, list = count*math.Gamma(float64(r+1)), combin.Permutations
		}
		Charge(c.Thread, int64(min(count*float64(1+r), limits.ConjectureItems+1)))
		var tuples []starlark.Value
		for _, places := range slices.SortedFunc(slices.Values(list(len(items), r)), slices.Compare) {
			tuple := make(starlark.Tuple, r)
			for at, place := range places {
				tuple[at] = items[place]
			}
			tuples = append(tuples, tuple)
		}
		return starlark.NewList(tuples)
	})
}

// habits are those from Python that Starlark refuses, by the error and the line that they give.
var habits = []struct{ message, line, hint string }{
	{`\*\*`, ``, "Starlark has no ** for powers"},
	{`^got for`, ``, "a comprehension goes in square brackets"},
	{`associate`, ``, "write a < b and b < c"},
	{`^got is\b`, ``, "write == for is"},
	{`^got string`, `\bf["']`, `write "%d" % n for an f-string`},
	{`want ':'`, `\{`, "write a set as set([a, b])"},
	{``, `\bimport\b`, "a script imports nothing, and has sum, combinations and permutations already"},
	{``, `^\s*assert\b`, "state a case with valid, facet, no_facet or describes, or stop with fail"},
}

// syntaxHint names the habit that a syntax error most likely comes from.
func syntaxHint(text string, fault syntax.Error) string {
	lines := strings.Split(text, "\n")
	line := lines[max(0, min(int(fault.Pos.Line), len(lines))-1)]
	for _, h := range habits {
		if regexp.MustCompile(h.message).MatchString(fault.Msg) && regexp.MustCompile(h.line).MatchString(line) {
			return "; " + h.hint
		}
	}
	return ""
}

// nameHint offers the nearest predeclared name for one that is undefined. Starlark offers only the file's own.
func nameHint(message string, predeclared starlark.StringDict) string {
	name, undefined := strings.CutPrefix(message, "undefined: ")
	known := slices.DeleteFunc(slices.Sorted(maps.Keys(predeclared)), func(name string) bool { return name[0] == '$' })
	if nearest := words.Nearest(name, append(known, "False", "None", "len", "range")); undefined && nearest != "" {
		return " (did you mean " + nearest + "?)"
	}
	return ""
}
