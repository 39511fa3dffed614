package exact

import (
	"math/big"
	"sync"
)

// Shared is [Int.Big] for a caller that never changes the result. The few small numbers that make nearly
// all coefficients then take no memory.
func (a Int) Shared() *big.Int {
	if a.large == nil && -32 <= a.small && a.small < 32 {
		return &smallNumbers()[a.small+32]
	}
	return a.Big()
}

var smallNumbers = sync.OnceValue(func() *[64]big.Int {
	var numbers [64]big.Int
	for at := range numbers {
		numbers[at].SetInt64(int64(at - 32))
	}
	return &numbers
})
