package shard

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

const (
	first = `{"shard": {"version": 1, "command": "c", "index": 1, "count": 2, "fingerprint": "f"},
		"list": [["a"], {"b": "\", :\\"}, ["d", "e"]], "parts": [[0,2],[7,1]], "complete": true}`
	second = `{"shard": {"version": 1, "command": "c", "index": 2, "count": 2, "fingerprint": "f"},
		"list": [["c"]], "parts": [[3,1]], "complete": true}`
	whole = `["a"] {"b": "\", :\\"} ["c"] ["d", "e"]`
)

// merge joins the text, as the file first.json, with the second shard.
func merge(t *testing.T, path, text string) (string, error) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	set, err := Open(t.Context(), []string{"-", path}, strings.NewReader(second))
	if err != nil {
		return "", err
	}
	defer set.Close()
	var entries []string
	for entry, err := range set.List() {
		if err != nil {
			return "", err
		}
		entries = append(entries, string(entry))
	}
	return strings.Join(entries, " "), nil
}

func TestAShardMayBeSavedAgain(t *testing.T) {
	var keys map[string]json.RawMessage
	if err := json.Unmarshal([]byte(first), &keys); err != nil {
		t.Fatal(err)
	}
	sorted, err := json.MarshalIndent(keys, "", "\t")
	if err != nil {
		t.Fatal(err)
	}
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(first)
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{first, "\uFEFF" + first, wide, strings.ReplaceAll(string(sorted), "\n", "\r\n")} {
		if got, err := merge(t, filepath.Join(t.TempDir(), "first.json"), text); err != nil || got != whole {
			t.Errorf("%q gives %s, %v", text, got, err)
		}
	}
}

func TestAShardCutAnywhereIsRefusedByName(t *testing.T) {
	path := filepath.Join(t.TempDir(), "first.json")
	for length := range len(first) {
		if _, err := merge(t, path, first[:length]); err == nil || !strings.Contains(err.Error(), "first.json") || !strings.Contains(err.Error(), "cut off") {
			t.Errorf("%q: got %v", first[:length], err)
		}
	}
}

func TestADamagedShardIsRefusedByName(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{`["a"], `, ``, "has 2 entries of 3"},
		{`[7,1]`, `[3,1]`, "overlap"},
		{`[7,1]`, `[0,1]`, "out of order"},
		{`[7,1]`, `"7"`, "damaged"},
		{`[[0,2],[7,1]]`, `[[0,4],[7,-1]]`, "out of order"},
		{`"list": [`, `"list": 5, "other": [`, "not a shard"},
		{`"version": 1`, `"version": 0`, "not a shard"},
		{`"f"`, `""`, "not a shard"},
		{`"c"`, `""`, "not a shard"},
		{`"c"`, `"d"`, "it comes from"},
		{`"count": 2`, `"count": 3`, "it is one of"},
		{`"list": [["a"], {"b": "\", :\\"}, ["d", "e"]], "parts": [[0,2],[7,1]],`, ``, "foreign"},
		{`"index": 1`, `"index": 2`, "shard 2/2 is repeated"},
		{`"index": 1`, `"index": 2`, "shard 1/2 is missing"},
		{`"index": 1`, `"index": 0`, "no shard 0 of 2"},
		{`"index": 1`, `"index": 3`, "no shard 3 of 2"},
		{`"count": 2`, `"count": 2000000000`, "limit"},
		{`"version": 1, "command": "c"`, `"version": 2, "command": 5`, "newer spsp"},
		{`"f"`, `"g"`, "foreign"},
		{`true`, `false`, "incomplete"},
		{`true}`, `true}{}`, "more follows"},
		{`{"shard"`, `[{"shard"`, "not a shard"},
	} {
		_, err := merge(t, filepath.Join(t.TempDir(), "first.json"), strings.Replace(first, c.old, c.new, 1))
		if err == nil || !strings.Contains(err.Error(), "first.json") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s: got %v, want %q", c.new, err, c.want)
		}
	}
}

func TestAShardThatIsCutAfterItsCheckIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "first.json")
	const parts = `"parts": [[0,2],[7,1]], `
	partsFirst := "{" + parts + strings.Replace(first[1:], parts, "", 1)
	for from, text := range map[string]string{`"list"`: first, `[7,1]`: first, `["d"`: partsFirst} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		set, err := Open(t.Context(), []string{"-", path}, strings.NewReader(second))
		if err == nil {
			err = os.Truncate(path, int64(strings.Index(text, from)))
		}
		if err != nil {
			t.Fatal(err)
		}
		for _, last := range set.List() {
			err = last
		}
		if set.Close(); err == nil || !strings.Contains(err.Error(), "first.json (shard 1/2): the file is damaged") {
			t.Errorf("cut at %s: got %v", from, err)
		}
	}
}

func TestPartsAreRunLengths(t *testing.T) {
	var (
		parts Parts
		got   bytes.Buffer
	)
	defer parts.Close()
	for _, number := range []int{0, 0, 4, 9, 9, 9} {
		if err := parts.Add(number); err != nil {
			t.Fatal(err)
		}
	}
	if err := parts.WriteArray(&got); err != nil || got.String() != "[[0,2],[4,1],[9,3]]" {
		t.Errorf("got %s, %v", &got, err)
	}
}
