package tuning

import (
	"os"
	"path"
	"strconv"
	"strings"
	"syscall"

	_ "github.com/rsc-verify/rsc/internal/tuning/addresses" // refuses the lowest limits before anything allocates
)

// threadSpace is left for the stacks of threads that have yet to start, and for Z3.
const threadSpace = 96 << 20

// oneArena keeps glibc from reserving 64 MiB of addresses for each thread. It is only read when a process starts.
const oneArena = "MALLOC_ARENA_MAX"

// findCeiling may start the process again, to make more room.
func findCeiling() ceiling {
	addresses := resourceCeiling(syscall.RLIMIT_AS, "VmSize:", "the limit on address space (ulimit -v)")
	if _, set := os.LookupEnv(oneArena); !set && !addresses.allows(4<<30) {
		if self, err := os.Executable(); err == nil {
			_ = syscall.Exec(self, os.Args, append(os.Environ(), oneArena+"=1")) // on failure, go on with less room
		}
	}
	groups, _ := os.ReadFile("/proc/self/cgroup")
	machine, _ := os.ReadFile("/proc/meminfo")
	return addresses.lower(resourceCeiling(syscall.RLIMIT_DATA, "VmData:", "the limit on data (ulimit -d)")).
		lower(groupCeiling("/sys/fs/cgroup", string(groups))).lower(machineCeiling(string(machine)))
}

// machineCeiling returns all the memory and swap space that there is.
func machineCeiling(info string) ceiling {
	total := bytesIn(info, "MemTotal:") + bytesIn(info, "SwapTotal:")
	return ceiling{room: total, limit: total, setBy: "this machine"}
}

// bytesIn reads a field of a file in /proc, or returns zero.
func bytesIn(text, field string) uint64 {
	_, rest, _ := strings.Cut(text, field)
	kibibytes, _, _ := strings.Cut(rest, "kB")
	return number(kibibytes) << 10
}

// resourceCeiling takes from a limit what the process has used so far, which a field of its status gives.
func resourceCeiling(resource int, field, name string) ceiling {
	var limit syscall.Rlimit
	if syscall.Getrlimit(resource, &limit) != nil || limit.Cur > noLimit {
		return ceiling{}
	}
	status, _ := os.ReadFile("/proc/self/status")
	used := bytesIn(string(status), field) + threadSpace
	return ceiling{room: max(limit.Cur, used+minimumRoom) - used, limit: limit.Cur, setBy: name}
}

const (
	// noLimit is less than each of the numbers by which the kernel says that there is none.
	noLimit     = 1 << 60
	minimumRoom = 64 << 20
)

// groupCeiling returns the lowest limit of the process's control groups and of those around them, in either version.
func groupCeiling(mount, groups string) (lowest ceiling) {
	for line := range strings.Lines(groups) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		file, limits := map[string]string{"": "memory.max", "memory": "memory.limit_in_bytes"}[controllers]
		for ; limits && path.IsAbs(group); group = path.Dir(group) {
			text, _ := os.ReadFile(path.Join(mount, controllers, group, file))
			if limit := number(string(text)); limit < noLimit {
				lowest = lowest.lower(ceiling{room: limit, limit: limit, setBy: "the container or control group"})
			}
			limits = group != "/"
		}
	}
	return lowest
}

// number returns zero for text that is none.
func number(text string) uint64 {
	n, _ := strconv.ParseUint(strings.TrimSpace(text), 10, 64)
	return n
}
