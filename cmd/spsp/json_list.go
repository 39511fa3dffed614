package main

import (
	"example.com/spsp/cmd/internal/shard"
	"example.com/spsp/internal/exact"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// jsonList streams the list of a JSON object, one entry a line. The list comes
// first, because the counts are known only at its end. As JSON Lines, the entries are all that it writes.
type jsonList struct {
	job     *job
	header  *shard.Header // nil unless this is a shard
	parts   shard.Parts
	started bool
	line    []byte
}

// entry returns a buffer to append the next entry to and pass to write.
func (l *jsonList) entry() []byte {
	if l.job.format == "jsonl" {
		return l.line[:0]
	} else if l.started {
		return append(l.line[:0], ",\n    "...)
	}
	l.started = true
	return append(appendOpening(l.line[:0], l.header), "\n  \"list\": [\n    "...)
}

func (l *jsonList) write(entry []byte) error {
	if l.job.format == "jsonl" {
		entry = append(entry, '\n')
	}
	l.line = entry
	_, err := l.job.out.Write(entry)
	return err
}

// writePart is write for a list that may be a shard's, where part is the entry's place in the whole.
func (l *jsonList) writePart(entry []byte, part int) error {
	if err := l.write(entry); err != nil || l.header == nil {
		return err
	}
	return l.parts.Add(part)
}

// markLinesIncomplete ends JSON Lines with the reason that they stopped, if they did.
func markLinesIncomplete(j *job, stopped string) {
	if stopped != "" {
		j.printf("{\"complete\": false, \"reason\": %q}\n", stopped)
	}
}

// finish closes the list, and adds the keys of rest, a struct.
func (l *jsonList) finish(rest any) error {
	if err := l.close(); err != nil {
		return err
	}
	return l.job.writeKeys(rest)
}

// close ends the list, after which more keys must follow.
func (l *jsonList) close() error {
	defer l.parts.Close()
	if l.started {
		l.job.printf("\n  ],")
	} else {
		l.job.printf("%s\n  \"list\": [],", appendOpening(nil, l.header))
	}
	if l.header != nil {
		l.job.printf("\n  \"parts\": ")
		if err := l.parts.WriteArray(l.job.out); err != nil {
			return err
		}
		l.job.printf(",")
	}
	return nil
}

// speller spells lists of nodes quickly, from names that are made JSON strings once.
type speller [][]byte

func newSpeller(count int, name func(node int) string) speller {
	names := make(speller, count)
	for node := range names {
		names[node], _ = compactJSON(name(node)) // A string always encodes.
	}
	return names
}

func variableSpeller(source intersection.Source) speller {
	return newSpeller(source.NumVariables(), func(node int) string { return source.Spell(node, 1, notation.Name) })
}

// appendJSON appends the names as a JSON array.
func (s speller) appendJSON(to []byte, nodes []int) []byte {
	to = append(to, '[')
	for at, v := range nodes {
		if at > 0 {
			to = append(to, ", "...)
		}
		to = append(to, s[v]...)
	}
	return append(to, ']')
}

// appendCoefficients appends the terms as a JSON object, in the order of the variables.
func (s speller) appendCoefficients(to []byte, terms []polytope.Term) []byte {
	to = append(to, '{')
	for at, t := range terms {
		if at > 0 {
			to = append(to, ", "...)
		}
		to = exact.Append(append(append(to, s[t.Variable]...), ": "...), t.Coefficient)
	}
	return append(to, '}')
}
