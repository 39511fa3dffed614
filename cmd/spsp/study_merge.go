package main

import (
	"example.com/spsp/cmd/internal/shard"
	"example.com/spsp/lpcheck/study"
)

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
		if err := j.ownFolder(folder, studyFiles...); err != nil {
			return err
		}
		if err := studySave(j, folder, whole); err != nil {
			return err
		}
	}
	return studyReport(j, nil, whole)
}
