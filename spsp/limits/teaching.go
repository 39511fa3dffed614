package limits

const (
	// DrawnNodes is the most nodes of a picture in SVG or TikZ: 100 customers by 100
	// rows, which is already a poster.
	DrawnNodes = 10_000
	// DrawnEdges is the most edges in SVG, TikZ or DOT. The file then has about 50 MB.
	DrawnEdges = 500_000
	// PanelNodes is the most variables of an inequality that is drawn by itself.
	PanelNodes = 500
	// MatrixNodes is the most variables of a matrix of tight points that is printed in
	// full. It then takes about 20 MB.
	MatrixNodes = 2_000
	// TracedNodes is the most candidates at the start of a Bron–Kerbosch search that is
	// told step by step. A set then still fits in a few lines.
	TracedNodes = 64
)
