package sandbox

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/metrics"
	"sync"
	"sync/atomic"

	"go.starlark.net/starlark"

	"example.com/spsp/internal/bail"
	"example.com/spsp/spsp/limits"
)

const (
	stepsPerLook  = 1 << 12 // between two looks at the limits; a step takes under 200 bytes
	largeItems    = 1 << 14 // an operation on more may take megabytes
	stepsPerPrint = 1000
	meterKey      = "meter"
)

// The heap is shared, so all runs together may hold no more than one may. A run that sees more is
// repeated alone before it takes the blame. Other long runs then give way, and are repeated too.
var (
	running  sync.RWMutex  // read-locked by each run
	waiting  atomic.Int64  // the runs that are to be repeated
	idleHeap atomic.Uint64 // the bytes that are no script's, as last seen
	large    sync.Mutex    // held from the start of a large operation to the next look
)

// Run gives do a thread that is held to so many steps, and to the limit on memory. It may start afresh.
func (p *Program) Run(ctx context.Context, steps uint64, do func(*starlark.Thread) error) error {
	first := &meter{ctx: ctx, most: steps}
	running.RLock()
	err := p.runMetered(first, do)
	running.RUnlock()
	if !errors.Is(err, errMemory) {
		return err
	}
	second := &meter{ctx: ctx, most: steps, alone: true, printed: -first.printed} // The first's thread still holds its values.
	waiting.Add(1)
	running.Lock()
	waiting.Add(-1)
	defer running.Unlock()
	return p.runMetered(second, do)
}

func (p *Program) runMetered(m *meter, do func(*starlark.Thread) error) error {
	if err := m.ctx.Err(); err != nil {
		return err
	}
	if m.alone {
		runtime.GC()
		idleHeap.Store(heapBytes())
	}
	m.thread.SetLocal(meterKey, m)
	m.thread.OnMaxSteps = m.look
	m.thread.SetMaxExecutionSteps(stepsPerLook)
	m.thread.Print = func(thread *starlark.Thread, text string) {
		thread.Steps += stepsPerPrint
		if m.printed++; m.printed > 0 && p.print != nil {
			p.print(text)
		}
	}
	defer m.endLarge()
	err := do(&m.thread)
	if err != nil && m.ctx.Err() != nil {
		return m.ctx.Err()
	}
	return located(err, m.passed)
}

// meter holds one run to its limits.
type meter struct {
	thread         starlark.Thread
	ctx            context.Context
	most           uint64 // steps
	alone, inLarge bool
	printed        int   // lines, less those that an earlier run has printed
	passed         error // why the run was cancelled
}

// look is the interpreter's, between two steps.
func (m *meter) look(thread *starlark.Thread) {
	defer m.endLarge()
	if m.passed = m.fault(); m.passed != nil {
		thread.Cancel(m.passed.Error())
	}
	thread.SetMaxExecutionSteps(thread.Steps + stepsPerLook)
}

// fault returns why the run must end, or nil.
func (m *meter) fault() error {
	switch {
	case m.ctx.Err() != nil:
		return m.ctx.Err()
	case m.thread.Steps > m.most:
		err := passing("the script takes too many steps", int64(m.most))
		if Argument(&m.thread) != nil {
			err = fmt.Errorf("%w; if it is no endless loop, --cases 0 lets a claim run on", err)
		}
		return err
	case m.thread.CallStackDepth() > limits.ConjectureCalls:
		return passing("the script has too many calls open at once", limits.ConjectureCalls)
	case m.heapIsFull():
		return errMemory
	}
	return nil
}

// lookWithin is that of a function which is about to work on so many items. The runs take turns at large
// operations, so that each sees what the last has taken.
func (m *meter) lookWithin(items int64) {
	if items > largeItems && !m.inLarge {
		large.Lock()
		m.inLarge = true
	}
	if m.passed = m.fault(); m.passed != nil { // The error then reads the same wherever the limit is met.
		bail.Out(m.passed)
	}
}

func (m *meter) endLarge() {
	if m.inLarge {
		m.inLarge = false
		large.Unlock()
	}
}

func (m *meter) heapIsFull() bool {
	if !m.alone && waiting.Load() > 0 {
		return true
	}
	now, idle := heapBytes(), idleHeap.Load()
	if now < idle {
		idleHeap.Store(now)
	}
	// The margin keeps a script that is just within the limit from collecting at every look.
	if most := idle + limits.ConjectureBytes; now > most+most/4 {
		runtime.GC()
		return heapBytes() > most
	}
	return false
}

func heapBytes() uint64 {
	sample := [1]metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample[:])
	return sample[0].Value.Uint64()
}
