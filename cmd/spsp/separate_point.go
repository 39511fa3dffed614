package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/polytope/polyfile"
	"example.com/spsp/spsp/format"
)

// choosePoint sets r.point. Unless that is as the user wrote it, it returns a line that says where it is from.
func (r *separateRun) choosePoint() (origin string, err error) {
	// A solver has all the variables, of which a projection or the packing rows may keep only some.
	all, model := r.subject.Names, r.subject.Model
	if r.general != nil && r.subject.Kind == problem.Instance {
		whole := cmp.Or(r.general.Whole, r.general)
		all, model = whole.Source, whole.Model
	}
	var point polytope.Vector
	file := &format.Input{Text: strings.Join(r.args[1:], " ")}
	if len(r.args) == 1 {
		point, origin, err = r.optimum(model)
	} else if isPath(file.Text, "=:{, ") {
		if file, err = r.load(file.Text, r.inputOptions()); err == nil {
			point, err = polyfile.ReadSolution(all, model, file.Name, file.Text, r.inputOptions().Warn)
		}
	}
	if point == nil && err == nil {
		r.point, err = r.written(file.Name, file.Text)
		return "", err
	}
	values := map[string]*big.Rat{}
	for v, value := range point {
		values[all.Spell(v, 1, notation.Name)] = value
	}
	r.point = polytope.Vector{}
	for v := range r.source.NumVariables() {
		if value := values[r.source.Spell(v, 1, notation.Name)]; value != nil {
			r.point[v] = value
		}
	}
	return cmp.Or(origin, "The solver's point is"), err
}

// optimum returns that of a model's relaxation.
func (r *separateRun) optimum(m *polytope.Model) (_ polytope.Vector, origin string, err error) {
	if m == nil || r.subject.Kind == problem.System || len(m.Quadratic) > 0 {
		return nil, "", fmt.Errorf("separate needs a POINT after FILE, as %s has no linear objective to find one by; see 'spsp separate --help'", r.subject.Name)
	}
	o, err := m.Program(m.Costs()).Solve(r.ctx)
	switch {
	case err != nil:
		return nil, "", err
	case o.Ray != nil:
		return nil, "", fmt.Errorf("%s: the relaxation has no optimum, as the objective is unbounded; give a POINT", r.subject.Name)
	case o.Point == nil && r.general == nil:
		return nil, "", fmt.Errorf("%s: the relaxation has no solution; give a POINT", r.subject.Name)
	case o.Point == nil:
		return polytope.Vector{}, "The relaxation has no solution, so the point is the origin,", nil
	case !m.Maximize:
		o.Value.Neg(o.Value)
	}
	return o.Point, "The relaxation has its optimum, " + words.Roughly(o.Value.Add(o.Value, m.Constant.Rat())) + ", at", nil
}

// written reads a point as a person or lpcheck writes it.
func (r *separateRun) written(name, text string) (polytope.Vector, error) {
	given, priced := cmp.Or(name, "the point"), r.isPriced()
	points, ofLadder := rungPoints(text)
	rung, found := points[r.rung]
	switch {
	case strings.TrimSpace(text) == "":
		return nil, fmt.Errorf("%s is empty; the origin is {}", given)
	case !ofLadder && r.rung == "":
		return r.notation.ParsePoint(name, text)
	case len(points) == 0:
		return nil, fmt.Errorf("%s has no rungs' points; lpcheck --points writes them, and --rung chooses one", given)
	case !found:
		return nil, fmt.Errorf("%s has a point for each rung; give --rung %s", cmp.Or(name, "this"), words.List(slices.Sorted(maps.Keys(points)), "or"))
	case strings.HasPrefix(r.rung, "priced") == priced:
		return r.notation.ParsePoint("", rung)
	case priced:
		return nil, fmt.Errorf("the point of %s is in the variables x; leave out --polytope priced", r.rung)
	}
	return nil, fmt.Errorf("the point of %s is in the variables y; add --polytope priced", r.rung)
}

// rungPoints returns the text of each rung's point, and whether it was given lpcheck's output: as
// text, as JSON, or the "points" of that alone.
func rungPoints(text string) (points map[string]string, ofLadder bool) {
	points = map[string]string{}
	var whole, rungs map[string]json.RawMessage
	if json.Unmarshal([]byte(text), &whole) != nil {
		for _, match := range regexp.MustCompile(`(?m)^The point of (\S+), with the rest 0:\r?\n(.*)`).FindAllStringSubmatch(text, -1) {
			points[match[1]] = match[2]
		}
		return points, len(points) > 0 || strings.Contains(text, "\nrelaxation  ")
	}
	if json.Unmarshal(whole["points"], &rungs) != nil {
		rungs = whole
	}
	for name, point := range rungs {
		if model, _, _ := strings.Cut(name, "+"); point[0] == '{' && slices.Contains([]string{"sll1", "sll2", "priced"}, model) {
			points[name] = string(point)
		}
	}
	return points, len(points) > 0 || strings.HasPrefix(string(whole["bounds"]), "{")
}
