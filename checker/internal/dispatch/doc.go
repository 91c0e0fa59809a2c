// Package dispatch says what a call or an access may run, and which fields never change.
//
// A member's declaration is where an answer starts (callees.go, accessors.go): a method with a body, a declared
// getter, or a built-in with a contract. But TypeScript's types are structural, and objects can be changed, so other
// code may run in its place:
//
//	interface Cart { readonly total: number }
//	class Live { get total() { ... } }            // behind cart.total
//	class Lru extends Map { get(key) { ... } }    // behind map.get(key)
//	Parser.prototype.next = function () { ... }   // behind this.next(), however private
//
// The package keeps one invariant: if the program's own sources hold such a definition, no answer ignores it. Only
// of code that cannot be seen is it assumed that a property is data and that a built-in is itself.
//
// Package survey lists every such definition by its name, going by syntax. Nearly all names have none, and then
// a question costs one lookup. Otherwise three filters, each of which may only err towards keeping a definition,
// decide whether it can be behind this use:
//
//  1. The two files must be linked by imports (package modules).
//  2. The object that has the definition must fit the receiver's type (definitions.go).
//  3. The receiver must not be known to come from somewhere else, as `const seen = new Map()` does (origins.go).
//
// A definition that remains takes a built-in's contract away, makes a method unknown, or makes a property an accessor.
//
// Such an answer depends on files that the asking one does not import, so the cache must hear of it in two ways.
// The survey's Digest changes when a linked file gains or loses a definition. Each definition that was looked at is consulted
// (basis.go), which covers a change to its types. Subclasses (hierarchy.go) are recorded by their ancestor's file.
//
// The rest goes by a member's own file, unless another reaches in by a key (keys.go) or the world is known (world.go): the classes
// that no other file can extend (classes.go), the functions whose callers are all known (callers.go), and the fields that only
// their constructor writes (fields.go).
package dispatch
