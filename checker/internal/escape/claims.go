package escape

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// ClaimKind is what is claimed of an object's other references.
type ClaimKind uint8

// The claims.
const (
	Unwritten ClaimKind = iota // none writes it from now on
	Unchanged                  // none stores anything new in it
	Unresized                  // none changes its length
	Unshared                   // there is none yet
	Moved                      // nor is this one used again
)

// Claim is what must be true of an object's other references.
type Claim struct {
	Kind ClaimKind
	// Key narrows the writes that matter.
	Key access.Key
	// Deep extends the claim to all that the object reaches.
	Deep bool
	// Brief says that the claim ends with the call that it is made for.
	Brief bool
	// Lenient leaves references that cannot be seen to a check at run time, as Object.freeze has.
	Lenient bool
	// Exports makes a Lenient claim mind the other modules, which write what the type of an export lets them.
	Exports bool
	// Unfrozen adds that nothing on its way has frozen it, or what holds it.
	Unfrozen bool
	// Only, if set, limits a Lenient claim to the writes in sight that pass it.
	Only func(Use) bool
}

// Reason is why a claim fails.
type Reason uint8

// The reasons. With the first ones, Node is a value whose other holders are not known.
const (
	Untraced Reason = iota // a limit was reached
	Shared                 // it comes from somewhere that is not followed
	Held                   // it is a member of an object that others can reach
	Unseen                 // it is the result of Node, which cannot be seen
	Passed                 // it is a parameter
	Exported               // it is a variable that other modules can name
	Receiver               // it is `this`
	// With the others, Node is a use.
	Computed // the member is a getter
	Writes
	Resizes
	Escapes
	Referenced // another reference is made
	Reused     // the same one is used again
	Freezes
)

// Obstacle is what stands against a claim.
type Obstacle struct {
	Node   *ast.Node
	Reason Reason
	// After says that Node is in the claim's own function, and comes later: it is the one at fault.
	After bool
}

// atClaim puts the fault with the claim. The obstacle may be nil.
func (o *Obstacle) atClaim() *Obstacle {
	if o != nil {
		o.After = false
	}
	return o
}

// isExclusive reports whether the claim is against any other reference, even one that only reads.
func (c Claim) isExclusive() bool { return c.Kind == Unshared || c.Kind == Moved }

func (c Claim) mode() (mode Mode) {
	if c.Deep {
		mode = Deep
	}
	if c.isExclusive() {
		return mode | Sharing
	}
	if c.Kind == Unresized {
		return mode | Lengths
	}
	return mode
}

// shared gives up on a value whose other holders are not known.
func (q inquiry) shared(node *ast.Node, reason Reason) *Obstacle {
	if q.Lenient {
		return nil
	}
	return &Obstacle{Node: node, Reason: reason}
}

// isGranted reports whether a view already promises what is claimed.
func (q inquiry) isGranted(v views.View) bool {
	switch {
	case v.Type != nil && (typing.IsPrimitive(v.Type) || q.Views.Types.OnlySignature(v.Type) != nil):
		return true
	case q.isExclusive():
		return false
	case q.Deep:
		return v.Access() == rtype.DeepImmutable
	case q.Kind == Unchanged && views.HasPredicates(q.Views.Member(v, q.Key).Spec):
		return true
	case q.Kind == Unresized:
		return v.IsImmutable() || q.Views.IsFixed(v)
	}
	return v.IsImmutable() || q.Views.IsImmutableField(v, q.Key)
}

// variable makes the claim of each value that a load may give, and judges the variable's other loads.
func (q inquiry) variable(load *ir.Value, p access.Path) *Obstacle {
	variable := load.Var
	if name := variable.Declaration.Name(); effects.IsPublic(variable) && name != nil {
		if q.isExclusive() || variable.Declaration.Flags&ast.NodeFlagsAmbient != 0 || q.isExposedBy(q.Views.At(q.Views.Declared(variable.Declaration), p)) {
			if found := q.shared(name, Exported); found != nil {
				return found
			}
			if q.Exports && variable.Declaration.Flags&ast.NodeFlagsAmbient == 0 {
				return &Obstacle{Node: name, Reason: Exported}
			}
		}
	}
	if variable.Declaration.Flags&ast.NodeFlagsAmbient != 0 {
		return nil
	}
	mentions := q.effects.Mentions(variable)
	found := firstOf(mentions, func(store *ir.Value) *Obstacle {
		if store.Op == ir.Load || !carries(store, load) {
			return nil
		}
		source := q
		if q.isExclusive() {
			// What the variable came from must not be used any more.
			source.Kind, source.site, source.moment = Moved, nil, store
		}
		return source.value(store.Arg(0), p)
	})
	if found != nil {
		return found
	}
	return firstOf(mentions, func(other *ir.Value) *Obstacle {
		if other.Op != ir.Load {
			return nil
		}
		return q.otherLoad(load, other, p)
	})
}

