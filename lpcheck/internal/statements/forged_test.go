package statements

import (
	"strings"
	"testing"

	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

func TestAPriceRaisedPastABudgetRefutesLemma2(t *testing.T) {
	in := spsptest.Small(t, []int{2, 5}, []int{1}, []int{1})
	offers := offersBetweenLevels(in)
	offers[1].raised = new(in.Price(2))
	if _, err := (&Subject{Context: t.Context(), Problem: &pricing.Problem{}}).raiseOffers(in, offers, []int{2}, spsp.Whole(5)); err == nil || !strings.Contains(err.Error(), "changes a purchase") {
		t.Errorf("got %v", err)
	}
}
