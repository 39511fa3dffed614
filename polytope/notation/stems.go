package notation

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/words"
)

var (
	// bracketed is x[1,2], x(1,2), x(1_2), x_(1,_2), x[1][2], x_{1,2}, and JuMP's x_1,2_.
	bracketed = words.Pattern(`^(\pL[\pL\pM\pN_.]*?)(?:_?\s?[\[({](.+)[\])}]|_([^_].*)_)$`)
	// trailing is x_1_2, open_plant_3, x_a and x7.
	trailing   = words.Pattern(`^(?:(\pL)_(.+)|(\pL[\pL\pM\pN_.]*?)_(\d+(?:_.+)?)|(\pL[\pL\pM]*)(\d+))$`)
	separators = strings.NewReplacer("][", ",", ")(", ",", ",_", ",", ", ", ",", "'", "", `"`, "", "~", "-")
)

// split returns the stem and the indices of a name, as any modelling tool spells them.
func split(name string) (stem string, indices []string) {
	parts, at := bracketed().FindStringSubmatch(name), ","
	if parts == nil {
		parts, at = trailing().FindStringSubmatch(name), "_"
	}
	if parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" }); len(parts) < 3 {
		return name, nil
	}
	inside := separators.Replace(parts[2])
	if !strings.ContainsAny(name, ",['") { // Pyomo has no commas.
		at = "_"
	}
	for index := range strings.SplitSeq(strings.TrimSuffix(inside, ","), at) {
		indices = append(indices, strings.TrimSpace(index))
	}
	return parts[1], indices
}

// key is the same for all spellings of a stem and its indices. Tools write _ for a blank too.
func key(stem string, indices []string) string {
	return strings.ReplaceAll(strings.Join(append([]string{stem}, indices...), "_"), " ", "_")
}

// Stems finds variables by their stems and indices. A name such as x_1_2, x(1,2), x(1_2), x_(1,_2)
// or x[1,2] has the stem x and the indices 1 and 2. Goroutines may share it.
type Stems struct {
	names, stems []string
	indices      [][]string
	byKey        map[string][]int
}

// StemsOf splits all the names.
func StemsOf(names Names) *Stems {
	s := &Stems{byKey: map[string][]int{}}
	for v := range names.NumVariables() {
		name := names.Spell(v, 1, Name)
		stem, indices := split(name)
		s.names, s.stems, s.indices = append(s.names, name), append(s.stems, stem), append(s.indices, indices)
		k := key(stem, indices)
		s.byKey[k] = append(s.byKey[k], v)
	}
	return s
}

// Find returns the one variable with a stem and indices.
func (s *Stems) Find(stem string, indices ...string) (int, error) {
	found := s.byKey[key(stem, indices)]
	if len(found) == 1 {
		return found[0], nil
	}
	if len(indices) > 0 {
		stem += "[" + strings.Join(indices, ",") + "]"
	}
	if at := slices.IndexFunc(found, func(v int) bool { return s.names[v] == stem }); at >= 0 {
		return found[at], nil
	} else if len(found) > 1 {
		return 0, fmt.Errorf("%.60s may be %.60s or %.60s; write the name as it is", stem, s.names[found[0]], s.names[found[1]])
	}
	return 0, fmt.Errorf("%s%.60s", noVariable, stem)
}

// Of returns the variables with a stem, and their indices. Underscores do not say where a stem
// ends, so where no name has this one, ship_a_1 has the stem ship as well as ship_a.
func (s *Stems) Of(stem string) (variables []int, indices [][]string) {
	exact := slices.Contains(s.stems, stem)
	for v, own := range s.stems {
		if own == stem {
			variables, indices = append(variables, v), append(indices, s.indices[v])
		} else if rest, longer := strings.CutPrefix(s.names[v], stem+"_"); longer && !exact && !bracketed().MatchString(s.names[v]) {
			variables, indices = append(variables, v), append(indices, strings.Split(rest, "_"))
		}
	}
	return variables, indices
}

var pattern = words.Pattern(`(?:[^,\s\[(]|\[[^\]]*\]|\([^)]*\))+`)

// Match returns, in rising order, the variables of a list of names, stems and patterns, such
// as "x,y[1,*]" or "z*". Each must have one at least.
func (s *Stems) Match(patterns string) (variables []int, err error) {
	for _, text := range pattern().FindAllString(patterns, -1) {
		found := s.matching(text)
		if len(found) == 0 {
			stems := slices.Compact(slices.Sorted(slices.Values(s.stems)))
			return nil, fmt.Errorf("no variable matches %.60q; the stems are %s", text, words.Cut(strings.Join(stems, ", ")))
		}
		variables = append(variables, found...)
	}
	if len(variables) == 0 {
		return nil, fmt.Errorf("%.60q names no variable; write stems or patterns, as in 'x,y[1,*]'", patterns)
	}
	slices.Sort(variables)
	return slices.Compact(variables), nil
}

func (s *Stems) matching(text string) (found []int) {
	if found, _ = s.Of(text); found != nil {
		return found
	}
	stem, wanted := split(text)
	if v, err := s.Find(stem, wanted...); err == nil {
		return []int{v}
	}
	variables, indices := s.Of(stem)
	for at, v := range variables {
		if slices.EqualFunc(wanted, indices[at], func(want, have string) bool { return want == "*" || want == have }) {
			found = append(found, v)
		}
	}
	if found == nil {
		for v, name := range s.names {
			if matches, _ := path.Match(text, name); matches || name == text {
				found = append(found, v)
			}
		}
	}
	return found
}

// typedIndices is a variable as a person types it, or as LaTeX does.
var typedIndices = words.Pattern(`^\pL[\pL\pM\pN_.]*(?:(?:\[[^\[\]]*\])+|\([^()]*\)|\{[^{}]*\})?`)

// scan reads a variable in any spelling at the start of a text. length is 0 if there is none.
func (s *Stems) scan(text string) (variable, length int, err error) {
	typed := typedIndices().FindString(text)
	stem, indices := split(typed)
	if len(s.byKey[key(stem, indices)]) == 0 {
		return 0, 0, nil
	}
	variable, err = s.Find(stem, indices...)
	return variable, len(typed), err
}

// subscripted spells a variable with indices for LaTeX, or returns nothing if it has none or another would look the same.
func (s *Stems) subscripted(v int) string {
	stem, indices := s.stems[v], slices.Clone(s.indices[v])
	if indices == nil || len(s.byKey[key(stem, indices)]) > 1 || len(stem) > 1 && stem+indices[0] == s.names[v] {
		return ""
	}
	for at, index := range indices {
		if index == "" || strings.Trim(index, digits) != "" {
			indices[at] = `\mbox{\scriptsize ` + escape.LaTeX(index) + "}"
		}
	}
	if len(stem) > 1 {
		stem = `\mbox{` + escape.LaTeX(stem) + "}"
	}
	return stem + "_{" + strings.Join(indices, ",") + "}"
}
