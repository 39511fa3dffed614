//go:build linux

package output_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"

	"example.com/spsp/cmd/internal/output"
)

func check(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// start moves to a new folder whose only file, "result", holds "old".
func start(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	check(t, os.WriteFile("result", []byte("old"), 0o600))
}

func write(path string, inputs ...string) error {
	file, err := output.Create(path, inputs...)
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.Write([]byte("new")); err != nil {
		return err
	}
	return file.Commit()
}

// want checks a file's content, and that no draft is left.
func want(t *testing.T, path, content string) {
	t.Helper()
	got, err := os.ReadFile(path)
	entries, listErr := os.ReadDir(".")
	check(t, err, listErr)
	if string(got) != content {
		t.Errorf("%s holds %q, want %q", path, got, content)
	}
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".tmp") {
			t.Errorf("the draft %s is left", entry.Name())
		}
	}
}

func TestCommitKeepsPermissions(t *testing.T) {
	start(t)
	check(t, write("result"))
	want(t, "result", "new")
	if info, err := os.Stat("result"); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("got %v, %v; want the mode 0600", info, err)
	}
}

func TestDiscardLeavesOldFile(t *testing.T) {
	start(t)
	file, err := output.Create("result")
	check(t, err)
	_, err = file.Write([]byte("half"))
	check(t, err)
	file.Discard()
	want(t, "result", "old")
}

func TestFailedWriteLeavesOldFile(t *testing.T) {
	start(t)
	var usual syscall.Rlimit
	check(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1, Max: usual.Max}))
	err := write("result")
	check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual))
	if !errors.Is(err, syscall.EFBIG) || !strings.HasPrefix(err.Error(), "cannot write result: ") {
		t.Errorf("got %v, want a file that is too large", err)
	}
	want(t, "result", "old")
}

func TestNeverOverAnInput(t *testing.T) {
	start(t)
	check(t, os.Symlink("result", "soft"), os.Link("result", "hard"))
	for _, paths := range [][2]string{{"result", "./result"}, {"soft", "result"}, {"result", "soft"}, {"hard", "result"}, {"result", "."}} {
		if err := write(paths[0], paths[1]); err == nil || !strings.Contains(err.Error(), "is an input") {
			t.Errorf("writing %s with the input %s: got %v", paths[0], paths[1], err)
		}
	}
	want(t, "result", "old")
}

func TestNeverOverStandardInput(t *testing.T) {
	start(t)
	file, err := os.Open("result")
	check(t, err)
	usual := os.Stdin
	os.Stdin = file
	err = write("result", "-")
	os.Stdin = usual
	check(t, file.Close())
	if err == nil || !strings.Contains(err.Error(), "is an input") {
		t.Errorf("got %v", err)
	}
	want(t, "result", "old")
}

func TestAFileThatCannotBeWrittenIsNotReplaced(t *testing.T) {
	start(t)
	path, err := "result", os.Chmod("result", 0o400)
	if os.Geteuid() == 0 { // Root may write any file but a running program.
		path, err = os.Executable()
	}
	check(t, err)
	if file, err := os.OpenFile(path, os.O_WRONLY, 0); err == nil {
		check(t, file.Close())
		t.Skip("this system lets root write a running program")
	}
	if file, err := output.Create(path); err == nil {
		file.Discard()
		t.Error("it would have been replaced")
	}
}

func TestSaveKeepsNothingOfAFailedResult(t *testing.T) {
	start(t)
	failure := errors.New("stopped")
	err := output.Save("result", nil, func(w io.Writer) error {
		fmt.Fprint(w, "half")
		return failure
	})
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	want(t, "result", "old")
}

func TestAFailedRenameLeavesNoDraft(t *testing.T) {
	start(t)
	file, err := output.Create("taken")
	check(t, err, os.Mkdir("taken", 0o700))
	if file.Commit() == nil {
		t.Error("a file took the place of a folder")
	}
	want(t, "result", "old")
}

func TestLinksAreKept(t *testing.T) {
	start(t)
	check(t, os.Mkdir("sub", 0o700), os.Symlink("../result", "sub/link"), os.Symlink("later", "sub/dangling"), os.Symlink("loop", "loop"))
	check(t, write("sub/link"), write("sub/dangling"))
	want(t, "result", "new")
	want(t, "sub/later", "new")
	if err := write("loop"); !errors.Is(err, syscall.ELOOP) {
		t.Errorf("a link to itself: got %v", err)
	}
}

func TestDescriptorIsNotReplaced(t *testing.T) {
	start(t)
	log, err := os.OpenFile("result", os.O_WRONLY|os.O_APPEND, 0)
	check(t, err)
	check(t, os.Symlink(fmt.Sprintf("/dev/fd/%d", log.Fd()), "stdout"))
	check(t, write("stdout"), log.Close())
	want(t, "result", "oldnew")
}

func TestFailuresNameThePath(t *testing.T) {
	start(t)
	for path, cause := range map[string]string{"/dev/full": "no space left", ".": "it is a folder", "none/result": "no such file", "none/": "no such file"} {
		if err := write(path); err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path+": "+cause) {
			t.Errorf("%s: got %v, want %q", path, err, cause)
		}
	}
}
