package sll

import (
	"fmt"
	"strings"

	"example.com/spsp/internal/index"
	"example.com/spsp/internal/subscript"
	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
)

// Names reads and spells the variables of SLL1 or SLL2: the instance's, and then the z's.
type Names struct {
	model      *model.Model
	packing    intersection.Source // of the x's and v's
	in         *spsp.Instance
	byCustomer bool // SLL1 has a z for each customer with a list, and SLL2 for each purchase
}

// NewNames returns those of a model's columns.
func NewNames(m *model.Model) *Names {
	return &Names{m, intersection.Subproblem(m.Problem.Instance), m.Problem.Instance, m.Formulation == model.SLL1}
}

// NumVariables returns the number of x's, v's and z's together.
func (n *Names) NumVariables() int { return n.model.Columns }

// About describes the instance.
func (n *Names) About() intersection.About {
	about, key := n.packing.About(), "z[k,i]: what customer k pays for product i."
	if n.byCustomer {
		key = "z[k]: what customer k pays."
	}
	about.Key = append(about.Key, key)
	about.LaTeXKey += " " + strings.NewReplacer("z[k,i]", "$z_{i}^{k}$", "z[k]", "$z^{k}$", " k ", " $k$ ", " i.", " $i$.").Replace(key)
	return about
}

// Spell writes a z as z[k] or z[k,i], and in LaTeX as the thesis does.
func (n *Names) Spell(first, length int, style notation.Style) string {
	index.Check("variable", first, n.NumVariables())
	x, end := n.model.Purchases(first)
	if x == end {
		return n.packing.Spell(first, length, style)
	}
	switch v := n.in.Variable(x); {
	case style == notation.Event && n.byCustomer:
		return intersection.Customer(n.in, v.Customer) + " pays"
	case style == notation.Event:
		return intersection.Customer(n.in, v.Customer) + " pays for " + intersection.Product(n.in, v.Product)
	case !n.byCustomer:
		return "z" + n.packing.Spell(x, 1, style)[len("x"):]
	case style == notation.LaTeX:
		return fmt.Sprintf("z^{%d}", v.Customer+1)
	default:
		return fmt.Sprintf("z[%d]", v.Customer+1)
	}
}

// Follows reports whether a variable continues a run, as no z does.
func (n *Names) Follows(variable int) bool {
	return variable < n.in.NumVariables() && n.in.Variable(variable).Kind == spsp.Price && n.in.Variable(variable).Level > 1
}

// Scan reads a z in every way that an x is read.
func (n *Names) Scan(text string) (variables []int, length int, err error) {
	switch {
	case !strings.ContainsAny(text[:min(1, len(text))], "zZ"):
		return n.packing.Scan(text)
	case n.byCustomer:
		return n.scanCustomer(text)
	}
	if _, _, _, err := subscript.Scan(text, "z[customer,product]"); err != nil {
		return nil, 0, err
	}
	variables, length, err = n.packing.Scan("x" + text[1:])
	for at, x := range variables {
		variables[at] = n.model.Payment(x)
	}
	return variables, length, err
}

func (n *Names) scanCustomer(text string) (variables []int, length int, err error) {
	_, customer, length, err := subscript.Scan(text, "z[customer]")
	if err != nil {
		return nil, 0, err
	}
	k, err := customer[0].Position(len(n.in.Customers()), func(k int) string { return n.in.Customers()[k].Name }, "customer")
	if err != nil {
		return nil, 0, err
	} else if len(n.in.List(k)) == 0 {
		return nil, 0, customer[0].Errorf("customer %q lists no product", n.in.Customers()[k].Name)
	}
	return []int{n.model.Z(k, n.in.List(k)[0])}, length, nil
}
