//go:build linux

package bench

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	"example.com/spsp/spsp/spsptest"
)

// BenchmarkLpcheck times the whole of lpcheck: the optimum, the ladder and the checks.
func BenchmarkLpcheck(b *testing.B) {
	spsp := binary(b)
	header("instance", "time", "memory", "checks that hold", "skipped")
	for _, name := range []string{"illustrative_example", "30c_5p", "30c_25p", "60c_50p"} {
		m := fastest(b, 3*time.Minute, spsp, "lpcheck", spsptest.Data(b, "oasys", name+".json"), "--json")
		if m.exit != 0 {
			b.Fatalf("%s: exit code %d\n%s", name, m.exit, m.stderr)
		}
		row("`"+name+"`", m, fmt.Sprintf("%.0f MB", m.megabytes), bytes.Count(m.stdout, []byte(`"holds"`)), bytes.Count(m.stdout, []byte(`"skipped"`)))
	}
}
