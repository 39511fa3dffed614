package main

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/spsp/facets/claims"
)

// The stop comes with no grace, as where one instance takes long to give up.
func TestAStoppedShardOfASweepKeepsItsResults(t *testing.T) {
	for range 20 {
		cmd, out := newSweepCommand(), new(bytes.Buffer)
		if err := cmd.ParseFlags([]string{"--shard", "1/2"}); err != nil {
			t.Fatal(err)
		}
		ctx, stop := context.WithCancel(t.Context())
		j := &job{ctx: ctx, graceOver: ctx, cmd: cmd, threads: 1, status: func(line string) {
			if strings.HasPrefix(line, "5 ") {
				stop()
			}
		}}
		err := j.runInto(out, func(j *job) error { return runSweep(j, claims.Scope{Customers: 3, Products: 3}) })
		stop()
		var got struct {
			sweepResult
			Shard struct{ Fingerprint string }
		}
		if code := report(io.Discard, err); code != exitIncomplete || json.Unmarshal(out.Bytes(), &got) != nil ||
			got.Instances != 5 || got.Complete || got.Shard.Fingerprint == "" || got.Claims[0].Checked == 0 {
			t.Fatalf("exit code %d, and %.300s", code, out)
		}
	}
}

func TestASweepTellsWhyItCannotDecodeAScript(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mixed.star")
	if err := os.WriteFile(path, []byte("def claim_a(m):\n  'é \xe9'\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := newSweepCommand()
	cmd.SetArgs([]string{path})
	cmd.SilenceErrors, cmd.SilenceUsage = true, true
	if err := cmd.ExecuteContext(t.Context()); err == nil || !strings.Contains(err.Error(), "mixed.star:2:") || !strings.Contains(err.Error(), "encoding") {
		t.Errorf("got %v", err)
	}
}
