// Package infile reads an input file whole, within the limit on its size, and unpacks it if
// it is packed by gzip or bzip2.
package infile

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"example.com/spsp/internal/escape"
	"example.com/spsp/spsp/limits"
)

// ReadFile is [Read] for the file at path.
func ReadFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", CannotRead(path, err)
	}
	defer file.Close() //nolint:errcheck // It was only read.
	return Read(file, path)
}

// Read returns the content of r, unpacked. Packed or not, it has at most [limits.FileBytes].
// Errors call the file by name.
func Read(r io.Reader, name string) (string, error) {
	const tarMark = 256 // where a tar archive has it
	var data string
	size, raw := knownSize(r), bufio.NewReader(io.LimitReader(r, limits.FileBytes+1))
	content, err := Unpacked(raw)
	if err == nil && size <= limits.FileBytes {
		data, err = readAll(io.LimitReader(content, limits.FileBytes+1), int(size))
		size = int64(len(data))
	}
	switch packed := content != raw; {
	case size > limits.FileBytes && packed:
		err = &limits.Error{What: "the file has too many bytes once unpacked", Limit: limits.FileBytes}
	case size > limits.FileBytes:
		err = &limits.Error{What: "the file has too many bytes", Limit: limits.FileBytes}
	case err != nil && packed:
		err = errors.New("this compressed file is cut off or damaged")
	case err != nil:
		return "", CannotRead(name, err)
	case size > tarMark && strings.HasPrefix(data[tarMark:], "\x00ustar"):
		err = errors.New("this is a tar archive; unpack it, and give one of its files")
	default:
		return data, nil
	}
	return "", fmt.Errorf("%s: %w", escape.Terminal(name), err)
}

// readAll is [io.ReadAll] for a string, with no copy if r has the expected size.
func readAll(r io.Reader, expected int) (string, error) {
	var data strings.Builder
	for room := expected + bytes.MinRead; ; room = 1 {
		data.Grow(room) // That doubles a full one, which leaves less garbage than a write does.
		if _, err := io.CopyN(&data, r, int64(data.Cap()-data.Len())); errors.Is(err, io.EOF) {
			return data.String(), nil
		} else if err != nil {
			return "", err
		}
	}
}

// Ending returns that of a file's name, in lower case and before any of compression.
func Ending(name string) string {
	return filepath.Ext(strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(name), ".gz"), ".bz2"))
}

// Unpacked returns the content of r as a stream, which has no limit on its size. That is r itself if r is buffered and not packed.
func Unpacked(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	switch start, err := buffered.Peek(len("BZh91AY&SY")); {
	case err != nil && !errors.Is(err, io.EOF):
		return buffered, err
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		return gzip.NewReader(buffered)
	case bytes.HasPrefix(start, []byte("BZh")) && bytes.HasSuffix(start, []byte("1AY&SY")): // The size of a block is between them.
		return bzip2.NewReader(buffered), nil
	}
	return buffered, nil
}

// knownSize lets a file that is too large be refused before it is read.
func knownSize(r io.Reader) int64 {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

// CannotRead words an error of the file system.
func CannotRead(name string, err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	return fmt.Errorf("cannot read %s: %w", escape.Terminal(name), err)
}
