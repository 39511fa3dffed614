package main

import (
	"io"
	"os"
	"testing"
)

func TestAClosedPipeIsNoFailure(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	_ = reader.Close()
	if _, err := writer.WriteString("result"); err == nil || report(io.Discard, err) != exitAnswered {
		t.Errorf("a write to a pipe with no reader gave %v, which is not passed over", err)
	}
	_ = writer.Close()
	if _, err := writer.WriteString("result"); report(io.Discard, err) != exitBadInput {
		t.Errorf("%v is passed over", err)
	}
}
