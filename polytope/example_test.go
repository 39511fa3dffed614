package polytope_test

import (
	"context"
	"fmt"
	"math/big"

	"example.com/spsp/polytope"
)

// A cover of a knapsack is valid but weak. Lifting makes it a facet, and separation finds one by itself.
func ExamplePolyhedron() {
	ctx, model := context.Background(), parse("st\n room: 9 a + 5 b + 5 c + 4 d <= 13\nbinary\n a b c d")
	p, names := polytope.New(must(model.Oracle())), notationOf(model)

	cover := must(names.Parse("b + c + d <= 2"))
	result := must(p.Check(ctx, cover))
	fmt.Println(result.Verdict, result.Dimension)
	fmt.Println(names.Text(must(p.Lift(ctx, cover, nil)).Inequality))

	answer := must(p.Separate(ctx, polytope.Vector{0: big.NewRat(1, 1), 1: big.NewRat(4, 5)}))
	fmt.Println(names.Text(answer.Inequality), "by", answer.Violation)
	// Output:
	// weak 2
	// a + b + c + d <= 2
	// a + b <= 1 by 4/5
}
