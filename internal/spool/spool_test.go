package spool

import (
	"bytes"
	"fmt"
	"io"
	"testing"
)

func TestSpoolGivesBackWhatItTook(t *testing.T) {
	for _, size := range []int{0, 100, 2*inMemory + 100} {
		var s Spool
		var want, got bytes.Buffer
		for line := 0; want.Len() < size; line++ {
			fmt.Fprintf(io.MultiWriter(&s, &want), "%1000d\n", line)
		}
		if _, err := s.WriteTo(&got); err != nil || !bytes.Equal(got.Bytes(), want.Bytes()) {
			t.Errorf("%d bytes come back as %d, with the error %v", want.Len(), got.Len(), err)
		}
		s.Close()
	}
}
