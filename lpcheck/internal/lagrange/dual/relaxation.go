package dual

import "example.com/spsp/lpcheck/internal/lagrange/market"

// Relaxation is the relaxed problem of one domain, without whatever the domain has
// settled. It serves one goroutine, and keeps its memory from one domain to the next.
//
// Its money is in units of 2^-shift quanta.
type Relaxation struct {
	m        *market.Market
	shift    int
	settled  int64   // in quanta: what the customers pay whose choice is known
	typical  float64 // in quanta: the mean of what each of the others could pay
	crowd    float64 // the mean count of those others
	constant int64   // the sum of the floors of the customers who have no multiplier
	reach    int64   // no multiplier is further than this from 0

	products []product
	offers   []offer
	terms    []term
	chains   []chain
	slots    []slot
	u        []int64 // the multipliers, one for each slot
	cold     bool    // they did not come from a larger domain
	bound    int64   // the least so far

	links       []link // for each entry of the market
	alive       []bool // for each product of the market: whether it is in products
	pool, tight []lot
	blocks      []block
	work        int64
}

// product is a product whose price or whose buyers are not yet settled.
type product struct {
	index    int32   // in the market
	capacity int32   // 0 if it cannot run out in this domain
	offers   []offer // the open ones by rising price, after a sentinel
	terms    []term  // by falling budget
	best     int64   // the value of the best offer
	withdraw bool    // the last offer is the withdrawn one
}

// offer is an open offer. The customers "here" are those for whom it is the
// dearest open offer that they can afford.
type offer struct {
	id      int32 // in the market
	sure    int32 // the customers here who choose the product whenever they can afford it
	exact   int32 // how many of those are tight: their budget is the price
	count   int32 // scratch for valueUnlimited
	sum     int64 // likewise
	price   int64
	base    int64  // minus the floors of the customers here who have no term
	value   int64  // what the product earns at this offer, under the current multipliers
	ceiling int64  // the least bound so far on the price vectors that have this offer
	cut     margin // with stock, the last of the buyers who are not tight
	tight   margin // the last of the tight buyers; without stock, t is what the one who must buy loses

	// A product mixes its offers, as in the linear relaxation.
	share   float32 // v[i,l]
	upTo    float32 // the shares of this offer and the cheaper ones
	mean    float32 // share, averaged over the last steps
	gain    float32 // how much more this offer was worth than the next, a step ago
	inertia float32 // 1 and the terms here: the more there are, the slower upTo moves

	together bool // the tight customers all choose it, or none does
}

// margin is the highest t among some buyers, and the share of that customer's people who buy.
type margin struct {
	t     int64
	share float32
}

// term is an entry that may or may not be chosen.
type term struct {
	before, after int32 // the slots of t and u
	top           int32 // the dearest offer that the customer can afford
	cross         int32 // the dearest affordable offer whose price is at most t, or the sentinel
	people        int32
	tight         bool // the price of top is the budget
}

// chain is the run of slots of one customer.
type chain struct {
	from, to int32
	people   int64
	open     bool  // the last slot is that of the last entry, which may be unaffordable
	floor    int64 // the least that this last multiplier may be
}

// slot is what steers one multiplier. The slope of the bound is passes − affords.
type slot struct {
	at, speed float64
	affords   float32 // how often the entry is affordable
	passes    float32 // how often the next entry is affordable but not chosen; 1 if there is none
	entry     int32
}

// Two slots hold constants.
const (
	slotNever = iota // t of a first entry, which is chosen whenever it is affordable
	slotZero         // u of a last entry that is always affordable, where it cancels
	firstSlot
)

// link ties an entry to its slots. An entry that is alone on its list has only a floor.
type link struct {
	before, after int32
	floor         int64
}

const (
	// infinity is beyond any sum of prices and multipliers, and two of them fit in an int64.
	infinity = 1 << 61
	// reachFactor times the highest price limits the multipliers. Any limit is valid.
	reachFactor = 8
)
