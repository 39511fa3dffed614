package source

import (
	"fmt"
	"strings"
)

// Fix is a flag that settles what a file leaves open.
type Fix struct {
	Flag    string `json:"flag"`    // as on the command line, without the dashes
	Value   string `json:"value"`   // "" for a switch
	Meaning string `json:"meaning"` // when it is the right one, as in "higher is better"
}

// Choice is the refusal of something that has several readings.
type Choice struct {
	What  string // the cause, and any edit that settles it
	Fixes []Fix
}

// Choose returns a [Choice].
func Choose(fixes []Fix, format string, args ...any) error {
	return &Choice{fmt.Sprintf(format, args...), fixes}
}

func (c *Choice) Error() string {
	text, lead := c.What, "; give --"
	for _, fix := range c.Fixes {
		value := Clip(fix.Value)
		if strings.Trim(value, "abcdefghijklmnopqrstuvwxyz") != "" {
			value = "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
		}
		text, lead = text+lead+strings.TrimSpace(fix.Flag+" "+value)+" if "+fix.Meaning, ", or --"
	}
	return text
}
