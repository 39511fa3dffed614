package outside

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"example.com/spsp/lpcheck/internal/model"
)

// glpkMostSeconds is the longest limit that GLPK can hold: it counts milliseconds in 32 bits.
const glpkMostSeconds = math.MaxInt32 / 1000

func prepareGLPK(_ string, limit time.Duration, _ int) ([]string, error) {
	args := []string{"--lp", modelFile, "--write", solutionFile}
	if limit > 0 { // GLPK takes whole seconds.
		args = append(args, "--tmlim", strconv.FormatInt(min(max(int64(limit/time.Second), 1), glpkMostSeconds), 10))
	}
	return args, nil
}

// readGLPK reads the format of glp_write_mip: "s mip ROWS COLUMNS STATUS OBJECTIVE",
// "j COLUMN VALUE" for each column, and "e" at the end.
func readGLPK(m *model.Model, solution, log string) (answer, error) {
	a := answer{
		values: map[string]float64{},
		bound:  lastNumber(log, `<= +(\d\S*) .*\(\d+; \d+\)`, math.NaN()),
		nodes:  int64(lastNumber(log, `\(\d+; (\d+)\)`, 0)),
	}
	names, status := namesInFileOrder(m), ""
	for line := range strings.Lines(solution) {
		var rows, column int
		var value float64
		switch line[0] {
		case 's':
			if _, err := fmt.Sscanf(line, "s mip %d %d %s %g", &rows, &column, &status, &a.objective); err != nil {
				return a, unreadable(line)
			}
		case 'j':
			if _, err := fmt.Sscanf(line, "j %d %g", &column, &value); err != nil || column < 1 || column > len(names) {
				return a, unreadable(line)
			}
			a.values[names[column-1]] = value
		case 'e':
			return a.withGLPKStatus(status, log)
		}
	}
	return a, errors.New("its solution is cut short")
}

func (a answer) withGLPKStatus(status, log string) (answer, error) {
	a.status, a.outOfTime = status, strings.Contains(log, "TIME LIMIT EXCEEDED")
	switch {
	case status == "o":
		a.optimal = true
	case status == "u" && a.outOfTime:
		a.values = nil
	case status != "f":
		return a, fmt.Errorf("its status is %.20q, neither optimal nor feasible", status)
	}
	return a, nil
}

// namesInFileOrder returns the columns as GLPK numbers them: by first appearance in the LP file.
func namesInFileOrder(m *model.Model) []string {
	var names []string
	seen := make([]bool, m.Columns)
	note := func(terms []model.Term) {
		for _, t := range terms {
			if !seen[t.Column] {
				seen[t.Column], names = true, append(names, m.ColumnName(t.Column))
			}
		}
	}
	note(m.Objective)
	for _, row := range m.Rows {
		note(row.Terms)
	}
	return names
}
