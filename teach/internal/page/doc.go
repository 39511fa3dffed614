// Package page is the one page that the report and the workbench both are.
//
// The page has slots, which are its elements with an id. Each step of a [Study] answers one
// question, and puts into an [Update] the HTML of its slots and the data for the page's script.
// The report takes all the steps before it writes the page. The workbench writes the page empty,
// and takes them in a worker after each edit.
//
// A step is bounded by size or by work, never by the clock, and says where it is cut.
package page
