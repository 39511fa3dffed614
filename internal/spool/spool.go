// Package spool holds back output that must follow a summary which is known only
// at the end. Memory stays flat: past a few megabytes the text goes to a temporary file.
package spool

import (
	"bytes"
	"fmt"
	"io"
	"os"
)

const inMemory = 4 << 20

// Spool is a buffer of any size. The zero value is ready; Close it after use.
type Spool struct {
	recent bytes.Buffer
	file   *os.File
}

func (s *Spool) Write(data []byte) (int, error) {
	s.recent.Write(data)
	if s.recent.Len() >= inMemory {
		if err := s.spill(); err != nil {
			return 0, fmt.Errorf("cannot hold the list in a temporary file (TMPDIR sets its folder): %w", err)
		}
	}
	return len(data), nil
}

func (s *Spool) spill() (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "spsp-*.tmp"); err != nil {
			return err
		}
		_ = os.Remove(s.file.Name()) // Where an open file can be removed, not even a kill leaves it behind.
	}
	_, err = s.recent.WriteTo(s.file)
	return err
}

// WriteTo writes all that was held back.
func (s *Spool) WriteTo(w io.Writer) (int64, error) {
	if s.file == nil {
		return s.recent.WriteTo(w)
	}
	if _, err := s.file.Seek(0, io.SeekStart); err != nil {
		return 0, err
	}
	return io.Copy(w, io.MultiReader(s.file, &s.recent))
}

// Close frees the temporary file, if there is one.
func (s *Spool) Close() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
}
