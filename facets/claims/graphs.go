package claims

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"example.com/spsp/cliques/graph6"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp/limits"
)

// SweepGraphs is [Sweep] on graphs in graph6, one a line, as nauty's geng prints them. It needs opt.Suite. name is the
// stream's, for errors. Memory does not grow with the graphs. A read that is waiting is not interrupted when ctx ends.
func SweepGraphs(ctx context.Context, name string, stream io.Reader, opt SweepOptions) (*Survey, error) {
	return graphs(name, stream).sweep(ctx, Scope{}, opt)
}

func graphs(name string, stream io.Reader) source {
	lines := bufio.NewScanner(transform.NewReader(stream, unicode.BOMOverride(transform.Nop))) // PowerShell's > writes UTF-16.
	lines.Buffer(make([]byte, 1<<16), limits.SweepNodes*limits.SweepNodes/10)                  // A byte holds six pairs.
	lines.Split(scanLines)
	var read, passed int64 // lines, and graphs
	return func(number int64) func() (Problem, error) {
		for lines.Scan() && lines.Err() == nil { // After an error, the last line may be cut short.
			read++
			text, line := strings.TrimPrefix(strings.TrimSpace(lines.Text()), ">>graph6<<"), read
			// geng tells its arguments and its count on standard error, which may have been saved too.
			if text == "" || strings.HasPrefix(text, ">A ") || strings.HasPrefix(text, ">Z ") {
				continue
			}
			if passed++; passed > number {
				return func() (Problem, error) { return parseGraph(name, line, text) }
			}
		}
		err := lines.Err()
		if err == nil {
			return nil
		} else if errors.Is(err, bufio.ErrTooLong) {
			err = &limits.Error{What: "the line is too long for graph6: its graph would have too many nodes", Limit: limits.SweepNodes}
		}
		if _, named := errors.AsType[*fs.PathError](err); !named {
			err = fmt.Errorf("%s:%d: %w", name, read+1, err)
		}
		return func() (Problem, error) { return Problem{}, err }
	}
}

func parseGraph(name string, line int64, text string) (Problem, error) {
	adjacency, err := graph6.Parse(text, limits.SweepNodes)
	if err != nil {
		return Problem{}, fmt.Errorf("%s:%d: %w", name, line, err)
	}
	g, err := intersection.FromGraph("", adjacency, nil)
	return Problem{Graph: g, line: text}, err
}

// scanLines is [bufio.ScanLines], for which a carriage return alone ends a line too.
func scanLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	if end := bytes.IndexAny(data, "\r\n"); end >= 0 && end+1 < len(data) && data[end] == '\r' && data[end+1] != '\n' {
		return end + 1, data[:end], nil
	}
	return bufio.ScanLines(data, atEOF)
}
