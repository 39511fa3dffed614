package lagrange

import (
	"example.com/spsp/lpcheck/internal/lagrange/dual"
	"example.com/spsp/lpcheck/internal/lagrange/local"
	"example.com/spsp/lpcheck/internal/lagrange/market"
)

const (
	kDPow      = 1
	kPrior     = 1
	kSteps     = int(60)
	kRootSteps = int(200)
	kAgain     = 0.3
	kLS        = 0.1
	kTol       = 0.05
	kKicks     = int(3)
	kDive      = 0.5
)

// worker is one thread of the search, with its scratch memory.
type worker struct {
	*search
	part            *part
	narrower        market.Narrower
	relaxed         dual.Relaxation
	rounder, walker *local.Search
	walking         *part
	splits          []dual.Split
	prices          []int32
	stack           []*node
}

func newWorker(s *search, number int) *worker {
	return &worker{search: s, rounder: local.New(0, &s.stop), walker: local.New(uint64(number), &s.stop)}
}

func (w *worker) run() {
	for {
		p, n := w.take(w)
		if p == nil {
			return
		}
		w.part = p
		w.dive(n)
		w.release(w, p, w.stack)
	}
}

// dive follows the likelier child of each node, and shares the other.
func (w *worker) dive(start *node) {
	p := w.part
	w.stack = append(w.stack[:0], start)
	for len(w.stack) > 0 && !w.stop.Load() {
		n := w.stack[len(w.stack)-1]
		w.stack = w.stack[:len(w.stack)-1]
		children, err := w.visit(n)
		if err != nil {
			w.halt(err)
		}
		for at, child := range children {
			goal := p.goal(child)
			deep := float64(child.bound-goal) < kDive*float64(start.bound-goal)
			if at == len(children)-1 && !deep || !w.share(p, child) {
				w.stack = append(w.stack, child)
			}
		}
		w.report()
	}
}

// visit bounds a node, and returns what is left of it, the likeliest child last.
func (w *worker) visit(n *node) ([]*node, error) {
	p, d := w.part, &w.narrower
	if n.bound < p.goal(n) {
		return nil, nil
	}
	w.nodes.Add(1)
	d.Load(p.Market, n.domain)
	root := n.depth == 0
	if root {
		w.rounder.Descend(p.Market, p.prices)
		w.keep(w.rounder)
		w.walk(kKicks * len(p.Products))
	} else if n.side == 0 {
		d.Keep(n.split.Product, 0, n.split.Last)
	} else {
		d.Keep(n.split.Product, n.split.Last+1, market.Nothing)
	}
	warm, again := n.warm, true
	for round := 0; ; round++ {
		alive := d.Narrow()
		if p.known != nil && n.carries && !(alive && p.Holds(&d.Domain, p.known.prices)) {
			return nil, lost("a dominance rule or the closing of offers")
		}
		if !alive || d.Fixed() {
			if round == 0 {
				w.learn(n, float64(p.goal(n)))
			}
			if alive {
				w.leaf(n)
			}
			return nil, nil
		}
		if !again {
			return w.branch(n, warm), nil
		}
		w.relaxed.Load(p.Market, &d.Domain, warm)
		steps := kSteps
		if root {
			steps = kRootSteps
		}
		w.relaxed.Descend(p.goal(n), steps, root, &w.stop)
		n.bound = min(n.bound, w.relaxed.Bound())
		if round == 0 {
			w.learn(n, w.relaxed.Estimate())
		}
		if n.bound >= p.goal(n) {
			w.improve(root)
		}
		if n.bound < p.goal(n) {
			if p.known != nil && n.carries {
				return nil, lost("the bound")
			}
			return nil, nil
		}
		warm = w.relaxed.Multipliers()
		again = w.relaxed.CloseHopeless(d, p.goal(n)) > kAgain && !w.stop.Load()
	}
}

func (w *worker) learn(n *node, estimate float64) {
	if n.depth > 0 {
		w.mutex.Lock()
		w.part.costs.learn(n, n.estimate-max(estimate, float64(w.part.goal(n))))
		w.mutex.Unlock()
	}
}

func (w *worker) leaf(n *node) {
	p := w.part
	if revenue, feasible := p.Revenue(w.narrower.Low); feasible {
		w.offer(p, w.narrower.Low, revenue)
	}
	if n.carries {
		p.reached = true
	}
}

func (w *worker) keep(s *local.Search) bool {
	prices, revenue := s.Prices()
	return w.offer(w.part, prices, revenue)
}

func (w *worker) improve(root bool) {
	p := w.part
	if root || float64(w.rounder.Work()) < kLS*float64(w.relaxed.Work()) {
		w.prices = w.relaxed.Round(&w.narrower.Domain, w.prices)
		w.rounder.Descend(p.Market, w.prices)
		if w.keep(w.rounder) {
			w.walking = nil
		}
	}
	for float64(w.walker.Work()) < kLS*float64(w.relaxed.Work()) && !w.stop.Load() {
		w.walk(4)
	}
}

func (w *worker) walk(kicks int) {
	p := w.part
	if w.walking != p {
		w.mutex.Lock()
		w.prices = append(w.prices[:0], p.prices...)
		w.mutex.Unlock()
		w.walker.Descend(p.Market, w.prices)
		w.walking = p
	}
	for ; kicks > 0 && !w.stop.Load(); kicks-- {
		w.walker.Kick(kTol * float64(p.revenue.Load()) / float64(p.Customers()))
		w.keep(w.walker)
	}
}

func (w *worker) branch(n *node, warm []dual.Multiplier) []*node {
	p := w.part
	domain := new(market.Domain).Set(&w.narrower.Domain)
	w.splits = w.relaxed.Splits(domain, w.splits[:0])
	w.mutex.Lock()
	split := p.costs.best(w.splits)
	w.mutex.Unlock()
	children := make([]*node, 2)
	for side := range children {
		children[side] = &node{
			domain: domain, warm: warm, split: split, side: side, depth: n.depth + 1,
			bound: min(n.bound, split.Bound[side]), estimate: w.relaxed.Estimate(),
			carries: n.carries && p.known != nil && (p.known.prices[split.Product] > split.Last) == (side == 1),
		}
	}
	if split.Share[0] > split.Share[1] {
		children[0], children[1] = children[1], children[0]
	}
	return children
}
