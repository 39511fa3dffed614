package convex

import (
	"math/big"
	"slices"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope"
)

func (s *search) pointOf(g polytope.Generator) dd.Vector {
	entries, denominator := make([]exact.Int, s.n+1), exact.Denominator(g.Vector)
	for v, value := range g.Vector {
		entries[v+1] = exact.Scaled(value, denominator)
	}
	if !g.Ray {
		entries[0] = denominator
	}
	return dd.NewVector(entries)
}

func isRay(point dd.Vector) bool { return point.At(0).Sign() == 0 }

// coordinate returns a variable's value at a point, or along a ray in lowest terms.
func coordinate(point dd.Vector, v int) *big.Rat {
	if isRay(point) {
		return new(big.Rat).SetInt(point.At(v + 1).Big())
	}
	return new(big.Rat).SetFrac(point.At(v+1).Big(), point.At(0).Big())
}

func generatorOf(point dd.Vector) polytope.Generator {
	g := polytope.Generator{Vector: polytope.Vector{}, Ray: isRay(point)}
	for v := range point.Len() - 1 {
		if point.At(v+1).Sign() != 0 {
			g.Vector[v] = coordinate(point, v)
		}
	}
	return g
}

func functionOf(q polytope.Inequality, n int) dd.Vector {
	entries := make([]exact.Int, n+1)
	entries[0] = exact.FromBig(q.RHS)
	for _, t := range q.Terms {
		entries[t.Variable+1] = exact.FromBig(t.Coefficient).Neg()
	}
	return dd.NewVector(entries)
}

func inequalityOf(function dd.Vector) polytope.Inequality {
	q := polytope.Inequality{Terms: make([]polytope.Term, 0, function.Len()-1), RHS: function.At(0).Shared()}
	for v := range function.Len() - 1 {
		if x := function.At(v + 1); x.Sign() != 0 {
			q.Terms = append(q.Terms, polytope.Term{Variable: v, Coefficient: x.Neg().Shared()})
		}
	}
	return q
}

func compareVectors(a, b dd.Vector) (order int) {
	if a.Words() != nil && b.Words() != nil {
		return slices.Compare(a.Words(), b.Words())
	}
	for j := 0; j < a.Len() && order == 0; j++ {
		order = a.At(j).Sub(b.At(j)).Sign()
	}
	return order
}

// distinct sorts vectors, and drops repeats and the vector 0.
func distinct(vectors []dd.Vector) []dd.Vector {
	slices.SortFunc(vectors, compareVectors)
	vectors = slices.CompactFunc(vectors, func(a, b dd.Vector) bool { return compareVectors(a, b) == 0 })
	return slices.DeleteFunc(vectors, func(v dd.Vector) bool { return v.Dot(v).Sign() == 0 })
}

// key is equal for equal vectors.
func key(v dd.Vector) string {
	var text []byte
	for j := range v.Len() {
		if word, fits := v.At(j).Word(); fits && word >= -100 && word < 100 {
			text = append(text, byte(word+100))
		} else {
			text = append(append(append(text, 0xff), v.At(j).String()...), 0xff)
		}
	}
	return string(text)
}
