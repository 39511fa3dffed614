package main

import "example.com/spsp/facets"

// facetsJSON writes JSON, or JSON Lines: the entries of the JSON's list, one a line.
type facetsJSON struct {
	*facetsRun
	list  jsonList
	names speller
}

func newFacetsJSON(r *facetsRun) *facetsJSON {
	return &facetsJSON{facetsRun: r, list: jsonList{job: r.job, header: r.header}, names: variableSpeller(r.graph)}
}

func (w *facetsJSON) add(f facets.Face) error {
	if w.format == "jsonl" {
		w.out.Write(w.appendFace(w.out.AvailableBuffer(), f))
		return w.out.WriteByte('\n')
	}
	return w.list.writePart(w.appendFace(w.list.entry(), f), f.Part)
}

// appendFace does by hand what encoding/json would, several times as fast.
func (w *facetsJSON) appendFace(to []byte, f facets.Face) []byte {
	to = w.names.appendJSON(append(to, `{"variables": `...), f.Variables)
	return append(w.layer.appendKeys(to, f), '}')
}

func (w *facetsJSON) finish() error {
	switch {
	case w.format == "jsonl":
		markLinesIncomplete(w.job, string(w.stopped))
		return nil
	case w.summaryOnly:
		return w.writeShard(w.header, w.layer.totals())
	}
	return w.list.finish(w.layer.totals())
}

// markLinesIncomplete ends JSON Lines with the reason that they stopped, if they did.
func markLinesIncomplete(j *job, stopped string) {
	if stopped != "" {
		j.printf("{\"complete\": false, \"reason\": %q}\n", stopped)
	}
}
