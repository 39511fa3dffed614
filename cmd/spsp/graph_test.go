package main

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"regexp"
	"testing"
)

func TestAnInterruptedGraphEndsAfterAWholeEdge(t *testing.T) {
	var instance bytes.Buffer
	run := func(ctx context.Context, out io.Writer, args ...string) int {
		root := newRoot()
		root.SetIn(bytes.NewReader(instance.Bytes()))
		root.SetOut(out)
		root.SetArgs(args)
		return report(io.Discard, root.ExecuteContext(ctx))
	}
	run(t.Context(), &instance, "generate", "--customers", "200", "--products", "10")
	for format, ending := range map[string]string{"json": `\}\s+\],\s+"complete": false\s+\}\n$`, "dimacs": `\ne \d+ \d+\nc incomplete.*\n$`} {
		ctx, interrupt := context.WithCancel(t.Context())
		out := &interrupter{interrupt: interrupt}
		code := run(ctx, out, "graph", "-", "--format", format)
		end := out.Bytes()[max(0, out.Len()-100):]
		if code != exitIncomplete || !regexp.MustCompile(ending).Match(end) || format == "json" && !json.Valid(out.Bytes()) {
			t.Errorf("%s: exit code %d, and it ends %q", format, code, end)
		}
	}
}
