package outside

import (
	"bytes"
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

// glpkMostSeconds is the longest limit that GLPK can hold: it counts milliseconds in 32 bits.
const glpkMostSeconds = math.MaxInt32 / 1000

// solveGLPK starts again with a shorter limit where the root's LP has been slow: glpsol
// gives the whole of --tmlim to that LP and then again to the tree, and a kill loses its prices.
func solveGLPK(r *runner) error {
	args := []string{"--lp", modelFile, "--write", solutionFile}
	if !r.allot() {
		return r.run(args...)
	}
	within := func(limit time.Duration) error {
		r.start, r.limit = time.Now(), min(max(limit.Truncate(time.Second), time.Second), glpkMostSeconds*time.Second)
		return r.run(append(args, "--tmlim", strconv.Itoa(int(r.limit/time.Second)))...)
	}
	var shorter time.Duration
	r.watch = func() {
		if bytes.Contains(r.log, []byte("Integer optimization begins")) {
			deadline, _ := r.ctx.Deadline()
			if r.watch, shorter = nil, glpkSecondLimit(r.limit, time.Since(r.start), time.Until(deadline)); shorter > 0 {
				r.kill()
			}
		}
	}
	exit := within(r.limit)
	if exit != nil && shorter > 0 {
		return within(shorter)
	}
	return exit
}

// glpkSecondLimit returns the limit with which to start again, from the first, the time that
// the root took and the time that is left. It is 0 if the first fits, or if no other would.
func glpkSecondLimit(first, root, left time.Duration) time.Duration {
	usable := time.Duration(solversShare * float64(left))
	second := (usable - root).Truncate(time.Second)
	if first <= usable+(left-usable)/2 || second <= root {
		return 0
	}
	return second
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
