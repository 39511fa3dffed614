// Package format reads and writes instances: as JSON, as tables in CSV, TSV or xlsx,
// and in the forms in which the field has published them. The content of a file
// decides how it is read, not its name.
//
// A file that cannot be read gives an error with a line for each fault, up to ten.
// A line has the place, the offending text and the mend. Where the mend names a flag
// of the spsp command, [Options] has a field for it. [Faults] takes the error apart. A
// refusal at a limit wraps a [*example.com/spsp/spsp/limits.Error].
package format
