package outside

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"example.com/spsp/lpcheck/internal/model"
)

var glpk = program{
	install: "Debian's package is glpk-utils",
	solve:   solveGLPK,
	read:    readGLPK,
	bound:   `<= +(\d\S*) .*\(\d+; \d+\)|obj = +(\S+) .*\s+OPTIMAL LP SOLUTION FOUND`,
	nodes:   `\(\d+; (\d+)\)`,
}

const (
	// glpkMostSeconds is the longest limit that GLPK can hold: it counts milliseconds in 32 bits.
	glpkMostSeconds = math.MaxInt32 / 1000
	// Reading a model and a basis is allowed one part in glpkReadingShare of the root LP's time.
	glpkReadingShare = 4
)

// solveGLPK solves the root's LP in a run of its own where time is limited. In one run,
// glpsol would give the whole of --tmlim to that LP, and then again to the tree.
func solveGLPK(r *runner) error {
	const basisFile = "basis.txt"
	args := []string{"--lp", modelFile, "--write", solutionFile}
	if _, timed := r.ctx.Deadline(); !timed {
		return r.run(args...)
	}
	start := time.Now()
	if err := r.run("--lp", modelFile, "--write", basisFile, "--nomip", "--nopresol"); err != nil {
		return err
	}
	r.allot()
	// The tree's clock starts once the files are read again, and counts whole seconds.
	r.limit -= time.Since(start) / glpkReadingShare
	r.limit = min(max(r.limit.Truncate(time.Second), time.Second), glpkMostSeconds*time.Second)
	return r.run(append(args, "--ini", basisFile, "--nointopt", "--tmlim", strconv.Itoa(int(r.limit/time.Second)))...)
}

// readGLPK reads the format of glp_write_mip: "s mip ROWS COLUMNS STATUS OBJECTIVE",
// "j COLUMN VALUE" for each column, and "e" at the end.
func readGLPK(r *runner, solution string) (answer, error) {
	a := answer{values: map[string]float64{}}
	names, status := namesInFileOrder(r.model), ""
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
			return a.withGLPKStatus(status, string(r.log))
		}
	}
	return a, errCutShort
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
