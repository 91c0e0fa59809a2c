// Package presumptions lists what generic code takes for granted of its type parameters.
//
// tsc checks a generic body against the bounds alone, and lets pass some code that is right only for some type arguments:
//
//	function rename<T extends { name: string }>(t: T): T { return { ...t, name: "" } }
//
// This presumes that a copy of a T is a T, and that its name may be any string. Refusing such bodies would refuse much
// safe code. So each body's presumptions are listed here, with those of the generic code that it hands its parameters to,
// and package aliasing tests each instantiation against them. Nothing here reports a finding.
//
// A list is kept from one file to the next, unless recursion has left it incomplete.
package presumptions
