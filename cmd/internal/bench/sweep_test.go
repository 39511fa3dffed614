//go:build linux

package bench

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/graph6"
	"example.com/spsp/facets/claims"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/words"
)

const conjectures = "../../../testdata/conjectures/"

func runSweep(b *testing.B, spsp string, flags ...string) (m measure, survey claims.Survey) {
	b.Helper()
	m = fastest(b, 5*time.Minute, append([]string{spsp, "sweep", "--json"}, flags...)...)
	if err := json.Unmarshal(m.stdout, &survey); err != nil || m.exit != 0 {
		b.Fatalf("%v\n%s", err, m.stderr)
	}
	return m, survey
}

func BenchmarkSweepInstances(b *testing.B) {
	spsp := binary(b)
	header("`sweep`", "instances", "time", "memory")
	var last claims.Survey
	for _, flags := range []string{"--random 5000 --customers 6 --products 5", "--customers 3 --products 4"} {
		m, survey := runSweep(b, spsp, strings.Fields(flags)...)
		row("`"+flags+"`", words.Number(survey.Instances), m, theoremsMemory(m))
		last = survey
	}
	m, rows := runSweep(b, spsp, "--conjecture", conjectures+"rows.star")
	for ours, theirs := range map[string]string{"one_price": "rows-4.2-facets", "within_budget": "rows-4.4-facets"} {
		if got, want := verdict(rows, ours), verdict(last, theirs); got != want {
			b.Fatalf("the script gives %s, and the built-in claim %s", got, want)
		}
	}
	row("the same, with `rows.star`", words.Number(rows.Instances), m, theoremsMemory(m))
}

// BenchmarkSweepFormulations tests the theorems on the hulls of SLL1 and SLL2.
func BenchmarkSweepFormulations(b *testing.B) {
	spsp := binary(b)
	header("`sweep --customers 3 --products 3`", "instances", "time", "memory")
	for _, flags := range []string{"--polytope sll1", "--polytope sll1 --edges all", "--polytope sll2", "--polytope sll2 --edges all"} {
		m, survey := runSweep(b, spsp, strings.Fields("--customers 3 --products 3 "+flags)...)
		for _, r := range survey.Claims {
			if (r.Status == claims.Holds) != r.Proved || r.Status == claims.Skipped {
				b.Fatalf("%s: %s is %s", flags, r.ID, r.Status)
			}
		}
		row("`"+flags+"`", words.Number(survey.Instances), m, theoremsMemory(m))
	}
}

func verdict(s claims.Survey, id string) string {
	r := s.Claims[slices.IndexFunc(s.Claims, func(r claims.Result) bool { return r.ID == id })]
	r.Counterexample.Says = ""
	e, _ := json.Marshal(r.Counterexample)
	return fmt.Sprint(r.Checked, *r.RefutedOn, r.Truncated.Status, string(e))
}

func BenchmarkSweepGraphs(b *testing.B) {
	const sampled = 300
	spsp := binary(b)
	header("nodes", "graphs", "perfect", "time", "memory", "Normaliz", "ratio")
	perfectOf := func(lines []string) (measure, int) {
		path := hullFile(b, "graphs.g6", []byte(strings.Join(lines, "\n")))
		m, survey := runSweep(b, spsp, "--graphs", path, "--conjecture", conjectures+"perfect.star")
		return m, int(survey.Instances - *survey.Claims[0].RefutedOn)
	}
	for _, c := range []struct{ nodes, perfect int }{{8, 8887}, {9, 136756}} {
		lines := strings.Fields(string(run(b, time.Minute, peer(b, "nauty-geng"), "-q", fmt.Sprint(c.nodes)).stdout))
		m, perfect := perfectOf(lines)
		var sample []string
		for at := range sampled {
			sample = append(sample, lines[at*len(lines)/sampled])
		}
		spent, theirs := normalizLoop(b, sample)
		if _, ours := perfectOf(sample); perfect != c.perfect || ours != theirs {
			b.Fatalf("%d are perfect, not %d; of the sample %d, and by Normaliz %d", perfect, c.perfect, ours, theirs)
		}
		whole := spent * float64(len(lines)) / sampled / float64(runtime.GOMAXPROCS(0))
		row(c.nodes, words.Number(len(lines)), words.Number(perfect), m, theoremsMemory(m), fmt.Sprintf("%.0f s", whole), fmt.Sprintf("%.0f", whole/m.seconds))
	}
}

