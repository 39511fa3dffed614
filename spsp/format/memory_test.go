package format_test

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"example.com/spsp/spsp/format"
)

// allocated returns the bytes that some work takes, with those that it frees again.
func allocated(work func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

func TestPlainTextIsLoadedWithNoCopy(t *testing.T) {
	text, path := strings.Repeat("e 1 2\n", 1<<20), filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := allocated(func() { must(format.Options{}.LoadFile(path)) }); got > len(text)*3/2 {
		t.Errorf("loading %d bytes takes %d", len(text), got)
	}
}

func TestARepeatedPriceTakesNoMemory(t *testing.T) {
	in := must(format.Read(strings.NewReader(pricedProducts), "products"))
	input := must(format.Options{}.Load(strings.NewReader(strings.Repeat("box=29.5\n", 1<<18)), "f"))
	if got := allocated(func() { must(input.Prices(in)) }); got > len(input.Text) {
		t.Errorf("reading %d bytes takes %d", len(input.Text), got)
	}
}
