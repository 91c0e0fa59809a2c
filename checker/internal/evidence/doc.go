// Package evidence says why an unproven site is likely to fail. It decides no proof: it sorts what the prover has
// failed to prove into what is worth stopping a build for, and what the prover has merely lost track of.
//
// Each kind of failure asks a question about one value: can it be absent (absence.go), is this list too short or this
// index out of it (positions.go), may it have another type (types.go). A search (search.go) answers by walking the IR
// backwards from that value, through variables, fields, calls and callers (steps.go, calls.go), until it meets an
// origin that the question accepts:
//
//	const user: User = await load()      // the site
//	return response.json()               // a hop, in another file; sources.txt says that this is input
//
// The search knows no path conditions. Instead it goes by the code's own tests (tests.go, collect.go): where the code has looked at
// a value before it uses it, its author had a reason that the prover missed, and most origins no longer count.
//
// Nor does an origin count that only looks foreign (own.go), or a lookup that the program has reason to trust (misses.go,
// markup.go), or one that every caller has prepared for (callers.go).
// Last, a walk forwards asks whether the bad value would do any harm, or is only tested, or fails into a `catch` (harm.go).
//
// A test can also speak against a site: the code nearby may be ready for the very case that it ignores (beliefs.go),
// and a loop's own bounds may take it one step too far (loops.go).
//
// Apart from that, package trial runs the function on small arguments. A call that fails there is evidence as well.
//
// Every body that a search reads is consulted, so that the cache drops a class of evidence with its cause.
package evidence
