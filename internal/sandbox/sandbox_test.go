package sandbox

import (
	"context"
	"errors"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"go.starlark.net/starlark"

	"example.com/spsp/spsp/limits"
)

// callBody runs some lines as the body of a function, which starts on line 2.
func callBody(ctx context.Context, body string, steps uint64, printer func(string)) (starlark.Value, error) {
	p, err := Load(ctx, "a.star", asFunction(body), nil, printer)
	if err != nil {
		return nil, err
	}
	return p.Call(ctx, p.Globals["f"], steps, func(*starlark.Thread) starlark.Value { return starlark.None })
}

func asFunction(body string) string { return "def f(m):\n  " + strings.ReplaceAll(body, "\n", "\n  ") }

// The guards must not change what a script means, so Starlark without them is the judge.
func TestGuardedScriptsMeanTheSame(t *testing.T) {
	for _, body := range []string{
		"return [7 + 2, 7 - 2, 7 * 2, 7 / 2, -7 // 2, -7 % 2, 6 & 3, 6 | 3, 6 ^ 3, 1 << 70, 9 >> 1, ~1, not 0]",
		"return [1 < 2, 2 <= 1, [1] == [1], (1, 2) != (1, 2), 'b' > 'a', 1.0 >= 1, 0 and 1 // 0, 1 or 1 // 0]",
		"return [1 in [1], 1 not in {1: 2}, 'b' in 'abc', 5 in range(1 << 30), 2 in set([2]), 2 * [0], 'ab' * -1]",
		"a = [1]\nb = a\na += (2, 3)\nc = (1,)\nd = c\nc += (2,)\nreturn a, b, c, d",
		"a = {1: [2], 3: 4}\nfor k in [1, 3]:\n  a[k] *= 2\n  if k == 1:\n    continue\n  (a[1][-1]) += a[k]\nreturn a",
		"a = {1: 2}\nb = a\na |= {3: 4}\n(n) = 5\n(n) -= 1\nn *= 3\nn //= 2\nn <<= 2\nreturn a, b, n",
		"calls = []\ndef at(n):\n  calls.append(n)\n  return n\na = [[1, 2], [3, 4]]\na[at(1)][at(0)] += at(7)\nreturn a, calls",
		"def g(a, b = 1 + 1, *c, d = [1][0], **e):\n  return a, b, c, d, e\nreturn g(1), g(*[1, 2, 3], **{'d': 4, 'z': 5}), g(b = 3 * 3, a = 0)",
		"return [(a, b) for a in range(4) if a % 2 for b in range(a)], {k: v + 1 for k, v in {1: 2}.items()}, (lambda x = 2: x * x)()",
		"a = list(range(9))\na[0], (b, c) = 5, (6, 7)\nreturn a[1:-1:2], a[::-1], 'abc'[1:], a.pop(0), b if c > 9 else c",
		"return '%d-%s' % (1, 'a'), '{}{x}'.format(1, x = 2), ','.join(['a', 'b']), getattr('a b', 'split')(), dict(key = 1)",
		"n = 0\nwhile True:\n  n += 1\n  if n < 3:\n    continue\n  elif n == 5:\n    break\nreturn n, sorted([1, 3, 2], key = lambda x: -x), True",
	} {
		globals, err := starlark.ExecFileOptions(&dialect, new(starlark.Thread), "a.star", asFunction(body)+"\nwant = f(None)", nil)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := callBody(t.Context(), body, 1e6, nil); err != nil || got.String() != globals["want"].String() {
			t.Errorf("%s\ngot  %v, %v\nwant %v", body, got, err, globals["want"])
		}
	}
}

func TestPythonsFunctions(t *testing.T) {
	for call, want := range map[string]string{
		"sum([1, 2, 3]), sum([]), sum([[1], [2]], [])":                       "(6, 0, [1, 2])",
		"combinations([5, 3, 4], 2)":                                         "[(5, 3), (5, 4), (3, 4)]",
		"permutations([5, 3, 4], r = 2)":                                     "[(5, 3), (5, 4), (3, 5), (3, 4), (4, 5), (4, 3)]",
		"combinations([1], 0), combinations([1], 2), combinations([], 0)":    "([()], [], [()])",
		"permutations([1], 0), permutations([1], 2), permutations([])":       "([()], [], [()])",
		"len(permutations(range(5))), len(combinations(range(100), 99))":     "(120, 100)",
		"len(combinations(range(20), 3)), len(permutations(range(2000), 1))": "(1140, 2000)",
	} {
		if got, err := callBody(t.Context(), "return "+call, 1e6, nil); err != nil || got.String() != want {
			t.Errorf("%s: got %v, %v, want %s", call, got, err, want)
		}
	}
}

