package draw

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/mds"

	"example.com/spsp/cliques"
)

// embed places a connected graph around the origin, with edges about 1 long or, in a dense
// graph, longer. It starts from Isomap, and for a small graph also from some seeded
// places, and keeps the result with the fewest crossings. gonum's spring embedder is not used:
// its tree overflows the stack where two nodes meet.
func embed(g *cliques.Graph) []point {
	const mostForIsomap, mostForStress = 150, 1500 // They take cubic time, and quadratic memory.
	n, random := g.NumNodes(), rand.New(rand.NewPCG(1, 1))
	shake := func(places []point, by float64) []point { // Twins must not start at one place.
		for v := range places {
			places[v] = places[v].plus(onCircle(by*random.Float64(), random.Float64()))
		}
		return places
	}
	start := byDistances
	if n <= mostForIsomap {
		start = isomap
	}
	best := shake(start(g), 0.1)
	if n > mostForStress {
		return spread(shake(best, 0.5))
	}
	distances := make([][]float64, n)
	for v := range distances {
		distances[v] = distancesFrom(g, v)
	}
	fewest := crossings(g, majorise(best, distances))
	for tries := 0; tries < 12 && n <= FewNodes && fewest > 0; tries++ {
		places := majorise(shake(make([]point, n), 1), distances)
		if count := crossings(g, places); count < fewest {
			best, fewest = places, count
		}
	}
	return spread(best)
}

// isomap places the nodes by classical scaling of their distances. Where that fails, they all lie at the origin.
func isomap(g *cliques.Graph) []point {
	places, distances := make([]point, g.NumNodes()), []float64{}
	for v := range places {
		distances = append(distances, distancesFrom(g, v)...)
	}
	var axes mat.Dense
	count, _ := mds.TorgersonScaling(&axes, nil, mat.NewSymDense(len(places), distances))
	for v := 0; v < len(places) && count >= 2; v++ {
		places[v] = point{axes.At(v, 0), axes.At(v, 1)}
	}
	return places
}

// byDistances takes as coordinates the distances from two nodes that are far apart.
func byDistances(g *cliques.Graph) []point {
	farthest := func(distances []float64) int { return slices.Index(distances, slices.Max(distances)) }
	xs := distancesFrom(g, farthest(distancesFrom(g, 0)))
	ends := distancesFrom(g, farthest(xs))
	for v := range ends {
		ends[v] = min(ends[v], xs[v])
	}
	places := make([]point, len(xs))
	for v, y := range distancesFrom(g, farthest(ends)) {
		places[v] = point{xs[v], y}
	}
	return places
}

// distancesFrom counts the edges of a shortest path to each node.
func distancesFrom(g *cliques.Graph, start int) []float64 {
	distances, left, next := make([]float64, g.NumNodes()), g.Common(nil), g.Common(nil)
	left.Remove(start)
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		next.And(left, g.Neighbours(queue[0]))
		left.AndNot(left, next)
		for v := range next.All() {
			distances[v], queue = distances[queue[0]]+1, append(queue, v)
		}
	}
	return distances
}

// majorise moves the places until their distances come near those in the graph (Gansner, Koren
// and North, "Graph drawing by stress majorization", 2004).
func majorise(places []point, distances [][]float64) []point {
	for range min(150, 20_000_000/(len(places)*len(places))) {
		for v, own := range places {
			sum, weights := point{}, 0.0
			for u, other := range places {
				if wanted, dx, dy := distances[v][u], own.x-other.x, own.y-other.y; u != v {
					stretch := wanted / max(math.Sqrt(dx*dx+dy*dy), 1e-9)
					sum, weights = sum.plus(other.plus(point{dx, dy}.times(stretch)).times(1/(wanted*wanted))), weights+1/(wanted*wanted)
				}
			}
			places[v] = sum.times(1 / weights)
		}
	}
	return places
}

// spread centres the places, and moves them apart until each node has about a unit of area.
func spread(places []point) []point {
	mean, radius, n := point{}, 0.0, float64(len(places))
	for _, p := range places {
		mean = mean.plus(p.times(1 / n))
	}
	for _, p := range places {
		radius += p.distanceTo(mean) / n
	}
	for v, p := range places {
		places[v] = p.plus(mean.times(-1)).times(max(1, 0.48*math.Sqrt(n)/radius))
	}
	return places
}

// crossings counts the pairs of straight edges that cross, among the first few hundred.
func crossings(g *cliques.Graph, places []point) (count int) {
	const mostEdges = 600
	var edges [][2]point
	for a, b := range g.Edges() {
		if len(edges) < mostEdges {
			edges = append(edges, [2]point{places[a], places[b]})
		}
	}
	parts := func(e, f [2]point) bool {
		side := func(p point) float64 { return (e[1].x-e[0].x)*(p.y-e[0].y) - (e[1].y-e[0].y)*(p.x-e[0].x) }
		return side(f[0])*side(f[1]) < -1e-6
	}
	for at, e := range edges {
		for _, f := range edges[:at] {
			if parts(e, f) && parts(f, e) {
				count++
			}
		}
	}
	return count
}
