// Package models executes calls of the standard library.
//
// What a call reads, writes, keeps and returns is in its contract, in prelude/library.txt. A contract may also name a
// model here, for what its clauses cannot say, such as which elements `filter` keeps.
package models
