package adjacency

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/polytest"
	"example.com/spsp/internal/splitmix"
	"example.com/spsp/internal/symmetry"
)

// coneOver lifts points by a first coordinate of 1, and drops the coordinates that depend on others.
func coneOver(points [][]int) *cone {
	var space dd.Space
	var vectors []dd.Vector
	space.Reset(len(points[0]) + 1)
	for _, p := range points {
		entries := []exact.Int{exact.New(1)}
		for _, x := range p {
			entries = append(entries, exact.New(int64(x)))
		}
		vectors = append(vectors, dd.NewVector(entries))
		space.Equate(vectors[len(vectors)-1])
	}
	return newCone(dd.Select(vectors, slices.Sorted(slices.Values(space.Pivots))))
}

func total(r Result) int64 {
	sum := new(big.Int)
	for _, o := range r.Orbits {
		sum.Add(sum, o.Size)
	}
	return sum.Int64()
}

func sets(t *testing.T, c *cone, opt Options) (all []string) {
	r, err := Facets(t.Context(), c.points, symmetry.Trivial(len(c.points)), opt)
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range r.Orbits {
		all = append(all, string(o.Set))
	}
	return all
}

func set[T any](t *testing.T, variable *T, value T) {
	was := *variable
	*variable = value
	t.Cleanup(func() { *variable = was })
}

// Each setting leaves the work to one part of the method. Under the trivial group, all that is found
// under the larger one must also be split.
func TestEachPartAgreesWithDoubleDescription(t *testing.T) {
	for name, force := range map[string]func(*testing.T){
		"as it is":  func(*testing.T) {},
		"recursion": func(t *testing.T) { set(t, &quickTime, 5000); set(t, &mostOpen, 0); set(t, &evenOrder, 0.1) },
		"rays":      func(t *testing.T) { set(t, &quickTime, 0); set(t, &proveShare, 1e9); set(t, &branchTime, 1e9) },
		"branches":  func(t *testing.T) { set(t, &quickTime, 0); set(t, &proveShare, 1e9); set(t, &branchTime, 0) },
	} {
		t.Run(name, func(t *testing.T) {
			force(t)
			for seed := range uint64(42) {
				c := coneOver(polytest.Symmetric(seed, 2+int(seed%6), 4+int(seed%6)*5))
				got, want := sets(t, c, Options{Method: Decomposition, Options: dd.Options{Threads: 1 + int(seed%2)}}), sets(t, c, Options{Method: DoubleDescription})
				if !slices.Equal(got, want) {
					t.Fatalf("seed %d: got %d facets, want %d", seed, len(got), len(want))
				}
			}
		})
	}
}

func withGroup(t *testing.T, points [][]int) (*cone, *symmetry.Group) {
	f := banked(t, coneOver(points))
	return f.cone, f.group
}

