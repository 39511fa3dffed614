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
	"example.com/spsp/intersection"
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

func hullName(path string) string { return strings.TrimSuffix(filepath.Base(path), ".json") }

// runHull measures hull with its whole list as JSON. An incomplete run has timed out.
func runHull(b *testing.B, spsp, path string, limit time.Duration) (m measure, dimension int, facets string) {
	out := filepath.Join(b.TempDir(), "hull.json")
	m = fastest(b, 2*limit, spsp, "hull", path, "--json", "-o", out, "--time-limit", limit.String())
	var result struct{ Dimension, Facets int }
	data, err := os.ReadFile(out)
	if err != nil || json.Unmarshal(data, &result) != nil {
		b.Fatalf("%s: %v\n%s", path, err, m.stderr)
	}
	if m.timedOut = m.exit != 0; m.timedOut {
		return m, result.Dimension, fmt.Sprint("≥ ", result.Facets)
	}
	return m, result.Dimension, fmt.Sprint(result.Facets)
}

// reducedProblem writes {a ≥ 0 : a·s ≤ 1 for each maximal stable set s} as a cone for Normaliz.
func reducedProblem(b *testing.B, path string) string {
	in, err := format.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	n := in.NumVariables()
	complement := cliques.NewGraph(n)
	for u := range n {
		for v := range u {
			if !intersection.Adjacent(in, u, v) {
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

func hullRatio(peer, ours measure) string {
	if peer.timedOut {
		return fmt.Sprintf("> %.0f", peer.seconds/ours.seconds)
	}
	return fmt.Sprintf("%.0f", peer.seconds/ours.seconds)
}

func BenchmarkHullAgainstNormaliz(b *testing.B) {
	spsp, small := binary(b), spsptest.Data(b, "random", "k5_i3_s3.json")
	header("instance", "dimension", "facets", "`hull`", "Normaliz is given", "Normaliz", "ratio")
	ours, dimension, facets := runHull(b, spsp, small, time.Minute)
	points := hullFile(b, "points.in", run(b, time.Minute, spsp, "hull", small, "--format", "normaliz").stdout)
	theirs := runNormaliz(b, points, time.Minute)
	row(hullName(small), dimension, facets, ours, "all integer points", theirs, hullRatio(theirs, ours))
	for _, path := range []string{
		small, spsptest.Data(b, "random", "k5_i4_s3.json"), hullCase{6, 3, 3, 5, 1}.write(b), hullCase{6, 4, 3, 5, 1}.write(b),
	} {
		ours, dimension, facets := runHull(b, spsp, path, time.Minute)
		theirs := runNormaliz(b, reducedProblem(b, path), 30*time.Second)
		row(hullName(path), dimension, facets, ours, "the reduced problem", theirs, hullRatio(theirs, ours))
	}
}

func hullReach(b *testing.B, limit time.Duration, cases ...hullCase) {
	spsp := binary(b)
	header("instance", "dimension", "facets", "time", "memory")
	for _, c := range cases {
		path := c.write(b)
		m, dimension, facets := runHull(b, spsp, path, limit)
		row(hullName(path), dimension, facets, m, fmt.Sprintf("%.0f MB", m.megabytes))
	}
}

func BenchmarkHullDimension40(b *testing.B) {
	var cases []hullCase
	for seed := 1; seed <= 2; seed++ {
		cases = append(cases, hullCase{5, 5, 3, 5, seed}, hullCase{5, 5, 4, 4, seed}, hullCase{6, 4, 4, 4, seed}, hullCase{8, 4, 3, 4, seed})
	}
	hullReach(b, time.Minute, cases...)
}

func BenchmarkHullBeyond40(b *testing.B) {
	hullReach(b, 20*time.Second, hullCase{8, 3, 3, 7, 1}, hullCase{7, 4, 3, 6, 1}, hullCase{8, 4, 3, 6, 1}, hullCase{9, 3, 3, 8, 1}, hullCase{9, 4, 2, 9, 1})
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
