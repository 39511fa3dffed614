package sandbox

import (
	"slices"
	"strings"
	"sync"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/spsp/internal/bail"
	"example.com/spsp/spsp/limits"
)

// guards returns those that the rewritten file calls, and Starlark's functions with theirs.
func guards() starlark.StringDict {
	all := starlark.StringDict{"True": starlark.True} // Starlark's own has no place in the file, so neither would an error in "while True".
	define := func(name string, do func(Call) starlark.Value) { all[name] = Function(name, do) }
	define(deepGuard, func(c Call) starlark.Value {
		weigh(c.Thread, c.Args[0])
		return c.Args[0]
	})
	define(shallowGuard, func(c Call) starlark.Value {
		Charge(c.Thread, length(c.Args[0]))
		return c.Args[0]
	})
	define(methodGuard, func(c Call) starlark.Value { return guardMethod(c.Args[0]) })
	for _, op := range []syntax.Token{
		syntax.PLUS, syntax.MINUS, syntax.STAR, syntax.SLASH, syntax.SLASHSLASH, syntax.PERCENT,
		syntax.AMP, syntax.PIPE, syntax.CIRCUMFLEX, syntax.LTLT, syntax.GTGT, syntax.IN, syntax.NOT_IN,
	} {
		define("$"+op.String(), func(c Call) starlark.Value { return binary(c.Thread, op, c.Args[0], c.Args[1]) })
		define("$"+op.String()+"=", func(c Call) starlark.Value { return inPlace(c.Thread, op, c.Args[0], c.Args[1]) })
	}
	for _, op := range []syntax.Token{syntax.EQL, syntax.NEQ, syntax.LT, syntax.LE, syntax.GT, syntax.GE} {
		define("$"+op.String(), func(c Call) starlark.Value {
			weigh(c.Thread, c.Args[1]) // A comparison ends with its smaller side.
			return starlark.Bool(bail.Must(starlark.Compare(op, c.Args[0], c.Args[1])))
		})
	}
	for name, value := range starlark.Universe {
		if b, ok := value.(*starlark.Builtin); ok && !slices.Contains([]string{"bool", "len", "range", "type"}, name) {
			all[name] = guard(b)
		}
	}
	for _, b := range python {
		all[b.Name()] = guard(b)
	}
	return all
}

func binary(thread *starlark.Thread, op syntax.Token, x, y starlark.Value) starlark.Value {
	_, numberFirst := x.(starlark.Int)
	_, numberSecond := y.(starlark.Int)
	switch {
	case numberFirst && numberSecond:
	case op == syntax.PLUS:
		Charge(thread, length(x)+length(y))
	case op == syntax.STAR:
		Charge(thread, length(x)*repeats(y)+length(y)*repeats(x))
	case op == syntax.PERCENT:
		Charge(thread, length(x)+marks(x, "%")*weigh(thread, y))
	case (op == syntax.IN || op == syntax.NOT_IN) && slices.Contains([]string{"dict", "set", "range"}, y.Type()):
		weigh(thread, x)
	case op == syntax.PIPE || op == syntax.CIRCUMFLEX:
		checkKeys(x, y)
		fallthrough
	default:
		weigh(thread, x, y)
	}
	return checked(thread, bail.Must(starlark.Binary(op, x, y)))
}

// repeats returns how often a factor repeats a text or a list. Starlark refuses one that is past 32 bits.
func repeats(factor starlark.Value) int64 {
	count, _ := starlark.AsInt32(factor) // It is 0 for any other value.
	return int64(max(count, 0))
}

// checkKeys gives up if one set or dict of all the values' items would fill the memory by itself.
func checkKeys(values ...starlark.Value) {
	const bytesPerKey = 128
	var keys int64
	for _, v := range values {
		if keys += length(v); keys*bytesPerKey > limits.ConjectureBytes {
			bail.Out(errMemory)
		}
	}
}

