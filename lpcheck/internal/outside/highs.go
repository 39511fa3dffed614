package outside

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"example.com/spsp/lpcheck/internal/model"
)

// highsWarning is kWarning, the status of a run of HiGHS that ends at a limit.
const highsWarning = 1

func prepareHiGHS(folder string, limit time.Duration, threads int) ([]string, error) {
	const optionsFile = "options.txt"
	// By default HiGHS calls a gap of 0.01% optimal.
	options := fmt.Sprintf("mip_rel_gap = 0\nthreads = %d\nwrite_solution_to_file = true\nwrite_solution_style = 0\n", threads)
	if limit > 0 {
		options += "time_limit = " + seconds(limit) + "\n"
	}
	args := []string{"--options_file", optionsFile, "--solution_file", solutionFile, modelFile}
	return args, os.WriteFile(filepath.Join(folder, optionsFile), []byte(options), 0o600)
}

// readHiGHS reads the raw style of solution, which begins:
//
//	Model status
//	Optimal
//
//	# Primal solution values
//	Feasible
//	Objective 109
//	# Columns 29
//	z_1_1 0
func readHiGHS(_ *model.Model, solution, log string) (answer, error) {
	a := answer{
		bound: lastNumber(log, `Dual bound +(\S+)`, math.NaN()),
		nodes: int64(lastNumber(log, `Nodes +(\d+)`, 0)),
	}
	lines := strings.Split(strings.ReplaceAll(solution, "\r", ""), "\n")
	if len(lines) < 5 || lines[0] != "Model status" {
		return a, unreadable(lines[0])
	}
	status, found := lines[1], lines[4] == "Feasible"
	a.optimal = status == "Optimal" && found
	a.status, a.outOfTime = status, status == "Time limit reached"
	if !a.optimal && !a.outOfTime && !strings.HasPrefix(status, "Interrupted") {
		return a, fmt.Errorf("its status is %.80q", status)
	}
	if !found {
		return a, nil
	}
	var columns int
	if _, err := fmt.Sscanf(strings.Join(lines[5:min(7, len(lines))], " "), "Objective %g # Columns %d", &a.objective, &columns); err != nil || columns < 0 || columns > len(lines)-7 {
		return a, errors.New("its solution is cut short")
	}
	a.values = map[string]float64{}
	for _, line := range lines[7 : 7+columns] {
		var name string
		var value float64
		if _, err := fmt.Sscan(line, &name, &value); err != nil {
			return a, unreadable(line)
		}
		a.values[name] = value
	}
	return a, nil
}
