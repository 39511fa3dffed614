package outside

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

var cbc = program{
	install: "Debian's package is coinor-cbc",
	solve:   solveCBC,
	read:    readCBC,
	bound:   `Upper bound: +(\S+)\s|Cbc0010I .*best possible -(\S+) `,
	nodes:   `Enumerated nodes: +(\d+)\s|Cbc0010I After (\d+) `,
	heeds:   5 * time.Second, // It finishes its round of cuts first.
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

// readCBC reads a status line, "Optimal - objective value 109.0", and then a line
// for each column that is not 0: its number, name, value and reduced cost.
func readCBC(r *runner, solution string) (answer, error) {
	head, body, _ := strings.Cut(solution, "\n")
	status, objective, _ := strings.Cut(head, " - objective value ")
	a := answer{status: status, optimal: strings.HasPrefix(status, "Optimal"), outOfTime: strings.HasPrefix(status, "Stopped on time")}
	// No model of ours is infeasible: nothing need be sold. CBC says so when its time runs
	// out in preprocessing, which may be somewhat before the limit by our clock.
	if taken := time.Since(r.start); status == "Integer infeasible" && r.limit > 0 && r.limit-taken < max(taken, time.Second) {
		a.outOfTime = true
		return a, nil
	}
	stopped := strings.HasPrefix(status, "Stopped on") && !strings.HasPrefix(status, "Stopped on difficulties")
	var err error
	if a.objective, err = strconv.ParseFloat(strings.TrimSpace(objective), 64); err != nil || !a.optimal && !stopped {
		return a, fmt.Errorf("its status is %.80q", head)
	}
	if strings.Contains(status, "no integer solution") {
		return a, nil
	}
	a.objective = math.Abs(a.objective) // CBC maximises by negating, and some versions print that.
	a.values = map[string]float64{}
	for line := range strings.Lines(body) {
		fields := strings.Fields(strings.TrimPrefix(line, "**")) // Stars mark a value outside its bounds.
		if len(fields) != 4 {
			return a, unreadable(line)
		}
		if a.values[fields[1]], err = strconv.ParseFloat(fields[2], 64); err != nil {
			return a, unreadable(line)
		}
	}
	return a, nil
}
