// Package symbolic holds the values, states and frames of symbolic execution.
//
// A value is a pair of terms, a tag and a payload. A branch forks the state and a join merges it, so the terms form an
// SSA program. The World lasts for a file, and a Machine for one run of one function.
//
// A value may carry a doubt: a formula under which it need not have its static type. See World.Lenient.
package symbolic
