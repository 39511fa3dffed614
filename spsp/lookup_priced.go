package spsp

import (
	"errors"
	"strings"
)

// ScanPricedPurchase reads y[k,i,l] or a run y[k,i,a..b] at the start of text, in the way of
// [Instance.ScanVariables]. It returns the index of x[k,i], the levels, all of which customer k
// can pay, and the number of bytes read. An error is a [*VariableError].
func (in *Instance) ScanPricedPurchase(text string) (x int, levels []int, length int, err error) {
	const form = "a purchase at a price is written y[customer,product,level]"
	length = skipSpace(text, min(1, len(text)))
	if length == len(text) || !strings.Contains("yY", text[:1]) || text[length] != '[' {
		return 0, nil, 0, &VariableError{Reason: form}
	}
	length++
	var indices [3]subscript
	for at, closer := range []byte(",,]") {
		indices[at], length, err = scanIndex(text, length, closer)
		if fault, ok := errors.AsType[*VariableError](err); ok {
			fault.Reason = strings.Replace(fault.Reason, "a variable has two indices", form, 1)
			return 0, nil, 0, fault
		}
	}
	purchase, err := in.lookUpPurchase(indices[0], indices[1])
	if err != nil {
		return 0, nil, 0, err
	}
	if levels, err = in.lookUpPrices(indices[1], indices[2]); err != nil {
		return 0, nil, 0, err
	}
	for at, v := range levels {
		levels[at] = in.Variable(v).Level
	}
	if v := in.Variable(purchase[0]); levels[len(levels)-1] > v.Level {
		return 0, nil, 0, indices[2].errorf("customer %q pays at most %s for product %q, which is level %d",
			in.Customers()[v.Customer].Name, in.Price(v.Level), in.Products()[v.Product].Name, v.Level)
	}
	return purchase[0], levels, length, nil
}
