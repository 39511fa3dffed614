package adjacency

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/polytest"
)

// stopAfter ends once a clock has reached a time.
type stopAfter struct {
	context.Context
	clock *atomic.Int64
	time  int64
}

func (s stopAfter) Err() error {
	if s.clock.Load() > s.time {
		return context.Canceled
	}
	return nil
}

// inFolder runs the cuts of 7 nodes for some time, and returns the time that it took.
func inFolder(t *testing.T, folder string, time int64) (Result, int64, error) {
	c, group := withGroup(t, polytest.Cuts(7))
	clock := new(atomic.Int64)
	r, err := Facets(stopAfter{t.Context(), clock, time}, c.points, group, Options{Options: dd.Options{Clock: clock}, Folder: folder})
	return r, clock.Load(), err
}

func TestAFolderKeepsWork(t *testing.T) {
	_, whole, _ := inFolder(t, "", never)
	folder := t.TempDir()
	if r, _, err := inFolder(t, folder, whole*3/4); err == nil || r.Method != Either {
		t.Fatalf("a stop gives %v", err)
	}
	files, _ := filepath.Glob(filepath.Join(folder, "*"+ending))
	data, _ := os.ReadFile(files[0])
	damaged := bytes.Replace(data, []byte(`"neighbours":[[`), []byte(`"neighbours":[[],[`), 1)
	if err := os.WriteFile(files[0], damaged[:len(damaged)-5], 0o600); err != nil {
		t.Fatal(err)
	}
	if r, rest, err := inFolder(t, folder, never); err != nil || total(r) != 116764 || rest > whole*4/5 {
		t.Errorf("going on gives %d facets and %v, with work %d of %d", total(r), err, rest, whole)
	}
}

func TestAFolderOfVersion1IsUsed(t *testing.T) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata")); err != nil {
		t.Fatal(err)
	}
	_, whole, _ := inFolder(t, "", never)
	if r, rest, err := inFolder(t, folder, never); err != nil || total(r) != 116764 || rest > whole/4 {
		t.Errorf("got %d facets and %v, with work %d of %d", total(r), err, rest, whole)
	}
}

func TestRunsShareAFolder(t *testing.T) {
	folder := t.TempDir()
	if err := parallel.Run(t.Context(), 3, func(context.Context, int) error {
		r, _, err := inFolder(t, folder, never)
		if total(r) != 116764 {
			t.Errorf("got %d facets", total(r))
		}
		return err
	}); err != nil {
		t.Error(err)
	}
}

func TestAFolderIsChecked(t *testing.T) {
	folder := t.TempDir()
	if _, _, err := inFolder(t, folder, never); err != nil {
		t.Fatal(err)
	}
	files, _ := filepath.Glob(filepath.Join(folder, "*"+ending))
	data, _ := os.ReadFile(files[0])
	cuts, _ := withGroup(t, polytest.Cuts(7))
	var space dd.Space
	var crossing []int32 // These span a hyperplane through the inside.
	space.Reset(cuts.n)
	for p := range scattered(0, len(cuts.points)) {
		if space.Rank() < cuts.n-1 {
			space.Equate(cuts.points[p])
			crossing = append(crossing, int32(p))
		}
	}
	for at, c := range []struct {
		want   string
		change func(*line)
	}{
		{"is of version 2", func(l *line) { l.Version = 2 }},
		{"a facet that is none", func(l *line) { l.Neighbours = [][]int32{{1, 2, 3}} }},
		{"a facet that is none", func(l *line) { l.Neighbours = [][]int32{crossing} }},
		{"a facet that is none", func(l *line) { l.Neighbours = [][]int32{{-1, 5000}} }},
	} {
		var changed []byte
		for text := range bytes.Lines(data) {
			var l line
			_ = json.Unmarshal(text[9:], &l)
			c.change(&l)
			text, _ = json.Marshal(l)
			changed = fmt.Appendf(changed, "%s %s\n", checksum(text), text)
		}
		if err := os.WriteFile(files[0], changed, 0o600); err != nil {
			t.Fatal(err)
		}
		if _, _, err := inFolder(t, folder, never); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("case %d gives %v", at, err)
		}
	}
}

func TestALineIsReadOnceItIsWhole(t *testing.T) {
	text, _ := json.Marshal(line{version, "key", [][]int32{{1, 2}}})
	data := fmt.Appendf(nil, "%s %s\n", checksum(text), text)
	d, _ := openFolder(t.TempDir())
	path := filepath.Join(d.path, "other"+ending)
	for _, written := range [][]byte{data[:20], data} {
		if err := errors.Join(os.WriteFile(path, written, 0o600), d.readOn(path)); err != nil {
			t.Fatal(err)
		}
	}
	if got := fmt.Sprint(d.lines["key"].Neighbours); got != "[[1 2]]" {
		t.Errorf("got %s", got)
	}
}