// carries reports whether what a variable holds at one of its mentions may still be in it at another.
func carries(from, to *ir.Value) bool {
	variable := from.Var
	return from.Graph != to.Graph || from.Graph.Node != variable.Owner || variable.Usage().Shared || from.Reaches(to, variable)
}

// otherLoad judges the uses made through another load of the same variable, or through the same one once more.
func (q inquiry) otherLoad(load, other *ir.Value, p access.Path) *Obstacle {
	variable := load.Var
	owner := q.values.Graph(variable.Owner)
	again := q.mayRunAfter(owner, load, other)
	switch {
	case q.Unfrozen && slices.ContainsFunc(other.Users, q.Views.Freezes):
		return &Obstacle{Node: placeOf(other), Reason: Freezes}
	case q.Kind == Moved && again:
		return &Obstacle{Node: placeOf(other), Reason: Reused, After: q.moment == q.site && other != load && other.Graph == load.Graph}
	case other == load, !again && !carries(other, load):
		return nil
	case q.Kind == Moved && slices.ContainsFunc(other.Users, func(user *ir.Value) bool { return user == q.moment && user.Arg(0) != other }):
		return &Obstacle{Node: placeOf(other), Reason: Referenced} // `both(xs, xs)`
	}
	moments, timed := q.during(owner, q.moment)
	if _, otherTimed := q.during(owner, other); q.isExclusive() && !otherTimed && other.Graph != q.moment.Graph {
		closure := q.closureIn(owner, other)
		if !timed || closure == nil || variable.Module || slices.ContainsFunc(moments, func(m *ir.Value) bool { return closure.Precedes(m, variable) }) {
			return &Obstacle{Node: placeOf(other), Reason: Referenced}
		}
		return nil
	}
	return firstOf(q.Uses(other, p, q.mode()), func(u Use) *Obstacle {
		ats, atTimed := q.during(owner, u.At)
		before, after := true, true
		switch lifetime := variable; {
		case atTimed && timed:
			if u.through != nil && (u.At.Graph != owner || birth(u.through) < birth(variable)) {
				lifetime = u.through
			}
			before = anyPair(ats, moments, func(at, m *ir.Value) bool {
				return at.Precedes(m, variable) || at == m && (u.At != q.moment || !q.isExclusive())
			})
			after = anyPair(ats, moments, func(at, m *ir.Value) bool {
				follows := at == m || u.through != nil && m.Precedes(at, lifetime) || again && m.Precedes(at, nil)
				if follows && u.At.Graph != q.moment.Graph && !NodeOf(at).Contains(u.At.Graph.Node) {
					u.At = at // a helper is at fault where it is called
				}
				return follows
			})
		case atTimed:
			after = slices.ContainsFunc(ats, func(at *ir.Value) bool { return q.mayHaveRun(q.moment, at, variable) })
		}
		return q.judge(u, before, after)
	})
}

func anyPair(as, bs []*ir.Value, test func(a, b *ir.Value) bool) bool {
	return slices.ContainsFunc(as, func(a *ir.Value) bool {
		return slices.ContainsFunc(bs, func(b *ir.Value) bool { return test(a, b) })
	})
}

// mayRunAfter reports whether the other load of a variable may give, later on, the value that one load gave.
func (q inquiry) mayRunAfter(owner *ir.Graph, load, other *ir.Value) bool {
	if load.Graph == owner && other.Graph == owner {
		return load.Reaches(other, load.Var)
	}
	firsts, timed := q.during(owner, load)
	seconds, otherTimed := q.during(owner, other)
	switch {
	case !otherTimed:
		return true
	case !timed:
		return slices.ContainsFunc(seconds, func(at *ir.Value) bool { return q.mayHaveRun(load, at, load.Var) })
	}
	// A callback may run many times during one call.
	return anyPair(firsts, seconds, func(a, b *ir.Value) bool { return a == b || a.Precedes(b, load.Var) })
}

