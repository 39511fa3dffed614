package draw

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/internal/words"
)

// A plainName can be a node's ID. It needs quotes if it has a sign, or is a word of the language.
var (
	plainName   = words.Pattern(`^[A-Za-z_][\w\[\],.]{0,99}$`)
	needsQuotes = words.Pattern(`\W|^(?i:node|edge|graph|digraph|subgraph|strict)$`)
)

// writeDOT writes the graph for Graphviz. The nodes are pinned where the SVG has them, and
// each edge has in the attribute "rule" its point of Proposition 11, or 0 in another graph.
func (p *picture) writeDOT(w pen) {
	statement := func(subject, attributes string, values ...any) { // The attributes are parted by spaces.
		w.printf("  %s [\n    ", subject)
		w.printLine(strings.ReplaceAll(attributes, " ", "\n    ")+"\n  ];", values...)
	}
	w.printLine("strict graph G {")
	statement("graph", "layout=neato inputscale=72 outputorder=edgesfirst fontname=Helvetica labelloc=t label=%s", dotText(p.title))
	statement("node", "shape=box fixedsize=true fontname=Helvetica")
	w.printLine("")
	if len(p.nodes) > 0 {
		w.printLine("  // Node definitions.")
	}
	ids := make([]string, len(p.nodes))
	named := len(p.panels) <= 1 && !slices.ContainsFunc(p.nodes, func(n node) bool { return !plainName().MatchString(p.graph.Name(n.variable)) })
	for at, n := range p.nodes {
		if ids[at] = p.graph.Name(n.variable); !named {
			ids[at] = fmt.Sprint("n", at+1)
		} else if needsQuotes().MatchString(ids[at]) {
			ids[at] = strconv.Quote(ids[at])
		}
		t, style, lines := p.tiles(n)[0], `"filled,rounded"`, []string{n.label}
		if n.square {
			style = "filled"
		}
		if n.note != "" {
			lines = append(lines, n.note)
		}
		const pointsAnInch = 72
		statement(ids[at], `label=%s xlabel=%s tooltip=%s pos="%v!" fontsize=%v width=%v height=%v style=%s fillcolor=%q color=%q penwidth=%v`,
			dotText(lines...), dotText(n.heading+n.coefficient), dotText(p.tooltip(n)), point{n.x, p.height - n.y}, min(p.font, smallFont),
			t.width/pointsAnInch, t.height/pointsAnInch, style, t.fill, t.border, t.line)
	}
	if len(p.drawn) > 0 {
		w.printLine("\n  // Edge definitions.")
	}
	slices.SortFunc(p.drawn, func(e, f edge) int { return cmp.Or(e.a-f.a, e.b-f.b) })
	for _, e := range p.drawn {
		width, opacity := p.emphasis(e)
		stroke, attributes := e.stroke(), `rule=%d style=%s color="%s%x" penwidth=%v`
		if stroke.dot == "tapered" { // It thins from its width to nothing, but only if it has a direction.
			width, attributes = 3*width, attributes+" dir=forward arrowhead=none"
		}
		statement(ids[e.a]+" -- "+ids[e.b], attributes, int(e.rule), stroke.dot, stroke.Colour, int(opacity*255), stroke.Width*width)
	}
	w.printLine("}")
}

// dotText quotes lines of users' text. Graphviz gives a meaning to \N and to &amp; inside quotes too.
func dotText(lines ...string) string {
	const widest = 200 // in ems; some versions of Graphviz refuse a string of 16 KiB
	escaper := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	for at, text := range lines {
		lines[at] = escaper.Replace(fit(text, 1, widest))
	}
	return `"` + strings.Join(lines, `\n`) + `"`
}
