package study

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"strconv"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/generate"
)

// Case is an instance under a name that no other case of its study has.
type Case struct {
	Name     string
	Instance *spsp.Instance
}

// Thesis draws 45 instances by the design of the thesis's study: three for each of
// 5, 15, 25, 35 and 45 products, with lists of 10, 25 and 50%. The nth of them,
// from 1, has the seed 100×seed + n.
func Thesis(seed uint64) ([]Case, error) {
	var cases []Case
	for products := 5; products <= 45; products += 10 {
		for _, percent := range []int{10, 25, 50} {
			for repeat := 1; repeat <= 3; repeat++ {
				in, err := generate.Instance(generate.Thesis(products, percent, 100*seed+uint64(len(cases)+1)))
				if err != nil {
					return nil, err
				}
				cases = append(cases, Case{fmt.Sprintf("i%02d_p%d_%d", products, percent, repeat), in})
			}
		}
	}
	return cases, nil
}

// Shape is what puts instances in the same row of the table.
type Shape struct {
	Customers int `json:"customers"`
	Products  int `json:"products"`
	List      int `json:"list"` // the longest
}

func shapeOf(in *spsp.Instance) Shape {
	shape := Shape{Customers: len(in.Customers()), Products: len(in.Products())}
	for k := range in.Customers() {
		shape.List = max(shape.List, len(in.List(k)))
	}
	return shape
}

// Fingerprint returns a digest of an instance's stock, lists, budgets and counts. Names, and
// the format of its file, play no part.
func Fingerprint(in *spsp.Instance) string {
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
