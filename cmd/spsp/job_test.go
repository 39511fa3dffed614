package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/spf13/cobra"
)

func TestAnInterruptedWriteLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "model.lp")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	cmd := action(new(cobra.Command), []string{"lp"}, func(j *job) error {
		j.printf("the first half")
		interrupt()
		_, err := io.WriteString(j.untilInterrupted(), "the second half")
		return err
	})
	cmd.SetArgs([]string{"-o", path})
	cmd.SilenceErrors, cmd.SilenceUsage = true, true
	code := report(io.Discard, cmd.ExecuteContext(ctx))
	if kept, err := os.ReadFile(path); code != exitIncomplete || string(kept) != "old" {
		t.Errorf("exit code %d, and the file holds %q, %v", code, kept, err)
	}
}

func TestAStopDoesNotWaitForASilentWriter(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	j := &job{ctx: ctx}
	err := j.streamUntilStopped(io.Discard, func(io.Writer) error {
		interrupt()
		<-t.Context().Done()
		return nil
	})
	if !isStop(err) {
		t.Errorf("got %v", err)
	}
}
