package limits_test

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/spsp/spsp/limits"
)

func ExampleError() {
	fmt.Println(&limits.Error{What: "the graph has 70000 nodes", Limit: limits.GraphNodes, Advice: "try --reduce"})
	// Output: the graph has 70000 nodes, past the limit of 65536; try --reduce
}

func TestDocsStateTheLimitsOnFiles(t *testing.T) {
	page, err := os.ReadFile("../../docs/limits.md")
	if err != nil {
		t.Fatal(err)
	}
	stated := map[string]int{}
	for _, row := range regexp.MustCompile("(?m)^\\| `(\\w+)` \\| ([0-9,]+) (KiB|MiB)?").FindAllStringSubmatch(string(page), -1) {
		number, _ := strconv.Atoi(strings.ReplaceAll(row[2], ",", ""))
		stated[row[1]] = number << map[string]int{"KiB": 10, "MiB": 20}[row[3]]
	}
	for name, limit := range map[string]int{
		"FileBytes": limits.FileBytes, "UnpackedBytes": limits.UnpackedBytes, "TagBytes": limits.TagBytes, "Nesting": limits.Nesting,
		"Columns": limits.Columns, "TitleRows": limits.TitleRows, "HeaderBytes": limits.HeaderBytes, "NameBytes": limits.NameBytes,
		"Customers": limits.Customers, "Products": limits.Products, "ListEntries": limits.ListEntries,
		"WholeDigits": limits.WholeDigits, "Decimals": limits.Decimals, "GraphNodes": limits.GraphNodes,
	} {
		if stated[name] != limit {
			t.Errorf("the docs give %s as %d, but it is %d", name, stated[name], limit)
		}
	}
}
