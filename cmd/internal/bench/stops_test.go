//go:build linux

package bench

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/spsp/intersection"
	"example.com/spsp/spsp/format"
)

// BenchmarkStops gives each command an instance of 2,000 customers, and interrupts it early and late.
func BenchmarkStops(b *testing.B) {
	spsp, path := binary(b), filepath.Join(b.TempDir(), "large.json")
	run(b, time.Minute, spsp, "generate", "--customers", "2000", "--products", "100", "--list", "25", "-o", path)
	in, err := format.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	start := time.Now()
	if _, err := intersection.New(in, intersection.AllEdges); err != nil {
		b.Fatal(err)
	}
	fmt.Println("\nThe graph of", in.NumVariables(), "nodes is built in", seconds(time.Since(start).Seconds()))
	header("command", "longest wait after Ctrl-C")
	for _, line := range []string{
		"facets --summary", "cliques --count", "check v[1,1..9]+v[2,1..9]<=2 --lift", "explain v[1,1..9]+v[2,1..9]<=2", "explain (4.3)", "graph --format dimacs",
		"separate v[1,1..9]=1/2", "verify", "report", "solve", "export --model sll2",
	} {
		longest := 0.0
		for _, after := range []time.Duration{20 * time.Millisecond, 300 * time.Millisecond, 1500 * time.Millisecond} {
			cmd := exec.CommandContext(b.Context(), spsp, slices.Insert(strings.Fields(line), 1, path)...)
			if err := cmd.Start(); err != nil {
				b.Fatal(err)
			}
			due := time.Now().Add(after)
			timer := time.AfterFunc(after, func() { _ = cmd.Process.Signal(os.Interrupt) })
			if _ = cmd.Wait(); cmd.ProcessState.ExitCode() == 2 {
				b.Errorf("%s was refused", line)
			}
			timer.Stop()
			longest = max(longest, time.Since(due).Seconds())
		}
		row("`"+line+"`", seconds(longest))
	}
}