func TestEachGreedyOperationMeetsALimit(t *testing.T) {
	const (
		steps = 5_000_000
		// bomb holds 2^40 items in 40 tuples, and ring holds itself.
		bomb = "a = ('x' * 9999,)\nfor _ in range(20):\n  a = (a, a, a, a)\n"
		ring = "a = []\na.append(a)\n"
		long = "a = 'x' * 9999\n"
	)
	for limit, bodies := range map[int64][]string{
		steps: {
			"while True:\n  'x' * 99999", "for _ in range(1 << 60):\n  print()", long + "while True:\n  a.find('y')",
			long + "while True:\n  a[1:]", "a = [0] * 99999\nwhile True:\n  a.insert(0, a.pop(0))",
			"sum([[]] * 99999, [0] * 9999)", // All of it is one step of the interpreter's.
		},
		limits.ConjectureItems: {
			"'x' * (1 << 30)", "(1 << 30) * [0]", "a = 'x'\nwhile True:\n  a += a", "list(range(1 << 40))", "f(*range(1 << 40))",
			long + "[].extend([a] * 999)", long + "b = []\nb += [a] * 999", long + "a.replace('x', a)", long + "a.join([''] * 9999)",
			long + "('{0}' * 9999).format(a)", long + "('%(a)s' * 9999) % {'a': a}", long + "getattr(a, 'replace')('x', a)",
			bomb + "str(a)", bomb + "a == a", bomb + "{a: 1}", bomb + "{}[a]", bomb + "a in {}", bomb + "a in [a]", bomb + "set().add(a)",
			bomb + "d = {}\nd[a] = 1", bomb + "d = {}\nd[a] += 1", bomb + "d = {}\n(d[a]) += 1", bomb + "d = {}\nd[a], b = 1, 2",
			bomb + "sorted([1, 2], key = lambda _: a)", bomb + "sorted([1, 2], lambda _: a)", bomb + "max(1, 2, key = lambda _: a)",
			bomb + "dict(key = a)", bomb + "sorted([a, a])", bomb + "fail(a)", bomb + "str({1: a})",
			"combinations(range(999), 500)", "permutations(range(999))", "permutations(range(12))",
		},
		limits.ConjectureBytes: {"set(range(999999))", "set().union(range(999999))", "set([1]).update(range(999999))"},
		limits.ConjectureBits:  {"a = 3\nwhile True:\n  a *= a", "a = 1\nwhile True:\n  a <<= 500", "int('9' * 99999)"},
		limits.Nesting:         {ring + "str(a)", ring + "a == a", "a = ()\nfor _ in range(99):\n  a = (a,)\nset([a])"},
		limits.ConjectureCalls: {"f(m)", "sorted([1], key = f)"},
	} {
		for _, body := range bodies {
			_, err := callBody(t.Context(), body, steps, nil)
			past, limited := errors.AsType[*limits.Error](err)
			if !limited || past.Limit != limit || !regexp.MustCompile(`^a.star:[2-9]:\d+: `).MatchString(err.Error()) {
				t.Errorf("%s\ngot %.200v, want the limit of %d, and its place", body, err, limit)
			}
		}
	}
}

func TestTheTopLevelHasLimitsToo(t *testing.T) {
	for _, text := range []string{
		"while True:\n  'x' * 999999", "a = []\na.append(a)", strings.Repeat("\n", limits.ConjectureFile+1),
		"def f(a):\n  return lambda: a\ng = None\nfor _ in range(99):\n  g = f(g)", // Freezing it would go as deep.
	} {
		_, err := Load(t.Context(), "a.star", text, nil, nil)
		if _, limited := errors.AsType[*limits.Error](err); !limited || !strings.HasPrefix(err.Error(), "a.star") {
			t.Errorf("%.40q: got %v", text, err)
		}
	}
}

