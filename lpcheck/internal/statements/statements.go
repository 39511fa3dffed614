// Package statements tests the lemmas and propositions of chapters 2 and 3 of Gil
// Espinosa, "The Rank Pricing Problem" (2023), on one instance, in exact arithmetic.
//
// Each test returns what it has covered, in words. Its error is a [Counterexample]
// if the statement fails, and a *[limits.Error] if the instance is too large for it.
// One that takes a context gives up with its error.
package statements

import (
	"fmt"
	"math/rand/v2"

	"example.com/spsp/spsp/limits"
)

// Counterexample says where a statement fails.
type Counterexample string

func (c Counterexample) Error() string { return string(c) }

func refutef(format string, args ...any) error { return Counterexample(fmt.Sprintf(format, args...)) }

// affordable refuses work of more than [limits.CheckSteps] steps.
func affordable(steps float64) error {
	if steps > limits.CheckSteps {
		return &limits.Error{What: fmt.Sprintf("it would take %.2g steps", steps), Limit: limits.CheckSteps}
	}
	return nil
}

// samples returns how many cases to draw, where one takes the given number of slow steps.
func samples(steps int) int {
	const most, least, slowSteps = 2000, 10, 2_000_000
	return min(most, max(least, slowSteps/(steps+1)))
}

// seeded returns the same random numbers on every run.
func seeded() *rand.Rand { return rand.New(rand.NewPCG(2023, 0)) }
