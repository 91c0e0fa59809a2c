// Package schemas reads a schema of zod or valibot as a refined type that is written as code:
//
//	z.number().int().min(1).parse(input) // a number with isInt(v) && v >= 1
//
// schemas.go follows the expression that builds a schema, and steps.go says what each of the libraries' functions adds.
// After a function that is not listed there, nothing is known.
package schemas
