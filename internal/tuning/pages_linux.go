package tuning

import (
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"unsafe"
)

// preferHugePages asks for the next size bytes of the heap in huge pages. Many systems give them only on
// request, and in a virtual machine faulting a new heap in page by page can take half of a short run.
//
// The advice sticks to the addresses, so it is given on a block that is then freed without being touched.
func preferHugePages(size int) {
	// Go dies when it is refused address space, so find out first.
	trial, err := syscall.Mmap(-1, 0, size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	if err != nil {
		return
	}
	advised := syscall.Madvise(trial, syscall.MADV_HUGEPAGE)
	if syscall.Munmap(trial) != nil || advised != nil {
		return
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	_ = syscall.Madvise(untouched(size), syscall.MADV_HUGEPAGE)
	runtime.GC()
}

// untouched allocates a block without zeroing it, which `make` does to all of it if any part has been used before.
func untouched(size int) []byte {
	var block strings.Builder
	block.Grow(size)
	block.WriteByte(0)
	return unsafe.Slice(unsafe.StringData(block.String()), size)
}
