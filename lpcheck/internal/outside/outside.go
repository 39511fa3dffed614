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
	m, err := model.Outline(p, f)
	if err != nil {
		return nothing, err
	}
	folder, err := os.MkdirTemp("", "spsp-")
	if err != nil {
		return nothing, fmt.Errorf("no folder for %s to work in: %w", name, err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	r := &runner{program: programs[name], ctx: ctx, path: path, folder: folder, threads: max(threads, 1)}
	file, err := os.Create(r.file(modelFile))
	if err == nil {
		err = errors.Join(m.Write(ctx, parallel.Interruptible(ctx, file), lpfile.LP), file.Close())
	}
	if ctx.Err() != nil {
		return nothing, nil
	} else if err != nil {
		return nothing, err
	}
	said, err := r.ask()
	if err != nil && !r.stopped() {
		return nothing, fmt.Errorf("%s failed: %w%s", name, err, r.lastWords())
	} else if err != nil {
		said = r.salvage()
	}
	said.bound, said.nodes = r.lastNumber(r.bound, math.NaN()), int64(r.lastNumber(r.nodes, 0))
	result, err := said.check(m)
	if err != nil {
		return nothing, fmt.Errorf("%s: %w: %w", name, ErrWrong, err)
	}
	return result, nil
}

// ask runs the solver and reads its solution.
func (r *runner) ask() (answer, error) {
	exit := r.solve(r)
	solution, err := r.text(solutionFile)
	if err != nil { // CBC exits 0 after an error.
		return answer{}, cmp.Or(exit, errors.New("it wrote no solution"))
	}
	said, err := r.read(r, solution)
	if ended, ok := errors.AsType[*exec.ExitError](exit); exit != nil && (err != nil || said.optimal || !ok || ended.ExitCode() != r.exitAtLimit) {
		return answer{}, exit // Nothing that it wrote can be trusted.
	}
	outOfTime := r.limit > 0 && (said.outOfTime || time.Since(r.start) >= r.limit)
	if err == nil && !said.optimal && !outOfTime && !r.stopped() {
		err = fmt.Errorf("it stopped short of the optimum, and not at a time limit; %w", said.badStatus())
	}
	return said, err
}
