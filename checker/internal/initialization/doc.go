// Package initialization is the rule `init`: nothing is read before it has its first value.
//
// The prover takes every variable and field to hold a value of its type, and an immutable one to hold its last value.
// JavaScript keeps that promise only once the code that initializes it has run. Four checks close the gap:
//
//	constructor() { this.greet(); this.name = "x" }   // fields.go: a field, while its object is constructed or after
//	let db: Db; export const run = () => db.run()     // variables.go: a variable or static with no initializer
//	const a = twice(); const b = 1                    // order.go: a declaration that is not reached yet, also in an import cycle
//	constructor() { super(() => this.name) }          // installation.go: `this` or a #private member that is not there yet
//
// All four drive one walker (walk.go), which runs the IR in the abstract and keeps the set of declarations that may
// still lack a value. That set only shrinks along a path, and an empty set ends the path.
// A test such as `if (db)` takes its subject out of the set on the branch where it passes.
//
// The walker follows a call (calls.go) if the callee can name something that is pending, or is handed a value that
// leads there. For that it tracks closures, the object under construction, and the objects and arrays that hold
// closures (values.go). Everything else is not tracked, which is why most calls cost nothing.
// A closure that is put into an object which is not tracked is found again by that object's type (aliases.go), and one
// that resolves a promise by its own (promises.go).
//
// A function that is stored, exported or passed to a timer becomes a task (tasks.go). Tasks run once the code that made
// them has ended or waits, in any order, so each starts from what is pending then and counts on no other's assignments.
// A listener also runs where that code fires its event (events.go).
//
// Code that cannot be seen is assumed to do the worst to a constructor and to `let x!: T`, where it calls a callback
// at once. Elsewhere that would reject `lazy(() => Later)` and `app.get("/", handler)`, so it is assumed to call later.
package initialization
