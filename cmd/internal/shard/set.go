package shard

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// Set is all the shards of one job, in order.
type Set []*File

// mostFaults is how many faulty files one error names.
const mostFaults = 10

// Open reads the shards at the paths, where "-" is stdin. Its error names each file
// that is cut off, unfinished, repeated or of another job, and each missing shard.
func Open(ctx context.Context, paths []string, stdin io.Reader) (Set, error) {
	var (
		files  Set
		faults []error
	)
	for _, path := range paths {
		if f, err := open(ctx, path, stdin); err != nil {
			faults = append(faults, err)
		} else {
			files = append(files, f)
		}
		if ctx.Err() != nil {
			files.Close()
			return nil, ctx.Err()
		}
	}
	set, misfits, missing := files.arrange()
	if faults = append(faults, misfits...); len(faults) > mostFaults {
		faults = append(faults[:mostFaults], fmt.Errorf("and %d more files", len(faults)-mostFaults))
	}
	if err := errors.Join(append(faults, missing)...); err != nil {
		files.Close()
		return nil, err
	}
	return set, nil
}

// Close closes the files.
func (s Set) Close() {
	for _, f := range s {
		f.close()
	}
}

// job is what the shards of one job have in common.
type job struct {
	command, fingerprint string
	count                int
	listed               bool
}

func (f *File) job() job { return job{f.Command, f.Fingerprint, f.Count, f.Entries >= 0} }

// arrange puts the files of the commonest job in order, so that the odd one out gets the blame.
func (s Set) arrange() (set Set, misfits []error, missing error) {
	if len(s) == 0 {
		return nil, nil, nil
	}
	model, votes := s[0], map[job]int{}
	for _, f := range s {
		if votes[f.job()]++; votes[f.job()] > votes[model.job()] {
			model = f
		}
	}
	set = make(Set, model.Count)
	for _, f := range s {
		switch {
		case f.job() != model.job():
			misfits = append(misfits, fmt.Errorf("%s is foreign: it is of another job than %s; %s", f.label(), model.Name, f.difference(model)))
		case set[f.Index-1] != nil:
			misfits = append(misfits, fmt.Errorf("shard %v is repeated: it is in %s and in %s", &f.Share, set[f.Index-1].Name, f.Name))
		default:
			set[f.Index-1] = f
		}
	}
	return set, misfits, set.missing()
}

func (f *File) difference(model *File) string {
	switch {
	case f.Command != model.Command:
		return fmt.Sprintf("it comes from %s, not %s", f.Command, model.Command)
	case f.Count != model.Count:
		return fmt.Sprintf("it is one of %d shards, not %d", f.Count, model.Count)
	}
	return "the fingerprints differ, so the instance, the options or the version of spsp did"
}

func (s Set) missing() error {
	var gaps []string
	for at, f := range s {
		if f == nil {
			gaps = append(gaps, strconv.Itoa(at+1)+"/"+strconv.Itoa(len(s)))
		}
	}
	switch {
	case len(gaps) == 0:
		return nil
	case len(gaps) == 1:
		return fmt.Errorf("shard %s is missing", gaps[0])
	case len(gaps) > 2*mostFaults:
		gaps = append(gaps[:2*mostFaults], fmt.Sprintf("and %d more", len(gaps)-2*mostFaults))
	}
	return fmt.Errorf("shards %s are missing", strings.Join(gaps, ", "))
}
