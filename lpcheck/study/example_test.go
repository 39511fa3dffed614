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
	plan := study.Plan{Methods: []string{"auto", "sll2"}, Settings: study.Settings{Stock: lpcheck.Rationed, Threads: 1}, Shard: 1, Shards: 45}
	if err := plan.AddThesis(1); err != nil {
		log.Fatal(err)
	}
	results, err := plan.Run(context.Background(), folder)
	if err != nil {
		log.Fatal(err)
	}
	run := results.Runs[0]
	fmt.Printf("%s, of %d customers: %s, %d disagreements\n", run.Instance, run.Customers, run.Status, len(results.Disagreements()))
	// Output: i05_p10_1, of 50 customers: optimal, 0 disagreements
}
