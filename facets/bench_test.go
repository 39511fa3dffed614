package facets_test

import (
	"testing"

	"example.com/spsp/facets"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/spsptest"
)

// BenchmarkAll is the main job on one thread, for profiling.
func BenchmarkAll(b *testing.B) {
	for _, name := range []string{"oasys/30c_5p", "random/k30_i12_s8", "random/k100_i20_s8"} {
		g := must(intersection.New(must(format.ReadFile(spsptest.Data(b, name+".json"))), intersection.AllEdges))
		var opt facets.Options
		opt.Threads = 1
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for face, err := range facets.All(b.Context(), g, opt) {
					must(face, err)
				}
			}
		})
	}
}
