package lagrange

import (
	"example.com/spsp/lpcheck/internal/lagrange/dual"
	"math"
)

// pseudocosts learn how far the bound falls when a product's offers are split, for
// each unit of distance: Bénichou and others, "Experiments in mixed-integer linear
// programming" (1971).
type pseudocosts struct {
	product [][2]ratio
	all     [2]ratio
}

type ratio struct{ fall, distance, count float64 }

func newPseudocosts(products int) pseudocosts {
	return pseudocosts{product: make([][2]ratio, products)}
}

func (c *pseudocosts) learn(n *node, fall float64) {
	for _, r := range []*ratio{&c.product[n.split.Product][n.side], &c.all[n.side]} {
		r.fall += max(fall, 0)
		r.distance += math.Pow(n.split.Distance[n.side], kDPow)
		r.count++
	}
}

// fall predicts how far the bound falls on one side of a split.
func (c *pseudocosts) fall(s *dual.Split, side int) float64 {
	own, all := c.product[s.Product][side], c.all[side]
	d := math.Pow(s.Distance[side], kDPow)
	if all.fall == 0 || all.distance == 0 {
		return d
	}
	prior := kPrior / all.count
	return d * (own.fall + prior*all.fall) / (own.distance + prior*all.distance)
}

// best returns the split with the largest product of the two falls.
func (c *pseudocosts) best(splits []dual.Split) dual.Split {
	best, most := 0, -1.0
	for n := range splits {
		s := &splits[n]
		if score := c.fall(s, 0) * c.fall(s, 1); score > most {
			best, most = n, score
		}
	}
	return splits[best]
}
