package draw

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/hull"
	"example.com/spsp/internal/index"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/limits"
)

// panel is an inequality that is drawn by itself, with its coefficients: its core in the middle,
// and the variables that were lifted into it set apart.
type panel struct {
	polytope.Inequality
	core, ring []int // ring has those of the core that form a circle, in its order
	caption    string
}

// findPanels makes those of the classes, and that of the inequality. Its core is its hole or antihole
// if it is lifted from one, or else that of [hull.CoreOf], or else all its variables.
func (p *picture) findPanels(ctx context.Context) error {
	for at, c := range p.Classes {
		caption := fmt.Sprintf("Class %d: %s", at+1, words.Count(c.Count, "facet"))
		if p.Bare {
			caption = ""
		} else if c.Shape != hull.Unnamed {
			caption += ", " + string(c.Shape)
		}
		p.panels = append(p.panels, panel{c.Inequality, c.Variables(), c.Ring, caption})
	}
	q := p.Inequality
	if q == nil {
		return nil
	} else if err := index.All("variable", q.Variables(), p.graph.NumVariables()); err != nil {
		return err
	} else if len(q.Terms) == 0 {
		return errors.New("no variable is left in this inequality, so there is nothing to draw")
	} else if len(q.Terms) > limits.PanelNodes {
		return &limits.Error{What: fmt.Sprintf("the inequality has %d variables to draw", len(q.Terms)), Limit: limits.PanelNodes}
	}
	if shape, cycle := hull.ShapeOf(p.graph.Adjacency(), *q); cycle != nil {
		p.panels = append(p.panels, panel{*q, cycle, cycle, string(shape)})
		return nil
	}
	core, err := hull.CoreOf(ctx, p.graph, *q)
	if errors.Is(err, hull.ErrNoCore) {
		core, err = hull.Core{Inequality: *q}, nil
	}
	p.panels = append(p.panels, panel{*q, core.Variables(), core.Ring, string(core.Shape)})
	return err
}

// byPanels places the panels side by side below the height top, with their edges.
func (p *picture) byPanels(ctx context.Context, top float64) error {
	if err := p.findPanels(ctx); err != nil {
		return err
	} else if len(p.panels) == 1 {
		p.title += ": " + notation.Over(p.graph).Text(p.panels[0].Inequality)
	}
	p.roomy, p.key = true, "The small number is a node's coefficient."
	var groups [][]int
	for _, q := range p.panels {
		groups = append(groups, p.addNodes(q))
	}
	if slices.ContainsFunc(p.nodes, func(n node) bool { return n.role == lifted }) {
		p.key = "Yellow: the core. Blue: lifted into it. " + p.key
	}
	p.fitLabels()
	places, frames := make([]point, len(p.nodes)), make([]box, len(p.nodes))
	for at, q := range p.panels {
		p.placePanel(q, groups[at], places)
	}
	p.bands = p.shelve(groups, places, top, 2*line+4)
	for at, f := range p.bands {
		lines := []string{p.panels[at].caption, "The weights sum to at most " + p.panels[at].RHS.String() + "."}
		for row, text := range slices.DeleteFunc(lines, func(text string) bool { return text == "" }) {
			p.addLabel(point{f.left + 10, f.top + line*float64(row+1)}, fit(text, legendFont, f.width-20), legendFont, "start").muted = row > 0
		}
		for before, b := range groups[at] {
			frames[b] = f
			for _, a := range groups[at][:before] {
				p.join(a, b)
			}
		}
	}
	p.route = func(e edge) curve { return p.freeRoute(e, frames[e.a]) }
	return nil
}

// join adds any edge between two nodes of a panel. The core's are bold, and those between lifted nodes faint.
func (p *picture) join(a, b int) {
	s, t := p.nodes[a], p.nodes[b]
	e := edge{a, b, p.graph.Rule(s.variable, t.variable), min(s.role, t.role)}
	if s.role == lifted && t.role == lifted {
		e.role = plain
	}
	if p.Bare { // There is no legend for the strokes.
		e.rule = intersection.None
	}
	if p.graph.Adjacency().Adjacent(s.variable, t.variable) {
		p.drawn = append(p.drawn, e)
	}
}

