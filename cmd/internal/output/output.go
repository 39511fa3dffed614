// Package output writes a result so that nothing is lost: a file is replaced by
// rename once it is whole, and never if it is one of the inputs.
package output

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
)

// File is an output file in the making. Call Commit to put it in place, or
// Discard to leave things as they were.
type File struct {
	file   *os.File
	name   string                   // as the user gave it
	target string                   // where Commit moves the file; empty for a device or a pipe
	draft  string                   // its path until then
	link   func(draft string) error // set if it has yet to get that path
}

// Create starts the file at path. An input that is "-" is standard input.
func Create(path string, inputs ...string) (*File, error) {
	old, err := os.Stat(path)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return nil, cannotWrite(path, err)
	case err == nil && old.IsDir():
		return nil, fmt.Errorf("cannot write %s: it is a folder; name a file", path)
	}
	if err := Spares(path, inputs...); err != nil {
		return nil, err
	}
	target, isDescriptor := follow(path)
	if old != nil {
		// A rename would replace a file that is write-protected, so the right to write it is tried first.
		existing, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return nil, cannotWrite(path, err)
		}
		if isDescriptor || !old.Mode().IsRegular() {
			return &File{file: existing, name: path}, nil
		}
		_ = existing.Close()
	}
	return createDraft(path, target, old)
}

// follow returns the file to which path leads, even through a link to a file that
// does not exist yet. It also reports whether path names an open descriptor, as
// /dev/stdout does. The shell has opened that, perhaps to append, and it must not be replaced.
func follow(path string) (target string, isDescriptor bool) {
	const mostLinks = 255 // os.Stat has already refused a loop.
	for range mostLinks {
		folder, name := filepath.Split(path)
		if resolved, err := filepath.EvalSymlinks(folder + "."); err == nil {
			folder, path = resolved, filepath.Join(resolved, name)
		}
		if inProc, _ := filepath.Match("/proc/*/fd", folder); inProc || folder == "/dev/fd" {
			return path, true
		}
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if path = link; !filepath.IsAbs(link) {
			path = folder + string(filepath.Separator) + link
		}
	}
	return path, false
}

// createDraft starts a file beside target, with the permissions of the old one, if any.
func createDraft(path, target string, old fs.FileInfo) (_ *File, err error) {
	draft := filepath.Join(filepath.Dir(target), fmt.Sprintf(".spsp-%016x.tmp", rand.Uint64()))
	f := &File{name: path, target: target, draft: draft}
	if f.file, f.link = createUnnamed(filepath.Dir(target)); f.file == nil {
		if f.file, err = os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
			return nil, cannotWrite(path, err)
		}
	}
	if old != nil {
		if err := f.file.Chmod(old.Mode().Perm()); err != nil {
			f.Discard()
			return nil, cannotWrite(path, err)
		}
	}
	return f, nil
}

// Spares returns an error if writing to path would change one of the inputs.
func Spares(path string, inputs ...string) error {
	if old, err := os.Stat(path); err == nil && old.Mode().IsRegular() && isInput(old, inputs) {
		return fmt.Errorf("will not write over %s, which is an input; choose another name", path)
	}
	return nil
}

// isInput reports whether the file is one of the inputs, under any name, or lies
// directly in an input that is a folder.
func isInput(file fs.FileInfo, inputs []string) bool {
	for _, input := range inputs {
		if input == "-" {
			if info, err := os.Stdin.Stat(); err == nil && os.SameFile(file, info) {
				return true
			}
			continue
		}
		paths := []string{input}
		entries, _ := os.ReadDir(input) // none unless it is a folder
		for _, entry := range entries {
			paths = append(paths, filepath.Join(input, entry.Name()))
		}
		for _, path := range paths {
			if info, err := os.Stat(path); err == nil && os.SameFile(file, info) {
				return true
			}
		}
	}
	return false
}

// Save puts at path what write produces. If write fails, things stay as they were.
func Save(path string, inputs []string, write func(io.Writer) error) error {
	file, err := Create(path, inputs...)
	if err != nil {
		return err
	}
	defer file.Discard()
	if err := write(file); err != nil {
		return err
	}
	return file.Commit()
}

// Among reports whether path leads to a file in the folder whose name has one of the patterns of
// [filepath.Match]. The file need not exist yet.
func Among(path, folder string, patterns ...string) bool {
	same := func(a, b string) bool {
		first, firstErr := os.Stat(a)
		second, secondErr := os.Stat(b)
		return firstErr == nil && secondErr == nil && os.SameFile(first, second)
	}
	target, _ := follow(path)
	names := []string{filepath.Base(target)}
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return slices.ContainsFunc(names, func(name string) bool {
		if !slices.ContainsFunc(patterns, func(pattern string) bool {
			matches, _ := filepath.Match(pattern, name)
			return matches
		}) {
			return false
		}
		own, _ := follow(filepath.Join(folder, name))
		return same(path, own) || filepath.Base(own) == filepath.Base(target) && same(filepath.Dir(own), filepath.Dir(target))
	})
}

func (f *File) Write(data []byte) (int, error) {
	n, err := f.file.Write(data)
	return n, cannotWrite(f.name, err)
}

// Commit puts the finished file in place.
func (f *File) Commit() error {
	if f.target == "" {
		return cannotWrite(f.name, f.file.Close())
	}
	err := f.file.Sync()
	if err == nil && f.link != nil {
		err = f.link(f.draft)
	}
	if err == nil {
		err = f.file.Close()
	}
	if err == nil {
		err = os.Rename(f.draft, f.target)
	}
	if err != nil {
		f.Discard()
	}
	return cannotWrite(f.name, err)
}

// Discard drops what was written. After Commit it does nothing.
func (f *File) Discard() {
	_ = f.file.Close()
	if f.target != "" {
		_ = os.Remove(f.draft)
	}
}

// cannotWrite names the user's path in place of the draft's.
func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
