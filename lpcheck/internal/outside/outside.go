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
	"path/filepath"
	"strings"
	"time"

	"example.com/spsp/internal/lpfile"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/modelfile"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
)

// ErrWrong is wrapped in the error for an answer that the exact check refutes.
var ErrWrong = errors.New("the answer does not hold")

// tolerance is the share by which a solver's figures may be off. GLPK, the
// loosest of the three, takes a value within 1e-5 of 1 for 1.
const tolerance = 1e-5

// The files in the solver's folder.
const (
	modelFile    = "model.lp"
	solutionFile = "solution.txt"
)

// program is what differs between the solvers.
type program struct {
	install string
	// prepare returns the arguments, and writes any file that they name. A limit of 0 is none.
	prepare func(folder string, limit time.Duration, threads int) ([]string, error)
	read    func(m *model.Model, solution, log string) (answer, error)
	// exitAtLimit is an exit status, besides 0, that is normal for a search that was cut short.
	exitAtLimit int
}

func programOf(name string) (program, bool) {
	switch name {
	case "cbc":
		return program{"Debian's package is coinor-cbc", prepareCBC, readCBC, 0}, true
	case "glpsol":
		return program{"Debian's package is glpk-utils", prepareGLPK, readGLPK, 0}, true
	case "highs":
		return program{"see highs.dev", prepareHiGHS, readHiGHS, highsWarning}, true
	}
	return program{}, false
}

// answer is what a solver says, with money in quanta.
type answer struct {
	status    string // in its own words
	optimal   bool
	outOfTime bool
	values    map[string]float64 // by column name; nil if no solution was found
	objective float64
	bound     float64 // NaN if none is given
	nodes     int64
}

// Find returns the path of a solver, or an error that says how to get it.
func Find(name string) (string, error) {
	solver, known := programOf(name)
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
func Solve(ctx context.Context, p *pricing.Problem, f model.Formulation, name string, threads int) (pricing.Result, error) {
	result := pricing.Result{Levels: make([]int, len(p.Instance.Products())), Bound: p.Ceiling()}
	path, err := Find(name)
	if err != nil || result.Bound == 0 {
		return result, err
	}
	m, err := model.NewContext(ctx, p, f)
	if ctx.Err() != nil {
		return result, nil
	} else if err != nil {
		return result, err
	}
	folder, err := os.MkdirTemp("", "spsp-")
	if err != nil {
		return result, fmt.Errorf("no folder for %s to work in: %w", name, err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	said, err := ask(ctx, name, path, folder, m, max(threads, 1))
	switch {
	case err != nil && ctx.Err() != nil: // It was stopped before it had written its answer.
		return result, nil
	case err != nil:
		return result, fmt.Errorf("%s failed: %w", name, err)
	case !said.optimal && !said.outOfTime && ctx.Err() == nil:
		return result, fmt.Errorf("%s failed: it stopped short of the optimum, and not at a time limit; its status is %.80q", name, said.status)
	}
	if err := said.check(m, &result); err != nil {
		return result, fmt.Errorf("%s: %w: %w", name, ErrWrong, err)
	}
	return result, nil
}

// ask writes the model, runs the solver and reads what it says.
func ask(ctx context.Context, name, path, folder string, m *model.Model, threads int) (answer, error) {
	solver, _ := programOf(name)
	if err := writeModel(ctx, filepath.Join(folder, modelFile), m); err != nil {
		return answer{}, err
	}
	limit, start := solversLimit(ctx), time.Now()
	args, err := solver.prepare(folder, limit, threads)
	if err != nil {
		return answer{}, err
	}
	log, exit := run(ctx, path, folder, args)
	solution, err := os.ReadFile(filepath.Join(folder, solutionFile))
	if err != nil { // CBC exits 0 after an error.
		return answer{}, withLastLines(cmp.Or(exit, errors.New("it wrote no solution")), log)
	}
	said, err := solver.read(m, string(solution), log)
	if exit != nil && (err != nil || said.optimal || !hasStatus(exit, solver.exitAtLimit)) {
		err = exit // Nothing that it wrote can be trusted.
	}
	said.outOfTime = limit > 0 && (said.outOfTime || time.Since(start) >= limit)
	return said, withLastLines(err, log)
}

func hasStatus(exit error, status int) bool {
	ended, ok := errors.AsType[*exec.ExitError](exit)
	return ok && ended.ExitCode() == status
}

func withLastLines(err error, log string) error {
	if log = strings.TrimSpace(log); err == nil || log == "" {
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
	return errors.Join(modelfile.Write(untilDone{ctx, file}, m, lpfile.LP, modelfile.Quanta), file.Close())
}

// check takes the price list out of an answer, and holds the answer's figures
// against what that list earns.
func (a answer) check(m *model.Model, result *pricing.Result) error {
	p := m.Problem
	result.Nodes = a.nodes
	for column := p.Instance.NumPurchases(); column < m.Binaries(); column++ {
		if v := p.Instance.Variable(column); a.values[m.ColumnName(column)] > 0.5 {
			if result.Levels[v.Product] != spsp.NotOffered {
				return fmt.Errorf("product %q has two prices", p.Instance.Products()[v.Product].Name)
			}
			result.Levels[v.Product] = v.Level
		}
	}
	revenue, feasible := p.Revenue(result.Levels)
	if !feasible {
		return errors.New("at its prices a product is chosen more often than it is in stock")
	}
	result.Revenue = revenue
	earned := float64(revenue)
	slack := 0.5 + tolerance*earned
	// A solution that is not optimal may charge less than its prices.
	if a.values != nil && !(a.objective <= earned+slack) || a.optimal && a.objective < earned-slack {
		return fmt.Errorf("it reports a revenue of %.10g, but its prices earn %s", a.objective*p.Quantum.Float64(), p.Quantum.Times(revenue))
	}
	if bound := math.Floor(a.bound*(1+tolerance) + 0.5); a.optimal {
		result.Bound = revenue
	} else if bound >= earned && bound < float64(result.Bound) {
		result.Bound = max(int64(bound), revenue+1) // Only the solver's own "optimal" closes the gap.
	}
	return nil
}
