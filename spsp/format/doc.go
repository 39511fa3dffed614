// Package format reads and writes instances.
//
// A file that cannot be read gives an error with up to ten lines, one for each
// fault. A line has the place, the offending text and the mend.
package format
