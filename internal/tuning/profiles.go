package tuning

import (
	"fmt"
	"os"
	"runtime"
	"runtime/pprof"
)

// startProfiles starts the profiles whose files RSC_CPU_PROFILE and RSC_HEAP_PROFILE name.
// The second describes the heap at the last collection.
func startProfiles() (stop func()) {
	cpu, heap := profileFile("RSC_CPU_PROFILE"), profileFile("RSC_HEAP_PROFILE")
	if cpu != nil {
		warn(pprof.StartCPUProfile(cpu))
	}
	if heap == nil {
		runtime.MemProfileRate = 0
	}
	return func() {
		if cpu != nil {
			pprof.StopCPUProfile()
			warn(cpu.Close())
		}
		if heap != nil {
			warn(pprof.WriteHeapProfile(heap))
			warn(heap.Close())
		}
	}
}

func profileFile(variable string) *os.File {
	path := os.Getenv(variable)
	if path == "" {
		return nil
	}
	file, err := os.Create(path)
	warn(err)
	return file
}

func warn(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, "rsc: no profile:", err)
	}
}
