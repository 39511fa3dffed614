//go:build linux

package bench

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/spsptest"
)

// hullCase is a seeded instance of dimension customers·list + products·levels.
type hullCase struct{ customers, products, list, levels, seed int }

func (c hullCase) write(b *testing.B) string {
	r := rand.New(rand.NewPCG(uint64(c.seed), 0))
	var customers []any
	for k := range c.customers {
		var list []string
		for _, i := range r.Perm(c.products)[:c.list] {
			list = append(list, fmt.Sprint("p", i+1))
		}
		customers = append(customers, map[string]any{"budget": 1 + k%c.levels, "preferences": list})
	}
	data, err := json.Marshal(map[string]any{"customers": customers})
	if err != nil {
		b.Fatal(err)
	}
	return hullFile(b, fmt.Sprintf("k%d_i%d_s%d_m%d_seed%d.json", c.customers, c.products, c.list, c.levels, c.seed), data)
}

func hullFile(b *testing.B, name string, data []byte) string {
	path := filepath.Join(b.TempDir(), name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}

func hullName(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// runHull measures hull with its whole list as JSON. An incomplete run has timed out.
func runHull(b *testing.B, spsp, path string, flags ...string) (m measure, dimension int, facets string) {
	out := filepath.Join(b.TempDir(), "hull.json")
	m = fastest(b, 2*time.Minute, append([]string{spsp, "hull", path, "--json", "-o", out, "--time-limit", "1m"}, flags...)...)
	var result struct{ Dimension, Facets int }
	data, err := os.ReadFile(out)
	if err != nil || json.Unmarshal(data, &result) != nil {
		b.Fatalf("%s: %v\n%s", path, err, m.stderr)
	}
	if m.timedOut = m.exit != 0; m.timedOut {
		return m, result.Dimension, "≥ " + words.Number(result.Facets)
	}
	return m, result.Dimension, words.Number(result.Facets)
}

// reducedProblem writes {a ≥ 0 : a·s ≤ 1 for each maximal stable set s} as a cone for Normaliz.
func reducedProblem(b *testing.B, path string) string {
	p, err := problem.ReadFile(path, problem.Options{})
	if err != nil {
		b.Fatal(err)
	}
	g, err := p.Graph()
	if err != nil {
		b.Fatal(err)
	}
	n := g.NumVariables()
	complement := cliques.NewGraph(n)
	for u := range n {
		for v := range u {
			if !g.Adjacency().Adjacent(u, v) {
				complement.AddEdge(u, v)
			}
		}
	}
	var rows []string
	for set, err := range cliques.Maximal(b.Context(), complement, cliques.Options{}) {
		if err != nil {
			b.Fatal(err)
		}
		row := make([]int, n+1)
		row[n] = 1
		for _, v := range set.Nodes {
			row[v] = -1
		}
		rows = append(rows, strings.Trim(fmt.Sprint(row), "[]"))
	}
	return hullFile(b, "reduced.in", fmt.Appendf(nil, "amb_space %d\ninequalities %d\n%s\nnonnegative\nExtremeRays\n", n+1, len(rows), strings.Join(rows, "\n")))
}

func runNormaliz(b *testing.B, input string, limit time.Duration) measure {
	m := fastest(b, limit, peer(b, "normaliz"), input)
	if m.exit != 0 && !m.timedOut {
		b.Fatalf("normaliz: %s%s", m.stdout, m.stderr)
	}
	return m
}

// BenchmarkHullAgainstNormaliz gives Normaliz first the input that suits it, and then the other
// for as long as that took.
func BenchmarkHullAgainstNormaliz(b *testing.B) {
	spsp := binary(b)
	header("problem", "dimension", "facets", "`hull`", "Normaliz, all stable sets", "Normaliz, reduced", "ratio")
	for _, path := range []string{
		spsptest.Data(b, "graphs", "paley17.clq"), spsptest.Data(b, "graphs", "clebsch.clq"),
		spsptest.Data(b, "random", "k5_i4_s3.json"), hullCase{6, 3, 3, 5, 1}.write(b),
	} {
		ours, dimension, facets := runHull(b, spsp, path)
		inputs := []string{hullFile(b, "points.in", run(b, time.Minute, spsp, "hull", path, "--format", "normaliz").stdout), reducedProblem(b, path)}
		first, theirs := 0, make([]measure, 2)
		if filepath.Ext(path) == ".json" {
			first = 1
		}
		theirs[first] = runNormaliz(b, inputs[first], 3*time.Minute)
		theirs[1-first] = runNormaliz(b, inputs[1-first], time.Duration(theirs[first].seconds*float64(time.Second)))
		row(hullName(path), dimension, facets, ours, theirs[0], theirs[1], fmt.Sprintf("%.1f", min(theirs[0].seconds, theirs[1].seconds)/ours.seconds))
	}
}

func BenchmarkHullReach(b *testing.B) {
	spsp := binary(b)
	header("problem", "dimension", "facets", "`hull`", "with `--classes`")
	for _, path := range []string{
		spsptest.Data(b, "random", "k6_i4_s4_m4.json"), hullCase{8, 4, 3, 4, 2}.write(b),
		spsptest.Data(b, "random", "k9_i4_s3_m5.json"), hullCase{9, 3, 3, 8, 1}.write(b), hullCase{10, 6, 2, 10, 1}.write(b),
	} {
		plain, dimension, facets := runHull(b, spsp, path)
		classes, _, _ := runHull(b, spsp, path, "--classes")
		row(hullName(path), dimension, facets, plain, classes)
	}
}

func BenchmarkCheck(b *testing.B) {
	spsp, path := binary(b), spsptest.Data(b, "oasys", "30c_5p.json")
	in, err := format.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	var all []string
	for v := range in.NumVariables() {
		all = append(all, in.Variable(v).String())
	}
	list := hullFile(b, "cliques.txt", run(b, time.Minute, spsp, "facets", path, "--all").stdout)
	header("`check` on 30c_5p", "time")
	for _, c := range [][]string{
		{"a row (4.2)", "v[1,1..25] <= 1"},
		{"an odd hole, with `--lift`", "v[3,1] + x[1,1] + x[28,3] + x[12,5] + x[30,1] <= 2", "--lift"},
		{"the sum of all 255 variables ≤ 35, with `--lift`", strings.Join(all, " + ") + " <= 35", "--lift"},
		{"a file of all 12,443 cliques", list},
	} {
		m := fastest(b, time.Minute, append([]string{spsp, "check", path}, c[1:]...)...)
		if m.exit != 0 {
			b.Fatal(m.stderr)
		}
		row(c[0], m)
	}
}
