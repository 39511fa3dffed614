package descent

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"

	"example.com/spsp/internal/exact"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/spsptest"
)

// estimate is the descent with each layer thinned to about width states. A state that
// is kept once in m times counts m-fold, so the mean is the true count (Chen,
// "Heuristic sampling", 1992).
func estimate(in *spsp.Instance, width float64, random *rand.Rand) float64 {
	s := &step{taker: &taker{job: &job{levels: levelsOf(in)}}, room: math.MaxInt, next: new(layer)}
	states := new(layer)
	states.add(state{allowed: 1<<len(in.Listed()) - 1}, exact.New(1))
	// worth guesses at a state's share of the count. A poor guess only adds to the variance.
	worth := func(e *entry) float64 { return e.ways.Float() * math.Pow(float64(size(e.allowed)), 4) }
	for s.at = range s.levels {
		s.advance(states)
		states.reset()
		sum := 0.0
		for at := range s.next.entries {
			sum += worth(&s.next.entries[at])
		}
		for at := range s.next.entries {
			e := &s.next.entries[at]
			if m := uint64(math.Ceil(sum / width / worth(e))); random.Uint64N(m) == 0 {
				states.add(s.next.state(e), e.ways.Mul(exact.New(int64(m))))
			}
		}
		s.next.reset()
	}
	return s.total.Float()
}

// BenchmarkEstimate shows how far off an exact count is. 30c_25p, whose count is known, checks the method.
func BenchmarkEstimate(b *testing.B) {
	for _, name := range []string{"30c_25p", "60c_50p"} {
		in, err := format.ReadFile(spsptest.Data(b, "oasys", name+".json"))
		if err != nil {
			b.Fatal(err)
		}
		runs := make([]float64, 8)
		for seed := range runs {
			runs[seed] = estimate(in, 2000, rand.New(rand.NewPCG(uint64(seed), 0)))
		}
		mean, deviation := stat.MeanStdDev(runs, nil)
		fmt.Printf("%s: %.3g cliques, standard error %.2g\n", name, mean, stat.StdErr(deviation, float64(len(runs))))
	}
}
