//go:build linux

package bench

import (
	"bufio"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const readingProducts, readingListed = 20, 8

// BenchmarkReading times "spsp convert" on the same customers in every format. The
// files are streamed or made by spsp itself, since Linux counts this process's
// peak memory in that of its children.
func BenchmarkReading(b *testing.B) {
	spsp := binary(b)
	header("format", "10,000 customers", "100,000", "time")
	folders := []string{readingFiles(b, spsp, 10_000), readingFiles(b, spsp, 100_000)}
	for _, name := range []string{"json", "list.csv", "ranks.csv", "xlsx", "ampl", "rppt", "oasys", "choices.csv", "long.csv"} {
		cells := []any{name}
		var last, before measure
		for _, folder := range folders {
			before, last = last, fastest(b, time.Minute, spsp, "convert", filepath.Join(folder, name), "-o", os.DevNull)
			if last.exit != 0 {
				b.Fatal(last.stderr)
			}
			cells = append(cells, fmt.Sprintf("%v, %.0f MB", last, last.megabytes))
		}
		row(append(cells, fmt.Sprintf("× %.1f", last.seconds/before.seconds))...)
	}
}

func readingFiles(b *testing.B, spsp string, customers int) string {
	folder := b.TempDir()
	random := rand.New(rand.NewPCG(1, 1))
	ranks, budgets := make([][readingProducts]uint8, customers), make([]int, customers)
	for k := range ranks {
		budgets[k] = 1 + random.IntN(customers)
		for rank, i := range random.Perm(readingProducts)[:readingListed] {
			ranks[k][i] = uint8(rank + 1)
		}
	}
	readingWrite(b, filepath.Join(folder, "rppt"), func(w *bufio.Writer) {
		fmt.Fprintf(w, "K : %d\nI : %d\nPREFERENCES : [", customers, readingProducts)
		for _, row := range ranks {
			text := fmt.Sprint(row)
			fmt.Fprintln(w, text[1:len(text)-1])
		}
		fmt.Fprintln(w, "]\nBUDGETS :", budgets)
	})
	readingFolder(b, filepath.Join(folder, "oasys"), ranks, budgets)
	readingSurveys(b, folder, budgets)
	for name, flags := range map[string][]string{
		"json": {"json"}, "list.csv": {"csv", "--layout", "list"}, "ranks.csv": {"csv", "--layout", "ranks"}, "xlsx": {"xlsx"}, "ampl": {"ampl"},
	} {
		argv := append([]string{spsp, "convert", filepath.Join(folder, "rppt"), "-o", filepath.Join(folder, name), "--format"}, flags...)
		if m := run(b, time.Minute, argv...); m.exit != 0 {
			b.Fatal(m.stderr)
		}
	}
	return folder
}

// readingSurveys writes the layouts that spsp only reads, with a tenth as many products as
// customers. Their names are letters, which the check for slips compares.
func readingSurveys(b *testing.B, folder string, budgets []int) {
	random := rand.New(rand.NewPCG(2, 2))
	names := make([]string, len(budgets)/10)
	for i := range names {
		for range 10 {
			names[i] += string(rune('a' + random.IntN(26)))
		}
	}
	list := func(k int) []string { return names[k%(len(names)-readingListed):][:readingListed] }
	readingWrite(b, filepath.Join(folder, "choices.csv"), func(w *bufio.Writer) {
		fmt.Fprintln(w, "Timestamp,Name,What is your budget?,1st,2nd,3rd,4th,5th,6th,7th,8th")
		for k, budget := range budgets {
			fmt.Fprintf(w, "2026-05-01,c%d,%d,%s\n", k, budget, strings.Join(list(k), ","))
		}
	})
	readingWrite(b, filepath.Join(folder, "long.csv"), func(w *bufio.Writer) {
		fmt.Fprintln(w, "customer,budget,product,rank")
		for k, budget := range budgets {
			for rank, name := range list(k) {
				fmt.Fprintf(w, "c%d,%d,%s,%d\n", k, budget, name, rank+1)
			}
		}
	})
}

func readingFolder(b *testing.B, folder string, ranks [][readingProducts]uint8, budgets []int) {
	if err := os.Mkdir(folder, 0o700); err != nil {
		b.Fatal(err)
	}
	readingWrite(b, filepath.Join(folder, "budgets.csv"), func(w *bufio.Writer) {
		fmt.Fprintln(w, ";budgets")
		for k, budget := range budgets {
			fmt.Fprintf(w, "%d;%d\n", k, budget)
		}
	})
	readingWrite(b, filepath.Join(folder, "satisfaction.csv"), func(w *bufio.Writer) {
		for k := range ranks {
			fmt.Fprintf(w, ";%d", k)
		}
		for i := range readingProducts {
			fmt.Fprintf(w, "\n%d", i)
			for _, row := range ranks {
				score := -10
				if row[i] > 0 {
					score = readingProducts + 1 - int(row[i])
				}
				fmt.Fprintf(w, ";%d", score)
			}
		}
	})
}

func readingWrite(b *testing.B, path string, write func(*bufio.Writer)) {
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	w := bufio.NewWriter(file)
	write(w)
	if err := errors.Join(w.Flush(), file.Close()); err != nil {
		b.Fatal(err)
	}
}
