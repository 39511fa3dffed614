// Package limits states the sizes past which spsp refuses its input. The table
// in docs/limits.md repeats them.
package limits

import "fmt"

const (
	// WholeDigits is the most digits that an amount has before its decimal point.
	WholeDigits = 18
	// Decimals is the most digits that an amount has after its decimal point. It
	// leaves room for a float64 printed in full, such as 0.30000000000000004.
	Decimals = 20
	// GraphNodes is the most nodes of a graph. The adjacency matrix then takes 512 MiB.
	GraphNodes = 65_536
)

// Error is the refusal of input that is past a limit.
type Error struct {
	What   string // what is too large, and its size: "the graph has 70000 nodes"
	Limit  int64
	Advice string // what to try instead; may be empty
}

func (e *Error) Error() string {
	message := fmt.Sprintf("%s, past the limit of %d", e.What, e.Limit)
	if e.Advice != "" {
		message += "; " + e.Advice
	}
	return message
}
