package draft

import (
	"strconv"
	"strings"
	"testing"
)

// GOARCH=386 runs the second case.
func TestACapacityPast32BitsIsReadOrRefusedForItsSize(t *testing.T) {
	for _, text := range []string{"5000000000", "5e9"} {
		n, err := Whole(text)
		if strconv.IntSize == 64 && (err != nil || int64(n) != 5e9) ||
			strconv.IntSize == 32 && (err == nil || !strings.Contains(err.Error(), "too large for a 32-bit build")) {
			t.Errorf("%s: got %d, %v", text, n, err)
		}
	}
}
