// Package bench times the spsp binary beside its peers. It has only benchmarks,
// which print Markdown tables; docs/benchmarks.md says how to run them.
package bench
