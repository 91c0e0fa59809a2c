// Package sites says what each instruction of a file needs, from its form and types alone.
//
// It fails closed. Classify gives an instruction a rule that must deal with it, or a named Reason for needing none.
// Anything else has its function executed. A site that execution passes without dealing with it is a finding, and so
// is an element access, cast or `!` that lowering did not meet.
package sites
