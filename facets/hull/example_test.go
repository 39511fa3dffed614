package hull_test

import (
	"context"
	"fmt"
	"log"

	"example.com/spsp/facets/hull"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp/format"
)

func ExampleDescribe() {
	in, err := format.ReadFile("../../testdata/theatre.json")
	if err != nil {
		log.Fatal(err)
	}
	g, err := intersection.New(in, intersection.AllEdges)
	if err != nil {
		log.Fatal(err)
	}
	d, err := hull.Describe(context.Background(), g, hull.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range d.Facets {
		if f.Kind == hull.Other {
			fmt.Printf("%s: %s\n", f.Shape, f.Text(in))
		}
	}
	// Output:
	// lifted odd hole: x[1,1] + x[1,2] + x[2,1] + x[3,3] + x[4,2] + x[4,3] + v[1,3] <= 2
	// lifted odd hole: x[1,2] + x[2,1] + x[3,3] + x[4,2] + x[4,3] + v[1,1] + v[1,3] <= 2
}
