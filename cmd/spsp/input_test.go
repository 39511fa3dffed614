package main

import (
	"context"
	"errors"
	"io"
	"testing"
)

// silentInput presses Ctrl-C at the first read, and then gives nothing.
type silentInput struct {
	interrupt func()
	released  <-chan struct{}
}

func (s silentInput) Read([]byte) (int, error) {
	s.interrupt()
	<-s.released
	return 0, io.EOF
}

func TestInterruptEndsTheWaitForInput(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	root := newRoot()
	root.SetIn(silentInput{interrupt, t.Context().Done()})
	root.SetArgs([]string{"convert", "-"})
	if err := root.ExecuteContext(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want an interruption", err)
	}
}

func TestConvertForTerminal(t *testing.T) {
	if got, want := convertForTerminal("a\x1b[2J\tb\u009b\nc\a"), `a\x1b[2J`+"\t"+`b\u009b`+"\n"+`c\a`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
