package limits

// The workbench keeps to the report's limits, and to these.
const (
	// WorkbenchLink is the most characters of a link, after its #.
	WorkbenchLink = 100_000
	// WorkbenchFile is the largest file that it opens, and WorkbenchEdges the most edges of a
	// plain graph. The page holds the whole problem as text.
	WorkbenchFile  = 8 << 20
	WorkbenchEdges = 200_000
	// WorkbenchSeconds is how long any one step runs before it is stopped, unless the reader asks for more.
	WorkbenchSeconds = 20
	// WorkbenchListed is the most facets that are no cliques in its list.
	WorkbenchListed = 10_000
	// WorkbenchLPNodes is the most variables of an LP that it cuts, and WorkbenchLPRows the most rows.
	WorkbenchLPNodes = 300
	WorkbenchLPRows  = 20_000
)
