// Package survey lists the code of a program that may run where a member's declaration does not lead to it:
//
//	class Live { get total() { ... } }            // behind any `total` that is declared as data
//	class Lru extends Map { get(key) { ... } }    // behind map.get(key)
//	Parser.prototype.next = function () { ... }   // behind this.next()
//
// It goes by syntax alone, so it is taken once and all type checkers share it. It may list too much, and never too
// little: package dispatch then asks by types whether a definition can be behind one use.
//
// Accessors and methods are found in survey.go, writes and reflection in patches.go and indirect.go, and the variables of a
// module that is used as an object in bindings.go. builtins.go and impostors.go tell which names have a contract to lose, and
// owners.go under which name a contract lists a declaration.
package survey
