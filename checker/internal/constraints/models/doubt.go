package models

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/library"
)

// passesOn reports whether what a parameter holds or returns may end up in the result.
func (c *libraryCall) passesOn(name string) bool {
	return slices.ContainsFunc(c.contract.Flows, func(flow library.Flow) bool { return flow.From.Name == name && flow.To.Name == "v" })
}

// doubted returns a call's result with the doubts of whatever went into it.
func (c *libraryCall) doubted(result *symbolic.Value) *symbolic.Value {
	if c.State == nil || result.Doubt != nil {
		return result
	}
	sure := c.B.Bool(!c.vague && !c.picksWrongly())
	if c.This.Doubt != nil && c.passesOn("this") {
		sure = c.B.And(sure, c.Sure(c.This))
	}
	for position, v := range c.Args {
		if v.Doubt != nil && c.passesOn(c.contract.NameAt(position)) {
			sure = c.B.And(sure, c.Sure(v))
		}
	}
	switch {
	case sure == c.B.True:
		return result
	case result.Own != nil:
		return c.Doubting(result, sure)
	}
	return c.Choose(c.B.Or(sure, c.Lenient()), result, c.Doubting(c.Unknown(nil), c.B.False))
}

// picksWrongly reports whether the call takes its result's type from a guard that may be wrong.
func (c *libraryCall) picksWrongly() bool {
	name := c.contract.Name
	return (name == "filter" || name == "find" || name == "findLast") && c.Written && len(c.Node.Arguments()) > 0 && c.sites.PassesWrongly(c.Node.Arguments()[0])
}
