// Package loopholes reports the operations that tsc does not check at all, or to which it gives a wrong type.
//
// No value changes its type at one, so the rules about conversions do not meet it. No test could make one safe, so
// it needs no solver. Types alone find most of them:
//
//	handler(event)         // calls.go: handler is a `Function`, or a type parameter whose bound takes `any`
//	steps.next()           // generators.go: the generator takes what it is sent for a string, or has ended
//	rows.concat(row)       // library.go: it adds the cells of the row
//	JSON.stringify(maybe)  // serialization.go: it may give undefined
//	@logged run() {}       // decorators.go: it puts another function in the method's place
//	(count && "a") !== 0   // operators.go: it may be NaN
package loopholes
