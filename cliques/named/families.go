package named

import (
	"math/big"
	"math/bits"
	"math/rand/v2"

	"example.com/spsp/spsp/limits"
)

type family struct {
	spec  string // with letters for its numbers, as in "web:N,K"
	about string // what the graph is, in those letters
	rule  func(arguments) rule
}

// rule is a graph that has not been built yet.
type rule struct {
	nodes int
	// joined is called once for each pair a < b, in lexicographic order.
	joined func(a, b int) bool
	needs  string // what the arguments lack, if they make no graph
}

func (r rule) provided(holds bool, what string) rule {
	if !holds {
		r.needs = what
	}
	return r
}

var families = []family{
	{"cycle:N", "a ring of N nodes", func(x arguments) rule { return cycle(x.n).provided(x.n >= 3, "N ≥ 3") }},
	{"path:N", "N nodes in a row", func(x arguments) rule { return rule{nodes: x.n, joined: func(a, b int) bool { return b == a+1 }} }},
	{"complete:N", "N nodes, all joined", func(x arguments) rule { return rule{nodes: x.n, joined: func(int, int) bool { return true }} }},
	{"bipartite:N,K", "each of N nodes joined to each of K others", func(x arguments) rule { return bipartite(x.n, x.k) }},
	{"star:N", "a hub joined to N nodes", func(x arguments) rule { return bipartite(x.n, 1) }},
	{"wheel:N", "a hub joined to a ring of N nodes", func(x arguments) rule { return wheel(x.n).provided(x.n >= 3, "N ≥ 3") }},
	{"antihole:N", "the complement of a ring of N nodes", func(x arguments) rule {
		return circulant(x.n, func(d int) bool { return d > 1 }).provided(x.n >= 4, "N ≥ 4")
	}},
	{"web:N,K", "N nodes round a circle, joined where they are less than K apart", func(x arguments) rule { return web(x, true) }},
	{"antiweb:N,K", "N nodes round a circle, joined where they are K or more apart", func(x arguments) rule { return web(x, false) }},
	{"line:N", "the line graph of complete:N, whose stable sets are matchings", func(x arguments) rule { return line(x.n) }},
	{"paley:N", "the numbers modulo a prime N, joined where they differ by a square", func(x arguments) rule { return paley(x.n) }},
	{"grid:N,K", "N rows of K nodes", func(x arguments) rule {
		return rule{nodes: x.n * x.k, joined: func(a, b int) bool { return b == a+x.k || b == a+1 && b%x.k != 0 }}
	}},
	{"hypercube:N", "the corners and edges of a cube of dimension N", func(x arguments) rule {
		return rule{nodes: 1 << min(x.n, 30), joined: func(a, b int) bool { return bits.OnesCount(uint(a^b)) == 1 }}
	}},
	{"petersen", "Petersen's graph, of 10 nodes", func(arguments) rule { return petersen() }},
	{"groetzsch", "Grötzsch's graph, of 11 nodes", func(arguments) rule { return mycielskian(cycle(5)) }},
	{"clebsch", "Clebsch's graph, of 16 nodes with 5 neighbours each", func(arguments) rule {
		return rule{nodes: 16, joined: func(a, b int) bool { return bits.OnesCount(uint(a^b)) == 1 || a^b == 15 }}
	}},
	{"random:N,P", "N nodes, each pair joined with the probability P", random},
}

// circulant joins the nodes round a circle by how far apart they are.
func circulant(n int, joined func(distance int) bool) rule {
	return rule{nodes: n, joined: func(a, b int) bool { return joined(min(b-a, n+a-b)) }}
}

func cycle(n int) rule { return circulant(n, func(d int) bool { return d == 1 }) }

func web(x arguments, near bool) rule {
	return circulant(x.n, func(d int) bool { return d < x.k == near }).provided(x.k >= 1 && x.n >= 2*x.k, "K ≥ 1 and N ≥ 2K")
}

func bipartite(n, k int) rule {
	return rule{nodes: n + k, joined: func(a, b int) bool { return a < n && b >= n }}
}

func wheel(n int) rule {
	rim := cycle(n)
	return rule{nodes: n + 1, joined: func(a, b int) bool { return b == n || rim.joined(a, b) }}
}

func paley(n int) rule {
	square := make([]bool, n)
	for x := range n {
		square[x*x%n] = true
	}
	isPrime := big.NewInt(int64(n)).ProbablyPrime(0) // This is exact below 2⁶⁴.
	return circulant(n, func(d int) bool { return square[d] }).provided(isPrime && n%4 == 1, "a prime N of the form 4k + 1, such as 13 or 17")
}

// line numbers the edges of the complete graph in lexicographic order.
func line(n int) rule {
	var ends [][2]int
	for a := 0; a < n && len(ends) <= limits.NamedNodes; a++ { // Any more are refused.
		for b := a + 1; b < n; b++ {
			ends = append(ends, [2]int{a, b})
		}
	}
	return rule{nodes: len(ends), joined: func(a, b int) bool {
		p, q := ends[a], ends[b]
		return p[0] == q[0] || p[1] == q[0] || p[1] == q[1]
	}}
}

// petersen is a pentagon, a pentagram and the spokes between them.
func petersen() rule {
	return rule{nodes: 10, joined: func(a, b int) bool {
		d := b - a
		return d == 5 || b < 5 && (d == 1 || d == 4) || a >= 5 && (d == 2 || d == 3)
	}}
}

// mycielskian gives each node a twin with the same neighbours, and joins the twins to a
// hub (Mycielski, 1955).
func mycielskian(r rule) rule {
	n := r.nodes
	return rule{nodes: 2*n + 1, joined: func(a, b int) bool {
		if b == 2*n {
			return a >= n
		}
		return a < n && a != b%n && r.joined(min(a, b%n), max(a, b%n))
	}}
}

// random is Gilbert's G(n, p). The stream of PCG is fixed by its definition.
func random(x arguments) rule {
	source := rand.NewPCG(x.seed, 0)
	draw := func(int, int) bool { return float64(source.Uint64()>>11) < x.p*(1<<53) }
	return rule{nodes: x.n, joined: draw}.provided(x.p >= 0 && x.p <= 1, "a P from 0 to 1")
}