func banked(t *testing.T, c *cone) *face {
	f, _, err := newRun().bank(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func newRun() *run {
	return &run{Options: Options{Options: dd.Options{Clock: new(atomic.Int64)}}, faces: map[uint64][]*face{}}
}

func TestPublishedCounts(t *testing.T) {
	for want, points := range map[string][][]int{"322560 11 116764": polytest.Cuts(7), "5040 6 3437": polytest.Tours(7), "10080 2 910": polytest.Orderings(6)} {
		c, group := withGroup(t, points)
		r, err := Facets(t.Context(), c.points, group, Options{Options: dd.Options{Threads: 2}})
		if got := fmt.Sprint(group.Order, len(r.Orbits), total(r)); err != nil || got != want || r.Method != Decomposition {
			t.Errorf("got %s and %v by method %d, want %s", got, err, r.Method, want)
		}
	}
}

func TestOnlyLinearMapsPass(t *testing.T) {
	square := coneOver([][]int{{0, 0}, {0, 1}, {1, 0}, {1, 1}})
	if !square.mapsTo(square, []int32{0, 2, 1, 3}) || square.mapsTo(square, []int32{1, 0, 2, 3}) {
		t.Error("a reflection fails, or a twist passes")
	}
}

func TestWrongFacetsAreRefused(t *testing.T) {
	c := coneOver(polytest.Cuts(4))
	invalid := func(context.Context) ([]dd.Vector, bool, error) { return []dd.Vector{c.points[0].Neg()}, true, nil }
	for _, opt := range []Options{{Plain: invalid}, {Seeds: [][]int32{{0, 1}}, Method: Decomposition}} {
		if _, err := Facets(t.Context(), c.points, symmetry.Trivial(len(c.points)), opt); !errors.Is(err, ErrFault) {
			t.Errorf("got %v", err)
		}
	}
}

func TestLargeNumbers(t *testing.T) {
	for _, scale := range []int{1 << 12, 1 << 40} {
		points := polytest.Cuts(5)
		for at, p := range points {
			p[at%len(p)] += scale + at
		}
		c := coneOver(points[:14])
		if got, want := sets(t, c, Options{Method: Decomposition}), sets(t, c, Options{Method: DoubleDescription}); !slices.Equal(got, want) {
			t.Errorf("got %d facets, want %d", len(got), len(want))
		}
	}
}

func TestAnUnfinishedListIsNoAnswer(t *testing.T) {
	c := coneOver(polytest.Cuts(7))
	for want, bounds := range map[error]dd.Options{
		dd.ErrWork:   {MostWork: 100_000},
		dd.ErrMemory: {MostBytes: 1 << 20}, // That is enough for the orbits, but not for their members.
	} {
		r, err := Facets(t.Context(), c.points, symmetry.Trivial(len(c.points)), Options{Options: bounds, Method: Decomposition})
		if !errors.Is(err, want) || r.Method != Either {
			t.Errorf("got %v by method %d, want %v", err, r.Method, want)
		}
	}
}

func TestMemory(t *testing.T) {
	c, group := withGroup(t, polytest.Cuts(7))
	if r, err := Facets(t.Context(), c.points, group, Options{Options: dd.Options{MostBytes: 5000}}); !errors.Is(err, dd.ErrMemory) || len(r.Orbits) == 0 || r.Method != Either {
		t.Errorf("very little memory gives %d orbits and %v", len(r.Orbits), err)
	}
	if r, err := Facets(t.Context(), c.points, group, Options{Options: dd.Options{MostBytes: 100_000}}); err != nil || total(r) != 116764 {
		t.Errorf("too little memory for the plain method gives %d facets and %v", total(r), err)
	}
}

// Connectivity would hide most lost ridges from a test of the whole list.
func TestAFacetThatIsDoneHasAllItsNeighbours(t *testing.T) {
	for seed := range uint64(30) {
		c, group := withGroup(t, polytest.Symmetric(seed, 6, 24))
		whole, _ := Facets(t.Context(), c.points, group, Options{Method: DoubleDescription})
		for at, taken := range whole.Orbits[:min(len(whole.Orbits), 6)] {
			f := banked(t, c)
			o, err := f.worker().add(taken.Set.Points(nil), dd.Vector{})
			if f.open = []*Orbit{o}; at%3 == 2 {
				err = errors.Join(err, f.worker().tryPlain(t.Context(), o))
			} else {
				err = errors.Join(err, f.exploreHard(t.Context(), never))
			}
			if err != nil || !o.done {
				t.Fatalf("seed %d: got %v, and done is %v", seed, err, o.done)
			}
			for _, other := range whole.Orbits {
				if other != taken && touches(c, group, taken, other) != (f.find(other.Set) != nil) {
					t.Fatalf("seed %d: orbit %d has the wrong neighbours", seed, at)
				}
			}
		}
	}
}

func blind(rows [][]int32, _ int) *symmetry.Structure {
	return &symmetry.Structure{Colours: make([]uint64, len(rows)), Refine: func(colours []uint64) {
		for p := range colours {
			colours[p] = splitmix.Mix(colours[p])
		}
	}}
}

var prism = [][]int{{0, 0, 0}, {0, 0, 1}, {0, 1, 0}, {0, 1, 1}, {1, 0, 0}, {1, 0, 1}}

// Hashes only guide the searches, so the groups are the same where they tell nothing.
func TestGroupsRestOnExactChecks(t *testing.T) {
	set(t, &linearStructure, blind)
	f := banked(t, coneOver(prism))
	square, _ := f.worker().add([]int32{0, 1, 2, 3}, dd.Vector{})
	square.facet = f
	*f.matrix = f.matrix.Marked(without(f.all, square.Set.Has)...) // Marking the square then tells nothing either.
	stabiliser, err := f.stabiliser(t.Context(), square)
	if err != nil || f.group.Order.Int64() != 12 || stabiliser.Order.Int64() != 4 {
		t.Errorf("got the orders %v and %v, and %v", f.group.Order, stabiliser.Order, err)
	}
	f.top = f
	octahedron := coneOver([][]int{{-1, 0, 0}, {0, -1, 0}, {0, 0, -1}, {0, 0, 1}, {0, 1, 0}, {1, 0, 0}})
	if other, _, err := f.bank(t.Context(), octahedron); err != nil || other == f {
		t.Errorf("the bank takes an octahedron for a prism, or gives %v", err)
	}
}

func TestAFullBankIsEmptied(t *testing.T) {
	f := banked(t, coneOver(prism))
	f.top, f.MostBytes = f, 4000
	for _, held := range []int64{1000, 1001} {
		f.bytes.Store(held)
		if again, _, err := f.bank(t.Context(), f.cone); err != nil || (again == f) != (held == 1000) {
			t.Errorf("with %d bytes, keeping the face is %v, and the error %v", held, again == f, err)
		}
	}
}

func TestAFacetMayLackItsSymmetries(t *testing.T) {
	c := coneOver(polytest.Cuts(4))
	set(t, &quickTime, 0)
	set(t, &mostOpen, 0)
	set(t, &linearStructure, func(rows [][]int32, n int) *symmetry.Structure {
		if n < c.n {
			return nil
		}
		return symmetry.Linear(rows, n)
	})
	if got := sets(t, c, Options{Method: Decomposition}); len(got) != 16 {
		t.Errorf("got %d facets", len(got))
	}
}

func TestAnOrbitSplitsOnlyUnderASubgroup(t *testing.T) {
	f := banked(t, coneOver(prism))
	plain := f.face(f.cone, symmetry.Trivial(len(prism)))
	_, _ = plain.worker().add([]int32{0, 1, 2, 3}, dd.Vector{})
	if err := f.split(t.Context(), plain, f.all); !errors.Is(err, ErrFault) {
		t.Errorf("got %v", err)
	}
}

// Products are packed in 16 bits, and two of them are multiplied in 64.
func TestValuesAtTheEndsOfTheirRanges(t *testing.T) {
	for _, size := range []int32{127, 128, 129, 181, 1<<15 - 1, 1 << 15, 1<<24 - 1} {
		var points []dd.Vector
		for _, signs := range combin.Cartesian([]int{3, 3}) {
			points = append(points, dd.VectorOf([]int32{int32(signs[0]-1) * size, int32(signs[1]-1) * size}))
		}
		function := points[0]
		values := newCone(points).values(nil, function)
		if (values == nil) != (size >= 1<<15) {
			t.Errorf("size %d gives %v", size, values)
		}
		for p, value := range values {
			if exact.New(value) != function.Dot(points[p]) {
				t.Errorf("size %d gives %d at point %d", size, value, p)
			}
		}
	}
}
