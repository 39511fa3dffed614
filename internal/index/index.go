// Package index tells a caller that an index is out of range, in the caller's own terms.
package index

import "fmt"

// Error is the error, or the value of the panic, for an index out of range.
type Error struct {
	What       string // such as "variable"
	Index, End int    // the valid indices are from 0 to End-1
}

func (e Error) Error() string {
	if e.End == 0 {
		return fmt.Sprintf("there is no %s %d: there are none", e.What, e.Index)
	}
	return fmt.Sprintf("there is no %s %d: the indices are from 0 to %d", e.What, e.Index, e.End-1)
}

// Check panics with an [Error] unless 0 ≤ index < end. It is for functions that return
// no error, and is cheap enough for a hot one.
func Check(what string, index, end int) {
	if uint(index) >= uint(end) {
		panic(Error{what, index, end})
	}
}

// All returns an [Error] for the first of the indices that is out of range, or nil.
func All(what string, indices []int, end int) error {
	for _, index := range indices {
		if uint(index) >= uint(end) {
			return Error{what, index, end}
		}
	}
	return nil
}
