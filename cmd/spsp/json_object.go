package main

import (
	"bytes"
	"encoding/json"
)

// solveObject is a JSON object that keeps the order of its members.
type solveObject []solveMember

type solveMember struct {
	key   string
	value any
}

func (o solveObject) MarshalJSON() ([]byte, error) {
	out := bytes.NewBufferString("{")
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for at, member := range o {
		if at > 0 {
			out.WriteByte(',')
		}
		if err := encoder.Encode(member.key); err != nil {
			return nil, err
		}
		out.WriteByte(':')
		if err := encoder.Encode(member.value); err != nil {
			return nil, err
		}
	}
	return append(out.Bytes(), '}'), nil
}
