package lpcheck

import (
	"strings"
	"testing"

	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// The oracle never reads the model, so each is a check of the other.
func TestAFormulationsOracleAgreesWithItsModel(t *testing.T) {
	for seed := range 24 {
		shape := spsptest.Shape{Customers: 3, Products: 3, Budget: 3, ByProduct: seed%3 == 0, Stock: seed >= 16, Count: seed % 5}
		in := spsptest.Instances(shape).Filter(func(in *spsp.Instance) bool { return in.NumPurchases() > 2 }).Example(seed)
		f := Formulation{Model: []string{"sll1", "sll2"}[seed%2], AllEdges: seed/2%2 == 0, Stock: []Stock{EnvyFree, Rationed}[seed/4%2]}
		short, general := must(f.Hull(t.Context(), in, false)), must(f.Hull(t.Context(), in, true))
		for column, c := range general.Model.Columns {
			if name := strings.NewReplacer("[", "_", ",", "_", "]", "").Replace(short.Source.Spell(column, 1, notation.Name)); name != c.Name || short.NumVariables() != len(general.Model.Columns) {
				t.Fatalf("seed %d: the column %s is spelt %s", seed, c.Name, name)
			}
		}
		for _, c := range general.Constraints() {
			got, want := must(short.Check(t.Context(), c.Inequality)), must(general.Check(t.Context(), c.Inequality))
			if !got.Valid || got.Verdict != want.Verdict || got.Dimension != want.Dimension {
				t.Fatalf("seed %d, %+v: got %s of dimension %d, want %s of %d", seed, c, got.Verdict, got.Dimension, want.Verdict, want.Dimension)
			}
		}
	}
}
