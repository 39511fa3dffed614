package polyfile

import (
	"errors"
	"fmt"
	"slices"

	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// ReadList reads the inequalities of a file in the variables of a problem. It may be a system that [Read]
// reads, the .out of Normaliz, or any list that [notation.Notation.ParseFile] reads.
//
// Another program's columns are the variables in order, unless the file or its legend names only variables
// of the problem: the same model has another order once it is saved in another format. A system's bounds
// follow its rows, but for those that a [File] wrote.
func ReadList(names notation.Names, name, text string, warn func(message string)) ([]notation.Entry, error) {
	top := cursor{file: name, rest: text}
	r, grammar := &reader{top: top, warn: warn, outer: names}, grammarOf(top)
	if grammar == nil {
		if size, isResult := findLine(top, "embedding dimension ="); isResult {
			grammar = func(r *reader) { r.readNormaliz(size) }
		} else if c, isInput := findLine(top, "amb_space"); isInput {
			c.at = 0
			return nil, c.locate(errors.New("this is input for Normaliz; give the .out file that it writes"))
		} else {
			return notation.Over(names).ParseFile(name, text)
		}
	}
	if err := r.run(grammar); err != nil {
		return nil, err
	}
	variables := lookUp(names, r.Names)
	if n := len(r.system.Columns); r.isPoints {
		return nil, fmt.Errorf("%s: these are points, not inequalities; 'spsp hull' lists their facets", name)
	} else if variables == nil && n != names.NumVariables() {
		return nil, r.size.locate(fmt.Errorf("the file is for %d variables, and the problem has %d; name the problem and the flags that it was made from", n, names.NumVariables()))
	}
	foreignBounds := r.boundsLine > 0 && r.legend() == nil
	var entries []notation.Entry
	for _, c := range r.system.Constraints() {
		for at := 0; variables != nil && at < len(c.Terms); at++ {
			c.Terms[at].Variable = variables[c.Terms[at].Variable]
		}
		slices.SortFunc(c.Terms, func(a, b polytope.Term) int { return a.Variable - b.Variable })
		if !c.IsBound() {
			entries = append(entries, notation.Entry{Line: r.lines[c.Row], Statement: notation.Stated(c)})
		} else if foreignBounds {
			entries = append(entries, notation.Entry{Line: r.boundsLine, Statement: notation.Stated(c)})
		}
	}
	if entries == nil {
		return nil, fmt.Errorf("%s holds no inequality", name)
	}
	return entries, nil
}

// lookUp returns the variables with these names, or nil if one is unknown or comes twice.
func lookUp(in notation.Names, names []string) (variables []int) {
	taken := map[int]bool{}
	for _, name := range names {
		v, err := notation.Lookup(in, name)
		if err != nil || taken[v] {
			return nil
		}
		taken[v], variables = true, append(variables, v)
	}
	return variables
}
