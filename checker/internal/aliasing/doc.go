// Package aliasing checks the rules `immutability` and `variance`, and the part of `refinement` that is about aliases.
//
// They keep one invariant, on which the prover relies: every reference's view of its object stays true, whatever is
// done through the others. A read-only object is not written, a `Dog[]` holds dogs, an immutable field and the length
// of a fixed array never change, and a refined element type holds through every alias.
//
// Two views of one object can only come from a conversion, so work starts there, and only where the views differ
// (package views). A difference is harmless until someone makes use of it, so one of two questions follows (package escape):
//
//   - The new view allows more, as when `Readonly<P>` becomes `P`. Is that put to use from here on? See permissions.go.
//   - The new view relies on more, as when `number[]` becomes `IArray<number>`. Can another reference break that? See reliances.go.
//
// A function's conversion is one of each parameter and of its result (functions.go), and a subtype's declaration is one
// of each member (heritage.go). What is left are the writes that tsc does not check, or checks by too weak a rule (writes.go),
// and the receivers of methods (methods.go).
package aliasing
