package descent

import (
	"context"
	"math/big"
	"math/bits"
	"sync/atomic"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp"
)

const (
	// roomWords bounds the layers of all the threads together, at 256 MiB before the
	// slack of slices. A layer that outgrows its part is counted to the end and emptied,
	// which loses some merging and nothing else.
	roomWords = 32 << 20
	// A layer may take one part in layerShare of the room that is left, or leastLayer words.
	layerShare = 6
	leastLayer = 1 << 10
	// sharedPicks is how many picks every taker makes before the states are dealt out.
	// One would give too few states, of too uneven sizes.
	sharedPicks = 2
)

// Count returns the number of maximal cliques of an instance with one budget for each
// customer and up to [MostProducts] listed products. It does not read opt.Containing.
// If ctx ends first, it returns the count so far with ctx's error.
func Count(ctx context.Context, in *spsp.Instance, opt cliques.Options) (*big.Int, error) {
	return count(ctx, in, opt, roomWords)
}

// A job is shared by its takers: each thread of each shard. They exchange nothing.
type job struct {
	levels          []level
	shards, threads uint64
	least           int // the words that a layer may always take
	stop            atomic.Bool
	progress        func(status string)
	shown           atomic.Int64
}

func count(ctx context.Context, in *spsp.Instance, opt cliques.Options, room int) (*big.Int, error) {
	opt.Threads = parallel.Threads(opt.Threads)
	j := &job{levels: levelsOf(in), shards: uint64(max(opt.Shards, 1)), threads: uint64(opt.Threads), progress: opt.Progress}
	j.least = min(leastLayer, room)
	j.stop.Store(ctx.Err() != nil)
	defer context.AfterFunc(ctx, func() { j.stop.Store(true) })()
	start := state{allowed: 1<<len(in.Listed()) - 1}
	if j.shards*j.threads > 1 {
		start.shared = sharedPicks
	}
	totals := make([]exact.Int, opt.Threads)
	_ = parallel.Run(ctx, opt.Threads, func(_ context.Context, thread int) error { // j.stop says whether ctx ended.
		t := &taker{job: j, ticket: uint64(max(opt.Shard-1, 0)) + j.shards*uint64(thread)}
		first := new(layer)
		first.add(start, exact.New(1))
		t.descend(0, first, room/opt.Threads)
		totals[thread] = t.total
		return nil
	})
	var total exact.Int
	for _, share := range totals {
		total = total.Add(share)
	}
	if j.stop.Load() {
		return total.Big(), ctx.Err()
	}
	return total.Big(), nil
}

type taker struct {
	*job
	// ticket is the hash, modulo the takers, of the picks that are this one's. Its
	// remainder by the shards is the shard, so a shard's count does not depend on threads.
	ticket uint64
	total  exact.Int
	told   int64 // how much of total is in shown
}

// step takes states from one level to the next.
type step struct {
	*taker
	at    int
	level *level
	room  int
	next  *layer

	from state
	ways exact.Int

	debts, leftOut []products
	sets           []uint64
}

// descend counts the cliques that the states lead to from the given level on. It
// leaves the layer empty.
func (t *taker) descend(at int, states *layer, room int) {
	s := &step{taker: t, room: room, next: new(layer)}
	for s.at = at; s.at < len(t.levels) && len(states.entries) > 0; s.at++ {
		s.advance(states)
		states.reset()
		states, s.next = s.next, states
		if total, small := t.total.Word(); t.progress != nil && small {
			t.progress(words.Count(t.shown.Add(total-t.told), "clique"))
			t.told = total
		}
	}
}

// advance takes each pick of each state.
func (s *step) advance(states *layer) {
	s.level = &s.levels[s.at]
	for e := 0; e < len(states.entries) && !s.stop.Load(); e++ {
		s.from, s.ways = states.state(&states.entries[e]), states.entries[e].ways
		switch idle := s.at > 0 && s.level.idle(s.from.allowed); {
		case idle && s.from.allowed&^s.level.poorer == 0:
			s.keep(s.from)
		case idle:
			s.take(pick{allowed: s.from.allowed})
		case len(s.level.lists) == 1:
			s.pickAlone()
		default:
			s.pickTogether()
		}
	}
}

// take counts the cliques that end with the pick, and passes on the state that it makes.
func (s *step) take(p pick) {
	s.debts = s.debts[:0]
	for _, debt := range s.from.debts {
		if debt&p.bought != 0 {
			continue
		}
		if debt&p.allowed == 0 {
			return
		}
		s.debts = append(s.debts, debt&p.allowed)
	}
	s.debts = append(s.debts, p.debts...)
	shared := s.from.shared
	if p.bought != 0 || s.at == 0 {
		mine := shared == 0 || s.owns(p.bought, p.allowed)
		if mine {
			s.total = s.total.Add(s.ways.Mul(exact.New(s.endings(p))))
		}
		if shared > 0 && p.bought != 0 {
			if shared--; shared == 0 && !mine {
				return
			}
		}
	}
	s.pass(p.allowed&s.level.poorer, shared)
}

// owns reports whether the work that two words name, from the state in hand, is this taker's.
func (s *step) owns(a, b uint64) bool {
	return mix(mix(mix(uint64(s.at), s.from.allowed), a), b)%(s.shards*s.threads) == s.ticket
}

// endings counts the maximal cliques whose poorest customers, heads aside, make the pick.
// This is where the two corrected theorems are applied.
func (s *step) endings(p pick) (cliques int64) {
	if len(s.debts) == 0 && p.allowed&s.level.poorer == 0 && (size(p.bought) >= 2 || s.at == 0 && p.bought != 0) {
		cliques++
	}
	priced := p.allowed
	for _, debt := range s.debts {
		priced &= debt
	}
	for ; priced != 0; priced &= priced - 1 {
		cliques += int64(s.level.heads[bits.TrailingZeros64(priced)])
	}
	return cliques
}

// pass passes on the state of a pick. A clique that goes on holds two more allowed
// products, bought or priced. So fewer than two are a dead end, and a debt that lacks
// only one of them is sure to be paid.
func (s *step) pass(allowed products, shared uint8) {
	if size(allowed) < 2 {
		return
	}
	debts := s.debts[:0]
	for _, debt := range s.debts {
		if debt &= allowed; debt == 0 {
			return
		}
		if size(allowed&^debt) >= 2 {
			debts = withDebt(debts, debt)
		}
	}
	s.keep(state{allowed, debts, shared})
}

// keep adds a state to the next layer, and empties that if it is full.
func (s *step) keep(next state) {
	s.next.add(next, s.ways)
	if most := max(s.room/layerShare, s.least); s.next.words() > most {
		s.descend(s.at+1, s.next, s.room-2*most)
	}
}
