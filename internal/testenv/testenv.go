// Package testenv finds the outside programs that tests need. A test skips where
// its program is missing, unless SPSP_CI is set: then it fails, so that no check
// drops out of CI unseen. .ci/run sets SPSP_CI, and lists the packages to install.
package testenv

import (
	"fmt"
	"os"
	"os/exec"
	"testing"
)

// Program returns the path of a program. If there is none, it ends the test.
func Program(tb testing.TB, name string) string {
	tb.Helper()
	path, err := Find(name)
	if err != nil {
		tb.Fatal(err)
	} else if path == "" {
		tb.Skipf("%s is not installed", name)
	}
	return path
}

// Find returns the path of a program. If there is none, it returns "", and
// under SPSP_CI an error too.
func Find(name string) (string, error) {
	path, err := exec.LookPath(name)
	switch {
	case err == nil:
		return path, nil
	case os.Getenv("SPSP_CI") != "":
		return "", fmt.Errorf("%w; add its package to the list in .ci/run", err)
	}
	return "", nil
}
