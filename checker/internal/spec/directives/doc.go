// Package directives attaches each annotation in a comment to the declaration that it is about:
//
//	/*@ half :: (n: nat) => nat */
//	export const half = (n: number) => n >> 1; // the target is the arrow function
//
// It goes by one file's syntax, and resolves no name. An annotation that does not parse, or that stands in the wrong
// place, has a Fault and is about nothing.
package directives
