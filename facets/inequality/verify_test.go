package inequality

import (
	"errors"
	"testing"

	"example.com/spsp/facets/internal/stable"
	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope"
)

func TestForgedResultsAreRefused(t *testing.T) {
	g := plainGraph(t, "wheel:5", 0)
	for name, point := range map[string][]int{"is not stable": {0, 1, 2}, "violates nothing": {0}} {
		if err := verifyViolation(g.Adjacency(), polytope.Sum([]int{0, 2}, 1), point); !errors.Is(err, polytope.ErrCertificate) {
			t.Errorf("a violating point that %s was taken", name)
		}
	}
	hole := affine.Equation{Terms: appendOnes(nil, 0, 1, 2, 3, 4), RHS: exact.New(2)}
	for name, forge := range map[string]func(*certificate){
		"":                                 func(*certificate) {},
		"a tight point that is not stable": func(c *certificate) { c.points[0] = []int{0, 1} },
		"a point that is not tight":        func(c *certificate) { c.points[0], c.equations[0] = []int{0}, affine.Equation{} },
		"an equation that a point breaks":  func(c *certificate) { c.equations[0].RHS = one() },
		"a zero that a point holds":        func(c *certificate) { c.zero[0] = 0 },
		"a point twice":                    func(c *certificate) { c.points[0] = c.points[1] },
		"too few equations":                func(c *certificate) { c.zero = nil },
		"an equation twice":                func(c *certificate) { c.zero, c.equations = nil, append(c.equations, hole) },
		"too few points":                   func(c *certificate) { c.points = c.points[1:] },
	} {
		c := certificate{[][]int{{0, 2}, {0, 3}, {1, 3}, {1, 4}, {2, 4}}, []affine.Equation{hole}, []int{5}}
		if forge(&c); errors.Is(c.verify(g.Adjacency(), hole), polytope.ErrCertificate) != (name != "") {
			t.Errorf("%q got the wrong answer", name)
		}
	}
}

// A search in another graph stands for a search that is wrong.
func TestCheckVerifiesWhatItsSearchFinds(t *testing.T) {
	c := NewChecker(plainGraph(t, "complete:5", 0))
	c.search = stable.For(plainGraph(t, "cycle:5", 0))
	for rhs := range int64(2) { // The pair violates the first, and is tight at the second.
		if _, err := c.Check(t.Context(), polytope.Sum([]int{0, 2}, 1+rhs)); !errors.Is(err, polytope.ErrCertificate) {
			t.Errorf("got %v", err)
		}
	}
}
