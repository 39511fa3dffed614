package draw

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/spsp/internal/escape"
)

// pen writes each length to a hundredth of a pixel, and each point in the way of its format.
type pen struct {
	out                    *bufio.Writer
	before, between, after string // the coordinates
}

func (w pen) printf(format string, args ...any) {
	for at, arg := range args {
		switch arg := arg.(type) {
		case float64:
			args[at] = number(arg)
		case point:
			args[at] = w.before + number(arg.x) + w.between + number(arg.y) + w.after
		}
	}
	fmt.Fprintf(w.out, format, args...)
}

func (w pen) printLine(format string, args ...any) {
	w.printf(format, args...)
	w.out.WriteByte('\n')
}

func number(x float64) string { return strconv.FormatFloat(math.Round(x*100)/100+0, 'f', -1, 64) }

// svg writes a picture as one <svg> element, which is both a whole file and fit to
// stand in an HTML page. Its colours are attributes, so a page's style sheet can
// override them by the classes band, label, muted, edge, rule-N, node, chosen, lifted and coefficient.
type svg struct {
	pen
	*picture
}

func (s svg) write() {
	s.printLine(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]v" height="%[2]v" viewBox="0 0 %[1]v %[2]v" font-family="Helvetica, Arial, sans-serif">`, s.width, s.height)
	if !s.Bare {
		s.printLine("<title>%s</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"%s\"/>", xmlText(s.title), paper)
	}
	for _, b := range s.bands {
		s.printLine(`<rect class="band" x="%v" y="%v" width="%v" height="%v" rx="6" fill="%s"/>`, b.left, b.top, b.width, b.height, bandFill)
	}
	classes := [...]string{chosen: " chosen", lifted: " lifted"}
	s.printLine(`<g class="edges" fill="none">`)
	styles := map[edge]string{} // Many edges share each.
	for _, e := range s.drawn {
		c, kind := s.route(e), edge{rule: e.rule, role: e.role}
		if styles[kind] == "" {
			width, opacity := s.emphasis(e)
			styles[kind] = svgStroke(e.stroke(), width) + ` opacity="` + number(opacity) + `"`
		}
		s.printLine(`<path class="edge rule-%d%s" data-ends="%d %d" d="M%v C%v %v %v" %s/>`, int(e.rule), classes[e.role],
			s.nodes[e.a].variable, s.nodes[e.b].variable, c[0], c[1], c[2], c[3], styles[kind])
	}
	s.printLine("</g>")
	for index, n := range s.nodes {
		s.printf(`<g class="node%s" data-node="%d" opacity="%v"><title>%s</title>`, classes[n.role], n.variable, s.opacity(index), xmlText(s.tooltip(n)))
		tiles := s.tiles(n)
		s.writeTile(tiles[0])
		if len(tiles) > 1 {
			s.printf(`<g class="coefficient">`)
			s.writeTile(tiles[1])
			s.printf("</g>")
		}
		s.printLine("</g>")
	}
	for _, sample := range s.samples {
		s.printLine(`<path d="M%v h%d" %s/>`, sample.from, sampleLength, svgStroke(sample.Stroke, 1.5))
	}
	for _, l := range s.labels {
		s.writeLabel(l)
		s.printLine("")
	}
	s.printLine("</svg>")
}

func (s svg) writeTile(t tile) {
	s.printf(`<rect x="%v" y="%v" width="%v" height="%v" rx="%v" fill="%s" stroke="%s"`, t.left, t.top, t.width, t.height, t.radius, t.fill, t.border)
	if t.line > 0 {
		s.printf(` stroke-width="%v"`, t.line)
	}
	s.printf("/>")
	for _, l := range t.texts {
		s.writeLabel(l)
	}
}

func (s svg) writeLabel(l label) {
	const baseline = 0.35 // below the middle of a line, in ems; not every viewer knows dominant-baseline
	class := "label"
	if l.muted {
		class += " muted"
	}
	s.printf(`<text class="%s" x="%v" y="%v" font-size="%v" text-anchor="%s" fill="%s"`, class, l.x, l.y+baseline*l.size, l.size, l.anchor, l.colour())
	if l.turned {
		s.printf(` transform="rotate(-90 %v)"`, l.point)
	}
	s.printf(">%s</text>", xmlText(l.text))
}

func svgStroke(s Stroke, factor float64) string {
	attributes := fmt.Sprintf(`stroke="%s" stroke-width="%s"`, s.Colour, number(s.Width*factor))
	if s.Dashes != nil {
		attributes += fmt.Sprintf(` stroke-dasharray="%s"`, strings.Trim(fmt.Sprint(s.Dashes), "[]"))
	}
	return attributes
}

func xmlText(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(escape.Terminal(text))) // A Builder cannot fail.
	return out.String()
}
