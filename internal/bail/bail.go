// Package bail lets a reader give up at its first fault, from any depth, as the parsers of
// the standard library do. No panic of this package may leave the one that reads.
package bail

type fault struct{ err error }

// Out gives up with an error.
func Out(err error) { panic(fault{err}) }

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
