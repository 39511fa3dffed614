package study

import (
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"example.com/spsp/lpcheck"
)

// figure is a plot of the share of the instances that each method solves within an effort.
type figure struct {
	title, unit string
	effort      func(Run) float64 // on a logarithmic axis, which has no room for 0
	limit       float64           // past which nothing is known of an unsolved run, or 0
}

const (
	figureWidth, figureHeight = 17 * vg.Centimeter, 10 * vg.Centimeter
	legendWidth               = 3 * vg.Centimeter
	margin                    = 3 * vg.Millimeter
)

// Files returns, by name, what writes each file of the results: the table as text, CSV and LaTeX, and
// the two figures as SVG and PNG.
func (r *Results) Files() map[string]func(io.Writer) error {
	files := map[string]func(io.Writer) error{"table.txt": r.writeText, "table.csv": r.writeCSV, "table.tex": r.writeLaTeX}
	for name, f := range map[string]figure{ // Figures 5.1 and 5.2
		"nodes": {"a number of nodes", "nodes", func(run Run) float64 { return max(float64(run.Nodes), 1) }, 0},
		"time":  {"a time", "seconds", func(run Run) float64 { return max(run.Seconds, 1e-4) }, r.TimeLimit},
	} {
		files[name+".svg"] = func(w io.Writer) error { return r.draw(w, f, vgsvg.New(figureWidth, figureHeight)) }
		files[name+".png"] = func(w io.Writer) error {
			return r.draw(w, f, vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(figureWidth, figureHeight), vgimg.UseDPI(150))})
		}
	}
	return files
}

func (r *Results) draw(w io.Writer, f figure, canvas vg.CanvasWriterTo) error {
	p, legend := f.axes(f.solved(r.Runs)), plot.NewLegend()
	legend.Top, legend.Left, legend.YOffs, legend.Padding = true, true, -10*vg.Millimeter, vg.Millimeter
	for at, method := range r.Methods {
		runs := slices.DeleteFunc(slices.Clone(r.Runs), func(run Run) bool { return run.Method != method })
		line, err := plotter.NewLine(f.steps(runs, p.X.Min, p.X.Max))
		if err != nil {
			return err
		}
		line.StepStyle, line.LineStyle = plotter.PostStep, lineStyle(at)
		p.Add(line)
		legend.Add(method, line)
	}
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())
	p.Draw(draw.Crop(page, margin, -legendWidth-margin, margin, -margin))
	legend.Draw(draw.Crop(page, figureWidth-legendWidth, 0, 0, 0))
	_, err := canvas.WriteTo(w)
	return err
}

// solved returns the efforts of the runs that are solved, in rising order.
func (f figure) solved(runs []Run) (efforts []float64) {
	for _, run := range runs {
		if run.Status == lpcheck.Optimal {
			efforts = append(efforts, f.effort(run))
		}
	}
	slices.Sort(efforts)
	return efforts
}

// axes returns the empty plot, over the powers of ten that hold all the efforts.
func (f figure) axes(efforts []float64) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text = "Instances solved within "+f.title, f.unit
	if efforts == nil {
		efforts = []float64{1}
	}
	var powers, shares plot.ConstantTicks
	low, high := int(math.Floor(math.Log10(slices.Min(efforts)))), int(math.Floor(math.Log10(slices.Max(efforts))))+1
	for power := low; power <= high; power++ {
		powers = append(powers, plot.Tick{Value: math.Pow10(power), Label: strconv.FormatFloat(math.Pow10(power), 'g', 6, 64)})
	}
	for share := 0; share <= 100; share += 20 {
		shares = append(shares, plot.Tick{Value: float64(share), Label: fmt.Sprint(share, "%")})
	}
	p.X.Scale, p.X.Tick.Marker, p.X.Min, p.X.Max = plot.LogScale{}, powers, math.Pow10(low), math.Pow10(high)
	p.Y.Label.Text, p.Y.Tick.Marker, p.Y.Min, p.Y.Max = "instances solved", shares, 0, 102
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = color.Gray{Y: 220}, color.Gray{Y: 220}
	p.Add(grid)
	return p
}

// steps returns the corners of one method's curve.
func (f figure) steps(runs []Run, from, to float64) plotter.XYs {
	corners := plotter.XYs{{X: from}}
	for at, effort := range f.solved(runs) {
		corners = append(corners, plotter.XY{X: effort, Y: 100 * float64(at+1) / float64(len(runs))})
	}
	if last := corners[len(corners)-1]; f.limit > 0 && last.Y < 100 {
		to = min(to, max(f.limit, last.X))
	}
	return append(corners, plotter.XY{X: to, Y: corners[len(corners)-1].Y})
}

// lineStyle tells curves apart by dashes too, and takes Okabe and Ito's colours,
// which the colour-blind can tell apart.
func lineStyle(n int) draw.LineStyle {
	colours := []color.RGBA{{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255}}
	dashes := [][]vg.Length{nil, {5, 2}, {1.5, 1.5}, {5, 1.5, 1.5, 1.5}}
	return draw.LineStyle{Color: colours[n%len(colours)], Width: 1.5, Dashes: dashes[n%len(dashes)]}
}
