package spsp

import (
	"encoding/binary"
	"errors"
	"slices"
)

// MergeAlike returns the instance with one customer for each distinct list and
// budgets: the first who has them, with the counts of all. Products and levels keep
// their numbers, and any prices earn what they did. If no two customers are alike,
// it returns in itself.
func (in *Instance) MergeAlike() *Instance {
	def, position, key := in.def, map[string]int{}, []byte(nil)
	def.Customers = nil
	for k, c := range in.Customers() {
		key = key[:0]
		for _, e := range in.entriesOf(k) {
			for _, n := range [...]int32{e.product, e.rank, e.level} {
				key = binary.AppendUvarint(key, uint64(n))
			}
		}
		if at, seen := position[string(key)]; seen {
			def.Customers[at].Count += in.Count(k)
		} else {
			c.Count = in.Count(k)
			position[string(key)], def.Customers = len(def.Customers), append(def.Customers, c)
		}
	}
	if len(def.Customers) == len(in.Customers()) {
		return in
	}
	return derive(def)
}

// Truncate returns the instance with each list cut after its first product that
// no strictly richer customer has kept. Customers, products and levels keep their
// numbers. The optimal revenue stays the same, but the polytope changes.
//
// That holds only with one budget a customer and stock that cannot run out, so
// Truncate refuses any other instance.
func (in *Instance) Truncate() (*Instance, error) {
	if in.byProduct {
		return nil, errors.New("lists cannot be truncated with budgets by product, where that may lose the optimum")
	}
	if in.CanRunOut() {
		return nil, errors.New("lists cannot be truncated with stock that can run out, where that may lose the optimum")
	}
	def := in.def
	def.Customers = slices.Clone(def.Customers)
	atLevel := make([][]int, in.NumLevels()+1)
	for k := range def.Customers {
		atLevel[in.CustomerLevel(k)] = append(atLevel[in.CustomerLevel(k)], k)
	}
	keptAt := make([]int, len(def.Products)) // the highest level at which a product is kept
	for level := in.NumLevels(); level >= 1; level-- {
		for _, k := range atLevel[level] {
			c := &def.Customers[k]
			if last := slices.IndexFunc(c.Preferences, func(i int) bool { return keptAt[i] <= level }); last >= 0 {
				keptAt[c.Preferences[last]] = level
				c.Preferences = c.Preferences[:last+1]
				if c.Budgets != nil {
					c.Budgets = c.Budgets[:last+1]
				}
			}
		}
	}
	short := derive(def)
	short.truncated = true
	return short, nil
}

// IsTruncated reports whether [Instance.Truncate] made the instance.
func (in *Instance) IsTruncated() bool { return in.truncated }
