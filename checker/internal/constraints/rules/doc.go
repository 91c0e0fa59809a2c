// Package rules holds the goal of each kind of site: reads, casts, `!`, guards, overloads, narrowing, `any` and spreads.
//
// A rule records its checks, and returns the value as the code that follows may take it.
package rules
