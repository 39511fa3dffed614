package sandbox

import (
	"context"
	"errors"
	"runtime"
	"runtime/metrics"
	"sync"
	"sync/atomic"

	"go.starlark.net/starlark"

	"example.com/spsp/spsp/limits"
)

const (
	stepsPerLook     = 1 << 12 // between two looks at the context and the counts
	stepsPerHeapLook = 1 << 16 // a step takes under 200 bytes, so these take about 10 MB at most
	stepsPerPrint    = 1000
)

var errMemory = &limits.Error{What: "the script holds too many bytes", Limit: limits.ConjectureBytes}

// running is read-locked by each run. The heap is shared, so a run that sees it grow too far
// is repeated alone before it takes the blame. Other long runs then give way, and are repeated too.
var (
	running sync.RWMutex
	waiting atomic.Int64 // the runs that are to be repeated
)

func (p *Program) run(ctx context.Context, steps uint64, do func(*starlark.Thread) error) error {
	running.RLock()
	err := p.runMetered(&meter{ctx: ctx, most: steps}, do)
	if running.RUnlock(); !errors.Is(err, errMemory) {
		return err
	}
	waiting.Add(1)
	running.Lock()
	waiting.Add(-1)
	defer running.Unlock()
	return p.runMetered(&meter{ctx: ctx, most: steps, alone: true}, do)
}

func (p *Program) runMetered(m *meter, do func(*starlark.Thread) error) error {
	ctx := m.ctx
	if err := ctx.Err(); err != nil {
		return err
	}
	if m.nextHeapLook = stepsPerHeapLook; m.alone {
		runtime.GC()
	}
	m.thread.OnMaxSteps = m.look
	m.thread.SetMaxExecutionSteps(stepsPerLook)
	m.thread.Print = func(thread *starlark.Thread, text string) {
		if thread.Steps += stepsPerPrint; p.print != nil {
			p.print(text)
		}
	}
	err := do(&m.thread)
	if err != nil && ctx.Err() != nil {
		return ctx.Err()
	}
	return located(err, m.passed)
}

// meter holds one run to its limits.
type meter struct {
	thread       starlark.Thread
	ctx          context.Context
	most         uint64 // steps
	alone        bool
	nextHeapLook uint64
	heapAtStart  uint64
	passed       error // why the run was cancelled
}

func (m *meter) look(thread *starlark.Thread) {
	switch {
	case m.ctx.Err() != nil:
		m.passed = m.ctx.Err()
	case thread.Steps > m.most:
		m.passed = &limits.Error{What: "the script takes too many steps", Limit: int64(m.most), Advice: "if it is no endless loop, --cases 0 lets a claim run on"}
	case thread.CallStackDepth() > limits.ConjectureCalls:
		m.passed = &limits.Error{What: "the script has too many calls open at once", Limit: limits.ConjectureCalls}
	case thread.Steps >= m.nextHeapLook && m.heapGrewTooFar():
		m.passed = errMemory
	default:
		thread.SetMaxExecutionSteps(thread.Steps + stepsPerLook)
		return
	}
	thread.Cancel(m.passed.Error())
}

func (m *meter) heapGrewTooFar() bool {
	m.nextHeapLook = m.thread.Steps + stepsPerHeapLook
	if !m.alone && waiting.Load() > 0 {
		return true
	}
	now := heapBytes()
	if m.heapAtStart == 0 || now < m.heapAtStart {
		m.heapAtStart = now
	}
	// The margin keeps a script that is just within the limit from collecting at every look.
	if now-m.heapAtStart <= limits.ConjectureBytes*5/4 {
		return false
	}
	runtime.GC()
	return heapBytes() > m.heapAtStart+limits.ConjectureBytes
}

func heapBytes() uint64 {
	sample := [1]metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample[:])
	return sample[0].Value.Uint64()
}
