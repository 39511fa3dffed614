package notation_test

import (
	"math/big"
	"strings"
	"testing"
)

func TestAPointReadsAsPeopleTypeIt(t *testing.T) {
	n := overNames("x1", "x2", "x3", "x4", "x5")
	for _, text := range []string{
		"x1=1/2 x3=0.5", "x1 = .5, x3 = 5e-1;", "x1=x3=½", "\ufeff# a point\r\nx1 0.5\r\nx3\t1 / 2 # half\r\n", "x1,0.5\nx3,0.5", "1=1/2 3=+0.5", "1 0.5\r\n3;1/2 # half",
		"{x1: 1/2, x3: 0.5}", `{"x1": 0.5, "x3": "1/2"}`, "{\n \"x1\" : \" 2/4 \" ,\"x3\":0.50}\n", "x1=1/2 x3=1/2 x1=0.5", `{"x1"=1/2, x3=1/2}`,
	} {
		point, err := n.ParsePoint("", text)
		if half := big.NewRat(1, 2); err != nil || len(point) != 2 || point[0].Cmp(half) != 0 || point[2].Cmp(half) != 0 {
			t.Errorf("%q gives %v, %v", text, point, err)
		}
	}
	for text, want := range map[string]string{
		"x1=1/0": "p:1:5: this divides by 0", "x1=1\nx1=0": "p:2:1: x1 has the value 1 already", "x1": "expected = and a value", "x1=": "expected a value",
		"x1+x2<=1": "expected = and a value", "x6=1": "x6", `{"x1": null}`: "p:1:8: expected a value", `{"x1": "1/2x"}`: "the end of the value",
		`{"x1": 1,}`: "not JSON", `{"x1": 1, "x1": 0}`: "already", "x1=1e-9999": "too many digits",
		"1 1 1 1": "p:1:1: this number may be a value", "1.0 1.0": "may be a value", "1\n0\n1\n0": "may be a value", "{x1=1} {x2=1}": "p:1:8: expected the end",
	} {
		if _, err := n.ParsePoint("p", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, not %q", text, err, want)
		}
	}
}

func FuzzParsePoint(f *testing.F) {
	n := overNames("x1", "x2", "x3", "x4", "x5")
	f.Add("x1=x2=1/2, x3 -0.5 # c")
	f.Add(`{"x1": "1/3", "x2": 1e-3}`)
	f.Fuzz(func(t *testing.T, text string) {
		point, err := n.ParsePoint("p", text)
		if err != nil && !strings.HasPrefix(err.Error(), "p:") {
			t.Errorf("the error has no place: %v", err)
		}
		for v, value := range point {
			if v < 0 || v >= 5 || value == nil {
				t.Errorf("got %v", point)
			}
		}
	})
}
