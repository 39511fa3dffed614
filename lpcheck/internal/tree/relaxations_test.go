package tree_test

import (
	"example.com/spsp/lpcheck/internal/branchcut"
	"example.com/spsp/lpcheck/internal/lagrange"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/lpcheck/internal/tree"
)

func init() {
	tree.Lagrangian = lagrange.New
	tree.BranchAndCut = func(seed uint64) func() tree.Relaxation {
		return branchcut.New([]model.Formulation{model.SLL1, model.SLL2}[seed%2], pricing.Options{PricedCliques: seed%3 == 0})
	}
}
