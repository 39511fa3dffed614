//go:build linux

package bench

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/spsptest"
)

// attempt is one run of a peer. One that proves nothing counts as its limit, which can only flatter the peer.
type attempt struct {
	seconds, objective float64
	optimal            bool
}

func (a attempt) String() string {
	if !a.optimal {
		return "> " + seconds(a.seconds)
	}
	return seconds(a.seconds)
}

// solver runs a peer on an MPS file, on one thread and down to a gap of 0.
type solver func(b *testing.B, model string, limit time.Duration) attempt

// attempted reads a run whose output has the objective if it was proved. A run that ends
// early without one fails the benchmark.
func attempted(b *testing.B, m measure, limit time.Duration, pattern string) attempt {
	b.Helper()
	if match := regexp.MustCompile(pattern).FindSubmatch(m.stdout); match != nil {
		if objective, err := strconv.ParseFloat(string(match[1]), 64); err == nil {
			return attempt{m.seconds, math.Abs(objective), true}
		}
	}
	if m.seconds < limit.Seconds() {
		b.Errorf("a peer failed: %s%s", m.stdout, m.stderr)
	}
	return attempt{seconds: limit.Seconds()}
}

func solveByHiGHS(b *testing.B, model string, limit time.Duration) attempt {
	options := filepath.Join(filepath.Dir(model), "highs.txt")
	if err := os.WriteFile(options, []byte("mip_rel_gap = 0\nthreads = 1\nlog_file = "+options+".log\n"), 0o600); err != nil {
		b.Fatal(err)
	}
	return attempted(b, run(b, limit, peer(b, "highs"), "--options_file", options, model), limit, `Status +Optimal\s+Primal bound +(\S+)`)
}

func solveByCBC(b *testing.B, model string, limit time.Duration) attempt {
	return attempted(b, run(b, limit, peer(b, "cbc"), model, "ratioGap", "0", "solve"), limit, `Optimal solution found\s+Objective value: +(\S+)`)
}

// solveBySciPy times the call of milp alone, without Python's start and its slow reading.
func solveBySciPy(b *testing.B, model string, limit time.Duration) attempt {
	m := run(b, limit+5*time.Minute, python(b, "scipy"), "scipy_milp.py", model, fmt.Sprint(limit.Seconds()))
	a := attempted(b, m, limit, `^\S+ (\S+)\n`)
	if a.optimal {
		a.seconds, _ = strconv.ParseFloat(strings.Fields(string(m.stdout))[0], 64) // The script printed a number.
	}
	return a
}

// race is an instance that spsp has solved on one thread.
type race struct {
	path   string
	ours   solved
	models []string
}

// newRace solves an instance and exports the given models of it, with truncated lists where it allows that.
func newRace(b *testing.B, spsp, folder, path, stock string, timed timer, models ...string) race {
	b.Helper()
	r := race{path: path}
	if r.ours = readSolved(b, timed(b, 2*time.Minute, solveArgs(spsp, path, stock, time.Minute, "--threads", "1")...)); r.ours.Status != "optimal" {
		b.Fatalf("%s ended as %s", path, r.ours.Status)
	}
	for _, model := range models {
		file := filepath.Join(folder, model+".mps")
		export := []string{spsp, "export", path, "--model", model, "--stock", stock, "-o", file}
		m := run(b, time.Minute, append(export, "--reduce")...)
		if strings.Contains(m.stderr, "cannot be truncated") {
			m = run(b, time.Minute, export...)
		}
		if m.exit != 0 {
			b.Fatalf("export %s: %s", path, m.stderr)
		}
		r.models = append(r.models, file)
	}
	return r
}

type timer func(*testing.B, time.Duration, ...string) measure

// best returns a peer's best attempt at any of the models.
func (r race) best(b *testing.B, solve solver, limit time.Duration) attempt {
	b.Helper()
	best := attempt{seconds: limit.Seconds()}
	for _, model := range r.models {
		if a := r.checked(b, solve(b, model, duration(best.seconds))); a.optimal {
			best = a
		}
	}
	return best
}

func (r race) checked(b *testing.B, a attempt) attempt {
	b.Helper()
	if a.optimal && math.Abs(a.objective-r.ours.Revenue) > 0.01 {
		b.Errorf("%s: a peer's optimum is %v, and ours is %v", r.path, a.objective, r.ours.Revenue)
	}
	return a
}

