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
	if _, err := raiseOffers(t.Context(), in, false, offers, []int{2}, spsp.Whole(5)); err == nil || !strings.Contains(err.Error(), "changes a purchase") {
		t.Errorf("got %v", err)
	}
}

func TestASummandBelowThePriceRefutesProposition8(t *testing.T) {
	p, err := pricing.New(spsptest.Small(t, []int{2, 5}, []int{1}, []int{1}), pricing.EnvyFree)
	if err != nil {
		t.Fatal(err)
	}
	least, err := leastSummands(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	least[2].bought[1]--
	if _, err := addSummands(p, least); err == nil || !strings.Contains(err.Error(), "customer 2 buying product 1 at level 1") {
		t.Errorf("got %v", err)
	}
}
