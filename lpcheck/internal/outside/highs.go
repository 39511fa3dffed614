package outside

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

var highs = program{
	install: "see highs.dev",
	solve:   solveHiGHS,
	read:    readHiGHS,
	salvage: salvageHiGHS,
	// A line of progress has a letter or none, three counts, the share explored and the bound.
	bound:       `(?m)Dual bound +(\d\S*)\s|^ *[A-Za-z]?(?: +\d\S*){3} +[\d.]+% +(\d\S*) `,
	nodes:       `(?m)Nodes +(\d+)\s|^ *[A-Za-z]? +(\d+)(?: +\d\S*){2} +[\d.]+% `,
	exitAtLimit: 1, // kWarning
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

// readHiGHS reads the raw style of solution, which begins:
//
//	Model status
//	Optimal
//
//	# Primal solution values
//	Feasible
//	Objective 109
func readHiGHS(_ *runner, solution string) (answer, error) {
	lines := linesOf(solution)
	if len(lines) < 5 || lines[0] != "Model status" {
		return answer{}, unreadable(lines[0])
	}
	status, found := lines[1], lines[4] == "Feasible"
	a := answer{status: status, optimal: status == "Optimal" && found, outOfTime: status == "Time limit reached"}
	if !a.optimal && !a.outOfTime && !strings.HasPrefix(status, "Interrupted") {
		return a, fmt.Errorf("its status is %.80q", status)
	}
	if !found {
		return a, nil
	}
	return a.withHiGHSValues(lines[5:])
}

// salvageHiGHS returns the last whole solution in improvingFile.
func salvageHiGHS(r *runner) answer {
	data, _ := os.ReadFile(r.file(improvingFile)) // With no file, there is no solution.
	lines := linesOf(string(data))
	lines = lines[:len(lines)-1] // A last line with no end may be cut.
	for at, line := range slices.Backward(lines) {
		if strings.HasPrefix(line, "Objective ") {
			if a, err := (answer{}).withHiGHSValues(lines[at:]); err == nil {
				return a
			}
		}
	}
	return answer{}
}

// withHiGHSValues reads "Objective 109", "# Columns 29", and a name and a value for each
// column. The count is negated where the zeros are left out.
func (a answer) withHiGHSValues(lines []string) (answer, error) {
	var columns int
	_, err := fmt.Sscanf(strings.Join(lines[:min(2, len(lines))], " "), "Objective %g # Columns %d", &a.objective, &columns)
	if columns = max(columns, -columns); err != nil || columns < 0 || columns > len(lines)-2 {
		return a, errCutShort
	}
	a.values = map[string]float64{}
	for _, line := range lines[2 : 2+columns] {
		var name string
		var value float64
		if _, err := fmt.Sscan(line, &name, &value); err != nil {
			return a, unreadable(line)
		}
		a.values[name] = value
	}
	return a, nil
}

func linesOf(text string) []string { return strings.Split(strings.ReplaceAll(text, "\r", ""), "\n") }
