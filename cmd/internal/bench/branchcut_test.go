//go:build linux

package bench

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/spsp/spsp/spsptest"
)

// branchCutLimit is how long any one solve may take.
const branchCutLimit = time.Minute

// branchCutAnswer is what solve prints.
type branchCutAnswer struct {
	Status  string
	Revenue float64
	Nodes   int
}

func readBranchCut(b *testing.B, m measure) branchCutAnswer {
	b.Helper()
	var answer branchCutAnswer
	if err := json.Unmarshal(m.stdout, &answer); err != nil {
		b.Fatalf("%v: %s", err, m.stderr)
	}
	return answer
}

// BenchmarkBranchCutAgainstCBC times solve --method sll2 beside CBC on the
// exported SLL2, with whole lists and with the truncated ones that solve uses itself.
func BenchmarkBranchCutAgainstCBC(b *testing.B) {
	spsp, cbc, file := binary(b), peer(b, "cbc"), filepath.Join(b.TempDir(), "sll2.lp")
	optimal := regexp.MustCompile(`(?s)Optimal solution found.*Objective value: *(\S+)`)
	header("instance", "optimum", "nodes", "spsp", "MB", "CBC", "CBC, truncated lists")
	for _, name := range []string{"illustrative_example", "30c_5p", "30c_25p", "60c_50p"} {
		path := spsptest.Data(b, "oasys", name+".json")
		ours := fastest(b, branchCutLimit, spsp, "solve", path, "--method", "sll2", "--threads", "1", "--json")
		answer := readBranchCut(b, ours)
		cells := []any{name, answer.Revenue, answer.Nodes, ours, fmt.Sprintf("%.0f", ours.megabytes)}
		for _, reduce := range []string{"--reduce=false", "--reduce"} {
			if m := run(b, branchCutLimit, spsp, "export", path, "--model", "sll2", reduce, "-o", file); m.exit != 0 {
				b.Fatal(m.stderr)
			}
			theirs := fastest(b, branchCutLimit/2, cbc, file, "solve")
			if match := optimal.FindSubmatch(theirs.stdout); !theirs.timedOut {
				if match == nil {
					b.Fatalf("%s: CBC says: %s", name, theirs.stdout)
				}
				if value, err := strconv.ParseFloat(string(match[1]), 64); err != nil || math.Abs(value-answer.Revenue) > 1e-6 {
					b.Fatalf("%s: we have %v, and CBC %s", name, answer.Revenue, match[1])
				}
			}
			cells = append(cells, theirs)
		}
		row(cells...)
	}
}

func BenchmarkBranchCutThesisSLL1(b *testing.B) { branchCutThesis(b, "sll1") }
func BenchmarkBranchCutThesisSLL2(b *testing.B) { branchCutThesis(b, "sll2") }

// branchCutThesis solves the instances of the thesis's Table 5.1, and checks each
// optimum against its author's.
func branchCutThesis(b *testing.B, method string) {
	spsp := binary(b)
	table, err := os.ReadFile(spsptest.Data(b, "thesis", "optima.csv"))
	if err != nil {
		b.Fatal(err)
	}
	header("method", "proved", "geometric mean", "total", "slowest", "most nodes", "most MB")
	var times []float64
	var slowest, total, megabytes float64
	proved, nodes := 0, 0
	for _, line := range strings.Fields(string(table))[1:] {
		fields := strings.Split(line, ",")
		m := run(b, 2*branchCutLimit, spsp, "solve", branchCutFile(b, fields[0]), "--method", method, "--stock", "rationed",
			"--threads", "1", "--time-limit", branchCutLimit.String(), "--json")
		answer := readBranchCut(b, m)
		if answer.Status == "optimal" {
			if proved++; fmt.Sprint(answer.Revenue) != fields[1] {
				b.Fatalf("%s: %v, want %s", fields[0], answer.Revenue, fields[1])
			}
		} else {
			b.Logf("%s is not proved by %s", fields[0], method)
		}
		times, total, slowest = append(times, m.seconds), total+m.seconds, max(slowest, m.seconds)
		nodes, megabytes = max(nodes, answer.Nodes), max(megabytes, m.megabytes)
	}
	row(method, fmt.Sprintf("%d of %d", proved, len(times)), seconds(geometricMean(times)), seconds(total), seconds(slowest), nodes, fmt.Sprintf("%.0f", megabytes))
}

// branchCutFile returns an instance of the thesis, which comes as JSON or as AMPL data.
func branchCutFile(b *testing.B, name string) string {
	path := spsptest.Data(b, "thesis", name+".json")
	if _, err := os.Stat(path); err != nil {
		return spsptest.Data(b, "thesis", name+".dat")
	}
	return path
}
