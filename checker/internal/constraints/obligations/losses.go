package obligations

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/logic"
)

// Loss is a place where something that a goal speaks of may have changed.
type Loss struct {
	Node   *ast.Node
	Region effects.Region
	// Name is the property or variable, if it is one.
	Name string
	// InLoop says that the change happens in an earlier round of a loop.
	InLoop bool
	// Overridable is the method called there, if it is harmless unless overridden.
	Overridable *ast.Node
}

// LossOf finds where the code lost a fact that it had about something in a failed check's goal.
func LossOf(g *symbolic.World, check *Check) *Loss {
	var loss *Loss
	latest := 0
	logic.Walk(check.Goal, func(t *logic.Term) bool {
		if read := g.Reads[t]; read != nil && read.Version.Time > latest && read.Version.Node != nil && wasKnown(g, read) {
			if found := lossAt(read); found != nil {
				loss, latest = found, read.Version.Time
			}
		}
		return true
	})
	if e := check.lastWrite; loss == nil && e != nil {
		loss = &Loss{Node: e.Node, Region: e.At.Region, Name: e.At.Name}
		switch {
		case e.At.Cell != nil:
			loss.Name = e.At.Cell.Name
		case e.Stored == nil:
			loss.Region = effects.Own
		}
	}
	return loss
}

// wasKnown reports whether the code had looked at a location, or made its object, before it was clobbered.
func wasKnown(g *symbolic.World, later *symbolic.UnknownRead) bool {
	if later.Version.Kind != symbolic.Clobber {
		return false
	}
	if later.At.Object.Own != nil {
		return true
	}
	for _, other := range g.ReadsOf[later.At.Object.Payload] {
		at := other.At
		if other.Version.Time < later.Version.Time && at.Region == later.At.Region && at.Name == later.At.Name && at.Cell == later.At.Cell && at.Object.Payload == later.At.Object.Payload {
			return true
		}
	}
	for e := later.Version.Prev; e != nil; e = e.Prev {
		if e.Kind == symbolic.Write && e.At.Region == later.At.Region && e.At.Name == later.At.Name && e.Object.Payload == later.At.Object.Payload {
			return true
		}
	}
	return false
}

func lossAt(read *symbolic.UnknownRead) *Loss {
	e := read.Version
	// Adding to an array or dictionary loses no fact.
	if !e.Everything && !slices.ContainsFunc(e.Changes, func(c symbolic.Change) bool {
		return (c.Region == read.At.Region || c.Region == effects.Platform) && !c.Grows
	}) {
		return nil
	}
	loss := &Loss{Node: e.Node, Region: read.At.Region, Name: read.At.Name, Overridable: e.Overridable}
	if read.At.Cell != nil {
		loss.Name = read.At.Cell.Name
	}
	if e.Cycle != nil {
		loss.Node, loss.InLoop = e.Cycle.CauseOf(read.At.Region), true
	}
	if loss.Node == nil {
		return nil
	}
	return loss
}
