// Package census takes the facts of one file that package world joins: which types its objects take, which members and
// exports it names and writes, and what it lets unseen code have.
//
// It starts from package conversions, which lists every place where a value takes another type, and adds the places
// where tsc relates two types with no value in sight: heritage, overloads, guards and type arguments.
//
// It fails closed. A type that says nothing of an object, such as `any` or a dictionary, counts as unseen code: what
// goes into it is held, and what comes out of it is supplied. So do two types that it cannot match member by member.
package census