// inPlace is x op= y, which changes a list or a dict where it is.
func inPlace(thread *starlark.Thread, op syntax.Token, x, y starlark.Value) starlark.Value {
	var method starlark.Value
	if list, ok := x.(*starlark.List); ok && op == syntax.PLUS {
		method, _ = list.Attr("extend")
	} else if dict, ok := x.(*starlark.Dict); ok && op == syntax.PIPE {
		method, _ = dict.Attr("update")
	} else {
		return binary(thread, op, x, y)
	}
	bail.Must(starlark.Call(thread, guardMethod(method), starlark.Tuple{y}, nil))
	return x
}

// marks counts the places of a text at which values may be written.
func marks(text starlark.Value, mark string) int64 {
	s, _ := text.(starlark.String)
	return int64(strings.Count(string(s), mark))
}

// methodNames are those of Starlark's own types.
var methodNames = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for _, v := range []starlark.HasAttrs{starlark.String(""), starlark.Bytes(""), new(starlark.List), new(starlark.Dict), new(starlark.Set)} {
		for _, name := range v.AttrNames() {
			names[name] = true
		}
	}
	return names
})

func guardMethod(v starlark.Value) starlark.Value {
	if b, ok := v.(*starlark.Builtin); ok && b.Receiver() != nil && methodNames()[b.Name()] && b.Name() != "append" {
		return guard(b).BindReceiver(b.Receiver())
	}
	return v
}

// guard wraps one of Starlark's functions or methods.
func guard(b *starlark.Builtin) *starlark.Builtin {
	return starlark.NewBuiltin(b.Name(), func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (_ starlark.Value, err error) {
		defer bail.Catch(&err)
		if b.Name() == "sorted" && len(args) > 1 {
			args = slices.Concat(args[:1], starlark.Tuple{guardKey(args[1])}, args[2:])
		}
		given := slices.Clip(args)
		for _, pair := range kwargs {
			if pair[0] == starlark.String("key") && slices.Contains([]string{"sorted", "min", "max"}, b.Name()) {
				pair[1] = guardKey(pair[1])
			}
			given = append(given, pair[1])
		}
		chargeCall(thread, b.Name(), b.Receiver(), given)
		result := bail.Must(b.CallInternal(thread, args, kwargs))
		if b.Name() == "getattr" {
			result = guardMethod(result)
		}
		return checked(thread, result), nil
	})
}

// guardKey wraps a key function, whose results are to be compared. Any other value is left for Starlark to refuse.
func guardKey(function starlark.Value) starlark.Value {
	if _, ok := function.(starlark.Callable); !ok {
		return function
	}
	return Function(deepGuard, func(c Call) starlark.Value {
		key := bail.Must(starlark.Call(c.Thread, function, c.Args, nil))
		weigh(c.Thread, key)
		return key
	})
}

// gatherers are the functions and methods that put their argument's items into a set or a dict.
var gatherers = []string{"set", "dict", "update", "union", "symmetric_difference"}

// chargeCall charges for a call. Most take time and memory in proportion to what they are given.
func chargeCall(thread *starlark.Thread, name string, receiver starlark.Value, args starlark.Tuple) {
	if len(args) > 0 && slices.Contains(gatherers, name) {
		checkKeys(append(args, receiver)...)
	}
	switch {
	case name == "format":
		Charge(thread, length(receiver)+marks(receiver, "{")*weigh(thread, args...))
	case name == "replace", name == "join":
		Charge(thread, length(receiver)+(length(receiver)+1)*weigh(thread, args...))
	case name == "int" && len(args) > 0 && length(args[0]) > limits.ConjectureBits:
		bail.Out(errBits)
	case name == "insert", name == "pop" && len(args) > 0 && receiver.Type() == "list":
		thread.Steps += uint64(starlark.Len(receiver) / 16) // They shift the items, which is quick.
	case name == "remove" && receiver.Type() == "set", slices.Contains([]string{"add", "discard", "extend", "get", "pop", "popitem", "setdefault", "update"}, name):
		weigh(thread, args...)
	default:
		weigh(thread, receiver)
		weigh(thread, args...)
	}
}
