package addresses

import "syscall"

// least is what Go's runtime reserves, with room for a small project.
const least = 1400 << 20

const tooLow = "rsc: the limit on address space (ulimit -v) is too low: Go reserves over 1 GiB of addresses that it never uses.\n" +
	"Raise the limit to 1.4 GiB plus the memory that rsc may use, or limit memory with `ulimit -d` or a container.\n"

func init() {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) == nil && limit.Cur < least {
		_, _ = syscall.Write(syscall.Stderr, []byte(tooLow))
		syscall.Exit(2)
	}
}
