package study

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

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

// Journal keeps runs in the files journal*.jsonl of a folder, one JSON object a line.
// It only ever appends, and has each line on the disk before the next run starts. A
// line that a kill has cut short is passed over, so that run alone is made again.
type Journal struct {
	path    string
	entries map[key][]entry
}

// key is what a run must share with an earlier one to be the same experiment.
type key struct {
	instance, fingerprint, method string
	stock                         lpcheck.Stock
	threads                       int
}

func keyOf(run Run, s Settings) key {
	return key{run.Instance, run.Fingerprint, run.Method, s.Stock, s.Threads}
}

// OpenJournal reads all the journals in a folder, which it makes if need be. New runs
// go to journal.jsonl, or journal-PART.jsonl if part is not empty. Shards that share a
// folder each need a part of their own: on a network drive appends can overlap.
func OpenJournal(folder, part string) (*Journal, error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, fmt.Errorf("cannot keep a journal: %w", err)
	}
	j := &Journal{path: filepath.Join(folder, strings.TrimSuffix("journal-"+part, "-")+".jsonl"), entries: map[key][]entry{}}
	files, err := os.ReadDir(folder)
	if err != nil {
		return nil, fmt.Errorf("cannot keep a journal: %w", err)
	}
	for _, file := range files {
		if strings.HasPrefix(file.Name(), "journal") && strings.HasSuffix(file.Name(), ".jsonl") {
			if err := j.read(filepath.Join(folder, file.Name())); err != nil {
				return nil, err
			}
		}
	}
	return j, j.append(nil) // A folder that takes no writes must show before the first run.
}

func (j *Journal) read(path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return fmt.Errorf("cannot read the journal: %w", err)
	}
	number := 0
	for line := range bytes.Lines(bytes.TrimPrefix(data, []byte("\ufeff"))) {
		number++
		line = bytes.Trim(line, " \r\n\x00") // A power cut can leave zeros.
		var e entry
		switch err := json.NewDecoder(bytes.NewReader(line)).Decode(&e); {
		case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
			continue
		case e.Version > journalVersion:
			return fmt.Errorf("%s:%d: the line has version %d, and this spsp reads version %d; use another folder", path, number, e.Version, journalVersion)
		case err != nil || e.Version != journalVersion || !json.Valid(line):
			return fmt.Errorf("%s:%d: the line is not as spsp writes it, one JSON object in UTF-8; delete it, and its run is made again", path, number)
		}
		j.remember(e)
	}
	return nil
}

func (j *Journal) remember(e entry) {
	k := keyOf(e.Run, e.Settings)
	j.entries[k] = append(j.entries[k], e)
}

// find returns an earlier run that stands for the given one: it had the same time
// limit, or was solved within this one. A run that failed is always made again.
func (j *Journal) find(run Run, s Settings) (Run, bool) {
	for _, e := range j.entries[keyOf(run, s)] {
		inTime := e.Status == lpcheck.Optimal && (s.TimeLimit == 0 || e.Seconds <= s.TimeLimit)
		if e.Error == "" && (inTime || e.TimeLimit == s.TimeLimit) {
			return e.Run, true
		}
	}
	return Run{}, false
}

func (j *Journal) add(run Run, s Settings) error {
	e := entry{journalVersion, s, run}
	line, err := json.Marshal(e)
	if err != nil {
		return err
	}
	j.remember(e)
	return j.append(append(line, '\n'))
}

// append adds to the file, on a new line even if the last was cut short.
func (j *Journal) append(line []byte) error {
	file, err := os.OpenFile(j.path, os.O_RDWR|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return fmt.Errorf("cannot keep a journal: %w", err)
	}
	defer func() { _ = file.Close() }() // Sync has reported any error.
	last := []byte{'\n'}
	if info, err := file.Stat(); err == nil && info.Size() > 0 {
		if _, err := file.ReadAt(last, info.Size()-1); err != nil || last[0] != '\n' {
			line = append([]byte{'\n'}, line...)
		}
	}
	if _, err = file.Write(line); err == nil {
		err = file.Sync()
	}
	if err != nil {
		return fmt.Errorf("cannot keep a journal: %w", err)
	}
	return nil
}
