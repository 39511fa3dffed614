package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"strings"
)

// writeJSON adds value to the result as indented JSON.
func (j *job) writeJSON(value any) error {
	data, err := indentedJSON(value)
	if err == nil {
		_, err = j.out.Write(data)
	}
	return err
}

func indentedJSON(value any) ([]byte, error) {
	compact, err := compactJSON(value)
	if err != nil {
		return nil, err
	}
	var data bytes.Buffer
	err = json.Indent(&data, compact, "", "  ")
	return append(data.Bytes(), '\n'), err
}

// compactJSON encodes a value on one line, with no line end.
func compactJSON(value any) ([]byte, error) {
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return bytes.TrimSuffix(data.Bytes(), []byte("\n")), err
}

// jsonStream is an open object or list, which keeps the order of its members and is laid out as
// by [indentedJSON].
type jsonStream struct {
	out              *bufio.Writer
	indent, brackets string
	started          bool
}

func openJSON(out *bufio.Writer, indent, brackets string) *jsonStream {
	out.WriteString(brackets[:1])
	return &jsonStream{out: out, indent: indent + "  ", brackets: brackets}
}

func (s *jsonStream) open(key, brackets string) *jsonStream {
	s.key(key)
	return openJSON(s.out, s.indent, brackets)
}

// openEntry starts an object in a list.
func (s *jsonStream) openEntry() *jsonStream {
	s.next()
	return openJSON(s.out, s.indent, "{}")
}

func (s *jsonStream) close() {
	if s.started {
		s.out.WriteString("\n" + s.indent[2:])
	}
	s.out.WriteString(s.brackets[1:])
}

func (s *jsonStream) next() {
	if s.started {
		s.out.WriteString(",")
	}
	s.started = true
	s.out.WriteString("\n")
	s.out.WriteString(s.indent)
}

func (s *jsonStream) key(key string) {
	s.next()
	s.text(key)
	s.out.WriteString(": ")
}

func (s *jsonStream) member(key string, value any) {
	s.key(key)
	s.scalar(value)
}

func (s *jsonStream) scalar(value any) {
	data, _ := compactJSON(value) // No string, amount or finite number fails.
	s.out.Write(data)
}

// text writes a string, quickly where nothing in it needs an escape.
func (s *jsonStream) text(text string) {
	if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r == '"' || r == '\\' || r == '\u2028' || r == '\u2029' }) {
		s.scalar(text)
		return
	}
	s.out.WriteString(`"`)
	s.out.WriteString(text)
	s.out.WriteString(`"`)
}
