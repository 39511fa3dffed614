package hull_test

import (
	"context"
	"fmt"
	"log"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/hull"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/intersection"
)

// A wheel is a 5-cycle and a hub that is joined to all of it.
func ExampleDescribe() {
	wheel := cliques.NewGraph(6)
	for v := range 5 {
		wheel.AddEdge(v, (v+1)%5)
		wheel.AddEdge(v, 5)
	}
	g, err := intersection.FromGraph("wheel", wheel, nil)
	if err != nil {
		log.Fatal(err)
	}
	d, err := hull.Describe(context.Background(), g, hull.Options{Classes: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(d.Facets), "facets, of which", d.Count(hull.Clique), "are cliques")
	notation := inequality.Over(g)
	for _, class := range d.Classes {
		fmt.Println(notation.Text(d.Facets[class.Example].Inequality))
		fmt.Println("is lifted from the", class.Shape, notation.Text(class.Inequality))
	}
	// Output:
	// 12 facets, of which 5 are cliques
	// x1 + x2 + x3 + x4 + x5 + 2 x6 <= 2
	// is lifted from the odd hole x1 + x2 + x3 + x4 + x5 <= 2
}
