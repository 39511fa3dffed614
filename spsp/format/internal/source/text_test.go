package source

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestTheFirstAccentMayStandAnywhere(t *testing.T) {
	for _, saved := range []struct {
		encoding.Encoding
		label string
	}{
		{unicode.UTF8, ""}, {unicode.UTF8BOM, ""}, {charmap.Windows1252, ""}, {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), ""},
		{unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "windows-1250"}, {unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "utf-16le"},
	} {
		for _, before := range []int{0, 1, 1022, 1023, 1024, 100_000} {
			for _, end := range []string{"", "é", "€", "é\n", "’s £5 Ångström", "éab" + strings.Repeat("€", 1000), "éa" + strings.Repeat("€", 1000)} {
				text := strings.Repeat("a", before) + end
				data, _ := saved.NewEncoder().String(text)
				if got, err := Decode("f", data, saved.label); err != nil || got.Body != text {
					t.Errorf("%v: %.20q after %d bytes is misread: %v", saved, end, before, err)
				}
			}
		}
	}
}

// In Windows-1252, these three characters have the bytes of one in UTF-8.
func TestTwoReadingsNeedTheLabel(t *testing.T) {
	data := "\xe9\x80\x80 caf\xe9"
	if got, err := Decode("f", data, ""); err == nil {
		t.Errorf("got %q", got.Body)
	}
	if got, err := Decode("f", data, "windows-1252"); err != nil || got.Body != "é€€ café" {
		t.Errorf("got %q, %v", got.Body, err)
	}
}
