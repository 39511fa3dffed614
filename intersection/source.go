package intersection

// Source is what a graph was made from. It names the nodes, and says what they and the edges
// mean. Its texts hold names as the users wrote them, so whoever prints one must escape it.
type Source interface {
	// NumVariables returns the number of nodes.
	NumVariables() int
	// About describes the whole problem.
	About() About
	// Spell writes a variable or, where length is more than 1, the sum of a run of them.
	Spell(first, length int, style Style) string
	// Follows reports whether a variable continues the run of the one before it, as v[2,4]
	// does that of v[2,3].
	Follows(node int) bool
	// Scan reads a variable or a run at the start of text, as Spell or a person writes it, and
	// returns the bytes read. If nothing like a variable starts there it returns no nodes and no
	// error. An error is a [*spsp.VariableError].
	Scan(text string) (nodes []int, length int, err error)
	// Reason says in a clause why two adjacent variables cannot both be 1.
	Reason(a, b int) string
	// Box returns the sides of a variable's box, if each variable is a box in some space and two
	// are adjacent exactly where their boxes are disjoint. A search for stable sets then branches
	// on the sides, which is far faster. Otherwise it returns nil for every variable.
	Box(node int) []Side
}

// Style is a way to spell a variable.
type Style int

const (
	// Name is the variable's name as it is, for a key or a label.
	Name Style = iota
	// Term is the name in a sum: in quotes, if it would be misread without.
	Term
	// LaTeX is for math mode, and is escaped.
	LaTeX
	// Event says what it means for the variable, or one of the run, to be 1: "family buys box".
	Event
)

// Side says that a box lies at or below some level of an axis, or else above it. Axes are
// numbered from 0 and levels from 1.
type Side struct {
	Axis, Level int
	Above       bool
}

// About describes a problem for a heading and a legend.
type About struct {
	Title string // such as "A small theatre", or "Graph" where it has no name
	Size  string // such as "4 customers, 3 products, 3 budget levels"
	// Key says in sentences what the variables stand for, and Indices what their numbers do.
	// Both are empty where the names speak for themselves.
	Key      []string
	Indices  []Index
	LaTeXKey string // the key as a paragraph of LaTeX
	Layout   Layout
}

// Index lists what the values of one index stand for, from 1.
type Index struct {
	Of    string // such as "customers"
	Names []string
}

// Layout is how a picture best arranges the nodes.
type Layout int

const (
	// ByEdges leaves it to the edges.
	ByEdges Layout = iota
	// ByRuns makes a grid with a row for each run.
	ByRuns
	// ByCustomers puts the customers' lists under a grid of prices. The graph has an instance.
	ByCustomers
)

// shortestRun is the fewest variables that are written as a run.
const shortestRun = 3

// RunLength returns how many of the first nodes, at least one, are written as one term.
func RunLength(s Source, nodes []int) int {
	length := 1
	for length < len(nodes) && nodes[length] == nodes[0]+length && s.Follows(nodes[length]) {
		length++
	}
	if length < shortestRun {
		return 1
	}
	return length
}
