// Package addresses keeps Starlark from spoiling a run under "ulimit -v", as clusters set it.
//
// When it is initialised, Starlark reserves 4 GiB of addresses to speed up its integers, and
// logs a complaint if it cannot. Under a cap, every command would lose that much of it, or print
// the complaint. Go initialises packages in the order of their paths, as far as their imports
// allow, so this one comes first: it mutes the log, and lowers any cap until [Restore].
package addresses

import (
	"io"
	"log"
	"os"
)

var restoreCap = func() func() {
	log.SetOutput(io.Discard)
	return lowerCap()
}()

// Restore undoes that. A program calls it first.
func Restore() {
	log.SetOutput(os.Stderr)
	restoreCap()
}
