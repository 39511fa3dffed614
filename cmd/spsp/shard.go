package main

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/spsp/cmd/internal/shard"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
)

// addShardFlag adds --shard. A command that has it also adds itself to [mergers].
func addShardFlag(cmd *cobra.Command) {
	cmd.Flags().Var(new(shard.Share), "shard", "do only shard `i/n` of the job, and write it as JSON for merge")
	cmd.Flags().Bool("fingerprint", false, "with --shard, only print the fingerprint that the job's shards would have")
}

// share returns the value of --shard, which is zero if it was not given. A shard is
// always JSON, so this sets the job's format.
func (j *job) share() (shard.Share, error) {
	share, ok := j.cmd.Flags().Lookup("shard").Value.(*shard.Share)
	if !ok || share.Count == 0 {
		if j.onlyFingerprint() {
			return shard.Share{}, errors.New("--fingerprint is that of a job's shards; give --shard too")
		}
		return shard.Share{}, nil
	}
	if j.format != "json" && j.cmd.Flags().Changed("format") {
		return *share, fmt.Errorf("a shard is written as JSON, for merge to read; leave out --format %s", j.format)
	}
	j.format = "json"
	return *share, nil
}

func (j *job) onlyFingerprint() bool { return j.flag("fingerprint") == "true" }

// shardHeader returns the header for a share, or nil for the zero one. identity is all that decides
// the result, but --polytope, --onto and --edges: options, instances and problems. The version of spsp is added,
// because another may split the job in another way. Under --fingerprint, the error ends the command.
func (j *job) shardHeader(share shard.Share, identity ...any) (*shard.Header, error) {
	if share.Count == 0 {
		return nil, nil
	}
	header, err := unlessStopped(j, func() (*shard.Header, error) { return j.headerOf(share, identity...), nil })
	if err != nil {
		return nil, err
	}
	return header, j.answerFingerprint(header)
}

// headerOf is the header of [job.shardHeader], made even after a stop. It is nil without --shard.
func (j *job) headerOf(share shard.Share, identity ...any) *shard.Header {
	if share.Count == 0 {
		return nil
	}
	plain := []any{version(), j.flag("polytope"), j.flag("onto"), j.edges()}
	if j.subject != nil {
		plain[1] = j.subject.Polytope
	}
	for _, value := range identity {
		plain = append(plain, digested(value))
	}
	return shard.NewHeader(j.cmd.Name(), share, plain...)
}

func (j *job) answerFingerprint(header *shard.Header) error {
	if header == nil || !j.onlyFingerprint() {
		return nil
	}
	j.printf("%s\n", header.Fingerprint)
	return errAnswered
}

// digested returns what stands for an instance, a study or a problem, and any other value as it is.
func digested(value any) any {
	digest := sha256.New() // A hash takes every write.
	switch value := value.(type) {
	case *spsp.Instance:
		_ = format.WriteJSON(digest, value)
	case *problem.Problem:
		if value.Instance != nil {
			return digested(value.Instance)
		}
		fmt.Fprint(digest, value.Kind, value.Numbered, value.OtherRows)
		for at, row := range value.Rows {
			fmt.Fprintf(digest, "%q %v %t", row.Name, row.Variables, value.IsEquation(at))
		}
		if g, err := value.Graph(); err == nil { // Otherwise the command fails, and writes no shard.
			for node := range g.NumVariables() {
				fmt.Fprintf(digest, "%q", g.Name(node))
				_ = binary.Write(digest, binary.LittleEndian, []uint64(g.Adjacency().Neighbours(node)))
			}
		}
	default:
		return value
	}
	return digest.Sum(nil)
}

// writeShard is [job.writeJSON] for a result that may be a shard. The result is a
// struct, with the key "complete".
func (j *job) writeShard(header *shard.Header, result any) error {
	j.out.Write(appendOpening(nil, header))
	return j.writeKeys(result)
}

// appendOpening starts a JSON object, with the header if there is one.
func appendOpening(to []byte, h *shard.Header) []byte {
	if to = append(to, '{'); h == nil {
		return to
	}
	return fmt.Appendf(to, "\n  \"shard\": {\"version\": %d, \"command\": %q, \"index\": %d, \"count\": %d, \"fingerprint\": %q},",
		h.Version, h.Command, h.Index, h.Count, h.Fingerprint)
}

// writeKeys ends a JSON object with the job's polytope, if it has one, and the keys of a struct.
func (j *job) writeKeys(result any) error {
	if p := j.subject; p != nil {
		named, _ := indentedJSON(polytopeKeys{p.Polytope, p.Onto}) // Strings always encode.
		j.printf("%s,", named[len("{"):len(named)-len("\n}\n")])
	}
	keys, err := indentedJSON(result)
	if err == nil {
		_, err = j.out.Write(keys[len("{"):])
	}
	return err
}
