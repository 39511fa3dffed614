package main

import (
	"bytes"
	"io"
)

// writeEdges writes a graph as DIMACS or JSON. A stop cuts it after a whole edge, and marks it.
func (j *job) writeEdges(write func(io.Writer) error) error {
	edges, ending := &wholeRecords{out: j.out, boundary: "\ne "}, "\nc incomplete: edges are missing\n"
	if j.format == "json" {
		edges.boundary, ending = ",\n    {", "\n  ],\n  \"complete\": false\n}\n"
	}
	err := j.streamUntilStopped(edges, write)
	switch {
	case err == nil:
		_, err = j.out.Write(edges.held)
	case isStop(err) && edges.started && j.path == "":
		j.printf("%s", ending)
		err = incomplete("%s; edges are missing", j.whyStopped())
	}
	return err
}

// wholeRecords passes on what comes before the last boundary between records, and holds the rest.
type wholeRecords struct {
	out      io.Writer
	boundary string
	held     []byte
	started  bool
}

func (w *wholeRecords) Write(data []byte) (n int, err error) {
	w.held = append(w.held, data...)
	if at := bytes.LastIndex(data, []byte(w.boundary)); at >= 0 {
		end := len(w.held) - len(data) + at
		_, err = w.out.Write(w.held[:end])
		w.held, w.started = append(w.held[:0], w.held[end:]...), true
	}
	return len(data), err
}
