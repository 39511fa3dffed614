package page

import (
	"fmt"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/limits"
)

// Past these sizes a page cuts a part or leaves it out, and says so. They keep it to seconds of work, and
// to a file that a browser opens at once.
const (
	MostNodes      = 10_000 // variables of a graph that is built
	MostRows       = 200    // of a table, and of a report's list of facets that are no cliques
	MostListed     = 10_000 // facets in that list in the workbench, which stores no explanations
	mostDrawnNodes = 1_500  // variables that are drawn, in about 1 MB, and on which the claims are tested
	mostClasses    = 36     // whose cores are drawn
	mostListBytes  = 3_500_000
	mostCountWork  = 250_000_000 // maximal cliques that are certified, times the variables
	mostCases      = 200_000     // of a claim
	mostClaimWork  = 40_000_000  // cases times the variables

	mostHullNodes    = 64          // variables for which all the facets are sought
	mostHullWork     = 50_000_000  // pairs of points that are then compared in one piece of a graph
	mostModelWork    = 200_000_000 // steps for the facets of any other polytope, about a second's
	mostVerdictSteps = 600_000_000 // for the verdicts on its rows, as long

	mostSolveEntries    = 20_000     // of all the lists, for which prices are sought
	mostSolveWork       = 5_000_000  // nodes of that search, times the entries
	mostLadderVariables = 5_000      // for which the LP bounds are found
	mostLadderWork      = 25_000     // customers times the entries
	mostPricedWork      = 30_000_000 // in the place of limits.PricedWork

	mostLPNodes, mostLPRows = 300, 20_000 // of an LP that is cut or seen
)

// Within returns a *limits.Error if a size, which what tells with a %s, is past a limit.
func Within(size, limit int, what, advice string) error {
	if size <= limit {
		return nil
	}
	return &limits.Error{What: fmt.Sprintf(what, words.Number(size)), Limit: int64(limit), Advice: advice}
}

// variablesWithin is [Within] for the polytope's variables.
func (s *Study) variablesWithin(limit int) error {
	return Within(s.Names.NumVariables(), limit, "there are %s variables", "")
}
