package bail_test

import (
	"errors"
	"io"
	"testing"

	"example.com/spsp/internal/bail"
)

func catching(read func()) (err error) {
	defer bail.Catch(&err)
	read()
	return nil
}

func TestOnlyAFaultBecomesAnError(t *testing.T) {
	if err := catching(func() { bail.Out(io.EOF) }); !errors.Is(err, io.EOF) || catching(func() {}) != nil {
		t.Errorf("got %v", err)
	}
	defer func() {
		if cause := recover(); cause != "a bug" {
			t.Errorf("the panic became %v", cause)
		}
	}()
	_ = catching(func() { panic("a bug") })
}
