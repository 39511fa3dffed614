package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/teach/explain"
)

const explainTraceKey = `R is the clique so far. P holds the candidates that extend it, and X the nodes that
extend it but have been tried. The pivot is the node of P or X with the most neighbours
in P. Every maximal clique here holds a node that is no neighbour of the pivot, so only
those candidates are tried.
`

func explainTrace(j *job, p *problem.Problem) error {
	if err := j.keepToConflicts(p, "--trace"); err != nil {
		return err
	}
	g, err := j.graphOf(p)
	if err != nil {
		return err
	}
	var start []int
	if subject := explain.Subject(g, j.args[1:]); subject != "" {
		if start, err = notation.Over(g).ParseVariables(subject); err != nil {
			return err
		}
	}
	steps, err := explain.Trace(g.Adjacency(), start)
	if err != nil {
		return err
	}
	j.printCaveats()
	if j.format == "text" {
		j.printf("%s", explainTraceKey)
	}
	list, total := jsonList{job: j}, struct {
		Steps    int  `json:"steps"`
		Cliques  int  `json:"cliques"`
		Complete bool `json:"complete"`
	}{Complete: true}
	for step := range steps {
		if total.Complete = j.ctx.Err() == nil; !total.Complete {
			break
		}
		if total.Steps++; step.Maximal {
			total.Cliques++
		}
		if j.format == "text" {
			explainStepText(j, g, step, total.Steps, total.Cliques)
		} else if err := list.write(append(list.entry(), explainStepJSON(g, step)...)); err != nil {
			return err
		}
	}
	if j.format == "text" {
		j.printf("\nThe search found %s in %s.\n", words.Count(total.Cliques, "maximal clique"), words.Count(total.Steps, "step"))
		if !total.Complete {
			j.printf("Incomplete: %s.\n", j.whyStopped())
		}
	} else if err := list.finish(total); err != nil {
		return err
	}
	if !total.Complete {
		return incomplete("%s after %s", j.whyStopped(), words.Count(total.Steps, "step"))
	}
	return nil
}

func explainStepText(j *job, g *intersection.Graph, s explain.Step, number, found int) {
	set := func(nodes []int) string { return "{" + strings.Join(g.Fold(nodes), " ") + "}" }
	indent := strings.Repeat("| ", s.Depth)
	line := func(format string, args ...any) { j.printf("      %s%s\n", indent, fmt.Sprintf(format, args...)) }
	j.printf("\n%4d  %sR = %s\n", number, indent, set(s.R))
	line("P = %s", set(s.P))
	line("X = %s", set(s.X))
	switch {
	case s.Maximal:
		line("maximal clique %d: %s", found, notation.Over(g).Text(polytope.Sum(slices.Sorted(slices.Values(s.R)), 1)))
	case len(s.P)+len(s.X) == 0:
		line("the graph has no nodes")
	case s.Pivot < 0:
		line("dead end: %s extends R, and its cliques have been found", g.Spell(s.X[0], 1, notation.Term))
	case len(s.Branches) == 0:
		line("pivot %s; dead end: it is in X, and extends every clique here", g.Spell(s.Pivot, 1, notation.Term))
	default:
		line("pivot %s; try %s", g.Spell(s.Pivot, 1, notation.Term), strings.Join(termsOf(g, s.Branches), ", "))
	}
}

func explainStepJSON(g *intersection.Graph, s explain.Step) []byte {
	entry := map[string]any{
		"depth": s.Depth, "r": g.Names(s.R), "p": g.Names(s.P), "x": g.Names(s.X),
		"pivot": nil, "branches": g.Names(s.Branches), "maximal": s.Maximal,
	}
	if s.Pivot >= 0 {
		entry["pivot"] = g.Name(s.Pivot)
	}
	data, _ := json.Marshal(entry) // Names, numbers and booleans always encode.
	return data
}