// mayHaveRun reports whether an instruction of a nested function, which is called who knows when, may have run before one of a variable's owner.
func (q inquiry) mayHaveRun(inner, at *ir.Value, variable *ir.Var) bool {
	if at.Graph.Node.Kind != ast.KindSourceFile {
		// A closure cannot run before it is made.
		closure := q.closureIn(at.Graph, inner)
		return closure == nil || closure.Precedes(at, variable)
	}
	// A module's own statements have run by the time its functions are called, unless they call them.
	for call := range at.Graph.Values {
		if call.Node != nil && call.Node.Pos() >= variable.Declaration.End() && (call == at || call.Precedes(at, nil)) && q.RunsCode(call) {
			return true
		}
	}
	return false
}

// RunsCode reports whether an instruction may run code other than the standard library's, and the callbacks written in it.
func (a *Analysis) RunsCode(v *ir.Value) bool {
	op := a.Operation(v)
	return op.Unknown || slices.ContainsFunc(op.Calls, func(call effects.Invocation) bool {
		if call.IsDirect() || call.Function == nil || call.Function.Op != ir.Closure {
			return !call.IsDirect() || !a.IsLibraryCall(v)
		}
		for inner := range a.values.Graph(call.Function.Node).Values {
			if a.RunsCode(inner) {
				return true
			}
		}
		return false
	})
}

// judge returns the obstacle that a use is, given whether it may come before and after the claim.
func (q inquiry) judge(u Use, before, after bool) *Obstacle {
	found := &Obstacle{Node: u.Node()}
	inOwnFunction := q.moment == q.site && u.At.Graph.Node.Contains(q.site.Graph.Node)
	found.After = after && !u.Later && u.At != q.moment && inOwnFunction
	after = after && (!q.Brief || u.Later || u.At == q.moment)
	if (u.Kind == Written || u.Kind == Replaced) && before {
		if inner := q.stored(u); inner != nil {
			return inner
		}
	}
	switch {
	case q.Exports && u.Kind == Escaped && u.Cause != nil && u.Cause.Op == ir.Declare && u.View.Type != nil && q.isExposedBy(u.View):
		return &Obstacle{Node: u.Cause.Node, Reason: Exported}
	case !before && !after, q.Only != nil && (u.Kind != Written || !q.Only(u)):
		return nil
	case q.isExclusive():
		if !before || u.Kind != Aliased && u.Kind != Kept && u.Kind != Escaped {
			return nil
		}
		found.Reason, found.After = Referenced, false
	case u.Kind == Written && (after || u.Later) && q.isBrokenBy(u.Write):
		if found.Reason = Writes; q.Kind == Unresized {
			found.Reason = Resizes
		}
	case u.Kind == Escaped && q.isExposedBy(u.View) && (!q.Lenient || after && !u.isLent && (u.View.Type != nil || q.Exports)):
		found.Reason, found.After = Escapes, found.After && !before || q.Lenient && inOwnFunction
		if found.After && u.At == u.Cause {
			return found
		}
	default:
		return nil
	}
	if found.After {
		found.Node = NodeOf(u.At)
	}
	return found
}

func (q inquiry) isBrokenBy(write *effects.Write) bool {
	switch q.Kind {
	case Unresized:
		resizes, _ := write.Resizes()
		return resizes
	case Unchanged:
		return (write.Stored.Value != nil || write == &anyWrite) && write.Touches(q.Key)
	}
	return q.Key == access.Any || write.Touches(q.Key)
}

// isExposedBy reports whether unseen code that has a view of the object may break the claim.
func (q inquiry) isExposedBy(v views.View) bool {
	switch {
	case v.Type == nil:
		return true
	case q.Deep:
		return q.Views.MayWriteWithin(v)
	case q.Kind == Unresized:
		return q.Views.MayWrite(v, access.Element) && !q.Views.IsFixed(v)
	}
	return q.Views.MayWrite(v, q.Key) && (q.Kind != Unchanged || !q.Views.Member(v, q.Key).Spec.IsRefined())
}
