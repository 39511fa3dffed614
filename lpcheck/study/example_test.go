package study_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"example.com/spsp/lpcheck"
	"example.com/spsp/lpcheck/study"
)

func ExamplePlan_Run() {
	folder, err := os.MkdirTemp("", "study")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	journal, err := study.OpenJournal(folder, "")
	if err != nil {
		log.Fatal(err)
	}
	cases, err := study.Thesis(1)
	if err != nil {
		log.Fatal(err)
	}
	plan := study.Plan{Cases: cases[:3], Methods: []string{"auto", "enumerate"}, Settings: study.Settings{Stock: lpcheck.Rationed, Threads: 1}}
	results, err := plan.Run(context.Background(), journal)
	if err != nil {
		log.Fatal(err)
	}
	row := results.Table()[0]
	fmt.Printf("%+v: %d solved, %d disagreements\n", row.Shape, row.Means[0].Solved, len(results.Disagreements()))
	// Output: {Customers:50 Products:5 List:1}: 3 solved, 0 disagreements
}
