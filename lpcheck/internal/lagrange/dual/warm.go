package dual

import "math"

// Warm is where a descent ended, as a start for the domains inside it.
type Warm struct {
	multipliers []numbered // by entry, in quanta
	shares      []numbered // by offer; only those above 0
	typical     float64
}

type numbered struct {
	number int32
	value  float32
}

const (
	// firstGuess is the share of the budget at which a cold multiplier starts.
	firstGuess = 0.9
	// staleFactor is how far the typical price may fall before a warm start is only
	// noise, as when one very rich customer has been settled.
	staleFactor = 8
)

// Bytes returns about how much memory w takes. w may be nil.
func (w *Warm) Bytes() int {
	if w == nil {
		return 0
	}
	return 64 + 8*(cap(w.multipliers)+cap(w.shares))
}

// Warm returns the current multipliers and shares.
func (r *Relaxation) Warm() *Warm {
	w := &Warm{typical: r.typical, multipliers: make([]numbered, len(r.slots)-firstSlot), shares: make([]numbered, 0, 4*len(r.products))}
	quanta := math.Ldexp(1, -r.shift)
	for n, s := range r.slots[firstSlot:] {
		w.multipliers[n] = numbered{s.entry, float32(s.at * quanta)}
	}
	for n := range r.offers {
		if o := &r.offers[n]; o.share > 0 {
			w.shares = append(w.shares, numbered{o.id, o.share})
		}
	}
	return w
}

// start sets the multipliers and the shares.
func (r *Relaxation) start(warm *Warm) {
	if r.cold = warm == nil || warm.typical > staleFactor*r.typical; r.cold {
		warm = new(Warm)
	}
	r.startMultipliers(warm.multipliers)
	shares := warm.shares
	for _, p := range r.products {
		for len(shares) > 0 && shares[0].number < r.m.Products[p.index].Cheapest {
			shares = shares[1:]
		}
		var sum float32
		for n := 1; n < len(p.offers); n++ {
			if r.cold {
				sum = float32(n) / float32(len(p.offers)-1)
			}
			for ; len(shares) > 0 && shares[0].number <= p.offers[n].id; shares = shares[1:] {
				sum += shares[0].value
			}
			p.offers[n].upTo = sum
		}
	}
}

func (r *Relaxation) startMultipliers(warm []numbered) {
	r.u = emptied(r.u, len(r.slots))[:len(r.slots)]
	r.u[slotNever], r.u[slotZero] = -infinity+1, 0
	units := math.Ldexp(1, r.shift)
	for n := firstSlot; n < len(r.slots); n++ {
		s := &r.slots[n]
		for len(warm) > 0 && warm[0].number < s.entry {
			warm = warm[1:]
		}
		if len(warm) > 0 && warm[0].number == s.entry {
			s.at = float64(warm[0].value) * units
		} else {
			s.at = firstGuess * float64(r.m.Offers[r.m.Entries[s.entry].Budget].Price) * units
		}
	}
	r.moveMultipliers(0) // makes them valid
	for n := range r.slots {
		r.slots[n].speed = 0
	}
}
