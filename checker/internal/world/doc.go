// Package world joins what each file of a program does with objects and functions, and answers for the whole.
//
// TypeScript's types are structural, so one object may be read as a Path in one file and written as a Shape in
// another. The world therefore keeps, for each member's name, a graph of the types that declare it, with an edge
// wherever a value of one takes the other. An object's member is seen under its own type and all that this leads to.
//
// What unseen code can reach is a set of claims, closed under the rules that the files give: to hold a Cart is to hold
// its Items, and to be able to pass a Coupon to its `apply`. A type that no claim reaches is the program's alone.
//
// The package holds only plain data. Declarations go by names that survive an edit of a function's body, so a file's
// Facts can be stored, and a verdict can list the questions that it asked and have them asked again.
package world
