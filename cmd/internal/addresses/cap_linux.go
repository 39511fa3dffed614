package addresses

import "syscall"

func lowerCap() (restore func()) {
	const reserved, ample = 4 << 30, 256 << 30
	var given syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &given) != nil || given.Cur <= reserved || given.Cur >= ample {
		return func() {}
	}
	// A process may always lower its soft limit, and raise it back.
	_ = syscall.Setrlimit(syscall.RLIMIT_AS, &syscall.Rlimit{Cur: reserved, Max: given.Max})
	return func() { _ = syscall.Setrlimit(syscall.RLIMIT_AS, &given) }
}
