package limits

// GeneratedEntries is the most customers, products and list entries, together, of a
// generated instance. Its file then stays within what the readers take.
const GeneratedEntries = 2_000_000
