// Package conversions lists the places where a value takes a type that is not its own.
//
// tsc accepts some conversions that are not safe: from `any`, from a read-only type to a mutable one,
// from `Dog[]` to `Animal[]`. The rules that judge them all start from this list, so it keeps one invariant:
//
//	Every operand of every instruction is a conversion, or has a named Reason for being none.
//
// One switch, in classify.go, says which. An operand that it does not know is returned as unlisted, and the
// rules report it as unproven. Unaccounted holds the list against tsc's own idea of a contextual type.
//
// A conversion is of the instruction that computes the value, however far that is from its target.
// In `const o: T = { list: flag ? a : [b] }` there is one of a, to `T["list"]`, and one of b, to its elements.
// The literals are listed too, though their parts say all that there is to say of their types.
//
// Listing asks tsc for almost nothing. The two types are worked out by From and To, so that a rule can stop
// at a From that is of no interest.
package conversions
