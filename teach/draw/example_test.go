package draw_test

import (
	"context"
	"os"

	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/teach/draw"
)

func ExampleWrite() {
	in, _ := spsp.New(spsp.Definition{
		Products:  make([]spsp.Product, 2),
		Customers: []spsp.Customer{{Budget: spsp.Whole(30), Preferences: []int{0, 1}}},
	})
	g, _ := intersection.New(in, intersection.AllEdges)
	_ = draw.Write(context.Background(), os.Stdout, "dimacs", g, draw.Options{})
	// Output:
	// c node 1 x[1,1]
	// c node 2 x[1,2]
	// c node 3 v[1,1]
	// c node 4 v[2,1]
	// p edge 4 2
	// e 1 2
	// e 2 3
}
