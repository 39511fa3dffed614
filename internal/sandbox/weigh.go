package sandbox

import (
	"errors"

	"go.starlark.net/starlark"

	"example.com/spsp/internal/bail"
	"example.com/spsp/spsp/limits"
)

var (
	errItems  = passing("a value has too many items or characters", limits.ConjectureItems)
	errNested = passing("a value is nested too deep, or holds itself", limits.Nesting)
	errBits   = passing("a number has too many bits", limits.ConjectureBits)
	errMemory = passing("the script holds too many bytes", limits.ConjectureBytes)
)

// excess is a [*limits.Error] for a limit on the script itself.
type excess struct{ error }

func (e excess) Unwrap() error { return e.error }

func passing(what string, limit int64) error { return excess{&limits.Error{What: what, Limit: limit}} }

// IsExcess reports whether a script has passed a limit of the sandbox's, and not one of a function that it called.
func IsExcess(err error) bool { return errors.As(err, new(excess)) }

// Charge counts work on so many items of one value as steps, and gives up the [Function] in hand if
// that passes a limit. Call it before the work.
func Charge(thread *starlark.Thread, items int64) {
	if items > limits.ConjectureItems {
		bail.Out(errItems)
	}
	before := thread.Steps
	thread.Steps += uint64(items)
	if thread.Steps/largeItems > before/largeItems { // A function may charge again and again within one step.
		thread.Local(meterKey).(*meter).lookWithin(items)
	}
}

// length is the number of a value's own items, cut off past the limit so that products fit.
func length(v starlark.Value) int64 {
	return int64(max(0, min(starlark.Len(v), limits.ConjectureItems+1)))
}

// weigh charges for the values and all that they hold, as often as they hold it. That bounds the
// work of hashing, comparing, copying or printing them.
func weigh(thread *starlark.Thread, values ...starlark.Value) int64 {
	var s scale
	for _, v := range values {
		s.add(v, 0)
	}
	Charge(thread, int64(s))
	return int64(s)
}

// A scale counts items, and gives up at a limit.
type scale int64

func (s *scale) add(value starlark.Value, depth int) {
	if *s++; depth > limits.Nesting {
		bail.Out(errNested)
	} else if *s > limits.ConjectureItems {
		bail.Out(errItems)
	}
	switch v := value.(type) {
	case starlark.Int:
		*s += scale(bitsPastWord(v) / 3) // its digits
	case starlark.String, starlark.Bytes:
		*s += scale(length(v))
	case *starlark.Builtin:
		s.add(v.Receiver(), depth+1)
	case *starlark.Function:
		for at := range v.NumParams() {
			s.add(v.ParamDefault(at), depth+1)
		}
		for at := range v.NumFreeVars() {
			_, captured := v.FreeVar(at)
			s.add(captured, depth+1)
		}
	case *starlark.Dict:
		for _, item := range v.Items() {
			s.add(item[0], depth+1)
			s.add(item[1], depth+1)
		}
	case starlark.Iterable:
		s.addItems(v.Iterate(), depth+1)
	}
}

func (s *scale) addItems(items starlark.Iterator, depth int) {
	defer items.Done()
	for item := starlark.Value(nil); items.Next(&item); {
		s.add(item, depth)
	}
}

// bitsPastWord returns the bits of a number, or 0 if it fits a word.
func bitsPastWord(n starlark.Int) int {
	if _, fits := n.Int64(); fits {
		return 0
	}
	return n.BigInt().BitLen()
}

// checked passes on a result, and gives up if it is too large a number.
func checked(thread *starlark.Thread, result starlark.Value) starlark.Value {
	if n, ok := result.(starlark.Int); ok {
		bits := bitsPastWord(n)
		if bits > limits.ConjectureBits {
			bail.Out(errBits)
		}
		thread.Steps += uint64(bits / 32)
	}
	return result
}
