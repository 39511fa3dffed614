package adjacency

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/polytest"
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
	c := coneOver(points)
	f, _, err := newRun().bank(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	return c, f.group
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

// A proof must find any one orbit that is kept from it, whichever of the others are open.
func TestAProofFindsWhatIsMissing(t *testing.T) {
	tried := 0
	for seed := range uint64(25) {
		set(t, &branchTime, int64(seed%2)*1e9)
		c, group := withGroup(t, polytest.Symmetric(seed, 6, 24))
		whole, _ := Facets(t.Context(), c.points, group, Options{Method: DoubleDescription})
		for _, missing := range whole.Orbits[:min(len(whole.Orbits), 6)] {
			f := lacking(c, group, whole.Orbits, missing)
			if err := f.prove(t.Context(), never); !errors.Is(err, errFound) || f.complete || f.find(missing.Set) == nil {
				t.Fatalf("seed %d: the proof gives %v, and complete is %v", seed, err, f.complete)
			}
			tried++
		}
	}
	if tried < 50 {
		t.Errorf("only %d proofs were tried", tried)
	}
}

// lacking returns a face that knows all orbits but one, and has done those that do not touch it.
func lacking(c *cone, group *symmetry.Group, all []*Orbit, missing *Orbit) *face {
	f := newRun().face(c, group)
	for _, o := range slices.Backward(all) {
		if o != missing {
			known, _ := f.worker().add(o.Set.Points(nil), dd.Vector{})
			if known.done = !touches(c, group, o, missing); !known.done {
				f.open = append(f.open, known)
			}
		}
	}
	return f
}

// The points of a branch may be fewer than those of the least face that holds them.
func TestEachBranchFindsWhatIsMissing(t *testing.T) {
	for seed := range uint64(25) {
		c, group := withGroup(t, polytest.Symmetric(seed, 6, 24))
		whole, _ := Facets(t.Context(), c.points, group, Options{Method: DoubleDescription})
		for _, missing := range whole.Orbits[:min(len(whole.Orbits), 4)] {
			for _, choice := range combin.Combinations(missing.Tight, 3) {
				points := symmetry.Permutation(missing.Set.Points(nil)).Image([]int32{int32(choice[0]), int32(choice[1]), int32(choice[2])})
				p := lacking(c, group, whole.Orbits, missing).newProof(t.Context())
				open, _ := p.members()
				open = without(open, func(m *member) bool { return !m.set.HasAll(points) })
				if _, err := p.visit(points, open, nil); !errors.Is(err, errFound) {
					t.Fatalf("seed %d: the points %v give %v", seed, points, err)
				}
			}
		}
	}
}

// touches reports whether a facet shares a ridge with some member of an orbit.
func touches(c *cone, group *symmetry.Group, facet, orbit *Orbit) bool {
	for member := range group.Orbit(orbit.Set) {
		var space dd.Space
		space.Reset(c.n)
		for _, p := range member.Points(nil) {
			if facet.Set.Has(p) {
				space.Equate(c.points[p])
			}
		}
		if len(space.Pivots) == c.n-2 {
			return true
		}
	}
	return false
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

func TestMemory(t *testing.T) {
	c, group := withGroup(t, polytest.Cuts(7))
	if r, err := Facets(t.Context(), c.points, group, Options{Options: dd.Options{MostBytes: 5000}}); !errors.Is(err, dd.ErrMemory) || len(r.Orbits) == 0 || r.Method != Either {
		t.Errorf("very little memory gives %d orbits and %v", len(r.Orbits), err)
	}
	if r, err := Facets(t.Context(), c.points, group, Options{Options: dd.Options{MostBytes: 100_000}}); err != nil || total(r) != 116764 {
		t.Errorf("too little memory for the plain method gives %d facets and %v", total(r), err)
	}
}

// stopAfter ends once a clock has reached a time.
type stopAfter struct {
	context.Context
	clock *atomic.Int64
	time  int64
}

func (s stopAfter) Err() error {
	if s.clock.Load() > s.time {
		return context.Canceled
	}
	return nil
}

// inFolder runs the cuts of 7 nodes for some time, and returns the time that it took.
func inFolder(t *testing.T, folder string, time int64) (Result, int64, error) {
	c, group := withGroup(t, polytest.Cuts(7))
	clock := new(atomic.Int64)
	r, err := Facets(stopAfter{t.Context(), clock, time}, c.points, group, Options{Options: dd.Options{Clock: clock}, Folder: folder})
	return r, clock.Load(), err
}

func TestAFolderKeepsWork(t *testing.T) {
	_, whole, _ := inFolder(t, "", never)
	folder := t.TempDir()
	if r, _, err := inFolder(t, folder, whole*3/4); err == nil || r.Method != Either {
		t.Fatalf("a stop gives %v", err)
	}
	files, _ := filepath.Glob(filepath.Join(folder, "*"+ending))
	data, _ := os.ReadFile(files[0])
	damaged := bytes.Replace(data, []byte(`"neighbours":[[`), []byte(`"neighbours":[[],[`), 1)
	if err := os.WriteFile(files[0], damaged[:len(damaged)-5], 0o600); err != nil {
		t.Fatal(err)
	}
	if r, rest, err := inFolder(t, folder, never); err != nil || total(r) != 116764 || rest > whole*4/5 {
		t.Errorf("going on gives %d facets and %v, with work %d of %d", total(r), err, rest, whole)
	}
}

func TestAFolderOfVersion1IsUsed(t *testing.T) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata")); err != nil {
		t.Fatal(err)
	}
	_, whole, _ := inFolder(t, "", never)
	if r, rest, err := inFolder(t, folder, never); err != nil || total(r) != 116764 || rest > whole/4 {
		t.Errorf("got %d facets and %v, with work %d of %d", total(r), err, rest, whole)
	}
}

func TestRunsShareAFolder(t *testing.T) {
	folder := t.TempDir()
	if err := parallel.Run(t.Context(), 3, func(context.Context, int) error {
		r, _, err := inFolder(t, folder, never)
		if total(r) != 116764 {
			t.Errorf("got %d facets", total(r))
		}
		return err
	}); err != nil {
		t.Error(err)
	}
}

func TestAFolderIsChecked(t *testing.T) {
	folder := t.TempDir()
	if _, _, err := inFolder(t, folder, never); err != nil {
		t.Fatal(err)
	}
	files, _ := filepath.Glob(filepath.Join(folder, "*"+ending))
	data, _ := os.ReadFile(files[0])
	for at, c := range []struct {
		want   string
		change func(*line)
	}{
		{"is of version 2", func(l *line) { l.Version = 2 }},
		{"a facet that is none", func(l *line) { l.Neighbours = [][]int32{{1, 2, 3}} }},
		{"a facet that is none", func(l *line) { l.Neighbours = [][]int32{{-1, 5000}} }},
	} {
		var changed []byte
		for text := range bytes.Lines(data) {
			var l line
			_ = json.Unmarshal(text[9:], &l)
			c.change(&l)
			text, _ = json.Marshal(l)
			changed = fmt.Appendf(changed, "%s %s\n", checksum(text), text)
		}
		if err := os.WriteFile(files[0], changed, 0o600); err != nil {
			t.Fatal(err)
		}
		if _, _, err := inFolder(t, folder, never); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("case %d gives %v", at, err)
		}
	}
}
