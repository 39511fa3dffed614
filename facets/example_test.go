package facets_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
)

// The main job: read a problem, build its graph, and range over its facets.
func Example() {
	const table = `customer,budget,preferences
student,12,stalls > circle
family,29.5,box > stalls > circle
couple,29.5,circle > box
patron,50,stalls > circle > box`
	p, err := problem.Read(strings.NewReader(table), "theatre.csv", problem.Options{})
	if err != nil {
		log.Fatal(err)
	}
	g, err := p.Graph()
	if err != nil {
		log.Fatal(err)
	}
	summary := facets.NewSummary(g)
	for face, err := range facets.All(context.Background(), g, facets.Options{}) {
		if err != nil {
			log.Fatal(err)
		}
		summary.Add(face)
		if face.Printed == facets.Denied {
			fmt.Println("denied:", g.Fold(face.Variables), "has dimension", face.Dimension)
		}
	}
	fmt.Println(summary.Facets, "facets in dimension", summary.Dimension)
	// Output:
	// denied: [v[3,1..3]] has dimension 18
	// 22 facets in dimension 19
}

// Three rows of two variables are weaker than one row of all three.
func ExampleWeakRows() {
	rows := []intersection.Row{{Name: "ab", Variables: []int{0, 1}}, {Name: "bc", Variables: []int{1, 2}}, {Name: "ac", Variables: []int{0, 2}}}
	g, err := intersection.FromRows("", []string{"a", "b", "c"}, rows)
	if err != nil {
		log.Fatal(err)
	}
	weak, _, err := facets.WeakRows(context.Background(), g, rows, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(weak), "weak rows; in place of", rows[weak[0].Row].Name, "put", g.Names(weak[0].Strengthened))
	// Output: 3 weak rows; in place of ab put [a b c]
}
