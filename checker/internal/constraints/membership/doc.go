// Package membership builds the formula that a value has a type.
//
// A static type counts only where it is not in doubt. Otherwise the formula rests on the value's tag, on its members,
// and on the tests that the code has made of it.
package membership
