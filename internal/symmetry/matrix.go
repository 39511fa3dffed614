package symmetry

import (
	"math/big"
	"slices"

	"example.com/spsp/internal/splitmix"
)

// prime is the modulus of the hashes of a matrix. No two entries differ by as much: rows that
// were alike modulo the prime would have to be tried in every order.
const prime = 1<<25 + 35

// SignedColumns returns the structure whose symmetries permute the columns and change their signs.
func SignedColumns(rows [][]int32, columns int) Structure {
	return ofRows(rows, gram(rows, columns), func(sum []int64) []int64 {
		for j, x := range sum {
			sum[j] = int64(splitmix.Mix(uint64(x))>>40) - int64(splitmix.Mix(uint64(-x))>>40)
		}
		return sum
	})
}

// Linear returns the structure whose symmetries are linear maps. Those keep the products of the rows
// under the inverse of their Gram matrix (Bremner, Dutour Sikirić and Schürmann, 2009). The columns
// must be independent. It returns nil in the rare case that they do not seem so modulo the prime.
func Linear(rows [][]int32, n int) *Structure {
	inverse := gram(rows, n)
	if !invert(inverse) {
		return nil
	}
	return new(ofRows(rows, inverse, func(sum []int64) []int64 {
		product := make([]int64, n)
		for i, x := range sum {
			addTimes(product, residue(x), inverse[i])
		}
		return reduce(product)
	}))
}

// ofRows returns a structure whose points are at most 2¹⁹ rows, with at most 2¹² entries below 2²⁴ in size. Its
// symmetries keep a quadratic form, modulo the prime, which colours the rows.
//
// It refines by the sum of the rows, weighted by their colours. dual, which the symmetries respect, turns
// that sum into a linear function, and each row takes its value.
func ofRows(rows [][]int32, form [][]int64, dual func(sum []int64) []int64) Structure {
	colours := make([]uint64, len(rows))
	for p, row := range rows {
		var value int64
		for i, x := range row {
			if x != 0 {
				value += int64(x) * (dot(form[i], row) % prime)
			}
		}
		colours[p] = splitmix.Mix(uint64(residue(value)))
	}
	return Structure{colours, func(colours []uint64) {
		sum := make([]int64, len(form))
		for p, row := range rows {
			addTimes(sum, int64(colours[p]>>45), row)
		}
		function := dual(sum)
		for p, row := range rows {
			colours[p] = splitmix.Mix(colours[p] + uint64(residue(dot(function, row)))<<8 + 2)
		}
	}}
}

// gram returns the products of the columns, modulo the prime.
func gram(rows [][]int32, n int) [][]int64 {
	products := make([][]int64, n)
	for i := range products {
		products[i] = make([]int64, n)
	}
	for some := range slices.Chunk(rows, 1024) {
		for i, sums := range products {
			for _, row := range some {
				addTimes(sums, int64(row[i]), row)
			}
			reduce(sums)
		}
	}
	return products
}

// invert turns a symmetric matrix into its inverse modulo the prime, by Gauss and Jordan's exchanges on the
// diagonal. It reports false if it meets a 0 there.
func invert(matrix [][]int64) bool {
	for k, pivot := range matrix {
		inverse := new(big.Int).ModInverse(big.NewInt(pivot[k]), big.NewInt(prime))
		if inverse == nil {
			return false
		}
		pivot[k] = 1
		for j, x := range pivot {
			pivot[j] = x * inverse.Int64() % prime
		}
		for i, row := range matrix {
			if factor := row[k]; i != k && factor != 0 {
				row[k] = 0
				addTimes(row, -factor, pivot)
				reduce(row)
			}
		}
	}
	return true
}

func dot(a []int64, row []int32) (sum int64) {
	for j, x := range row[:len(a)] {
		sum += a[j] * int64(x)
	}
	return sum
}

func addTimes[T int32 | int64](sums []int64, factor int64, row []T) {
	if factor != 0 {
		for j, x := range row[:len(sums)] {
			sums[j] += factor * int64(x)
		}
	}
}

func residue(x int64) int64 { return (x%prime + prime) % prime }

func reduce(row []int64) []int64 {
	for j, x := range row {
		row[j] = residue(x)
	}
	return row
}
