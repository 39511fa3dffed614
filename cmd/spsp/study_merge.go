package main

import (
	"os"

	"github.com/spf13/cobra"

	"example.com/spsp/cmd/internal/shard"
	"example.com/spsp/lpcheck/study"
)

func init() {
	mergers["study"] = merger{run: mergeStudy, formats: []string{"csv", "latex"}, flags: func(cmd *cobra.Command) {
		cmd.Flags().String("dir", "", "for a study, write the table and the figures into `FOLDER`")
	}}
}

// studyIdentity returns all that the shards of one study share.
func studyIdentity(plan study.Plan) []any {
	identity := []any{plan.Methods, plan.Stock, plan.TimeLimit}
	for _, c := range plan.Cases {
		identity = append(identity, c.Name, study.Fingerprint(c.Instance))
	}
	return identity
}

func mergeStudy(j *job, set shard.Set) error {
	shares := make([]*study.Results, len(set))
	for at, f := range set {
		shares[at] = new(study.Results)
		if err := f.Decode(shares[at], "stock", "methods", "runs"); err != nil {
			return err
		}
	}
	whole, err := study.Merge(shares)
	if err != nil {
		return err
	}
	if folder, _ := j.cmd.Flags().GetString("dir"); folder != "" {
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return err
		}
		if err := studySave(j, folder, whole); err != nil {
			return err
		}
	}
	return studyReport(j, nil, whole)
}
