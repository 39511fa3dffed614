package format

import (
	"io"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/jsonfile"
)

// WriteJSON writes in as JSON, with every product an object and every customer named.
func WriteJSON(w io.Writer, in *spsp.Instance) error { return jsonfile.Write(w, in) }
