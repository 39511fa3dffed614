package branchcut

// These settings trade one kind of work for another, and cannot change an optimum.
// They were chosen on the instances of the thesis's Table 5.1.
const (
	// Rounds of cuts end once the last few have closed less than a share of the gap.
	// The root goes on for longer, since every node gains from its cuts.
	rootRounds = 4
	rootShare  = 0.05
	nodeRounds = 2
	nodeShare  = 0.1
	// While a round finds over manyCuts for each customer and product, the point is
	// too far from any price list to branch on, even if the bound stands still.
	// That counts for up to mostRounds.
	manyCuts   = 0.25
	mostRounds = 50
	// idleSolves is for how many solves a row may be loose before it leaves the LP.
	// Loose rows are dense, and slow every pivot more than their return does.
	idleSolves = 1

	// Cliques cost far more to find than other cuts, and close little of the gap.
	// They are sought only at the root, in rounds that have fewer than fewCuts others.
	fewCuts         = 3
	cliquesPerRound = 20
	// Priced cliques, where they are asked for, are sought at every node, below fewForPriced others.
	fewForPriced = 30
)
