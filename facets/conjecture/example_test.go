package conjecture_test

import (
	"context"
	"fmt"
	"log"

	"example.com/spsp/facets/claims"
	"example.com/spsp/facets/conjecture"
)

func Example() {
	const text = `
def claim_one_price(m):
    for i in m.products:
        facet([m.v(i, l) for l in m.levels], 1)
`
	ctx := context.Background()
	script, err := conjecture.Load(ctx, "guess.star", text, conjecture.Options{})
	if err != nil {
		log.Fatal(err)
	}
	survey, err := claims.Sweep(ctx, claims.Scope{Customers: 2, Products: 2}, claims.SweepOptions{Options: claims.Options{Suite: script}})
	if err != nil {
		log.Fatal(err)
	}
	r := survey.Claims[0]
	fmt.Println(r.ID, "is", r.Status, "by", r.Counterexample.Inequality, "which lacks", r.Counterexample.ExtendedBy)
	// Output: one_price is refuted by v[1,1] <= 1 which lacks x[1,2]
}
