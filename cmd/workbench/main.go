// Command workbench builds the workbench, as one HTML file that needs no server:
//
//	go run ./cmd/workbench -o workbench.html
//
// It compiles the folder worker to WebAssembly, so it needs Go and the project's source.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"

	"example.com/spsp/cmd/internal/builder"
	"example.com/spsp/cmd/internal/output"
)

func main() {
	path := flag.String("o", "workbench.html", "the `file` to write")
	if flag.Parse(); flag.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "workbench: %q is no flag; name the file to write with -o\n", flag.Arg(0))
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	err := output.Save(*path, nil, func(w io.Writer) error { return builder.Build(ctx, w) })
	switch {
	case err != nil && ctx.Err() != nil:
		fmt.Fprintln(os.Stderr, "workbench: interrupted; nothing was written")
		os.Exit(3)
	case err != nil:
		fmt.Fprintln(os.Stderr, "workbench:", err)
		os.Exit(2)
	}
}
