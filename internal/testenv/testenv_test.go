package testenv

import (
	"os"
	"testing"
)

// ending notes how a test would have ended.
type ending struct {
	testing.TB
	how string
}

func (e *ending) Fatal(...any)         { e.how = "fails" }
func (e *ending) Skipf(string, ...any) { e.how = "skips" }

func TestAMissingProgramFailsOnlyInCI(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ ci, name, path, how string }{
		{"", "spsp-no-such-program", "", "skips"},
		{"1", "spsp-no-such-program", "", "fails"},
		{"1", self, self, ""},
	} {
		t.Setenv("SPSP_CI", c.ci)
		end := &ending{TB: t}
		if path := Program(end, c.name); path != c.path || end.how != c.how {
			t.Errorf("%+v: got %q, and the test %s", c, path, end.how)
		}
	}
}
