package report

import (
	"encoding/binary"
	"fmt"

	"example.com/spsp/facets"
	"example.com/spsp/facets/explain"
	"example.com/spsp/facets/internal/phrase"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
)

// data is what the page's script reads; assets/data.js has the same types. The
// explanations of thousands of facets share most of their lines and many of their
// sections, so each is stored once and known by its number.
type data struct {
	Customers []string `json:"customers"`
	Products  []string `json:"products"`
	Nodes     []node   `json:"nodes"`
	// Adjacency has a row of whole bytes for each node, lowest bit first. It is nil
	// where the graph is left out.
	Adjacency []byte `json:"adjacency"`

	Lines    []explain.Line `json:"lines"`
	Sections [][]int        `json:"sections"` // lines, of which the first is the heading
	Classes  []class        `json:"classes"`
	// Facets are each its nodes, its class and its sections.
	Facets   [][3]any  `json:"facets"`
	Exhibits []exhibit `json:"exhibits"`

	lines    numbering[explain.Line]
	sections numbering[string]
	classes  numbering[string]
	bytes    int // about how long the facets' JSON is
}

type node struct {
	Name     string `json:"name"`
	Meaning  string `json:"meaning"`
	Customer int    `json:"customer"` // -1 for a v
	Product  int    `json:"product"`
	Level    int    `json:"level"`
}

type class struct {
	Family    facets.Family    `json:"family"`
	Printed   facets.Verdict   `json:"printed"`
	Rows      []spsp.RowFamily `json:"rows"`
	Dimension int              `json:"dimension"`
}

// exhibit is an inequality outside the list, which a button of the page shows.
type exhibit struct {
	Subject  string  `json:"subject"`
	Answer   string  `json:"answer"`
	Facet    bool    `json:"facet"`
	Nodes    []int   `json:"nodes"`
	Sections []int   `json:"sections"`
	Points   [][]int `json:"points"`
}

// numbering numbers values in the order of their first use.
type numbering[T comparable] map[T]int

func (n numbering[T]) of(value T) (number int, fresh bool) {
	number, known := n[value]
	if !known {
		number = len(n)
		n[value] = number
	}
	return number, !known
}

func newData(in *spsp.Instance) *data {
	d := &data{
		Customers: []string{}, Products: []string{}, Nodes: []node{}, Classes: []class{}, Facets: [][3]any{},
		lines: numbering[explain.Line]{}, sections: numbering[string]{}, classes: numbering[string]{},
	}
	// Those without a variable can be very many, so they are not named.
	customers, products := numbering[int]{}, numbering[int]{}
	for index := range in.NumVariables() {
		v, fresh := in.Variable(index), false
		n := node{Name: v.String(), Meaning: visible(phrase.Variable(in, index)), Customer: -1, Level: v.Level}
		if n.Product, fresh = products.of(v.Product); fresh {
			d.Products = append(d.Products, visible(phrase.Product(in, v.Product)))
		}
		if v.Kind == spsp.Purchase {
			if n.Customer, fresh = customers.of(v.Customer); fresh {
				d.Customers = append(d.Customers, visible(phrase.Customer(in, v.Customer)))
			}
		}
		d.Nodes = append(d.Nodes, n)
	}
	return d
}

func (d *data) setAdjacency(g *intersection.Graph) {
	n := g.Adjacency().NumNodes()
	for v := range n {
		var row []byte
		for _, word := range g.Adjacency().Neighbours(v) {
			row = binary.LittleEndian.AppendUint64(row, word)
		}
		d.Adjacency = append(d.Adjacency, row[:(n+7)/8]...)
	}
}

// About what a number, and the brackets and keys of an entry, take in JSON.
const numberBytes, entryBytes = 5, 24

func (d *data) addFacet(f facets.Face, sections []explain.Section) {
	c := class{f.Family, f.Printed, append([]spsp.RowFamily{}, f.Rows...), f.Dimension}
	number, fresh := d.classes.of(fmt.Sprint(c))
	if fresh {
		d.Classes = append(d.Classes, c)
	}
	d.Facets = append(d.Facets, [3]any{append([]int{}, f.Variables...), number, d.addSections(sections)})
	d.bytes += numberBytes * (len(f.Variables) + len(sections))
}

// addExhibit returns the exhibit's number.
func (d *data) addExhibit(nodes []int, x *explain.Explanation) int {
	points := make([][]int, len(x.Face.Points))
	for at, point := range x.Face.Points {
		points[at] = append([]int{}, point...)
	}
	d.Exhibits = append(d.Exhibits, exhibit{x.Subject, x.Answer, x.Face.Facet, nodes, d.addSections(x.Sections), points})
	return len(d.Exhibits) - 1
}

func (d *data) addSections(sections []explain.Section) (numbers []int) {
	for _, s := range sections {
		if s.Heading == explain.TightPoints { // The page shows them as a matrix.
			continue
		}
		lines := []int{d.addLine(explain.Line{Text: s.Heading})}
		for _, line := range s.Lines {
			lines = append(lines, d.addLine(line))
		}
		number, fresh := d.sections.of(fmt.Sprint(lines))
		if numbers = append(numbers, number); fresh {
			d.Sections = append(d.Sections, lines)
			d.bytes += numberBytes * len(lines)
		}
	}
	return numbers
}

func (d *data) addLine(line explain.Line) int {
	number, fresh := d.lines.of(line)
	if fresh {
		d.Lines = append(d.Lines, explain.Line{Mark: line.Mark, Text: visible(line.Text)})
		d.bytes += entryBytes + len(line.Text)
	}
	return number
}
