package words

import (
	"math/big"
	"strings"
	"testing"
)

func TestWording(t *testing.T) {
	for _, c := range [][2]string{
		{Number(-123456), "-123,456"},
		{Number(new(big.Int).Lsh(big.NewInt(1), 70)), "1,180,591,620,717,411,303,424"},
		{Count(1, "facet"), "1 facet"},
		{Count(12443, "inequality"), "12,443 inequalities"},
		{Count(0, "class"), "0 classes"},
		{List([]string{"a", "b", "c"}, "or"), "a, b or c"},
		{List([]string{"a"}, "and"), "a"},
		{Cut(strings.Repeat("é", 121)), strings.Repeat("é", 120) + "…"},
		{strings.Join(Wrap("éé éé  a longword b", 5), "|"), "éé éé|a|longword|b"},
		{Nearest("bxo", []string{"stalls", "box"}), "box"},
		{Nearest("circle", []string{"stalls", "box"}), ""},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
