package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/escape"
	"example.com/spsp/spsp/format/internal/jsonfile"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// ReadFile returns the instance in the file at path.
func ReadFile(path string) (*spsp.Instance, error) {
	input, err := LoadFile(path)
	if err != nil {
		return nil, err
	}
	return input.Instance()
}

// Read returns the instance in r. Errors call the file by name.
func Read(r io.Reader, name string) (*spsp.Instance, error) {
	input, err := Load(r, name)
	if err != nil {
		return nil, err
	}
	return input.Instance()
}

// Input is a file that has been loaded and decoded, but not yet parsed. It serves
// callers that also take text which is not an instance, such as a graph.
type Input struct {
	// Name is what errors call the file.
	Name string
	// Text is the content as UTF-8, with "\n" ending its lines and no byte-order
	// mark. It is empty for a folder or a workbook.
	Text string
}

// LoadFile loads the file at path.
func LoadFile(path string) (*Input, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, cannotRead(path, err)
	}
	defer file.Close() //nolint:errcheck // It was only read.
	return Load(file, path)
}

// Load loads all of r, up to [limits.FileBytes]. Text may be UTF-8, UTF-16 or
// Windows-1252, with any line ends.
func Load(r io.Reader, name string) (*Input, error) {
	data, err := readAll(r, name)
	if err != nil {
		return nil, err
	}
	text, err := source.Decode(name, data)
	if err != nil {
		return nil, err
	}
	return &Input{Name: name, Text: text.Body}, nil
}

// Instance parses the input.
func (input *Input) Instance() (*spsp.Instance, error) {
	text := source.Text{Name: input.Name, Body: input.Text}
	if strings.TrimSpace(text.Body) == "" {
		return nil, text.Errorf(0, `the file is empty; write an instance, such as {"customers": [{"budget": 10, "preferences": ["a"]}]}`)
	}
	return jsonfile.Read(text)
}

// readAll refuses a file that is known to be too large before it reads any of it.
func readAll(r io.Reader, name string) ([]byte, error) {
	tooLarge := fmt.Errorf("%s: %w", escape.Terminal(name), &limits.Error{What: "the file has too many bytes", Limit: limits.FileBytes})
	var data bytes.Buffer
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > limits.FileBytes {
				return nil, tooLarge
			}
			data.Grow(int(info.Size()) + bytes.MinRead)
		}
	}
	if _, err := data.ReadFrom(io.LimitReader(r, limits.FileBytes+1)); err != nil {
		return nil, cannotRead(name, err)
	}
	if data.Len() > limits.FileBytes {
		return nil, tooLarge
	}
	return data.Bytes(), nil
}

func cannotRead(name string, err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	return fmt.Errorf("cannot read %s: %w", escape.Terminal(name), err)
}
