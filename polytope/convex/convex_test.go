package convex

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/polytest"
	"example.com/spsp/internal/symmetry"
	"example.com/spsp/internal/testenv"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/convex/internal/adjacency"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/spsp/limits"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func vectorOf(point []int, denominator int64) polytope.Vector {
	vector := polytope.Vector{}
	for v, x := range point {
		if x != 0 {
			vector[v] = big.NewRat(int64(x), denominator)
		}
	}
	return vector
}

func hullOf(points [][]int, denominator int64) polytope.Oracle {
	var generators []polytope.Generator
	for _, p := range points {
		generators = append(generators, polytope.Generator{Vector: vectorOf(p, denominator)})
	}
	return must(polytope.GeneratedBy(len(points[0]), generators))
}

func model(text string) polytope.Oracle {
	return must(must(lpfile.ReadLP("Maximize\nobj: x\nSubject To\n"+text+"\nEnd\n", "", nil)).Oracle())
}

func listed(d *Description) []Facet { return slices.Collect(must(d.Facets())) }

// nauty returns the order of the group, and an orbit's name for each facet. Its graph has a node for
// each facet, point and literal. A variable that is fixed has one literal, coloured by its value.
func nauty(t *testing.T, points [][]int, facets []Facet) (order string, orbits []int) {
	n, literals, colours := len(points[0]), len(facets)+len(points), make([]string, 6)
	var edges strings.Builder
	for p, point := range points {
		fmt.Fprintf(&edges, "%d:", len(facets)+p)
		for at, f := range facets {
			if f.Excess(vectorOf(point, 1)).Sign() == 0 {
				fmt.Fprint(&edges, " ", at)
			}
		}
		for v, x := range point {
			fmt.Fprint(&edges, " ", literals+2*v+x)
		}
		edges.WriteString(";\n")
	}
	for v := range n {
		fmt.Fprintf(&edges, "%d: %d;\n", literals+2*v, literals+2*v+1)
		colour := 2
		if !slices.ContainsFunc(points, func(p []int) bool { return p[v] != points[0][v] }) {
			colour = 3 + points[0][v]
		}
		colours[colour] += fmt.Sprintf("%d,%d,", literals+2*v, literals+2*v+1)
	}
	colours[0], colours[1] = fmt.Sprintf("0:%d", len(facets)-1), fmt.Sprintf("%d:%d", len(facets), literals-1)
	cmd := exec.Command(testenv.Program(t, "dreadnaut"))
	cmd.Stdin = strings.NewReader(fmt.Sprintf("l=0 -a -m n=%d g\n%s.\nf=[%s] x o\n", literals+2*n+1, edges.String(), strings.Join(slices.DeleteFunc(colours, func(c string) bool { return c == "" }), "|")))
	out := strings.TrimSpace(string(must(cmd.Output())))
	orbits = make([]int, len(facets))
	for name, cell := range strings.Split(out[strings.LastIndex(out, "\n"):], ";") {
		cell, _, _ = strings.Cut(cell, "(")
		for _, run := range strings.Fields(cell) {
			ends := strings.Split(run, ":")
			for at := must(strconv.Atoi(ends[0])); at <= must(strconv.Atoi(ends[len(ends)-1])) && at < len(facets); at++ {
				orbits[at] = name
			}
		}
	}
	return regexp.MustCompile(`grpsize=(\d+);`).FindStringSubmatch(out)[1], orbits
}

