package adjacency

import (
	"errors"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/polytest"
	"example.com/spsp/internal/symmetry"
)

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
			f := lacking(c, group, whole.Orbits, missing)
			open, _ := f.newProof(t.Context()).members()
			f.open = without(f.list, func(o *Orbit) bool { return !o.done })
			done, _ := f.newProof(t.Context()).members()
			for at, choice := range combin.Combinations(missing.Tight, 3) {
				points := symmetry.Permutation(missing.Set.Points(nil)).Image([]int32{int32(choice[0]), int32(choice[1]), int32(choice[2])})
				misses := func(m *member) bool { return !m.set.HasAll(points) }
				p := lacking(c, group, whole.Orbits, missing).newProof(t.Context())
				given := without(done, misses)
				given = given[:at%2*len(given)] // A branch may or may not have met those that are done.
				if _, err := p.visit(points, without(open, misses), given); !errors.Is(err, errFound) {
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

// allOpen returns a proof that knows every facet of the cuts of 5 nodes, and has done none.
func allOpen(t *testing.T) (*proof, []*member) {
	f := banked(t, coneOver(polytest.Cuts(5)))
	facets, err := dd.ConeSteps(f.points, dd.Options{}).Finish(t.Context())
	if err = errors.Join(err, f.addAll(t.Context(), facets)); err != nil {
		t.Fatal(err)
	}
	f.open = f.list
	p := f.newProof(t.Context())
	open, _ := p.members()
	return p, open
}

func TestNoOpenFacetMayCutOffASuspect(t *testing.T) {
	p, _ := allOpen(t)
	if _, err := p.settle(p.points[0].Neg(), nil, nil); !errors.Is(err, ErrFault) {
		t.Errorf("got %v", err)
	}
}

func TestAProofBranchesWhereItsSuspectsAreTooMany(t *testing.T) {
	set(t, &branchTime, 1e9)
	p, open := allOpen(t)
	open = slices.Clone(open)
	open[len(open)-1] = &member{open[len(open)-1].set, -len(open), open[len(open)-1].vector} // Branches then seem dear.
	if rays, err := p.suspects(nil, open); err != nil || len(rays) > 0 {
		t.Fatalf("all the facets leave %d suspects, and %v", len(rays), err)
	}
	p.MostBytes = 8
	if _, err := p.suspects(nil, open); !errors.Is(err, dd.ErrWork) {
		t.Errorf("too little memory gives %v", err)
	}
}
