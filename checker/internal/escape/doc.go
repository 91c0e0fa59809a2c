// Package escape follows a reference through the IR, by the operations that package effects describes.
//
// It answers two questions about the object at some path in a value.
//
// Uses asks what becomes of it from here on: who writes it, keeps it, or hands it to code that cannot be seen.
// The invariant is that each use through the reference, or through any that is made from it, is in the answer.
// Where the search cannot go on, for want of a body or of budget, the answer says that the object has Escaped.
//
// Check asks where it came from, and who else holds it. It walks back to where the object was made, and at each variable
// on the way judges the Uses of the other references, which the IR orders before or after the claim. The invariant is
// that a claim holds only if every origin was found, and no other reference breaks it.
//
// Both work on demand, one function at a time. What a function does with a parameter is found once for all its
// callers, as a least fixed point, so recursion needs no special case. Answers rest on the bodies of other files, and so
// are forgotten with each file: no verdict depends on which files came before.
//
// A reference that cannot write is not followed, unless the question is about sharing. Whatever lets it write
// again is a conversion, which is judged in its turn.
package escape
