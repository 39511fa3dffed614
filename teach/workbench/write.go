package workbench

import (
	"bytes"
	"compress/gzip"
	"embed"
	"errors"
	"io"

	"example.com/spsp/teach/internal/page"
)

// The workbench keeps to the limits of package page, and to these.
const (
	mostLink    = 100_000 // characters after the #
	mostFile    = 8 << 20 // bytes that are opened; the page holds the whole problem as text
	mostEdges   = 200_000 // of a plain graph, for the same reason
	mostSeconds = 20      // for any one step, unless the reader asks for more
)

//go:embed assets
var assets embed.FS

//go:embed worker/worker.js
var workerScript string

var views = page.Parse(assets, "assets/*.html")

// Write writes the workbench as one HTML file. wasm is a program for GOOS=js that serves an
// [Engine], as cmd/workbench/worker does, and glue is the wasm_exec.js of the Go that built it.
func Write(w io.Writer, wasm, glue []byte) error {
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	_, err := zip.Write(wasm)
	u := page.NewUpdate()
	if err := errors.Join(err, zip.Close(), views.Fill(&u, examples(), "tools", "messages", "tabs", "views")); err != nil {
		return err
	}
	u.Slots["heading"] = "<h1>The spsp workbench</h1>"
	return page.Document{Title: "The spsp workbench", Slots: u.Slots, Live: true, Assets: assets, Start: "startWorkbench", Data: map[string]any{
		"wasm": packed.Bytes(), "worker": string(glue) + workerScript,
		"limits": map[string]int{"link": mostLink, "file": mostFile, "seconds": mostSeconds, "rows": page.MostRows},
	}}.Write(w)
}
