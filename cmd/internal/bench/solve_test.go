//go:build linux

package bench

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"example.com/spsp/spsp/spsptest"
)

// solved is one run of spsp solve.
type solved struct {
	measure
	Status         string
	Revenue, Bound float64
	Nodes          int64
}

func solveArgs(spsp, path, stock string, limit time.Duration, more ...string) []string {
	return append([]string{spsp, "solve", path, "--json", "--stock", stock, "--time-limit", limit.String()}, more...)
}

func readSolved(b *testing.B, m measure) solved {
	b.Helper()
	s := solved{measure: m}
	if err := json.Unmarshal(m.stdout, &s); err != nil {
		b.Fatalf("%v: %s", err, m.stderr)
	}
	return s
}

// solveFiles returns the published files that match any of the patterns, and
// whose names also match the regular expression in SPSP_ONLY, if that is set.
func solveFiles(b *testing.B, patterns ...string) (paths []string) {
	b.Helper()
	only, err := regexp.Compile(os.Getenv("SPSP_ONLY"))
	if err != nil {
		b.Fatalf("SPSP_ONLY: %v", err)
	}
	for _, pattern := range patterns {
		matches, _ := filepath.Glob(spsptest.Data(b, pattern))
		for _, path := range matches {
			if only.MatchString(solveName(path)) {
				paths = append(paths, path)
			}
		}
	}
	if len(paths) == 0 {
		b.Skipf("no file matches %v", patterns)
	}
	return paths
}

func solveName(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}

// solveEach solves the files one after another under each meaning of stock.
func solveEach(b *testing.B, paths []string, limit time.Duration) {
	b.Helper()
	spsp := binary(b)
	header("stock", fmt.Sprintf("proved in %.0f s each", limit.Seconds()), "together", "slowest", "nodes")
	for _, stock := range []string{"rationed", "envy-free"} {
		var total, slowest solved
		proved, name := 0, ""
		for _, path := range paths {
			s := readSolved(b, run(b, 2*limit, solveArgs(spsp, path, stock, limit)...))
			total.seconds, total.Nodes = total.seconds+s.seconds, total.Nodes+s.Nodes
			if s.Status == "optimal" {
				proved++
			}
			if s.seconds > slowest.seconds {
				slowest, name = s, solveName(path)
			}
		}
		row(stock, fmt.Sprintf("%d of %d", proved, len(paths)), total, fmt.Sprintf("%v (`%s`)", slowest, name), total.Nodes)
	}
}

func BenchmarkSolveThesis(b *testing.B) {
	solveEach(b, solveFiles(b, "thesis/*.json"), time.Minute)
}

func BenchmarkSolveCRPP(b *testing.B) {
	solveEach(b, solveFiles(b, "crpp/*.txt"), 10*time.Second)
}

func BenchmarkSolveRandom(b *testing.B) {
	spsp := binary(b)
	header("instance", "optimum", "1 thread", "nodes", "all threads")
	for _, path := range solveFiles(b, "oasys/?0c*.json", "random/k1[05]0_*.json", "random/k300_*.json") {
		one := readSolved(b, fastest(b, 2*time.Minute, solveArgs(spsp, path, "envy-free", time.Minute, "--threads", "1")...))
		all := readSolved(b, fastest(b, 2*time.Minute, solveArgs(spsp, path, "envy-free", time.Minute)...))
		if one.Status != "optimal" || all.Status != "optimal" || one.Revenue != all.Revenue {
			b.Errorf("%s: %s at %v on one thread, %s at %v on all", path, one.Status, one.Revenue, all.Status, all.Revenue)
		}
		row("`"+solveName(path)+"`", one.Revenue, one, one.Nodes, all)
	}
}

func BenchmarkSolveLargeGaps(b *testing.B) {
	spsp := binary(b)
	header("instance", "limit", "took", "revenue", "bound", "gap", "nodes", "memory")
	for _, path := range solveFiles(b, "random/k[35]00_*.json", "random/k1000_*.json") {
		for _, limit := range []time.Duration{10 * time.Second, time.Minute} {
			s := readSolved(b, run(b, 2*limit, solveArgs(spsp, path, "envy-free", limit)...))
			row("`"+solveName(path)+"`", seconds(limit.Seconds()), fmt.Sprintf("%.2f s", s.seconds), int64(s.Revenue), int64(s.Bound),
				fmt.Sprintf("%.2f%%", 100*(s.Bound-s.Revenue)/s.Bound), s.Nodes, fmt.Sprintf("%.0f MB", s.megabytes))
			if s.Status == "optimal" {
				break
			}
		}
	}
}
