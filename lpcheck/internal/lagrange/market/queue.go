package market

// Queue holds products that wait for their turn, each at most once.
type Queue struct {
	ring        []int32
	waiting     []bool
	front, size int
}

// Reset empties the queue, and makes room for the given number of products.
func (q *Queue) Reset(products int) {
	for q.size > 0 {
		q.Pop()
	}
	if len(q.ring) < products {
		*q = Queue{ring: make([]int32, products), waiting: make([]bool, products)}
	}
}

// Empty reports whether no product waits.
func (q *Queue) Empty() bool { return q.size == 0 }

// Push adds product i, unless it waits already.
func (q *Queue) Push(i int32) {
	if q.waiting[i] {
		return
	}
	back := q.front + q.size
	if back >= len(q.ring) {
		back -= len(q.ring)
	}
	q.ring[back], q.waiting[i] = i, true
	q.size++
}

// Pop removes the product that has waited longest.
func (q *Queue) Pop() int32 {
	i := q.ring[q.front]
	q.waiting[i] = false
	q.size--
	if q.front++; q.front == len(q.ring) {
		q.front = 0
	}
	return i
}

// Len returns the number of products that wait.
func (q *Queue) Len() int { return q.size }
