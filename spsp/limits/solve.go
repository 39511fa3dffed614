package limits

const (
	// RevenueBits is the most bits of a revenue, counted in the largest amount that
	// divides every budget. The searches then add two revenues in an int64.
	RevenueBits = 62
	// PriceLists is the most price lists that enumeration tries without a time
	// limit: some minutes' work.
	PriceLists = 10_000_000_000
	// ModelTerms is the most coefficients of a formulation. They take 16 bytes each,
	// and a model file of that size is about 300 MB.
	ModelTerms = 20_000_000
)
