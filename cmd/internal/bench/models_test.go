//go:build linux

package bench

import (
	"testing"
	"time"

	"example.com/spsp/spsp/spsptest"
)

func BenchmarkModels(b *testing.B) {
	spsp := binary(b)
	header("model", "`facets --rows-only`", "`facets --summary`", "igraph, listing only")
	for _, name := range []string{"10teams", "l152lav", "air05"} {
		path := spsptest.Data(b, "miplib", name+".mps.gz")
		rows := fastest(b, time.Minute, spsp, "facets", path, "--rows-only", "--threads", "1")
		if rows.exit != 0 {
			b.Fatalf("%s: exit %d: %s", name, rows.exit, rows.stderr)
		}
		if name == "air05" { // Its cliques are too many to list.
			row(name, rows, "", "")
			continue
		}
		count, took := igraph(b, path)
		all := fastest(b, time.Minute, spsp, "facets", path, "--summary", "--json", "--threads", "1")
		wantCliques(b, all, count)
		row(name, rows, all, seconds(took))
	}
}