func TestOrbitsAgreeWithNauty(t *testing.T) {
	withEquations := 0
	for seed := range uint64(60) {
		points := polytest.Symmetric(seed, 3+int(seed%5), 6+int(seed%5)*5)
		d := must(Describe(t.Context(), hullOf(points, 1), Options{Orbits: true, CrossCheck: true}))
		facets, sizes := listed(d), map[int]int64{}
		order, orbits := nauty(t, points, facets)
		for at, f := range facets {
			sizes[f.Orbit]++
			if orbits[at] != f.Orbit { // Both number the orbits as they first come.
				t.Fatalf("seed %d: facet %d is in orbit %d, want %d", seed, at, f.Orbit, orbits[at])
			}
		}
		for at, o := range d.Orbits {
			tight := slices.DeleteFunc(slices.Clone(points), func(p []int) bool { return o.Excess(vectorOf(p, 1)).Sign() != 0 })
			if sizes[at] != o.Count.Int64() || o.Tight != len(tight) || d.Symmetries.String() != order {
				t.Fatalf("seed %d: orbit %d has %v facets with %d points, under %v symmetries; want %d, %d and %s", seed, at, o.Count, o.Tight, d.Symmetries, sizes[at], len(tight), order)
			}
		}
		withEquations += min(1, len(d.Equations))
	}
	if withEquations < 10 || withEquations > 50 {
		t.Errorf("%d polytopes had equations", withEquations)
	}
}

