package heap

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Holds returns the formula that one of the platform's collections, such as Headers or an element's attributes, has a key.
func (x *Heap) Holds(collection, key *symbolic.Value) *logic.Term {
	return x.Enc.Truthy(x.Read(symbolic.Location{Region: effects.Held, Object: collection, Key: key}).Value)
}

// disturbs reports whether an event may change a location through the platform, whose objects share their state:
//
//	form.append(input);  // changes input.form
//	url.search = "";     // changes what url.searchParams has
func disturbs(e *symbolic.Event, at *symbolic.Location, stable bool) bool {
	// A collection that was made here belongs to no other object.
	isLinked := at.Region == effects.Held && at.Object.Own == nil
	if e.Kind == symbolic.Write {
		return isLinked && e.At.Region == effects.Property && mayBePlatforms(&e.At)
	}
	return !stable && slices.ContainsFunc(e.Changes, func(c symbolic.Change) bool {
		return c.Region == effects.Platform && mayBePlatforms(at) || isLinked && c.Region == effects.Property && !c.Initializes
	})
}

// mayBePlatforms reports whether a location may be in an object of the DOM or of Node.
func mayBePlatforms(at *symbolic.Location) bool {
	switch at.Region {
	case effects.Property, effects.Own, effects.Length, effects.Element:
		made := at.Object.Own
		return !at.Ordinary && !at.Object.Shape.Is(typing.Builtin) && (made == nil || made.Names == nil)
	}
	return false
}
