package descent

import (
	"math/big"
	"math/bits"
)

// number is the natural number low + rest. It is as quick as a word until it outgrows one.
type number struct {
	low  uint64
	rest *big.Int // nil for 0; never modified, so copies may share it
}

// addTimes adds factor × m.
func (n *number) addTimes(m number, factor uint64) {
	high, low := bits.Mul64(m.low, factor)
	low, carry := bits.Add64(n.low, low, 0)
	if high|carry == 0 && m.rest == nil {
		n.low = low
		return
	}
	sum := m.big()
	*n = number{rest: sum.Add(sum.Mul(sum, new(big.Int).SetUint64(factor)), n.big())}
}

func (n number) big() *big.Int {
	value := new(big.Int).SetUint64(n.low)
	if n.rest != nil {
		value.Add(value, n.rest)
	}
	return value
}
