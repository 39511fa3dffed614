package symmetry

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"example.com/spsp/internal/splitmix"
)

// digraph is a structure with weak refinement, so the search must backtrack and the check must refuse.
type digraph [][]bool

func (g digraph) structure() Structure {
	return Structure{make([]uint64, len(g)), func(colours []uint64) {
		for v := range colours {
			colours[v] = splitmix.Mix(colours[v])
		}
	}}
}

func (g digraph) mapsTo(other digraph) func(Permutation) bool {
	return func(image Permutation) bool {
		for a, row := range g {
			for b, arc := range row {
				if other[image[a]][image[b]] != arc {
					return false
				}
			}
		}
		return true
	}
}

// seeded has the arcs that a seeded permutation makes of a few.
func seeded(seed uint64, n int) digraph {
	random, g := rand.New(rand.NewPCG(seed, 3)), make(digraph, n)
	for v := range g {
		g[v] = make([]bool, n)
	}
	move := random.Perm(n)
	for range seed % 4 {
		for a, b := random.IntN(n), random.IntN(n); !g[a][b]; a, b = move[a], move[b] {
			g[a][b] = true
		}
	}
	return g
}

func elements(g digraph) (all []Permutation) {
	for _, order := range combin.Permutations(len(g), len(g)) {
		var image Permutation
		for _, p := range order {
			image = append(image, int32(p))
		}
		if g.mapsTo(g)(image) {
			all = append(all, image)
		}
	}
	return all
}

func groupOf(t *testing.T, s Structure, check func(Permutation) bool) *Group {
	search, err := NewSearch(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	group, err := search.Group(t.Context(), check)
	if err != nil {
		t.Fatal(err)
	}
	return group
}

// checkSet holds a set's canonical image and orbit against all the elements.
func checkSet(t *testing.T, group *Group, all []Permutation, points []int32) {
	n, c := group.points, group.Canonizer()
	set, canonical, images := NewSet(n, points...), string(c.Canonical(points)), map[string]bool{}
	for _, g := range all {
		if image := string(NewSet(n, g.Image(points)...)); !images[image] {
			if images[image] = true; string(c.Canonical(g.Image(points))) != canonical {
				t.Fatalf("%v has two canonical images", points)
			}
		}
	}
	listed, shuffled := 0, slices.Clone(points)
	for member := range group.Orbit(set) {
		if listed++; !images[string(member)] {
			t.Fatalf("the orbit of %v has %v", points, member)
		}
	}
	group.Shuffle(shuffled, rand.New(rand.NewPCG(1, 1)))
	if !images[canonical] || !images[string(NewSet(n, shuffled...))] || listed != len(images) || c.Size().Int64() != int64(listed) {
		t.Fatalf("%v has %d images: listed %d, size %v", points, len(images), listed, c.Size())
	}
}

func TestAgainstAllPermutations(t *testing.T) {
	defer func(entries, set int) { mostEntries, largeSet = entries, set }(mostEntries, largeSet)
	for seed := range uint64(40) {
		const n = 6
		mostEntries, largeSet = []int{1, 30, 1 << 20}[seed%3], int(seed%5*2)
		g := seeded(seed, n)
		group, all := groupOf(t, g.structure(), g.mapsTo(g)), elements(g)
		if group.Order.Int64() != int64(len(all)) {
			t.Fatalf("seed %d: the order is %v, want %d", seed, group.Order, len(all))
		}
		if group.prepare(); seed%2 == 1 { // Hashes that always tie leave the choice to the images.
			for _, l := range group.levels {
				clear(l.weights)
			}
		}
		for bits := range byte(1 << n) {
			checkSet(t, group, all, Set{bits}.Points(nil))
		}
	}
}

func TestIsomorphism(t *testing.T) {
	g, same, other := digraph{{false, true, false}, {false, false, true}, {false, false, false}}, digraph{{false, false, false}, {true, false, false}, {false, true, false}}, seeded(0, 3)
	search, _ := NewSearch(t.Context(), g.structure())
	if got := search.Isomorphism(t.Context(), same.structure(), same.mapsTo(g)); fmt.Sprint(got) != "[2 1 0]" {
		t.Errorf("a path and its reverse give %v", got)
	}
	if search.Isomorphism(t.Context(), other.structure(), other.mapsTo(g)) != nil || search.Isomorphism(t.Context(), seeded(0, 4).structure(), nil) != nil {
		t.Error("different graphs are isomorphic")
	}
}

// A sheared square has all the square's linear symmetries, and only a half turn among the signed ones.
func TestMatrices(t *testing.T) {
	rows, anything := [][]int32{{1, 0}, {3, 2}, {-1, 0}, {-3, -2}}, func(Permutation) bool { return true }
	if linear, signed := groupOf(t, *Linear(rows, 2), anything), groupOf(t, SignedColumns(rows, 2), anything); linear.Order.Int64() != 8 || signed.Order.Int64() != 2 {
		t.Errorf("got the orders %v and %v", linear.Order, signed.Order)
	}
	if Linear([][]int32{{1, 1}, {2, 2}}, 2) != nil {
		t.Error("dependent columns have an inverse")
	}
}

// The widest steps between entries leave no two rows alike.
func TestLargeEntriesAreToldApart(t *testing.T) {
	const largest = 1<<24 - 1
	if prime <= 2*largest || !big.NewInt(prime).ProbablyPrime(0) {
		t.Fatalf("%d is too small, or no prime", prime)
	}
	rows := [][]int32{{1, 0}, {1, 1}, {1, 5}, {1, largest - 2}, {1, largest - 1}, {1, -largest}}
	if group := groupOf(t, *Linear(rows, 2), func(Permutation) bool { return true }); group.Order.Int64() != 1 {
		t.Errorf("the hashes leave %v symmetries", group.Order)
	}
}

func TestStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	search, _ := NewSearch(ctx, seeded(0, 5).structure())
	cancel()
	if _, err := search.Group(ctx, nil); err == nil {
		t.Error("a stopped search gives a group")
	}
}
