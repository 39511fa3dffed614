package outside

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"example.com/spsp/lpcheck/internal/model"
)

func prepareCBC(_ string, limit time.Duration, threads int) ([]string, error) {
	args := []string{modelFile, "ratioGap", "0"}
	if threads > 1 {
		args = append(args, "threads", strconv.Itoa(min(threads, 99))) // From 100 on, the number selects a mode.
	}
	if limit > 0 {
		args = append(args, "timeMode", "elapsed", "seconds", seconds(limit))
	}
	return append(args, "solve", "solution", solutionFile), nil
}

// readCBC reads a status line, "Optimal - objective value 109.0", and then a line
// for each column that is not 0: its number, name, value and reduced cost.
func readCBC(_ *model.Model, solution, log string) (answer, error) {
	head, body, _ := strings.Cut(solution, "\n")
	status, objective, _ := strings.Cut(head, " - objective value ")
	a := answer{
		optimal:   strings.HasPrefix(status, "Optimal"),
		outOfTime: strings.HasPrefix(status, "Stopped on time"),
		status:    status,
		bound:     lastNumber(log, `Upper bound: +(\S+)`, math.NaN()),
		nodes:     int64(lastNumber(log, `Enumerated nodes: +(\d+)`, 0)),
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

func unreadable(line string) error {
	return fmt.Errorf("its solution has the unexpected line %.80q", strings.TrimSpace(line))
}
