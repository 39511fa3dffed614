// Package bail lets a reader give up at its first fault, from any depth, as the parsers of
// the standard library do. No panic of this package may leave the one that reads.
package bail

import "fmt"

type fault struct{ err error }

// Out gives up with an error.
func Out(err error) { panic(fault{err}) }

// Outf is [Out] with the error of [fmt.Errorf].
func Outf(format string, args ...any) { Out(fmt.Errorf(format, args...)) }

// Must returns a value, or gives up with its error.
func Must[T any](value T, err error) T {
	if err != nil {
		Out(err)
	}
	return value
}

// Try returns the error with which do gives up, or nil.
func Try(do func()) (err error) {
	defer Catch(&err)
	do()
	return nil
}

// Catch must be deferred. It sets the error that [Out] was given. Any other panic goes on.
func Catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case fault:
		*err = cause.err
	default:
		panic(cause)
	}
}
