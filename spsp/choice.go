package spsp

// NotOffered is the price level of a product that is not on sale.
const NotOffered = 0

// Nothing is the choice of a customer who can afford no product on the list.
const Nothing = -1

// Choice returns the first product on customer k's list that k can afford, or
// [Nothing]. prices holds a level, or [NotOffered], for every product. Stock
// plays no part: this is the customer's demand.
func (in *Instance) Choice(k int, prices []int) int {
	for _, i := range in.List(k) {
		if prices[i] != NotOffered && prices[i] <= in.Level(k, i) {
			return i
		}
	}
	return Nothing
}

// Point returns the variables that are 1 when the given price levels are set and
// every customer makes their [Instance.Choice], in rising order.
func (in *Instance) Point(prices []int) []int {
	var point []int
	for k := range in.Customers() {
		if i := in.Choice(k, prices); i != Nothing {
			point = append(point, in.X(k, i))
		}
	}
	for _, i := range in.listed {
		if prices[i] != NotOffered {
			point = append(point, in.V(i, prices[i]))
		}
	}
	return point
}
