package main

var facetsFormats = []string{"text", "json"}

func newFacetsWriter(r *facetsRun) (facetsWriter, error) {
	if r.format == "json" {
		return newFacetsJSON(r), nil
	}
	return &facetsText{facetsRun: r}, nil
}
