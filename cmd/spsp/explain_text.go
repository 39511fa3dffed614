package main

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/spsp/facets/explain"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/escape"
)

// explainWidth is where sentences are wrapped. It does not follow the terminal, so
// that the same input gives the same bytes.
const explainWidth = 88

func explainText(j *job, x *explain.Explanation) {
	j.printf("%s\n", x.Subject)
	explainWrapped(j, "", x.Answer)
	leads := map[explain.Mark]string{"": "  ", explain.Item: "  - ", explain.Holds: "  holds  ", explain.Fails: "  FAILS  "}
	for _, section := range x.Sections {
		j.printf("\n%s\n", section.Heading)
		for _, line := range section.Lines {
			if line.Mark == explain.Formula { // It stays on one line, to be pasted.
				j.printf("    %s\n", line.Text)
			} else {
				explainWrapped(j, leads[line.Mark], line.Text)
			}
		}
	}
}

// explainWrapped prints text after lead, and indents its further lines as far.
func explainWrapped(j *job, lead, text string) {
	indent := utf8.RuneCountInString(lead)
	column := indent
	j.printf("%s", lead)
	for at, word := range strings.Split(escape.Terminal(text), " ") {
		length := utf8.RuneCountInString(word)
		switch {
		case at == 0:
		case column+1+length > explainWidth:
			j.printf("\n%*s", indent, "")
			column = indent
		default:
			j.printf(" ")
			column++
		}
		j.printf("%s", word)
		column += length
	}
	j.printf("\n")
}

// explainMatrix prints a row for each point. The columns come in the order in which
// the points first use them, which makes a clique's matrix triangular.
func explainMatrix(j *job, in *spsp.Instance, points [][]int) {
	if len(points) == 0 {
		return
	}
	column := map[int]int{}
	var variables []spsp.Variable
	for _, point := range points {
		for _, index := range point {
			if _, placed := column[index]; !placed {
				column[index], variables = len(variables), append(variables, in.Variable(index))
			}
		}
	}
	j.printf("\nThe tight points as rows. Read a column's name downwards; a dot is 0.\n")
	headings, width := make([][]string, len(variables)), 0
	for at, v := range variables {
		headings[at] = strings.FieldsFunc(v.String(), func(r rune) bool { return strings.ContainsRune("[,]", r) })
		width = max(width, len(headings[at][1]), len(headings[at][2]))
	}
	cells := make([]string, len(variables))
	for part := range 3 {
		for at := range cells {
			cells[at] = fmt.Sprintf("%*s", width, headings[at][part])
		}
		j.printf("  %s\n", strings.Join(cells, " "))
	}
	j.printf("  %s\n", strings.Repeat("-", max(0, len(cells)*(width+1)-1)))
	zero, one := fmt.Sprintf("%*s", width, "."), fmt.Sprintf("%*s", width, "1")
	for _, point := range points {
		for at := range cells {
			cells[at] = zero
		}
		for _, index := range point {
			cells[column[index]] = one
		}
		j.printf("  %s\n", strings.Join(cells, " "))
	}
}
