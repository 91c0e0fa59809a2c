// Package effects says what code does with references: what it reads, writes, keeps and calls.
//
// It says so once. Operation, in model.go, is one switch over the IR's operations, and its default is that anything may
// happen. A call of the standard library takes its Operation from prelude/library.txt, and one with no entry there is
// a call of unseen code like any other. Everything else is derived:
//
//   - a Summary folds the operations of a function, and of all that it calls, into what the prover must forget at a call;
//   - package escape follows one reference through them, forwards or backwards.
//
// An Operation keeps two invariants. An object that existed before the instruction is afterwards nowhere but where it
// was, where the Flows and Calls take it, or with whoever Keeps it or it Escapes to. And unless the Operation is Unknown,
// nothing changes but by its Writes and Calls.
//
// A promise stands for its value, and an iterator for the collection that it reads, so `await p` is p and the items of
// `map.values()` are its elements.
package effects
