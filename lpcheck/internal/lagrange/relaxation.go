package lagrange

import "example.com/spsp/lpcheck/internal/market"

// relaxation is the relaxed problem of one domain, without whatever the domain has
// settled. It serves one goroutine, and keeps its memory from one domain to the next.
//
// Its money is in units of 2^-shift quanta.
type relaxation struct {
	m        *market.Market
	shift    int
	settled  int64   // in quanta: what the customers pay whose choice is known
	stake    float64 // the mean of the customers' stakes: their spread times their people
	constant int64   // the sum of the floors of the customers who have no multiplier
	posted   int64   // the sum of the others' last multipliers
	reach    int64   // no multiplier is further than this from 0

	products  []product
	offers    []offer
	terms     []term
	customers []customer
	coupling  float64 // the product of the two step lengths, as learnt so far
	cold      bool    // the multipliers did not come from a larger domain
	bound     int64   // the least so far

	place       []int32 // for each product of the market: its place in products, or -1
	topOf       []int32 // for each offer of the market: the last of offers that is no dearer
	termOf      []int32 // for each entry of a product that can run out: its term, or 0 if it is a first one
	rivals      []int32
	margins     [][2]margin // for each offer that can run out: its last buyers who are not tight, and who are
	pool, tight []lot
	blocks      []block
	wanted      []float64 // scratch for moveMultipliers
}

// product is a product whose price or whose buyers are not yet settled.
type product struct {
	index    int32   // in the market
	capacity int32   // 0 if it cannot run out in this domain
	from     int32   // where its offers start in those of the relaxation
	offers   []offer // the open ones by rising price, after a sentinel
	rivals   []int32 // if it can run out: its terms that are not first on a list, by falling budget
	best     int64   // the value of the best offer
	withdraw bool    // the last offer is the withdrawn one
}

// offer is an open offer. The people "here" are those for whom it is the dearest
// open offer that they can afford.
type offer struct {
	price int64
	sum   int64 // with count, how the value changes from the next offer to this one
	count int32

	// A product mixes its offers, as in the linear relaxation.
	upTo  float32 // the shares of this offer and the cheaper ones
	share float32 // v[i,l]

	buyer  int32 // without stock: the tight term that loses least if it must be chosen
	forced int32 // buyer, in the last evaluation; -1 if a sure customer is tight
	loss   int64 // what that loses; negative for a gain

	mean    float32 // share, averaged over the last steps
	gain    float32 // how much more this offer was worth than the next, a step ago
	inertia float32 // the stakes of the customers here: the higher, the slower upTo moves
	weight  float32 // for branching

	id      int32 // in the market
	sure    int32 // the people here who choose the product whenever they can afford it
	exact   int32 // how many of those are tight: their budget is the price
	taken   bool  // one of them is tight, even if it stands for no people
	base    int64 // minus the floors of the people here who have no term
	value   int64 // what the product earns at this offer, under the current multipliers
	ceiling int64 // the least bound so far on the price vectors that have this offer
}

// customer is the run of terms of one list.
type customer struct {
	from, to int32
	people   int32
	open     bool    // the last entry may be unaffordable; if not, its multiplier cancels and stays 0
	floor    int64   // the least that the last multiplier of an open list may be
	spread   float64 // about how far the multipliers may have to move
}

// term is an entry that may or may not be chosen, with its multiplier u. The
// multiplier of the term before it is t.
type term struct {
	u      int64
	at     float64 // u before rounding
	speed  float32 // its last move
	push   float32 // the slope that the order of the multipliers took up in the last step
	passes float32 // with stock: how often the entry is affordable but not chosen

	entry     int32 // in the market
	low       int32 // the sentinel of the product
	top       int32 // the dearest offer that the customer can afford
	cross     int32 // the dearest affordable offer whose price is at most t, or the sentinel
	tight     bool  // the price of top is the budget
	oversized bool  // its people do not fit in what is left of an envy-free stock, so it is never chosen
	limited   bool  // the product can run out
}

// moving returns the terms of a customer whose multipliers can move.
func (r *relaxation) moving(c *customer) []term {
	if c.open {
		return r.terms[c.from:c.to]
	}
	return r.terms[c.from : c.to-1]
}

const (
	// infinity is beyond any sum of prices and multipliers, and two of them fit in an int64.
	infinity = 1 << 61
	// reachFactor times the highest price limits the multipliers. Any limit is valid.
	reachFactor = 8
)
