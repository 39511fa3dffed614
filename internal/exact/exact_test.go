package exact

import (
	"math/big"
	"testing"
)

// TestAgainstBig tries every pair of numbers at the edges of a word.
func TestAgainstBig(t *testing.T) {
	var values []*big.Int
	for _, shift := range []uint{0, 2, 31, 32, 61, 62, 63, 64, 130} {
		for _, offset := range []int64{-1, 0, 2} {
			x := new(big.Int).Lsh(big.NewInt(1), shift)
			values = append(values, x.Add(x, big.NewInt(offset)), new(big.Int).Neg(x))
		}
	}
	for _, x := range values {
		if got := string(Append([]byte("x = "), x)); got != "x = "+x.String() {
			t.Errorf("%v is written %q", x, got)
		}
		for _, y := range values {
			a, b := FromBig(x), FromBig(y)
			same := func(op string, got Int, want *big.Int) {
				if got.Big().Cmp(want) != 0 || !got.Equal(FromBig(want)) || got.Sign() != want.Sign() {
					t.Errorf("%v %s %v = %v, want %v", x, op, y, got, want)
				}
			}
			same("+", a.Add(b), new(big.Int).Add(x, y))
			same("-", a.Sub(b), new(big.Int).Sub(x, y))
			same("*", a.Mul(b), new(big.Int).Mul(x, y))
			same("gcd", a.GCD(b), new(big.Int).GCD(nil, nil, x, y))
			if y.Sign() != 0 {
				same("/", a.Quo(b), new(big.Int).Quo(x, y))
			}
			if a.Less(b) != (x.Cmp(y) < 0) {
				t.Errorf("%v < %v is not %v", x, y, a.Less(b))
			}
		}
	}
}
