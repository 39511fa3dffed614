package facets_test

import (
	"context"
	"fmt"
	"log"

	"example.com/spsp/facets"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp/format"
)

func theatre() *intersection.Graph {
	in, err := format.ReadFile("../testdata/theatre.json")
	if err != nil {
		log.Fatal(err)
	}
	g, err := intersection.New(in, intersection.AllEdges)
	if err != nil {
		log.Fatal(err)
	}
	return g
}

// The main job: read an instance, build its graph, and range over its facets.
func Example() {
	g := theatre()
	summary := facets.NewSummary(g)
	for face, err := range facets.All(context.Background(), g, facets.Options{}) {
		if err != nil {
			log.Fatal(err)
		}
		summary.Add(face)
		if face.Printed == facets.Denied {
			fmt.Println("denied:", g.Instance().Fold(face.Variables), "has dimension", face.Dimension)
		}
	}
	fmt.Println(summary.Facets, "facets in dimension", summary.Dimension)
	// Output:
	// denied: [v[3,1..3]] has dimension 18
	// 22 facets in dimension 19
}

// Row (4.2) of the stalls is not maximal, and its face falls short of a facet.
func ExampleCertifier_Certify() {
	g := theatre()
	in := g.Instance()
	certificate, err := facets.NewCertifier(g.Adjacency()).Certify([]int{in.V(0, 1), in.V(0, 2), in.V(0, 3)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("dimension", certificate.Dimension, "from", len(certificate.Points), "points")
	fmt.Println("zero on the face:", in.Names(certificate.Zero))
	// Output:
	// dimension 16 from 17 points
	// zero on the face: [x[4,2] x[4,3]]
}
