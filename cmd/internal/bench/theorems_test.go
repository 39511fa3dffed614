//go:build linux

package bench

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/spsp/spsp/spsptest"
)

// theoremsAnswer is the keys of cliques that the tables show.
type theoremsAnswer struct {
	Cliques  json.Number
	Complete bool
}

func theoremsRead(b *testing.B, m measure) (answer theoremsAnswer) {
	b.Helper()
	if err := json.Unmarshal(m.stdout, &answer); err != nil {
		b.Fatalf("%v\n%s", err, m.stderr)
	}
	return answer
}

func theoremsMemory(m measure) string { return fmt.Sprintf("%.0f MB", m.megabytes) }

func BenchmarkTheoremsCount(b *testing.B) {
	spsp := binary(b)
	header("instance", "cliques", "theorems", "memory", "Bron–Kerbosch", "ratio")
	for _, c := range [][]string{
		{"random/k100_i20_s8"}, {"random/k20_i10_s10"}, {"oasys/30c_25p"}, {"oasys/60c_50p", "--reduce"},
	} {
		argv := slices.Concat([]string{spsp, "cliques", spsptest.Data(b, c[0]+".json"), "--count", "--json"}, c[1:])
		ours, search := fastest(b, time.Minute, append(argv, "--method", "theorems")...), fastest(b, time.Minute, argv...)
		if got, want := theoremsRead(b, ours), theoremsRead(b, search); got != want {
			b.Fatalf("%v: the theorems give %v, and Bron–Kerbosch %v", c, got, want)
		}
		row(strings.Join(c, " "), theoremsRead(b, ours).Cliques, ours, theoremsMemory(ours), search, fmt.Sprintf("%.1f", search.seconds/ours.seconds))
	}
}

// BenchmarkTheoremsReach shows how far each method gets with a count that neither finishes.
func BenchmarkTheoremsReach(b *testing.B) {
	spsp := binary(b)
	header("method", "cliques counted", "complete", "time", "memory")
	for _, method := range []string{"theorems", "bron-kerbosch"} {
		m := run(b, time.Minute, spsp, "cliques", spsptest.Data(b, "oasys/60c_50p.json"), "--count", "--json", "--method", method, "--time-limit", "20s")
		answer := theoremsRead(b, m)
		row(method, answer.Cliques, answer.Complete, m, theoremsMemory(m))
	}
}

func BenchmarkMerge(b *testing.B) {
	const shards = 8
	spsp, folder := binary(b), b.TempDir()
	header("instance", "shards together", "smallest to largest", "merge", "memory")
	for _, name := range []string{"oasys/30c_5p", "random/k100_i20_s8"} {
		argv, sizes, total := []string{spsp, "merge", "-o", os.DevNull}, []int64{}, int64(0)
		for index := 1; index <= shards; index++ {
			path := filepath.Join(folder, fmt.Sprint(index))
			run(b, time.Minute, spsp, "facets", spsptest.Data(b, name+".json"), "--shard", fmt.Sprint(index, "/", shards), "-o", path)
			info, err := os.Stat(path)
			if err != nil {
				b.Fatal(err)
			}
			argv, sizes, total = append(argv, path), append(sizes, info.Size()), total+info.Size()
		}
		m := fastest(b, time.Minute, argv...)
		if m.exit != 0 {
			b.Fatal(m.stderr)
		}
		row(name, fmt.Sprintf("%d MB", total>>20), fmt.Sprintf("%.2f", float64(slices.Min(sizes))/float64(slices.Max(sizes))), m, theoremsMemory(m))
	}
}
