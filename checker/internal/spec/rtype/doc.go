// Package rtype holds refined types and their predicates, and the operations on them that need no program:
// merging, rewriting, instantiating, comparing and printing.
package rtype
