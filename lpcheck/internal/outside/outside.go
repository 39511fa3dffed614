// Package outside hands a formulation to an installed solver: CBC, GLPK or HiGHS.
// The solver runs with no shell, in a temporary folder. Of its answer only the
// price list is taken, and what that earns is worked out again exactly. That no
// other list earns more is the solver's word, which the caller must not take on trust.
package outside

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"strings"
	"time"

	"example.com/spsp/internal/parallel"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/polytope/lpfile"
)

// ErrWrong is wrapped in the error for an answer that the exact check refutes.
var ErrWrong = errors.New("the answer does not hold")

// The files in the solver's folder.
const (
	modelFile    = "model.lp"
	solutionFile = "solution.txt"
)

// program is what differs between the solvers.
type program struct {
	install string
	// solve has the solver turn modelFile into solutionFile, and read reads the latter.
	solve func(*runner) error
	read  func(r *runner, solution string) (answer, error)
	// salvage, if set, returns the best solution of a run that was killed.
	salvage func(*runner) answer
	// bound and nodes find those figures in the log. They match no number that a kill has cut.
	bound, nodes string
	// heeds is how long the solver may take to heed an interrupt and write its prices.
	heeds time.Duration
	// exitAtLimit is an exit status, besides 0, that is normal for a search that was cut short.
	exitAtLimit int
}

var programs = map[string]program{"cbc": cbc, "glpsol": glpk, "highs": highs}

// Find returns the path of a solver, or an error that says how to get it.
func Find(name string) (string, error) {
	solver, known := programs[name]
	if !known {
		return "", fmt.Errorf("there is no solver %q; choose cbc, glpsol or highs", name)
	}
	path, err := exec.LookPath(name)
	if err != nil {
		return "", fmt.Errorf("%s is not installed, or not on the PATH (%s)", name, solver.install)
	}
	return path, nil
}

// Solve runs the named solver on a linear formulation. The solver is told to stop
// shortly before the deadline of ctx, so the result may be unproved while ctx is live.
// Its Levels are nil where the solver left no prices.
func Solve(ctx context.Context, p *pricing.Problem, f model.Formulation, name string, threads int) (pricing.Result, error) {
	nothing := pricing.Result{Bound: p.Ceiling()}
	path, err := Find(name)
	if err != nil || nothing.Bound == 0 {
		return nothing, err
	}
	m, err := model.New(ctx, p, f)
	if ctx.Err() != nil {
		return nothing, nil
	} else if err != nil {
		return nothing, err
	}
	folder, err := os.MkdirTemp("", "spsp-")
	if err != nil {
		return nothing, fmt.Errorf("no folder for %s to work in: %w", name, err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	r := &runner{program: programs[name], ctx: ctx, path: path, folder: folder, model: m, threads: max(threads, 1)}
	said, err := r.ask()
	if err != nil {
		if !r.stopped() {
			return nothing, fmt.Errorf("%s failed: %w", name, withLastLines(err, string(r.log)))
		}
		if said = (answer{}); r.salvage != nil {
			said = r.salvage(r)
		}
	}
	said.bound, said.nodes = r.lastNumber(r.bound, math.NaN()), int64(r.lastNumber(r.nodes, 0))
	result, err := said.check(m)
	if err != nil {
		return nothing, fmt.Errorf("%s: %w: %w", name, ErrWrong, err)
	}
	return result, nil
}

// ask writes the model, runs the solver and reads its solution.
func (r *runner) ask() (answer, error) {
	if err := writeModel(r.ctx, r.file(modelFile), r.model); err != nil {
		return answer{}, err
	}
	exit := r.solve(r)
	solution, err := os.ReadFile(r.file(solutionFile))
	if err != nil { // CBC exits 0 after an error.
		return answer{}, cmp.Or(exit, errors.New("it wrote no solution"))
	}
	said, err := r.read(r, string(solution))
	if exit != nil && (err != nil || said.optimal || !hasStatus(exit, r.exitAtLimit)) {
		return answer{}, exit // Nothing that it wrote can be trusted.
	}
	outOfTime := r.limit > 0 && (said.outOfTime || time.Since(r.start) >= r.limit)
	if err == nil && !said.optimal && !outOfTime && !r.stopped() {
		err = fmt.Errorf("it stopped short of the optimum, and not at a time limit; its status is %.80q", said.status)
	}
	return said, err
}

func hasStatus(exit error, status int) bool {
	ended, ok := errors.AsType[*exec.ExitError](exit)
	return ok && ended.ExitCode() == status
}

func withLastLines(err error, log string) error {
	if log = strings.TrimSpace(log); log == "" {
		return err
	}
	lines := strings.Split(log, "\n")
	words := ""
	for _, line := range lines[max(0, len(lines)-4):] {
		words += fmt.Sprintf("\n  %.200s", strings.TrimSpace(line))
	}
	return fmt.Errorf("%w; its last words were:%s", err, words)
}

func writeModel(ctx context.Context, path string, m *model.Model) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(m.Write(ctx, parallel.Interruptible(ctx, file), lpfile.LP), file.Close())
}
