// Package addresses ends a command at once, with the reason, under a limit on address space that it cannot work in.
//
// It does so while packages are initialized, and imports only syscall, so that it runs before any that takes memory.
package addresses
