package generate

import "example.com/spsp/internal/splitmix"

// source is the generator SplitMix64 (Steele, Lea and Flood, 2014). Package
// math/rand does not promise to keep the way it draws from a range.
type source uint64

func (s *source) next() uint64 {
	*s += 0x9e3779b97f4a7c15
	return splitmix.Mix(uint64(*s))
}

// within draws from a range without bias: it passes over the first 2⁶⁴ mod size values.
func (s *source) within(r Range) int64 {
	size := uint64(r.Most-r.Least) + 1
	for {
		if n := s.next(); n >= -size%size {
			return r.Least + int64(n%size)
		}
	}
}
