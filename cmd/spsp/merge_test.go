package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Each case changes the second of two stored shards, which merge soundly as they are.
func TestMergeRefusesAForgedShard(t *testing.T) {
	for _, c := range []struct {
		command, old, new string
		code              int
		want              string
	}{
		{"facets", "\n  \"cliques\": ", "\n  \"cliques\": 1", exitBadInput, "cannot have"},
		{"facets", "\n  \"facets\": ", "\n  \"facets\": -", exitFailed, "against Padberg's theorem"},
		{"facets", `"families"`, `"other"`, exitBadInput, `has no "families"`},
		{"facets", `"families"`, `"families": null, "other"`, exitBadInput, "is null"},
		{"facets", `"edges": `, `"edges": "x", "other": `, exitBadInput, "damaged"},
		{"cliques", `"cliques": `, `"cliques": 1`, exitBadInput, "cannot have"},
		{"cliques", `"cliques": `, `"cliques": null, "other": `, exitBadInput, "cannot have"},
		{"sweep", `"padberg"`, `"other"`, exitBadInput, "damaged"},
		{"study", `"runs"`, `"other"`, exitBadInput, `has no "runs"`},
	} {
		stored := "../../testdata/shards/v1/" + c.command
		first, firstErr := os.ReadFile(stored + "-1.json")
		second, secondErr := os.ReadFile(stored + "-2.json")
		if firstErr != nil || secondErr != nil {
			t.Fatal(firstErr, secondErr)
		}
		if code, said := mergeTexts(t, string(first), strings.Replace(string(second), c.old, c.new, 1)); code != c.code || !strings.Contains(said, c.want) {
			t.Errorf("%s with %q: exit code %d and %q, want %d and %q", c.command, c.new, code, said, c.code, c.want)
		}
	}
}

func TestMergeRefusesAForgedCountOrCommand(t *testing.T) {
	for command, want := range map[string]string{"cliques": "cannot have -1 cliques", "later": `cannot merge the shards of "later"`} {
		text := `{"shard": {"version": 1, "command": "` + command + `", "index": 1, "count": 1, "fingerprint": "f"}, "cliques": -1, "complete": true}`
		if code, said := mergeTexts(t, text); code != exitBadInput || !strings.Contains(said, want) {
			t.Errorf("exit code %d and %q, want %q", code, said, want)
		}
	}
}

// mergeTexts runs merge on files with these texts, and returns its exit code and its error.
func mergeTexts(t *testing.T, texts ...string) (int, string) {
	t.Helper()
	args := []string{"merge"}
	for _, text := range texts {
		path := filepath.Join(t.TempDir(), "shard.json")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		args = append(args, path)
	}
	var out, said bytes.Buffer
	root := newRoot()
	root.SetArgs(args)
	root.SetOut(&out)
	return report(&said, root.ExecuteContext(t.Context())), said.String()
}

// interrupter ends a context at its first write.
type interrupter struct {
	bytes.Buffer
	interrupt func()
}

func (w *interrupter) Write(data []byte) (int, error) {
	w.interrupt()
	return w.Buffer.Write(data)
}

func TestAnInterruptedMergeIsWellFormed(t *testing.T) {
	const entries = 20_000
	text := fmt.Sprintf(`{"shard": {"version": 1, "command": "cliques", "index": 1, "count": 1, "fingerprint": "f"},
"list": [%s[1]], "parts": [[0,%d]], "cliques": %[2]d, "complete": true}`, strings.Repeat("[1],", entries-1), entries)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	out, root := &interrupter{interrupt: interrupt}, newRoot()
	root.SetArgs([]string{"merge", "-"})
	root.SetIn(strings.NewReader(text))
	root.SetOut(out)
	code := report(io.Discard, root.ExecuteContext(ctx))
	got := struct {
		List     [][]int
		Complete bool
	}{Complete: true}
	if err := json.Unmarshal(out.Bytes(), &got); err != nil || code != exitIncomplete || got.Complete || len(got.List) == 0 || len(got.List) == entries {
		t.Errorf("exit code %d, %d entries, complete %t, %v", code, len(got.List), got.Complete, err)
	}
}
