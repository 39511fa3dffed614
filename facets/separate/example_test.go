package separate_test

import (
	"context"
	"fmt"

	"example.com/spsp/cliques/named"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/facets/separate"
	"example.com/spsp/intersection"
)

func ExamplePoint() {
	cycle, _ := named.Graph("cycle:5", 0)
	g, _ := intersection.FromGraph("C5", cycle, nil)
	notation := inequality.Over(g)
	point, _ := notation.ParsePoint("", "x1=x2=x3=x4=x5=1/2")

	r, _ := separate.Point(context.Background(), g, point)
	fmt.Println(notation.Text(r.Facet.Inequality), "is violated by", r.Violation)
	// Output: x1 + x2 + x3 + x4 + x5 <= 2 is violated by 1/2
}
