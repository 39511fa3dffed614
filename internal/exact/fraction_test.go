package exact

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestNearestIsTheNearestSimpleFraction(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		x, most := big.NewRat(random.Int64N(3000)-1000, 1+random.Int64N(1000)), 1+random.Int64N(12)
		distance := func(y *big.Rat) *big.Rat { return y.Abs(y.Sub(y, x)) }
		got := Nearest(x, most)
		if got.Denom().Int64() > most {
			t.Fatalf("%v became %v", x, got)
		}
		least := distance(got)
		for under := int64(1); under <= most; under++ {
			near := x.Num().Int64() * under / x.Denom().Int64()
			for over := near - 1; over <= near+1; over++ {
				if distance(big.NewRat(over, under)).Cmp(least) < 0 {
					t.Fatalf("%d/%d is nearer to %v", over, under, x)
				}
			}
		}
	}
}

func TestDenominatorIsTheLeastThatMakesAllWhole(t *testing.T) {
	huge, _ := new(big.Rat).SetString("-1/100000000000000000000")
	values := map[int]*big.Rat{0: big.NewRat(5, 6), 1: big.NewRat(7, 1), 2: big.NewRat(1, 4), 3: huge}
	common := Denominator(values)
	for at, want := range []string{"250000000000000000000", "2100000000000000000000", "75000000000000000000", "-3"} {
		if got := Scaled(values[at], common); got.String() != want {
			t.Errorf("%v times %v is %v, want %s", values[at], common, got, want)
		}
	}
}
