package main

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/teach/explain"
)

// explainWidth is where sentences are wrapped. It does not follow the terminal, so
// that the same input gives the same bytes.
const explainWidth = 88

func (j *job) printSection(section *explain.Section) {
	leads := map[string]string{"": "  ", "item": "  - ", "holds": "  holds  ", "fails": "  FAILS  "}
	j.printf("\n%s\n", section.Heading)
	for _, line := range section.Lines {
		if line.Mark == "formula" { // It stays on one line, to be pasted.
			j.printf("    %s\n", escape.Terminal(line.Text))
		} else {
			j.printWrapped(leads[line.Mark], explainWidth, line.Text)
		}
	}
}

// namePieces cuts a name into the lines of a column's heading.
var namePieces = words.Pattern(`[0-9]{1,4}|[^0-9\[\],_" ]`)

// explainMatrix prints a row for each point. The columns come in the order in which
// the points first use them, which makes a clique's matrix triangular.
func explainMatrix(j *job, source intersection.Source, points []polytope.Generator) {
	column, width := map[int]int{}, 0
	var variables []int
	for _, point := range points {
		for _, index := range point.Vector.Support() {
			width = max(width, len(point.Vector[index].RatString()))
			if _, placed := column[index]; !placed {
				column[index], variables = len(variables), append(variables, index)
			}
		}
	}
	j.printf("\nThe tight points as rows. Read a column's name downwards; a dot is 0.\n")
	headings, height := make([][]string, len(variables)), 0
	for at, name := range termsOf(source, variables) {
		if headings[at] = namePieces().FindAllString(name, -1); len(headings[at]) == 0 {
			headings[at] = []string{name}
		}
		for _, piece := range headings[at] {
			height, width = max(height, len(headings[at])), max(width, utf8.RuneCountInString(piece))
		}
	}
	cells := make([]string, len(variables))
	for part := range height {
		for at, pieces := range headings {
			piece := ""
			if part < len(pieces) {
				piece = pieces[part]
			}
			cells[at] = fmt.Sprintf("%*s", width, piece)
		}
		j.printf("  %s\n", strings.Join(cells, " "))
	}
	j.printf("  %s\n", strings.Repeat("-", max(0, len(cells)*(width+1)-1)))
	zero := fmt.Sprintf("%*s", width, ".")
	for _, point := range points {
		for at := range cells {
			cells[at] = zero
		}
		for _, index := range point.Vector.Support() {
			cells[column[index]] = fmt.Sprintf("%*s", width, point.Vector[index].RatString())
		}
		j.printf("  %s%s\n", strings.Join(cells, " "), map[bool]string{true: "  (a ray)"}[point.Ray])
	}
}