// The modest run is under way all the while that the greedy one fills the heap.
func TestOnThreadsOnlyTheGreedyRunIsBlamed(t *testing.T) {
	var (
		started = make(chan struct{})
		modest  = make(chan error)
		runs    int
	)
	p, err := Load(t.Context(), "a.star", asFunction("while m:\n  pass"), nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	go func() {
		_, err := p.Call(t.Context(), p.Globals["f"], 1<<62, func(*starlark.Thread) starlark.Value {
			if runs++; runs == 1 {
				close(started)
			}
			return starlark.Bool(runs == 1) // It ends once it is repeated.
		})
		modest <- err
	}()
	<-started
	if _, err := callBody(t.Context(), "kept = []\nwhile True:\n  kept.append('x' * 999999)", 1<<62, nil); !errors.Is(err, errMemory) {
		t.Errorf("the greedy run gave %v", err)
	}
	if err := <-modest; err != nil || runs != 2 {
		t.Errorf("the modest one gave %v, in %d runs", err, runs)
	}
}

// Each run would take the limit's worth by itself, one in small steps and the others in large ones.
func TestGreedyRunsTogetherHoldLittleMoreThanOne(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var (
		group sync.WaitGroup
		over  atomic.Bool
	)
	runtime.GC()
	most := heapBytes() + 2*limits.ConjectureBytes
	for _, item := range append(slices.Repeat([]string{"[0] * 900000"}, 15), "[0] * 9999") {
		group.Go(func() {
			_, err := callBody(ctx, "kept = []\nwhile True:\n  kept.append("+item+")\n  print()", 1<<62, func(string) {
				over.CompareAndSwap(false, heapBytes() > most)
			})
			if !errors.Is(err, errMemory) && ctx.Err() == nil {
				t.Error(err)
			}
			cancel()
		})
	}
	if group.Wait(); over.Load() {
		t.Errorf("the heap passed %d bytes", most)
	}
}

func TestARepeatedRunPrintsEachLineOnce(t *testing.T) {
	var lines []string
	_, err := callBody(t.Context(), "print(1)\nprint(2)\nset(range(999999))", 1<<62, func(line string) { lines = append(lines, line) })
	if !errors.Is(err, errMemory) || !slices.Equal(lines, []string{"1", "2"}) {
		t.Errorf("got %v, %v", lines, err)
	}
}

func TestAStopEndsAnEndlessScript(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := callBody(ctx, "print()\nwhile True:\n  pass", 1<<62, func(string) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
}

func TestErrorsGiveThePlaceAndTheCause(t *testing.T) {
	for body, want := range map[string]string{
		"g = lambda: 1 // 0\ng()":         "a.star:2:17: floored division by zero\n  called from a.star:3:4",
		"a = {}\na[1] += 1":               "a.star:3:4: key 1 not in dict",
		"while True:\n  pass":             "a.star:2:9: the script takes too many steps",
		"combinations(range(300), 2)":     "a.star:2:15: the script takes too many steps",
		"m[1:] = 2":                       "a.star:2:3: can't assign to sliceexpr",
		"combinations([1])":               "a.star:2:15: combinations: give a length",
		"sorterd([])":                     "a.star:2:3: undefined: sorterd (did you mean sorted?)",
		"2 ** 3":                          "no ** for powers",
		"any(a for a in [])":              "square brackets",
		"1 < 2 < 3":                       "write a < b and b < c",
		"m is None":                       "write == for is",
		"print(f'{m}')":                   "f-string",
		"{1, 2}":                          "set([a, b])",
		"assert m":                        "state a case",
		"from itertools import product":   "a script imports nothing",
		"pass\nload('b.star', 'b')":       "a.star:3:3: load statement within a function",
		"open('b.star')":                  "undefined: open",
		"return time.now()":               "undefined: time",
		"return [1, 2][1 if m else 'no']": "a.star:2:16: list index: got string, want int",
	} {
		if _, err := callBody(t.Context(), body, 1e4, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot  %v\nwant %s", body, err, want)
		}
	}
	for text, want := range map[string]string{
		"load('b.star', 'b')":                       "a.star:1:1: a script cannot load another file",
		asFunction("pass") + "\n" + asFunction("1"): "a.star:3:5: f is defined on line 1 too",
	} {
		if _, err := Load(t.Context(), "a.star", text, nil, nil); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// A new version of Starlark may bring a function that reaches outside, or one that chargeCall misjudges.
func TestStarlarkHasNoFunctionThatWeDoNotKnow(t *testing.T) {
	known := strings.Fields(`False None True abs all any bool bytes chr dict dir enumerate fail float getattr hasattr hash
		int len list max min ord print range repr reversed set sorted str tuple type zip`)
	if got := starlark.Universe.Keys(); !slices.Equal(got, known) {
		t.Errorf("got %v", got)
	}
}
