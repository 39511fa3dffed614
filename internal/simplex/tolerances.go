package simplex

// The tolerances apply to the scaled problem, in which the largest cost and the
// largest coefficient of each row are about 1. They decide how good an answer
// is, but [Solver.Bound] holds whatever they are.
const (
	// primalTolerance is how far a variable may pass its bound. It is well over
	// the error of a solve with a reasonable basis, and well under the 1e-6 to
	// which optima are wanted.
	primalTolerance = 1e-8
	// dualTolerance is how far a reduced cost may have the wrong sign. A safe
	// bound loses this much for each such variable, so it is tight.
	dualTolerance = 1e-9
	// shiftTolerance is the largest wrong reduced cost that is mended by a shift
	// of the cost until the end of the solve, which is cheaper than a phase 1.
	shiftTolerance = 1e-7
	// perturbation is the relative size of the random changes of cost that break
	// ties. It must stand out from dualTolerance, and yet seldom change the optimum.
	perturbation = 5e-7
	// pivotTolerance is the smallest entry of the pivot row that is not taken
	// for rounding noise.
	pivotTolerance = 1e-9
	// smallPivot is the size under which only fresh factors are trusted with a pivot.
	smallPivot = 1e-6
	// pivotAgreement is how far the pivot as computed by row and by column may
	// differ, relatively, before the factors count as worn out.
	pivotAgreement = 1e-7
	// singularTolerance is the smallest pivot of a factorisation. A column with
	// nothing larger depends on the others.
	singularTolerance = 1e-10
	// pivotThreshold is the least share of its column's largest entry that a pivot
	// of the factorisation must have: the usual trade of sparsity for stability.
	pivotThreshold = 0.1
	// dropTolerance is the size under which a computed entry is taken for a
	// cancellation, which keeps the solves sparse.
	dropTolerance = 1e-14
	// leastWeight keeps a steepest-edge weight positive when its update cancels.
	leastWeight = 1e-4
)

func significant(x float64) bool { return x*x > dropTolerance*dropTolerance }

const (
	// maxUpdates is the most pivots between two factorisations, which limits both
	// the growth of the factors and their error.
	maxUpdates = 128
	// maxRounds is how often a solve may find that its optimum does not survive
	// the return to the true costs. One or two rounds are usual.
	maxRounds = 12
	// maxSetbacks is how many singular bases and unusable pivots one solve bears.
	maxSetbacks = 50
)
