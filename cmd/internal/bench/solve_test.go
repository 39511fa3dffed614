//go:build linux

package bench

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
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

// only returns the regular expression in SPSP_ONLY, which picks instances by name.
func only(b *testing.B) *regexp.Regexp {
	b.Helper()
	names, err := regexp.Compile(os.Getenv("SPSP_ONLY"))
	if err != nil {
		b.Fatalf("SPSP_ONLY: %v", err)
	}
	return names
}

// solveFiles returns the published files that match any of the patterns.
func solveFiles(b *testing.B, patterns ...string) (paths []string) {
	b.Helper()
	for _, pattern := range patterns {
		matches, _ := filepath.Glob(spsptest.Data(b, pattern))
		for _, path := range matches {
			if only(b).MatchString(solveName(path)) {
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

func BenchmarkSolvePublished(b *testing.B) {
	spsp := binary(b)
	header("instances", "stock", "proved", "together", "slowest")
	for _, pattern := range []string{"thesis/*.json", "crpp/*.txt"} {
		for _, stock := range []string{"rationed", "envy-free"} {
			var total, slowest float64
			paths, proved := solveFiles(b, pattern), 0
			for _, path := range paths {
				s := readSolved(b, run(b, time.Minute, solveArgs(spsp, path, stock, 10*time.Second)...))
				if total, slowest = total+s.seconds, max(slowest, s.seconds); s.Status == "optimal" {
					proved++
				}
			}
			row("`"+filepath.Dir(pattern)+"`", stock, fmt.Sprintf("%d of %d", proved, len(paths)), seconds(total), seconds(slowest))
		}
	}
}

// solveGenerated solves an instance of spsp generate, on all threads.
func solveGenerated(b *testing.B, spsp string, customers, products, list, seed int, limit time.Duration) solved {
	b.Helper()
	path := filepath.Join(b.TempDir(), "random.json")
	args := strings.Fields(fmt.Sprintf("generate --customers %d --products %d --list %d --seed %d", customers, products, list, seed))
	if m := run(b, time.Minute, append([]string{spsp}, append(args, "-o", path)...)...); m.exit != 0 {
		b.Fatal(m.stderr)
	}
	return readSolved(b, run(b, 2*limit, solveArgs(spsp, path, "envy-free", limit)...))
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// BenchmarkSolveFrontier goes on until a size has a seed that is not proved.
func BenchmarkSolveFrontier(b *testing.B) {
	spsp := binary(b)
	header("customers", "proved in 15 s", "median", "slowest")
	for customers, proved := 250, seeds; proved == seeds; customers += 50 {
		var times []float64
		proved = 0
		for seed := range seeds {
			s := solveGenerated(b, spsp, customers, customers/10, 10, firstSeed+seed, 15*time.Second)
			if times = append(times, s.seconds); s.Status == "optimal" {
				proved++
			}
		}
		row(customers, fmt.Sprintf("%d of %d", proved, seeds), seconds(median(times)), seconds(slices.Max(times)))
	}
}

func BenchmarkSolveGaps(b *testing.B) {
	spsp := binary(b)
	header("lists of", "least gap", "largest gap", "memory")
	for _, list := range []int{2, 3, 5, 10} {
		var gaps []float64
		var megabytes float64
		for seed := range 3 {
			s := solveGenerated(b, spsp, 1000, 50, list, firstSeed+seed, 5*time.Second)
			gaps, megabytes = append(gaps, 100*(s.Bound-s.Revenue)/s.Bound), max(megabytes, s.megabytes)
		}
		row(list, fmt.Sprintf("%.2f%%", slices.Min(gaps)), fmt.Sprintf("%.2f%%", slices.Max(gaps)), fmt.Sprintf("%.0f MB", megabytes))
	}
}
