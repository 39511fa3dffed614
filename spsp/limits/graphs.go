package limits

const (
	// NamedNodes is the most nodes of a textbook graph. As DIMACS text, the complete graph
	// then stays within FileBytes.
	NamedNodes = 4096
	// FileColumns is the most columns of a model in an LP or MPS file, and FileRows the most
	// rows. They keep a file of very short lines from filling the memory.
	FileColumns = 4_000_000
	// FileRows is the most rows of such a file.
	FileRows = 4_000_000
)
