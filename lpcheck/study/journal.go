package study

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/lpcheck"
)

// journalVersion is the version of the journal's lines.
const journalVersion = 1

// entry is a line of the journal.
type entry struct {
	Version int `json:"version"`
	Settings
	Run
}

// journal keeps runs in the files journal*.jsonl of a folder, one JSON object a line.
// It only ever appends, and has each line on the disk before the next run starts. A
// line that a kill has cut short is passed over, so that run alone is made again.
type journal struct {
	Settings
	file    *os.File
	earlier map[key]Run // those that stand for a run under these settings
}

type key struct{ instance, fingerprint, method string }

func keyOf(run Run) key { return key{run.Instance, run.Fingerprint, run.Method} }

// openJournal reads all the journals in a folder, which it makes if need be, and opens the named one for new runs.
func openJournal(folder, name string, s Settings) (*journal, error) {
	made := os.MkdirAll(folder, 0o777)
	files, err := os.ReadDir(folder)
	if err := cmp.Or(made, err); err != nil {
		return nil, fmt.Errorf("cannot keep a journal: %w", err)
	}
	j, cutShort := &journal{Settings: s, earlier: map[key]Run{}}, false
	for _, file := range files {
		if !strings.HasPrefix(file.Name(), "journal") || !strings.HasSuffix(file.Name(), ".jsonl") {
			continue
		}
		path := filepath.Join(folder, file.Name())
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, fmt.Errorf("cannot read the journal: %w", err)
		} else if err := j.read(path, data); err != nil {
			return nil, err
		}
		cutShort = cutShort || file.Name() == name+".jsonl" && len(data) > 0 && data[len(data)-1] != '\n'
	}
	if j.file, err = os.OpenFile(filepath.Join(folder, name+".jsonl"), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666); err == nil && cutShort {
		_, err = j.file.WriteString("\n")
	}
	if err != nil {
		return nil, fmt.Errorf("cannot keep a journal: %w", err)
	}
	return j, nil
}

func (j *journal) read(path string, data []byte) error {
	for number, text := range words.Lines(strings.TrimPrefix(string(data), "\ufeff")) {
		line := []byte(strings.Trim(text, " \r\x00")) // A power cut can leave zeros.
		var e entry
		switch err := json.NewDecoder(bytes.NewReader(line)).Decode(&e); {
		case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
			continue
		case e.Version > journalVersion:
			return fmt.Errorf("%s:%d: the line has version %d, and this spsp reads version %d; use another folder", path, number, e.Version, journalVersion)
		case err != nil || e.Version != journalVersion || !json.Valid(line):
			return fmt.Errorf("%s:%d: the line is not as spsp writes it, one JSON object in UTF-8; delete it, and its run is made again", path, number)
		}
		if _, known := j.earlier[keyOf(e.Run)]; !known && j.accepts(e) {
			j.earlier[keyOf(e.Run)] = e.Run
		}
	}
	return nil
}

// accepts reports whether an earlier run is the same experiment: it had the same time
// limit, or was solved within this one. A run that failed is always made again.
func (j *journal) accepts(e entry) bool {
	inTime := e.Status == lpcheck.Optimal && (j.TimeLimit == 0 || e.Seconds <= j.TimeLimit)
	return e.Stock == j.Stock && e.Threads == j.Threads && e.Error == "" && (inTime || e.TimeLimit == j.TimeLimit)
}

func (j *journal) add(run Run) error {
	if err := cmp.Or(json.NewEncoder(j.file).Encode(entry{journalVersion, j.Settings, run}), j.file.Sync()); err != nil {
		return fmt.Errorf("cannot keep a journal: %w", err)
	}
	return nil
}