func duration(seconds float64) time.Duration { return time.Duration(seconds * float64(time.Second)) }

// peerLimit returns SPSP_PEER_LIMIT, a peer's time for each model.
func peerLimit(b *testing.B) time.Duration {
	b.Helper()
	limit, err := time.ParseDuration(cmp.Or(os.Getenv("SPSP_PEER_LIMIT"), "2s"))
	if err != nil || limit <= 0 {
		b.Fatal("SPSP_PEER_LIMIT must be a time such as 10s")
	}
	return limit
}

// racePeers prints a row for each file. A peer gets the limit, or that many times our time if that is more.
func racePeers(b *testing.B, paths []string, times float64, models ...string) {
	b.Helper()
	spsp, folder := binary(b), b.TempDir()
	header("instance", "spsp", "HiGHS 1.15", "HiGHS 1.2", "CBC", "best peer / spsp")
	for _, path := range paths {
		r := newRace(b, spsp, folder, path, "rationed", fastest, models...)
		limit := max(peerLimit(b), duration(times*r.ours.seconds))
		attempts := []attempt{r.best(b, solveByHiGHS, limit), r.best(b, solveBySciPy, limit), r.best(b, solveByCBC, limit)}
		best, more := slices.MinFunc(attempts, func(a, b attempt) int { return cmp.Compare(a.seconds, b.seconds) }), ""
		if !best.optimal {
			more = "> "
		}
		row("`"+solveName(path)+"`", r.ours, attempts[0], attempts[1], attempts[2], fmt.Sprintf("%s%.0f", more, math.Floor(best.seconds/r.ours.seconds)))
	}
}

func BenchmarkSolvePeers(b *testing.B) {
	racePeers(b, solveFiles(b, "oasys/30c_5p.json", "oasys/60c_50p.json", "random/k100_i20_s8.json", "thesis/i05_p10_1.json", "thesis/i35_p50_1.json"), 0, "priced", "sll2")
}

// BenchmarkSolveLines leaves out SLL2, which gives each product a column for every other product's price.
func BenchmarkSolveLines(b *testing.B) {
	racePeers(b, solveFiles(b, "lines/*.json"), 35, "priced")
}

// firstSeed starts the seeds that are reported. None of them was used in tuning.
const firstSeed, seeds = 101, 5

// BenchmarkSolveShapes gives branch-and-cut and CBC as long as auto took, and counts the instances that they prove in that time.
func BenchmarkSolveShapes(b *testing.B) {
	spsp, folder := binary(b), b.TempDir()
	path := filepath.Join(folder, "shape.json")
	header("shape", "customers × products", "median", "slowest", "a peer was faster")
	var all []float64
	fasterInAll := 0
	for _, family := range spsptest.Suite() {
		if !only(b).MatchString(family.Name) {
			continue
		}
		stock, faster := "envy-free", 0
		if family.Rationed {
			stock = "rationed"
		}
		var times []float64
		for seed := range uint64(seeds) {
			var text strings.Builder
			if err := cmp.Or(format.WriteJSON(&text, family.Instance(b, firstSeed+seed)), os.WriteFile(path, []byte(text.String()), 0o600)); err != nil {
				b.Fatal(err)
			}
			r := newRace(b, spsp, folder, path, stock, run, "priced", "sll2")
			limit := duration(r.ours.seconds)
			sll2 := attempted(b, run(b, limit, solveArgs(spsp, path, stock, time.Minute, "--threads", "1", "--method", "sll2")...), limit, `(?s)"optimal".*?"revenue": ([\d.]+)`)
			if times = append(times, r.ours.seconds); r.checked(b, sll2).optimal || r.best(b, solveByCBC, limit).optimal {
				faster++
			}
		}
		row(family.Name, fmt.Sprintf("%d × %d", family.Customers, family.Products), seconds(median(times)), seconds(slices.Max(times)), faster)
		all, fasterInAll = append(all, times...), fasterInAll+faster
	}
	if len(all) > 0 {
		row(fmt.Sprintf("all %d shapes", len(all)/seeds), "", "", seconds(slices.Max(all)), fasterInAll)
	}
}
