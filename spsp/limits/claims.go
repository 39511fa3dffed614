package limits

const (
	// ClaimWork is about the most words of the adjacency matrix that one search of
	// `verify` reads before its claims are skipped. That takes about a second.
	ClaimWork = 1 << 30
	// SweepSize is the most customers, and the most products, of a sweep's instances.
	// Larger ones have too many members of (4.5) for any claim about them to be settled.
	SweepSize = 64
	// SweepInstances is the most instances of a sweep: years of one core.
	SweepInstances = 1_000_000_000_000
	// Shards is the most shards of a job. `merge` keeps them all open at once.
	Shards = 1000
)
