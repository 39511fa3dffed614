package draw

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/internal/escape"
)

type tikz struct {
	pen
	*picture
	scale float64 // points a pixel
}

// writeTikZ writes a LaTeX document that needs only the package tikz. Its
// tikzpicture holds all its own styles, so it can be pasted into another document.
func writeTikZ(out *bufio.Writer, p *picture) {
	// A pixel is 0.75 pt, or less where the picture would pass TeX's longest length, 16,383 pt.
	t := tikz{pen{out, "(", ",", ")"}, p, min(0.75, 14_000/max(p.width, p.height))}
	t.printLine(`\documentclass{article}
\usepackage{tikz}
\begin{document}
\pdfpagewidth=%vpt \pdfpageheight=%vpt \hoffset=-1in \voffset=-1in
\shipout\hbox{%%
\begin{tikzpicture}[x=%spt, y=-%[3]spt, every node/.style={inner sep=0pt}]`, t.scale*p.width, t.scale*p.height, fmt.Sprintf("%.4f", t.scale))
	t.writeStyles()
	t.printLine(`\useasboundingbox (0,0) rectangle %v;`, point{p.width, p.height})
	for _, b := range p.bands {
		t.writeBox(`\fill[`+tikzColour(bandFill), b, 6)
	}
	for _, e := range p.drawn {
		c := p.route(e)
		width, opacity := p.emphasis(e)
		t.printLine(`\draw[point %d, line width=%vpt, opacity=%v] %v .. controls %v and %v .. %v;`, int(e.rule), e.stroke().Width*width*t.scale, opacity, c[0], c[1], c[2], c[3])
	}
	for _, s := range p.samples {
		t.printLine(`\draw[point %d, line width=%vpt] %v -- +(%d,0);`, int(s.Rule), s.Width*1.5*t.scale, s.from, sampleLength)
	}
	for index, n := range p.nodes {
		t.printLine(`\begin{scope}[opacity=%v]`, p.opacity(index))
		for _, tile := range p.tiles(n) {
			command := `\draw[draw=` + tikzColour(tile.border) + ", fill=" + tikzColour(tile.fill)
			if tile.line > 0 {
				command += ", line width=" + number(tile.line*t.scale) + "pt"
			}
			t.writeBox(command, tile.box, tile.radius)
			t.writeLabels(tile.texts)
		}
		t.printLine(`\end{scope}`)
	}
	t.writeLabels(p.labels)
	t.printLine("\\end{tikzpicture}}\n\\end{document}")
}

func (t tikz) writeStyles() {
	colours := []string{paper, ink, mutedInk, outline, bandFill, highlight, liftedFill}
	for _, s := range t.usedOf(slices.Concat(strokes[1:], strokes[:1])) {
		colours = append(colours, s.Colour)
		t.printf(`\tikzset{point %d/.style={draw=%s`, int(s.Rule), tikzColour(s.Colour))
		if s.Dashes != nil {
			t.printf(", dash pattern=")
		}
		for dash := range slices.Chunk(s.Dashes, 2) {
			t.printf(" on %vpt off %vpt", dash[0]*t.scale, dash[1]*t.scale)
		}
		t.printLine("}} %% %s", s.Rule.Meaning())
	}
	for _, colour := range colours {
		t.printLine(`\definecolor{%s}{HTML}{%s}`, tikzColour(colour), strings.ToUpper(colour[1:]))
	}
}

// writeBox ends a command whose options are still open.
func (t tikz) writeBox(command string, b box, radius float64) {
	t.printLine(`%s, rounded corners=%vpt] %v rectangle +%v;`, command, radius*t.scale, point{b.left, b.top}, point{b.width, b.height})
}

func (t tikz) writeLabels(labels []label) {
	for _, l := range labels {
		anchor := map[string]string{"start": "mid west", "middle": "mid", "end": "mid east"}[l.anchor]
		if l.turned {
			anchor += ", rotate=90"
		}
		// The standard fonts come in a few sizes only, so one of them is scaled.
		t.printLine(`\node[anchor=%s, text=%s, font=\sffamily\fontsize{10}{12}\selectfont, scale=%s] at %v {%s};`,
			anchor, tikzColour(l.colour()), fmt.Sprintf("%.3f", l.size*t.scale/10), l.point, escape.LaTeX(l.text))
	}
}

func tikzColour(colour string) string { return "spsp" + colour[1:] }
