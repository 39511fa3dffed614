package study

import (
	"bufio"
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/internal/parallel"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/generate"
)

// testCase is an instance, with what all its runs share.
type testCase struct {
	in    *spsp.Instance
	blank Run
}

// Add adds an instance, unless it is one of the same name over again, as in a.dat and a.json. Another
// that has the name gets a number. A huge instance takes a while, so the error is ctx's.
func (plan *Plan) Add(ctx context.Context, name string, in *spsp.Instance) error {
	blank, finished, _ := parallel.Until(ctx, func() (Run, error) {
		run := Run{Fingerprint: fingerprint(in), shape: shape{Customers: len(in.Customers()), Products: len(in.Products())}}
		for k := range in.Customers() {
			run.List = max(run.List, len(in.List(k)))
		}
		return run, nil
	})
	if !finished {
		return ctx.Err()
	} else if plan.prints == nil {
		plan.prints = map[string][]string{}
	}
	namesakes := plan.prints[name]
	if slices.Contains(namesakes, blank.Fingerprint) {
		return nil
	}
	plan.prints[name] = append(namesakes, blank.Fingerprint)
	if len(namesakes) > 0 {
		name = fmt.Sprintf("%s/%d", name, len(namesakes)+1) // No file's name has a slash.
	}
	blank.Instance = strings.ToValidUTF8(name, "?")
	plan.cases = append(plan.cases, testCase{in, blank})
	return nil
}

// AddThesis draws 45 instances by the design of the thesis's study: three for each of
// 5, 15, 25, 35 and 45 products, with lists of 10, 25 and 50%. The nth of them,
// from 1, has the seed 100×seed + n.
func (plan *Plan) AddThesis(seed uint64) error {
	for n := range 45 {
		products, percent := 5+10*(n/9), []int{10, 25, 50}[n/3%3]
		in, err := generate.Instance(generate.Thesis(products, percent, 100*seed+uint64(n+1)))
		if err == nil {
			err = plan.Add(context.Background(), fmt.Sprintf("i%02d_p%d_%d", products, percent, n%3+1), in)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Identity returns what the shards of one study have in common.
func (plan *Plan) Identity() []string {
	identity := []string{fmt.Sprint(plan.Methods, plan.Stock, plan.TimeLimit)}
	for _, c := range plan.cases {
		identity = append(identity, c.blank.Instance, c.blank.Fingerprint)
	}
	return identity
}

// fingerprint returns a digest of an instance's stock, lists, budgets and counts. Names, and
// the format of its file, play no part.
func fingerprint(in *spsp.Instance) string {
	hash := sha256.New()
	w := bufio.NewWriter(hash)
	for i := range in.Products() {
		units, limited := in.Capacity(i)
		fmt.Fprintln(w, units, limited)
	}
	amounts := make([]string, in.NumLevels()+1)
	for l := range amounts {
		amounts[l] = ":" + in.Price(l).String() + " "
	}
	for k := range in.Customers() {
		line := w.AvailableBuffer()
		for _, i := range in.List(k) {
			line = append(strconv.AppendInt(line, int64(i), 10), amounts[in.Level(k, i)]...)
		}
		if in.Count(k) > 1 {
			line = strconv.AppendInt(append(line, '*'), int64(in.Count(k)), 10)
		}
		w.Write(append(line, '\n'))
	}
	_ = w.Flush() // A hash takes every write.
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}
