// Package pricing states the Rank Pricing Problem in whole numbers, and the
// options and the result that all of its exact methods share.
package pricing
