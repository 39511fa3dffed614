package outside

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"
)

// program is what differs between the solvers.
type program struct {
	install string
	// solve has the solver turn modelFile into solutionFile, and read reads the latter.
	solve func(*runner) error
	read  func(r *runner, solution string) (answer, error)
	// bound and nodes find those figures in the log. They match no number that a kill has cut.
	bound, nodes string
	// heeds is how long the solver may take to heed an interrupt and write its prices.
	heeds time.Duration
	// exitAtLimit is an exit status, besides 0, that is normal for a search that was cut short.
	exitAtLimit int
}

var programs = map[string]program{
	"cbc": {
		install: "Debian's package is coinor-cbc", solve: solveCBC, read: readCBC,
		bound: `Upper bound: +(\S+)\s|Cbc0010I .*best possible -(\S+) `,
		nodes: `Enumerated nodes: +(\d+)\s|Cbc0010I After (\d+) `,
		heeds: 5 * time.Second, // It finishes its round of cuts first.
	},
	"glpsol": {
		install: "Debian's package is glpk-utils", solve: solveGLPK, read: readGLPK,
		bound: `<= +(\d\S*) .*\(\d+; \d+\)|obj = +(\S+) .*\s+OPTIMAL LP SOLUTION FOUND`,
		nodes: `\(\d+; (\d+)\)`,
	},
	"highs": {
		install: "see highs.dev", solve: solveHiGHS, read: readHiGHS,
		// A line of progress has a letter or none, three counts, the share explored and the bound.
		bound:       `(?m)Dual bound +(\d\S*)\s|^ *[A-Za-z]?(?: +\d\S*){3} +[\d.]+% +(\d\S*) `,
		nodes:       `(?m)Nodes +(\d+)\s|^ *[A-Za-z]? +(\d+)(?: +\d\S*){2} +[\d.]+% `,
		exitAtLimit: 1, // kWarning
	},
}

// between returns the text after one mark and before the next, and whether both are there.
func between(text, from, to string) (string, bool) {
	_, rest, _ := strings.Cut(text, from)
	part, _, found := strings.Cut(rest, to)
	return strings.TrimSpace(part), found
}

func solveCBC(r *runner) error {
	args := []string{modelFile, "ratioGap", "0"}
	if r.threads > 1 {
		args = append(args, "threads", strconv.Itoa(min(r.threads, 99))) // From 100 on, the number selects a mode.
	}
	if r.allot() {
		args = append(args, "timeMode", "elapsed", "seconds", r.seconds())
	}
	return r.run(append(args, "solve", "solution", solutionFile)...)
}

// readCBC reads a file that begins with "Optimal - objective value 109.0".
func readCBC(r *runner, solution string) (answer, error) {
	status, rest, _ := strings.Cut(solution, " - objective value ")
	a := answer{status: status, optimal: strings.HasPrefix(status, "Optimal"), outOfTime: strings.HasPrefix(status, "Stopped on time")}
	stopped := strings.HasPrefix(status, "Stopped on") && !strings.HasPrefix(status, "Stopped on difficulties")
	// No model of ours is infeasible: nothing need be sold. CBC says so when its time runs
	// out in preprocessing, which may be somewhat before the limit by our clock.
	switch taken := time.Since(r.start); {
	case status == "Integer infeasible" && r.limit > 0 && r.limit-taken < max(taken, time.Second):
		return answer{status: status, outOfTime: true}, nil
	case !a.optimal && !stopped:
		return a, a.badStatus()
	case strings.Contains(status, "no integer solution"):
		return a, nil
	}
	return a.with(strings.TrimPrefix(rest, "-")) // CBC maximises by negating, and some versions print that.
}

// glpkMostSeconds is the longest limit that GLPK can hold: it counts milliseconds in 32 bits.
const glpkMostSeconds = math.MaxInt32 / 1000

// solveGLPK starts again with a shorter limit where the root's LP has been slow: glpsol
// gives the whole of --tmlim to that LP and then again to the tree, and a kill loses its prices.
func solveGLPK(r *runner) error {
	args := []string{"--lp", modelFile, "--output", solutionFile}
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

// readGLPK reads the report of glp_print_mip. Its other format has no names.
func readGLPK(r *runner, solution string) (answer, error) {
	status, _ := between(solution, "Status:", "\n")
	values, whole := between(solution, "obj =", "End of output")
	a := answer{status: status, optimal: status == "INTEGER OPTIMAL", outOfTime: bytes.Contains(r.log, []byte("TIME LIMIT EXCEEDED"))}
	switch {
	case !whole:
		return a, errCutShort
	case a.optimal || status == "INTEGER NON-OPTIMAL":
		return a.with(values)
	case a.outOfTime && status == "INTEGER UNDEFINED":
		return a, nil
	}
	return a, a.badStatus()
}

// improvingFile gets each better solution as HiGHS finds it. Nothing else outlives an interrupt.
const improvingFile = "improving.txt"

func solveHiGHS(r *runner) error {
	const optionsFile = "options.txt"
	// By default HiGHS calls a gap of 0.01% optimal.
	options := fmt.Sprintf(`mip_rel_gap = 0
threads = %d
write_solution_to_file = true
write_solution_style = 0
mip_improving_solution_save = true
mip_improving_solution_report_sparse = true
mip_improving_solution_file = %s
`, r.threads, improvingFile)
	if r.allot() {
		options += "time_limit = " + r.seconds() + "\n"
	}
	if err := os.WriteFile(r.file(optionsFile), []byte(options), 0o600); err != nil {
		return err
	}
	return r.run("--options_file", optionsFile, "--solution_file", solutionFile, modelFile)
}

// readHiGHS reads the raw style of solution.
func readHiGHS(_ *runner, solution string) (answer, error) {
	status, _ := between(solution, "Model status\n", "\n")
	_, values, found := strings.Cut(solution, "# Primal solution values\nFeasible\nObjective ")
	a := answer{status: status, optimal: status == "Optimal" && found, outOfTime: status == "Time limit reached"}
	switch {
	case !a.optimal && !a.outOfTime && !strings.HasPrefix(status, "Interrupted"):
		return a, a.badStatus()
	case !found:
		return a, nil
	}
	return a.withHiGHSValues(values)
}

// salvage returns the last whole solution in improvingFile, if there is one.
func (r *runner) salvage() answer {
	text, _ := r.text(improvingFile)
	for _, values := range slices.Backward(strings.Split(text, "Objective ")) {
		if a, err := (answer{}).withHiGHSValues(values); err == nil {
			return a
		}
	}
	return answer{}
}

// withHiGHSValues reads the objective, "# Columns 29", and a line for each column. The count
// is negated where the zeros are left out.
func (a answer) withHiGHSValues(text string) (answer, error) {
	count, _ := between(strings.Replace(text, "Columns -", "Columns ", 1), "# Columns ", "\n")
	if columns, err := strconv.Atoi(count); err != nil || strings.Count(text, "\n")-2 < columns {
		return a, errCutShort
	}
	values, _, _ := strings.Cut(text, "# Rows")
	return a.with(values)
}
