package branchcut

// These settings trade one kind of work for another, and cannot change an optimum.
// They were chosen on the instances of the thesis's Table 5.1.
const (
	// Rounds of cuts end once the last few have closed less than a share of the gap.
	// The root goes on for longer, since every node gains from its cuts.
	rootRounds = 4
	rootShare  = 0.05
	nodeRounds = 1
	nodeShare  = 0.1
	// firstRounds is how many rounds the root has in any case. Its LP starts with
	// few rows, and its bound may not move until most that matter have arrived.
	firstRounds = 10
	// idleSolves is for how many solves a row may be loose before it leaves the LP.
	// Loose rows are dense, and slow every pivot more than their return does.
	idleSolves = 1
	// reloadShare is the share of the LP's columns that must close during the rounds
	// of cuts before it is worth building the LP again without them.
	reloadShare = 0.1
	// costlyWithin is how near, in the largest budgets, the sum of the budgets must be
	// to the target for its exact reasoning to be likely to close anything.
	costlyWithin = 8

	// Cliques cost far more to find than other cuts. They are sought only down to
	// cliqueDepth, in rounds that have fewer than fewCuts others, cliquesPerRound at a time.
	cliqueDepth     = 0
	fewCuts         = 10
	cliquesPerRound = 20

	// A product's splits are tried out, with probePivots on each side, until it has a
	// record of reliableCount. The search for a split ends after lookAhead in a row
	// that are no better.
	probePivots   = 30
	reliableCount = 4
	lookAhead     = 4

	// kicksPerPivot gives the local search a steady share of the time, about a fifth.
	kicksPerPivot = 0.25
	// warmth is the mean loss that the local search accepts after a kick, as a share
	// of one customer's mean payment. It lets the search leave a local optimum.
	warmth = 0.1
)
