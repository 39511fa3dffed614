package spsp

import (
	"encoding/binary"
	"hash/maphash"
	"slices"
)

// MergeAlike returns the instance with one customer for each distinct list and
// budgets: the first who has them, with the counts of all. Products and levels keep
// their numbers, and any prices earn what they did. If no two customers are alike,
// it returns in itself.
func (in *Instance) MergeAlike() *Instance {
	var kept, counts []int
	position := make(map[uint64]int32) // in kept, by hash
	seed, key := maphash.MakeSeed(), []byte(nil)
	for k := range in.def.Customers {
		key = key[:0]
		for _, e := range in.entriesOf(k) {
			key = binary.LittleEndian.AppendUint64(key, uint64(e.product)<<32|uint64(e.rank))
			key = binary.LittleEndian.AppendUint32(key, uint32(e.level))
		}
		for hash := maphash.Bytes(seed, key); ; hash++ {
			if at, taken := position[hash]; !taken {
				position[hash], kept, counts = int32(len(kept)), append(kept, k), append(counts, in.Count(k))
				break
			} else if in.alike(kept[at], k) {
				counts[at] += in.Count(k)
				break
			}
		}
	}
	if len(kept) == len(in.def.Customers) {
		return in
	}
	return in.withCustomers(kept, counts)
}

func (in *Instance) entriesOf(k int) []entry { return in.entries[in.firstEntry[k]:in.firstEntry[k+1]] }

func (in *Instance) alike(k, h int) bool {
	return slices.EqualFunc(in.entriesOf(k), in.entriesOf(h), func(a, b entry) bool {
		return a.product == b.product && a.rank == b.rank && a.level == b.level
	})
}

// withCustomers keeps some customers, with counts that leave every level and every
// product's demand as it is. It compares no money, which makes it far quicker than derive.
func (in *Instance) withCustomers(kept, counts []int) *Instance {
	few := *in
	few.def.Customers, few.firstEntry = make([]Customer, len(kept)), make([]int, len(kept)+1)
	for at, k := range kept {
		few.def.Customers[at] = in.def.Customers[k]
		few.def.Customers[at].Count = counts[at]
		few.firstEntry[at+1] = few.firstEntry[at] + len(in.entriesOf(k))
	}
	few.entries, few.listers = make([]entry, 0, few.firstEntry[len(kept)]), make([][]int, len(in.listers))
	for at, k := range kept {
		for _, e := range in.entriesOf(k) {
			e.customer = int32(at)
			few.entries, few.listers[e.product] = append(few.entries, e), append(few.listers[e.product], at)
		}
	}
	return &few
}
