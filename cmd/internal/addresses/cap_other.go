//go:build !linux

package addresses

func lowerCap() (restore func()) { return func() {} }