func TestSymmetriesOfOtherRanges(t *testing.T) {
	for _, c := range []struct {
		polyhedron polytope.Oracle
		want       string
	}{
		{hullOf([][]int{{1, 1}, {1, 4}, {4, 1}, {4, 4}}, 7), "8 1 4"},
		{hullOf([][]int{{0, 1}, {0, 2}, {1, 1}, {1, 2}}, 1), "4 2 4"}, // A shift is no symmetry.
		{hullOf([][]int{{0, 0}, {0, 3}, {3, 0}, {3, 3}, {1, 1}}, 1), "2 2 4"},
		{hullOf([][]int{{0, 0}, {0, 2}, {3, 0}, {3, 2}, {1, 1}, {2, 1}}, 2), "4 2 4"},
		{hullOf([][]int{{5, 5, 1}}, 1), "2 0 0"},
		{model("a: x + y >= 2\nGeneral\nx y"), "2 2 3"},
		{model("a: x + y >= 2"), "2 2 3"},
		{model("a: x + y <= 2\nBounds\nx free\ny free"), "2 1 1"},
		{model("a: x - y <= 1\nb: y - z <= 1\nc: z - x <= 1\nBounds\nx free\ny free\nz free\nGeneral\nx y z"), "3 1 3"},
	} {
		d := must(Describe(t.Context(), c.polyhedron, Options{Orbits: true, CrossCheck: true}))
		for _, f := range listed(d) {
			if result := must(polytope.New(c.polyhedron).Check(t.Context(), f.Inequality)); result.Verdict != polytope.Facet {
				t.Errorf("%v is %s", f, result.Verdict)
			}
		}
		if got := fmt.Sprint(d.Symmetries, len(d.Orbits), d.Count); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

// Scaling changes no count. 2²⁴ − 3 is nearly the most that is held in a machine word.
func TestLargeCoordinates(t *testing.T) {
	for _, scale := range []int{1<<24 - 3, 1 << 40} {
		points := polytest.Cuts(5)
		for _, p := range points {
			for j := range p {
				p[j] *= scale
			}
		}
		d := must(Describe(t.Context(), hullOf(points, 1), Options{CrossCheck: true}))
		if got := fmt.Sprint(d.Symmetries, len(d.Orbits), d.Count); got != "1920 2 56" {
			t.Errorf("scale %d gives %s", scale, got)
		}
	}
}

// A cross-check holds the method for knapsacks against one that knows nothing of them.
func TestKnapsacksWithComplementedVariables(t *testing.T) {
	for _, row := range []string{"9 x + 7 a + 5 b + 4 c + 3 d + 2 e <= 14", "9 x + 7 a + 5 b + 4 c + 3 d + 2 e >= 14", "9 x - 7 a + 5 b - 4 c + 3 d + 2 e <= 3"} {
		o := model("r: " + row + "\nBinary\nx a b c d e")
		s, ctx, _ := newSearch(t.Context(), o, Options{})
		if err := errors.Join(s.gather(ctx), s.prepare(ctx, true)); err != nil || s.antiblocker() == nil {
			t.Fatalf("%s is not taken for a knapsack: %v", row, err)
		}
		if d, err := Describe(t.Context(), o, Options{CrossCheck: true}); err != nil || d.Count.Int64() < 14 {
			t.Errorf("%s gives %v", row, err)
		}
	}
}

func TestNothingDependsOnThreadsOrMethod(t *testing.T) {
	for _, points := range [][][]int{polytest.Tours(6), polytest.Orderings(5), polytest.Cuts(6), polytest.Symmetric(5, 9, 30)} {
		want := fmt.Sprint(listed(must(Describe(t.Context(), hullOf(points, 1), Options{MostWork: 1 << 50, CrossCheck: true}))))
		slices.Reverse(points)
		for _, opt := range []Options{{Threads: 1}, {Threads: 4}, {Threads: 2, Folder: t.TempDir()}} {
			if fmt.Sprint(listed(must(Describe(t.Context(), hullOf(points, 1), opt)))) != want {
				t.Errorf("%+v gives another list for %d points", opt, len(points))
			}
		}
	}
}

// plant changes what the plain method finds.
func plant(t *testing.T, change func(facets []dd.Vector) []dd.Vector) {
	t.Cleanup(func() { findFacets = adjacency.Facets })
	findFacets = func(ctx context.Context, points []dd.Vector, group *symmetry.Group, opt adjacency.Options) (adjacency.Result, error) {
		opt.Plain = func(ctx context.Context) ([]dd.Vector, bool, error) {
			cone := dd.NewCone(points[0].Len(), dd.Options{})
			for _, p := range points {
				_ = cone.Add(ctx, p)
			}
			return change(cone.Rays()), true, nil
		}
		return adjacency.Facets(ctx, points, group, opt)
	}
}

var lopsided = [][]int{{0, 0, 0}, {5, 1, 0}, {1, 4, 0}, {0, 1, 3}, {4, 4, 2}, {2, 0, 2}}

func TestCrossCheckFindsADroppedFacet(t *testing.T) {
	whole := must(Describe(t.Context(), hullOf(lopsided, 1), Options{}))
	plant(t, func(facets []dd.Vector) []dd.Vector { return facets[1:] })
	if d := must(Describe(t.Context(), hullOf(lopsided, 1), Options{})); len(d.Orbits) != len(whole.Orbits)-1 {
		t.Fatalf("the fault leaves %d of %d facets", len(d.Orbits), len(whole.Orbits))
	}
	if d, err := Describe(t.Context(), hullOf(lopsided, 1), Options{CrossCheck: true}); !errors.Is(err, polytope.ErrCertificate) || d != nil {
		t.Errorf("got %v", err)
	}
}

func TestWrongFacetsAreRefused(t *testing.T) {
	for name, change := range map[string]func([]dd.Vector) []dd.Vector{
		"not valid": func(f []dd.Vector) []dd.Vector { return append(f, f[0].Neg()) },
		"a smaller face": func(f []dd.Vector) (sums []dd.Vector) {
			for _, other := range f[1:] {
				sums = append(sums, dd.Combine(f[0].Dot(f[0]), f[0], other.Dot(other), other))
			}
			return sums
		},
	} {
		plant(t, change)
		if _, err := Describe(t.Context(), hullOf(lopsided, 1), Options{}); !errors.Is(err, polytope.ErrCertificate) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestTheOtherGuards(t *testing.T) {
	square := hullOf([][]int{{0, 0}, {0, 1}, {1, 0}, {1, 1}}, 1)
	s, ctx, _ := newSearch(t.Context(), square, Options{})
	if err := errors.Join(s.gather(ctx), s.prepare(ctx, true)); err != nil {
		t.Fatal(err)
	}
	if s.d.group.move([]int32{1, 0, 3, 2}) == nil || s.d.group.move([]int32{1, 0, 2, 3}) != nil {
		t.Error("a reflection fails, or a twist passes")
	}
	result := must(adjacency.Facets(ctx, s.reduced, symmetry.Trivial(4), adjacency.Options{}))
	bound := Facet{Inequality: polytope.Nonnegative(0)}
	mixedUp := s.certify(result, slices.Values([]member{{Facet: bound, of: result.Orbits[0]}, {Facet: bound, of: result.Orbits[1]}}))
	s.d.Equations = []polytope.Equation{polytope.Equation(polytope.Sum([]int{0}, 1))}
	system, _, _ := newSearch(t.Context(), model("a: x + y <= 2"), Options{})
	for name, err := range map[string]error{
		"another orbit's facet": mixedUp,
		"a false equation":      s.judgeConstraints(ctx),
		"a point inside":        system.checkVertices(ctx, []dd.Vector{s.points[1]}, 0),
		"a point outside":       system.checkVertices(ctx, []dd.Vector{s.points[1].Neg()}, 0),
		"a false row":           errorOf(Describe(ctx, flatOracle{square, []polytope.Constraint{{Inequality: polytope.Sum([]int{0, 1}, 1)}}}, Options{})),
	} {
		if !errors.Is(err, polytope.ErrCertificate) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestStopsAndLimits(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stop := func(status string) {
		if strings.Contains(status, "orbit") && !strings.HasPrefix(status, "0") {
			cancel()
		}
	}
	cuts := hullOf(polytest.Cuts(8), 1)
	d, err := Describe(ctx, cuts, Options{Progress: stop})
	if !errors.Is(err, context.Canceled) || d.Complete || len(d.Orbits) == 0 || must(polytope.New(cuts).Check(t.Context(), d.Orbits[0].Inequality)).Verdict != polytope.Facet {
		t.Errorf("a stop gives %v", err)
	}
	d.Count.SetInt64(limits.HullListed + 1)
	mixed := model("a: x + y + z - 3 u - 5 v <= 1\nb: x - 2 y <= 3\nBounds\nx <= 4\ny <= 4\nz <= 4\nBinary\nu v")
	_, wide := Describe(t.Context(), must(polytope.GeneratedBy(limits.HullVariables+1, nil)), Options{})
	for name, err := range map[string]error{
		"listing": errorOf(d.Facets()), "variables": wide,
		"work":        errorOf(Describe(t.Context(), cuts, Options{MostWork: 1 << 20})),
		"oracle work": errorOf(Generators(t.Context(), mixed, Options{MostWork: 1000})),
	} {
		if _, atLimit := errors.AsType[*limits.Error](err); !atLimit {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// Whenever the oracle's loop is stopped, all that it gives are facets.
func TestAStoppedLoopGivesFacets(t *testing.T) {
	mixed, partial := model("a: x + y + z - 3 u - 5 v <= 1\nb: x - 2 y <= 3\nBounds\nx <= 4\ny <= 4\nz <= 4\nBinary\nu v"), 0
	for work := int64(1000); ; work += work / 2 {
		d, err := Describe(t.Context(), mixed, Options{MostWork: work})
		if d == nil {
			continue
		}
		for _, f := range listed(d) {
			if must(polytope.New(mixed).Check(t.Context(), f.Inequality)).Verdict != polytope.Facet {
				t.Fatalf("work %d gives %v", work, f)
			}
		}
		if d.Complete != (err == nil) {
			t.Fatalf("work %d gives %v, and complete is %v", work, err, d.Complete)
		} else if d.Complete {
			break
		}
		partial += min(1, len(d.Orbits))
	}
	if partial == 0 {
		t.Error("no stopped run had a facet")
	}
}

func TestTooManyPointsToListAreAskedFor(t *testing.T) {
	if d := must(Describe(t.Context(), model("a: 2 x + 2 y <= 1001\nGeneral\nx y"), Options{})); d.Dimension != 2 || len(listed(d)) != 3 {
		t.Errorf("a triangle has dimension %d and the facets %v", d.Dimension, listed(d))
	}
}
