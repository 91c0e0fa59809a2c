package escape

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// start is where a trail begins: at a value, or else at a function's `this`, at every call of it, or at every read of a field.
type start struct {
	value *ir.Value
	node  *ast.Node
	path  access.Path
	mode  Mode
	this  bool
}

// trail holds the uses made from one start, as they appear in its function. Those who wait on it get each as it is found.
type trail struct {
	*Analysis
	mode Mode
	// all holds every use. Of those that differ only in where they appear, distinct holds one, which is all that a caller needs.
	all, distinct feed
	// found has the position in all of each use's first placement, and placed holds the others.
	found  table[*Use, int32]
	placed set[placement]
	seen   set[step]
	// left holds each result that has been followed out of its function, with the instruction that it is followed for.
	left set[[2]step]
}

// placement is a use as one trail has it. Trails share the rest of it, which is large.
type placement struct {
	use     *Use
	at      *ir.Value
	through *ir.Var
}

func (p placement) whole() Use {
	u := *p.use
	u.At, u.through = p.at, p.through
	return u
}

// feed is a list of uses that gives each, old or new, to those who wait on it.
type feed struct {
	uses    []placement
	waiting []func(Use)
}

func (f *feed) wait(receive func(Use)) {
	f.waiting = append(f.waiting, receive)
	for _, p := range f.uses {
		receive(p.whole())
	}
}

func (f *feed) add(p placement) {
	f.uses = append(f.uses, p)
	for _, receive := range f.waiting {
		receive(p.whole())
	}
}

// step is the object at a path in a value of the trail's function.
type step struct {
	value       *ir.Value
	path, below access.Path
	through     *ir.Var
}

type task struct {
	trail *trail
	step  step
}

func (a *Analysis) newTrail(mode Mode) *trail {
	return &trail{Analysis: a, mode: mode}
}

// started returns the trail from a start, which begin sets going if it is new.
func (a *Analysis) started(key start, begin func(*trail)) *trail {
	t := a.trails[key]
	if t == nil {
		t = a.newTrail(key.mode)
		a.trails[key] = t
		begin(t)
	}
	return t
}

func (a *Analysis) from(v *ir.Value, p access.Path, mode Mode) *trail {
	return a.started(start{value: v, path: p, mode: mode}, func(t *trail) { t.push(step{value: v, path: p}) })
}

func (t *trail) wait(receive func(Use)) { t.all.wait(receive) }

func (t *trail) push(s step) {
	switch {
	case t.isTooFar(s.below):
	case s.path.Len() > maxDepth:
		t.giveUp(s, s.value)
	case t.seen.add(s):
		t.queue = append(t.queue, task{t, s})
	}
}

func (t *trail) isTooFar(below access.Path) bool { return t.mode&Exact != 0 && below.Len() >= maxBelow }

func (t *trail) add(u Use) {
	if !t.wants(u) || t.isTooFar(u.Below) {
		return
	}
	p := placement{at: u.At, through: u.through}
	if u.through = nil; u.Kind != returned {
		u.At = nil
	}
	p.use = t.intern(&u)
	if first, isNew := t.found.put(p.use, int32(len(t.all.uses))); isNew {
		t.all.add(p)
		t.distinct.add(p)
	} else if t.all.uses[first] != p && t.placed.add(p) {
		t.all.add(p)
	}
}

// intern returns the one copy of a use. Most come unchanged from another trail, and so need not be hashed.
func (a *Analysis) intern(u *Use) *Use {
	if u.copyOf != nil && *u.copyOf == *u {
		return u.copyOf
	}
	u.copyOf = nil
	one := a.interned[*u]
	if one == nil {
		one = new(*u)
		one.copyOf, a.interned[*u] = one, one
	}
	return one
}

func (t *trail) wants(u Use) bool {
	switch u.Kind {
	case Aliased, Kept:
		return t.mode&Sharing != 0
	case Called, Copied:
		return t.mode&Calls != 0
	case Written, Fixed, Frozen:
		return t.mode&Calls == 0
	case Replaced:
		return t.mode&(Visible|Calls) == 0
	case Escaped:
		return t.mode&Visible == 0
	}
	return true
}

// use adds what an instruction does at a step.
func (t *trail) use(s step, at *ir.Value, u Use) {
	if u.At, u.Below, u.through = at, join(s.below, u.Below), s.through; u.Cause == nil {
		u.Cause = at
	}
	t.add(u)
}

func (t *trail) giveUp(s step, at *ir.Value) { t.use(s, at, Use{Kind: Escaped}) }

// join appends to a path below the object, up to maxBelow keys.
func join(below, more access.Path) access.Path {
	if more == "" || below == "" && more.Len() <= maxBelow {
		return below + more
	}
	for more != "" && below.Len() < maxBelow {
		var key access.Key
		key, more = more.Split()
		below += access.PathOf(key)
	}
	return below
}
