package notation

import (
	"errors"
	"strings"
	"testing"

	"example.com/spsp/spsp/limits"
)

// None of these variables is known, so a text that was read would have another fault.
func TestTooManyTermsAreRefusedUnread(t *testing.T) {
	const most = limits.InequalityTerms
	for text, want := range map[string]string{
		"y <= 1\n" + strings.Repeat("y+y-", most/2):           "f:2: ",
		strings.Repeat("v[1,1..997] <= 1\n", most/1000+1):     "f:20001: ",
		strings.Repeat("v[1,1..997] <= 1\n", most/1000):       "",
		"v[1,1..99999999999] <= 1\n":                          "",
		"# " + strings.Repeat("v[1,1..1000] + ", most/1000+1): "",
	} {
		_, err := Over(Columns(1000)).ParseFile("f", text)
		if _, past := errors.AsType[*limits.Error](err); past != (want != "") || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.30q: got %v", text, err)
		}
	}
}

func TestTermsThatNoSignShowsAreCountedAsTheyAreRead(t *testing.T) {
	p := Over(Columns(2)).parser("x1 x2")
	p.terms = limits.InequalityTerms - extraTerms - 1
	if _, err := p.pasted((*parser).clique); !errors.As(err, new(*limits.Error)) {
		t.Errorf("got %v", err)
	}
}