// normalizLoop has Normaliz find each graph's facets on one thread. It counts the graphs that
// have no more of them than nodes and maximal cliques. Only Normaliz's own time is counted.
func normalizLoop(b *testing.B, lines []string) (seconds float64, perfect int) {
	stem := filepath.Join(b.TempDir(), "graph")
	for _, line := range lines {
		g, err := graph6.Parse(line, 64)
		if err != nil {
			b.Fatal(err)
		}
		points, maximal := stableSetsAndCliques(g)
		input := fmt.Sprintf("amb_space %d\npolytope %d\n%s\nSupportHyperplanes\n", g.NumNodes()+1, len(points), strings.Join(points, "\n"))
		if err := os.WriteFile(stem+".in", []byte(input), 0o600); err != nil {
			b.Fatal(err)
		}
		m := run(b, time.Minute, peer(b, "normaliz"), "-x=1", stem)
		out, err := os.ReadFile(stem + ".out")
		if seconds += m.seconds; err != nil || m.exit != 0 {
			b.Fatal(err, m.stderr)
		}
		if strings.Contains(string(out), fmt.Sprintf("\n%d support hyperplanes", g.NumNodes()+maximal)) {
			perfect++
		}
	}
	return seconds, perfect
}

// stableSetsAndCliques tries every set of nodes. It writes the stable ones as rows, and counts the maximal cliques.
func stableSetsAndCliques(g *cliques.Graph) (points []string, maximal int) {
	for set := range uint64(1) << g.NumNodes() {
		var nodes []int
		var near uint64
		point := make([]int, g.NumNodes())
		for v := range (bitset.Set{set}).All() {
			nodes, near, point[v] = append(nodes, v), near|g.Neighbours(v)[0], 1
		}
		if near&set == 0 {
			points = append(points, strings.Trim(fmt.Sprint(point), "[]"))
		}
		if g.IsClique(nodes) && g.Common(nodes).First() < 0 {
			maximal++
		}
	}
	return points, maximal
}

// BenchmarkSweepStop shows how long verify runs on past its time limit, at worst, on a huge graph.
func BenchmarkSweepStop(b *testing.B) {
	spsp, customer := binary(b), `{"budget": 5, "preferences": ["a"]}`
	path := hullFile(b, "alike.json", []byte(`{"customers": [`+strings.Repeat(customer+",", 59999)+customer+"]}"))
	worst := 0.0
	for _, flags := range [][]string{nil, {"--conjecture", conjectures + "rows.star"}} {
		for limit := 100 * time.Millisecond; limit < 2*time.Second; limit *= 2 {
			m := run(b, time.Minute, append([]string{spsp, "verify", path, "--time-limit", limit.String()}, flags...)...)
			worst = max(worst, m.seconds-limit.Seconds())
		}
	}
	fmt.Printf("\nOn 60,000 alike customers, `verify` ends within %s of its time limit.\n", seconds(worst))
}

// BenchmarkSweepModels tests that each odd set gives a facet of the perfect matchings, on up to 14 nodes.
func BenchmarkSweepModels(b *testing.B) {
	header("`sweep`", "cases", "time", "memory")
	m, survey := runSweep(b, binary(b), "../../../testdata/models/matching.star", "--set", "n=2..7")
	for _, r := range survey.Claims {
		if r.Status != claims.Holds {
			b.Fatalf("%s is %s", r.ID, r.Status)
		}
	}
	row("`matching.star --set n=2..7`", words.Number(survey.Claims[0].Checked), m, theoremsMemory(m))
}
