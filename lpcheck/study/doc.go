// Package study runs several methods over several instances, and sums up the runs as
// Gil Espinosa does in section 5.3 of "The Rank Pricing Problem" (2023): a table of
// mean nodes and times, and plots of the share of instances solved.
//
// Each run goes into a [Journal] as it ends, so a study that is killed can go on
// from where it was, and shards of it can run on several machines.
package study
