// Package shard writes and reads the files of a job that is split by --shard, and
// checks that a set of them is one whole job. docs/shards.md states the format.
//
// A shard is its command's usual JSON object with the key "shard", a [Header]. If it
// has a "list", then "parts" says where the entries belong in the whole run's list.
package shard

import (
	"crypto/sha256"
	"fmt"
	"strconv"
	"strings"

	"example.com/spsp/spsp/limits"
)

// Version is that of the format that is written. All earlier ones are read too.
const Version = 1

// Share is the value of --shard: the Index, from 1, of one of Count shards. The zero
// value is a job that is not split.
type Share struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

func (s *Share) String() string {
	if s.Count == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.Index, s.Count)
}

// Type names the value in a command's help.
func (s *Share) Type() string { return "i/n" }

// Set reads "i/n".
func (s *Share) Set(text string) error {
	first, second, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(strings.TrimSpace(first))
	count, countErr := strconv.Atoi(strings.TrimSpace(second))
	if indexErr != nil || countErr != nil {
		return fmt.Errorf("write i/n, such as 3/8 for the third of eight shards")
	}
	*s = Share{index, count}
	return s.check()
}

func (s *Share) check() error {
	switch {
	case s.Count > limits.Shards:
		return &limits.Error{What: fmt.Sprintf("the job has %d shards", s.Count), Limit: limits.Shards}
	case s.Index < 1 || s.Index > s.Count:
		return fmt.Errorf("there is no shard %d of %d; they are numbered from 1 to n", s.Index, s.Count)
	}
	return nil
}

// Header says which share of which job a file holds.
type Header struct {
	Version int    `json:"version"`
	Command string `json:"command"`
	Share
	// Fingerprint is the same for the shards of one job, and for no others.
	Fingerprint string `json:"fingerprint"`
}

// NewHeader returns the header of a share. job is all that decides the job's result,
// or how it is split, in values that %#v prints in full: no pointers.
func NewHeader(command string, share Share, job ...any) *Header {
	digest := sha256.New()
	fmt.Fprintf(digest, "%q %d %#v", command, share.Count, job)
	return &Header{Version: Version, Command: command, Share: share, Fingerprint: fmt.Sprintf("%x", digest.Sum(nil)[:16])}
}
