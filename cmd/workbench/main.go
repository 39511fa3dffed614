// Command workbench builds the workbench, as one HTML file that needs no server:
//
//	go run ./cmd/workbench -o workbench.html
//
// It compiles the folder worker to WebAssembly, so it needs Go and the project's source.
package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"

	"example.com/spsp/cmd/internal/output"
	"example.com/spsp/teach/workbench"
)

func main() {
	path := flag.String("o", "workbench.html", "the `file` to write")
	flag.Parse()
	if flag.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "workbench: %q is no flag; name the file to write with -o\n", flag.Arg(0))
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	err := output.Save(*path, nil, func(w io.Writer) error { return build(ctx, w) })
	switch {
	case err != nil && ctx.Err() != nil:
		fmt.Fprintln(os.Stderr, "workbench: interrupted; nothing was written")
		os.Exit(3)
	case err != nil:
		fmt.Fprintln(os.Stderr, "workbench:", err)
		os.Exit(2)
	}
}

// build compiles the engine and writes the page around it. It needs the go command on the PATH, and
// the working directory to be within this module or one that requires it.
func build(ctx context.Context, w io.Writer) error {
	folder, err := os.MkdirTemp("", "spsp-workbench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }() // At worst a temporary file is left.
	program := filepath.Join(folder, "worker.wasm")
	// Without the paths and the state of the checkout, the same source gives the same bytes.
	if _, err := goCommand(ctx, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", program, "example.com/spsp/cmd/workbench/worker"); err != nil {
		return err
	}
	wasm, err := os.ReadFile(program)
	if err != nil {
		return err
	}
	root, err := goCommand(ctx, "env", "GOROOT")
	if err != nil {
		return err
	}
	glue, err := os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return err
	}
	return workbench.Write(w, wasm, glue)
}

func goCommand(ctx context.Context, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0"), &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%sthe workbench is compiled from its source: run this in the project's folder, with Go on the PATH", args[0], err, &stderr)
	}
	return string(bytes.TrimSpace(out)), nil
}
