package limits

// IntegerPoints is the most integer points that `facets --exhaustive` lists. Each
// clique's rank reads them all, which at this size takes a few milliseconds.
const IntegerPoints = 2_000_000
