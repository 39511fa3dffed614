//go:build linux

package bench

import (
	"cmp"
	"encoding/json"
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

	"golang.org/x/sync/errgroup"
)

// attempt is one run of a peer on one model. A run that fails or times out counts
// at the time that it took, up to the limit, which can only flatter the peer.
type attempt struct {
	seconds, objective float64
	optimal, failed    bool
}

func (a *attempt) String() string {
	switch {
	case a == nil:
		return "–"
	case a.failed:
		return "failed at " + seconds(a.seconds)
	case !a.optimal:
		return "> " + seconds(a.seconds)
	}
	return seconds(a.seconds)
}

// overrun is how long after its limit a peer is killed.
const overrun = 2 * time.Second

func attemptHiGHS(b *testing.B, model string, limit time.Duration) *attempt {
	m := run(b, limit+overrun, "node", filepath.Join("highs", "solve.js"), model, fmt.Sprint(limit.Seconds()))
	var answer struct {
		Status             string
		Objective, Seconds float64
	}
	if err := json.Unmarshal(m.stdout, &answer); err != nil {
		return &attempt{seconds: min(m.seconds, limit.Seconds()), failed: !m.timedOut}
	}
	a := &attempt{seconds: answer.Seconds, objective: answer.Objective, optimal: answer.Status == "Optimal"}
	if !a.optimal {
		a.seconds, a.failed = min(a.seconds, limit.Seconds()), answer.Status != "Time limit reached"
	}
	return a
}

// attemptCBC kills CBC at the limit, which it often overruns if left to itself.
func attemptCBC(b *testing.B, model string, limit time.Duration) *attempt {
	m := run(b, limit, "cbc", model, "ratioGap", "0", "solve")
	a := &attempt{seconds: min(m.seconds, limit.Seconds()), failed: !m.timedOut}
	if match := regexp.MustCompile(`Result - Optimal solution found\s+Objective value: +-?(\S+)`).FindSubmatch(m.stdout); match != nil {
		objective, err := strconv.ParseFloat(string(match[1]), 64)
		a.objective, a.optimal, a.failed = objective, err == nil, err != nil
	}
	return a
}

// race is one instance with everybody's times. The peers have one for the plain
// model, and one for the truncated model if the instance has that.
type race struct {
	path       string
	ours       solved
	highs, cbc [2]*attempt
}

func (r *race) ratio(attempts ...*attempt) float64 {
	least := math.Inf(1)
	for _, a := range attempts {
		if a != nil {
			least = min(least, a.seconds)
		}
	}
	return least / r.ours.seconds
}

// runPeers exports the two models of an instance and gives them to both peers.
func (r *race) runPeers(b *testing.B, spsp, folder string, limit time.Duration) error {
	for form, flags := range [][]string{nil, {"--reduce"}} {
		model := filepath.Join(folder, fmt.Sprintf("%s-%d.lp", solveName(r.path), form))
		export := append([]string{spsp, "export", r.path, "--model", "sll2", "--format", "lp", "--stock", "rationed", "-o", model}, flags...)
		if m := run(b, time.Minute, export...); form == 1 && strings.Contains(m.stderr, "cannot be truncated") {
			break
		} else if m.exit != 0 {
			return fmt.Errorf("export %s: %s", r.path, m.stderr)
		}
		r.highs[form], r.cbc[form] = attemptHiGHS(b, model, limit), attemptCBC(b, model, limit)
		for _, a := range []*attempt{r.highs[form], r.cbc[form]} {
			if a.optimal && math.Abs(a.objective-r.ours.Revenue) > 0.01 {
				b.Errorf("%s: a peer's optimum is %v, and ours is %v", model, a.objective, r.ours.Revenue)
			}
		}
	}
	return nil
}

// BenchmarkSolveAgainstPeers gives everybody one thread, as npm's HiGHS has no more.
// SPSP_PEER_LIMIT is a peer's time for each model (60s), and SPSP_PEER_JOBS the
// number of instances that the peers work on side by side (1).
func BenchmarkSolveAgainstPeers(b *testing.B) {
	peer(b, "node")
	peer(b, "cbc")
	if _, err := os.Stat(filepath.Join("highs", "node_modules", "highs")); err != nil {
		b.Skip("HiGHS is not installed: run npm install in cmd/internal/bench/highs")
	}
	limit, err := time.ParseDuration(cmp.Or(os.Getenv("SPSP_PEER_LIMIT"), "60s"))
	jobs, _ := strconv.Atoi(cmp.Or(os.Getenv("SPSP_PEER_JOBS"), "1"))
	if err != nil || limit <= 0 || jobs < 1 {
		b.Fatal("SPSP_PEER_LIMIT must be a time such as 10s, and SPSP_PEER_JOBS a number from 1")
	}
	spsp, folder := binary(b), b.TempDir()
	var races []*race
	for _, path := range solveFiles(b, "oasys/*.json", "random/k[56]0_*.json", "random/k1[05]0_*.json", "thesis/*.json") {
		ours := readSolved(b, fastest(b, 2*time.Minute, solveArgs(spsp, path, "rationed", time.Minute, "--threads", "1")...))
		if ours.Status != "optimal" {
			b.Fatalf("%s ended as %s", path, ours.Status)
		}
		races = append(races, &race{path: path, ours: ours})
	}
	var group errgroup.Group
	group.SetLimit(jobs)
	for _, r := range races {
		group.Go(func() error { return r.runPeers(b, spsp, folder, limit) })
	}
	if err := group.Wait(); err != nil {
		b.Fatal(err)
	}
	printRaces(races)
}

func printRaces(races []*race) {
	header("instance", "optimum", "spsp", "HiGHS", "HiGHS, truncated", "CBC", "CBC, truncated", "HiGHS's better / spsp")
	for _, r := range races {
		row("`"+solveName(r.path)+"`", r.ours.Revenue, r.ours, r.highs[0], r.highs[1], r.cbc[0], r.cbc[1], fmt.Sprintf("%.1f", r.ratio(r.highs[:]...)))
	}
	header("peer's time / spsp's", "geometric mean", "least", "not proved by the peer")
	for _, view := range []struct {
		name     string
		attempts func(*race) []*attempt
	}{
		{"HiGHS, better model", func(r *race) []*attempt { return r.highs[:] }},
		{"CBC, better model", func(r *race) []*attempt { return r.cbc[:] }},
		{"CBC, plain model", func(r *race) []*attempt { return r.cbc[:1] }},
	} {
		var ratios []float64
		unproved := 0
		for _, r := range races {
			ratios = append(ratios, r.ratio(view.attempts(r)...))
			if !slices.ContainsFunc(view.attempts(r), func(a *attempt) bool { return a != nil && a.optimal }) {
				unproved++
			}
		}
		row(view.name, fmt.Sprintf("%.1f", geometricMean(ratios)), fmt.Sprintf("%.1f", slices.Min(ratios)), fmt.Sprintf("%d of %d", unproved, len(races)))
	}
}
