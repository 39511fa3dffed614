package draw

import "math"

// point is a place in pixels, with y growing downwards.
type point struct{ x, y float64 }

func (p point) plus(q point) point         { return point{p.x + q.x, p.y + q.y} }
func (p point) times(factor float64) point { return point{p.x * factor, p.y * factor} }
func (p point) distanceTo(q point) float64 { return math.Hypot(p.x-q.x, p.y-q.y) }

// onCircle returns the point at a share of the way round, clockwise from the top.
func onCircle(radius, share float64) point {
	sin, cos := math.Sincos(2 * math.Pi * share)
	return point{radius * sin, -radius * cos}
}

type box struct{ left, top, width, height float64 }

func around(centre point, width, height float64) box {
	return box{centre.x - width/2, centre.y - height/2, width, height}
}

// curve is a cubic Bézier curve: its start, two controls and its end.
type curve [4]point

func (c curve) at(t float64) (p point) {
	s := 1 - t
	for at, weight := range [4]float64{s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t} {
		p.x += weight * c[at].x
		p.y += weight * c[at].y
	}
	return p
}

// bent returns the curve whose controls lie the given distances to the left of the
// straight line, as one looks along it.
func bent(from, to point, first, second float64) curve {
	dx, dy := to.x-from.x, to.y-from.y
	length := math.Hypot(dx, dy)
	control := func(share, distance float64) point {
		return point{from.x + share*dx + distance*dy/length, from.y + share*dy - distance*dx/length}
	}
	return curve{from, control(1.0/3, first), control(2.0/3, second), to}
}

// freeRoute is straight, unless the nodes are few. Then it bends little and passes behind few of them, since
// an edge that passes behind a node seems to end there. Of two curves, it takes that nearer the middle of the field.
func (p *picture) freeRoute(e edge, field box) curve {
	const step, steps = 24, 6
	from, to := p.nodes[e.a].point, p.nodes[e.b].point
	if !p.roomy {
		return bent(from, to, 0, 0)
	}
	centre := point{field.left + field.width/2, field.top + field.height/2}
	best, least := curve{}, math.Inf(1)
	for first := range 2*steps + 1 {
		for second := range 2*steps + 1 {
			a, b := alternating(first), alternating(second)
			// An S is harder to follow than an arc.
			cost := 0.25*(math.Abs(a)+math.Abs(b)) + 0.2*math.Abs(a-b)
			if cost >= least {
				continue
			}
			c := bent(from, to, a*step, b*step)
			cost += 1e-6 * c.at(0.5).distanceTo(centre)
			if cost += p.hidden(c, e, field, least-cost); cost < least {
				best, least = c, cost
			}
		}
	}
	return best
}

// alternating returns the nth of 0, 1, -1, 2, -2, …
func alternating(n int) float64 { return float64((n + 1) / 2 * (n%2*2 - 1)) }

// clearance is the room that an edge is to leave round a node, and stripHeight that of a strip of the picture.
const clearance, stripHeight = 5, 16

// findObstacles lists the nodes that reach into each strip, so that a sample of a curve is held against only a few.
func (p *picture) findObstacles() {
	p.obstacles = make([][]int, int(p.height/stripHeight)+1)
	reach := p.nodeHeight/2 + clearance
	for index, n := range p.nodes {
		for strip := max(0, int((n.y-reach)/stripHeight)); strip <= int(min(n.y+reach, p.height)/stripHeight); strip++ {
			p.obstacles[strip] = append(p.obstacles[strip], index)
		}
	}
}

// hidden counts the samples of a curve that lie behind or close to an obstacle, or
// outside the field. It stops counting at enough.
func (p *picture) hidden(c curve, e edge, field box, enough float64) (count float64) {
	const samples = 64
	const stride = 25 // It reaches each sample, and spreads the first ones, so that a bad curve is given up early.
	for turn := 1; turn < samples && count < enough; turn++ {
		at := c.at(float64(turn*stride%samples) / samples)
		if !(at.x >= field.left && at.x <= field.left+field.width && at.y >= field.top && at.y <= field.top+field.height) {
			count += samples
			continue
		}
		for _, index := range p.obstacles[int(min(at.y, p.height)/stripHeight)] {
			n := &p.nodes[index]
			dx, dy := math.Abs(at.x-n.x)-p.nodeWidth/2, math.Abs(at.y-n.y)-p.nodeHeight/2
			if dx >= clearance || dy >= clearance || index == e.a || index == e.b {
				continue
			}
			if r := p.radius(*n); math.Hypot(max(0, dx+r), max(0, dy+r)) < r+clearance {
				count++
			}
		}
	}
	return count
}
