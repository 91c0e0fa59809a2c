package symbolic

import (
	"github.com/rsc-verify/rsc/checker/internal/logic"
)

// DependsOnlyOn reports whether a term is made of one variable, which may be nil, and of what existed at a point of the execution.
func (g *World) DependsOnlyOn(t, variable *logic.Term, m Mark) bool {
	only := true
	logic.Walk(t, func(part *logic.Term) bool {
		if part == variable || part.ID < m.firstTerm {
			return false
		}
		only = only && part.Op != logic.OpVar && (part.Func == nil || part.Func.ID < m.firstTerm || g.describesEarlier(part, m))
		return only
	})
	return only
}

// describesEarlier reports whether an application, whose function was first used after a point, is about something older.
func (g *World) describesEarlier(t *logic.Term, m Mark) bool {
	if read := g.Reads[t]; read != nil {
		return read.Version.Time < m.Time
	}
	for key, f := range g.functions {
		if f == t.Func {
			made, _ := key.About.(int)
			return made < m.Time && (key.Version == nil || key.Version.Time < m.Time)
		}
	}
	return false
}
