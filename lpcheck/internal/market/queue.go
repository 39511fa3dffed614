package market

// Queue holds products that wait for their turn, each at most once.
type Queue struct {
	products []int32
	front    int
	waiting  []bool
}

// Reset empties the queue, and makes room for the given number of products.
func (q *Queue) Reset(products int) {
	q.products, q.front, q.waiting = q.products[:0], 0, append(q.waiting[:0], make([]bool, products)...)
}

// Empty reports whether no product waits.
func (q *Queue) Empty() bool { return q.front == len(q.products) }

// Len returns the number of products that wait.
func (q *Queue) Len() int { return len(q.products) - q.front }

// Push adds product i, unless it waits already.
func (q *Queue) Push(i int32) {
	if !q.waiting[i] {
		q.products, q.waiting[i] = append(q.products, i), true
	}
}

// Pop removes the product that has waited longest.
func (q *Queue) Pop() int32 {
	i := q.products[q.front]
	q.waiting[i] = false
	if q.front++; q.Empty() {
		q.products, q.front = q.products[:0], 0
	}
	return i
}