// addNodes adds the nodes of a panel, and returns their numbers. A lifted run whose members have
// the same coefficient and neighbours is one node.
func (p *picture) addNodes(q panel) (group []int) {
	g, variables, edges := p.graph, q.Variables(), p.graph.Adjacency()
	twins := func(a, b polytope.Term) bool {
		return b.Variable == a.Variable+1 && g.Follows(b.Variable) && a.Coefficient.Cmp(b.Coefficient) == 0 && !slices.Contains(q.core, a.Variable) &&
			!slices.Contains(q.core, b.Variable) && !slices.ContainsFunc(variables, func(v int) bool {
			return v != a.Variable && v != b.Variable && edges.Adjacent(v, a.Variable) != edges.Adjacent(v, b.Variable)
		})
	}
	for at, length := 0, 0; at < len(q.Terms); at += length {
		for length = 1; at+length < len(q.Terms) && twins(q.Terms[at+length-1], q.Terms[at+length]); {
			length++
		}
		t := q.Terms[at]
		n := node{variable: t.Variable, label: g.Spell(t.Variable, length, notation.Name), coefficient: t.Coefficient.String(), role: lifted}
		if slices.Contains(q.core, t.Variable) {
			n.role = chosen
		}
		if p.Bare && p.Inequality == nil { // The core of a class stands for many, so it has letters for names.
			n.label = strconv.FormatInt(int64(10+at), 36)
		} else if len(p.panels) == 1 && p.keyed {
			n.note = g.Spell(t.Variable, length, notation.Event)
		}
		group, p.nodes = append(group, len(p.nodes)), append(p.nodes, n)
	}
	return group
}

// placePanel puts the core around the origin, and the lifted nodes on a circle outside it.
func (p *picture) placePanel(q panel, group []int, places []point) {
	g := p.graph.Adjacency()
	var core, variables, others []int
	for _, at := range group {
		if n := p.nodes[at]; n.role == chosen {
			core, variables = append(core, at), append(variables, n.variable)
		} else {
			others = append(others, at)
		}
	}
	var ring []int
	for _, v := range q.ring {
		ring = append(ring, slices.Index(variables, v))
	}
	radius := 0.0
	for at, place := range p.placeCore(g.Induced(variables), ring) {
		places[core[at]], radius = place, max(radius, place.distanceTo(point{}))
	}
	joined := func(a, b int) bool { return g.Adjacent(p.nodes[a].variable, p.nodes[b].variable) }
	if len(others) == 1 && len(ring) == len(core) && !slices.ContainsFunc(core, func(at int) bool { return !joined(at, others[0]) }) {
		return // The hub of a wheel stays at the centre.
	}
	// Each lifted node takes the free seat that is nearest to its neighbours in the core.
	radius = max(radius+1.1*p.spacing(), p.ringRadius(max(1, len(others))))
	seats := make([]point, max(len(others), int(2*math.Pi*radius/p.spacing())))
	for at := range seats {
		seats[at] = onCircle(radius, float64(at)/float64(len(seats)))
	}
	for _, v := range others {
		best, least := 0, math.Inf(1)
		for at, seat := range seats {
			length := 0.0
			for _, u := range core {
				if joined(u, v) {
					length += seat.distanceTo(places[u])
				}
			}
			if length < least-1e-6 {
				best, least = at, length
			}
		}
		places[v] = seats[best]
		seats = slices.Delete(seats, best, best+1)
	}
}

// placeCore puts the ring on a circle, and each other node at the mean of its neighbours
// (Tutte, "How to draw a graph", 1963).
func (p *picture) placeCore(g *cliques.Graph, ring []int) []point {
	n := g.NumNodes()
	if len(ring) == 0 && len(g.Components(g.Common(nil))) == 1 {
		return p.arrange(g)
	} else if len(ring) == 0 {
		ring = slices.Collect(g.Common(nil).All())
	}
	places := p.concentric(n, [][]int{ring})
	if len(ring) == n {
		return places
	}
	for v := range places {
		places[v] = places[v].times(1 + 0.6*math.Sqrt(float64(n-len(ring))*3/float64(len(ring))))
	}
	for range 100 {
		for v := range places {
			if sum := (point{}); !slices.Contains(ring, v) {
				for u := range g.Neighbours(v).All() {
					sum = sum.plus(places[u])
				}
				places[v] = sum.times(1 / float64(max(1, g.Neighbours(v).Len())))
			}
		}
	}
	p.part(places)
	return places
}
