package claims

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"example.com/spsp/cliques/graph6"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp/limits"
)

// SweepGraphs is [Sweep] for a stream of graphs in graph6, one a line, as nauty's geng prints
// them. It needs opt.Suite, and gives no second verdict. Memory does not grow with the stream.
// name is the stream's in errors. A read that is waiting is not interrupted when ctx ends.
func SweepGraphs(ctx context.Context, name string, graphs io.Reader, opt SweepOptions) (*Survey, error) {
	if opt.Suite == nil {
		return nil, errors.New("the thesis's claims speak only of instances, not of graphs")
	}
	opt.Truncated = false
	graphs = transform.NewReader(graphs, unicode.BOMOverride(transform.Nop)) // PowerShell's > writes UTF-16.
	s := &stream{sweep: &sweep{opt: opt}, name: name, lines: bufio.NewScanner(graphs)}
	s.lines.Buffer(make([]byte, 1<<16), limits.SweepNodes*limits.SweepNodes/10) // A byte holds six pairs.
	s.lines.Split(scanLines)
	return s.run(ctx, s.graphs)
}

// scanLines is [bufio.ScanLines], for which a carriage return alone ends a line too.
func scanLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	if end := bytes.IndexAny(data, "\r\n"); end >= 0 && end+1 < len(data) && data[end] == '\r' && data[end+1] != '\n' {
		return end + 1, data[:end], nil
	}
	return bufio.ScanLines(data, atEOF)
}

// stream is a sweep whose goroutines take turns to read.
type stream struct {
	*sweep
	name string

	turn   sync.Mutex
	lines  *bufio.Scanner
	line   int64 // the number of the last one read
	passed int64 // the graphs read
}

func (s *stream) graphs(yield func(int64, subject) bool) {
	for {
		number, line, text, err := s.next()
		if errors.Is(err, io.EOF) {
			return
		}
		var p subject
		if err == nil {
			p, err = parseGraph(text)
		}
		if err != nil {
			s.fail(number, fmt.Errorf("%s:%d: %w", s.name, line, err))
			return
		}
		if !yield(number, p) {
			return
		}
	}
}

// next draws a number, and reads on to that graph.
func (s *stream) next() (number, line int64, text string, err error) {
	s.turn.Lock()
	defer s.turn.Unlock()
	number = s.draw()
	for s.lines.Scan() && s.lines.Err() == nil { // After an error, the last line may be cut short.
		s.line++
		text = strings.TrimSpace(s.lines.Text())
		// geng tells its arguments and its count on standard error, which may have been saved too.
		if text == "" || text == ">>graph6<<" || strings.HasPrefix(text, ">A ") || strings.HasPrefix(text, ">Z ") {
			continue
		}
		if s.passed++; s.passed > number {
			return number, s.line, text, nil
		}
	}
	if err = s.lines.Err(); errors.Is(err, bufio.ErrTooLong) {
		err = &limits.Error{What: "the line is too long for graph6: its graph would have too many nodes", Limit: limits.SweepNodes}
	} else if err == nil {
		err = io.EOF
	}
	return number, s.line + 1, "", err
}

func parseGraph(text string) (subject, error) {
	adjacency, err := graph6.Parse(text, limits.SweepNodes)
	if err != nil {
		return subject{}, err
	}
	g, err := intersection.FromGraph("", adjacency, nil)
	return subject{Problem: Problem{Graph: g}, line: strings.TrimPrefix(text, ">>graph6<<")}, err
}
