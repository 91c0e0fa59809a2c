package tuning

import (
	"runtime"
	"runtime/debug"
	"syscall"
)

// hugeBlock is how much is advised at once. Go zeroes a block if any part of it has been used before, so in
// small blocks that happens only to the few at the heap's present end.
const hugeBlock = 16 << 20

// preferHugePages asks for the next size bytes of the heap in huge pages. Many systems give them only on
// request, and in a virtual machine faulting a new heap in page by page can take half of a short run.
//
// The advice sticks to the addresses, so it is given on blocks that are then freed without being touched.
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
	blocks := make([][]byte, size/hugeBlock)
	for i := range blocks {
		blocks[i] = make([]byte, hugeBlock)
		_ = syscall.Madvise(blocks[i], syscall.MADV_HUGEPAGE)
	}
	runtime.GC()
}
