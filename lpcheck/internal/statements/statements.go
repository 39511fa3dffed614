// Package statements tests the lemmas and propositions of chapters 2 and 3 of Gil
// Espinosa, "The Rank Pricing Problem" (2023), on one instance, in exact arithmetic.
//
// Each test returns what it has covered, in words. Its error is a [Counterexample]
// if the statement fails, and a *[limits.Error] if the instance is too large for it.
package statements

import (
	"context"
	"fmt"
	"math/rand/v2"

	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp/limits"
)

// Subject is the problem on which the statements are tested.
type Subject struct {
	Context context.Context // A test gives up with its error.
	Problem *pricing.Problem
	models  map[model.Formulation]*model.Model
}

// Model builds a formulation of the problem, once. BNL cannot ration, so its stock is envy-free in any case.
func (s *Subject) Model(f model.Formulation) (*model.Model, error) {
	if m := s.models[f]; m != nil {
		return m, s.Context.Err()
	}
	p := *s.Problem
	if f == model.BNL {
		p.Stock = pricing.EnvyFree
	}
	m, err := model.New(s.Context, &p, f)
	if err != nil {
		return nil, err
	} else if s.models == nil {
		s.models = map[model.Formulation]*model.Model{}
	}
	s.models[f] = m
	return m, nil
}

// Counterexample says where a statement fails.
type Counterexample string

func (c Counterexample) Error() string { return string(c) }

// Refutef returns a [Counterexample].
func Refutef(format string, args ...any) error { return Counterexample(fmt.Sprintf(format, args...)) }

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
