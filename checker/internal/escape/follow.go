package escape

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// follow takes one step: it adds what each user of the value does with the object.
func (t *trail) follow(s step) {
	if s.value.IsGuard() {
		return
	}
	isLast := t.mode&Visible != 0 && s.path == "" && s.below != "" && t.isSpecific(s.value)
	for _, user := range s.value.Users {
		if isLast && user.Op != ir.SetField && user.Op != ir.SetIndex && user.Op != ir.Delete && user.Op != ir.Declare {
			continue
		}
		switch user.Op {
		case ir.Store, ir.Declare:
			t.store(s, user)
		case ir.Return:
			if user.Graph.Generator {
				t.escape(s, user, nil)
			} else if !t.stops(s, user) {
				t.use(s, user, Use{Kind: returned, Path: s.path, Operand: s.value})
			}
		case ir.Array:
			// In `[a, b] = [b, a]`, each element goes straight to its place in the pattern.
			for _, unpack := range user.Users {
				if unpack.Unpacked() == s.value {
					t.push(s.to(unpack, s.path))
				}
			}
			t.operation(s, user, t.Operation(user))
		default:
			t.operation(s, user, t.Operation(user))
		}
	}
}

// isSpecific reports whether a value has the type of a class or interface of the user's. What a Visible search
// finds inside its object is followed no further once it has such a type again.
func (t *trail) isSpecific(v *ir.Value) bool {
	own := t.values.TypeOf(v)
	symbol := t.Views.Types.Core(own).Symbol()
	return !own.IsTypeParameter() && symbol != nil && symbol.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) != 0 && !t.Views.Types.IsLibrary(typing.Declaration(symbol))
}

// to returns the step at another place.
func (s step) to(v *ir.Value, p access.Path) step {
	s.value, s.path = v, p
	return s
}

// read returns the step for what is at a path in the step's value, if the object may be there, or that may be in the object.
func (t *trail) read(s step, p access.Path) (step, bool) {
	rest, beyond, ok := access.Align(s.path, p)
	s.path, s.below = rest, join(s.below, beyond)
	return s, ok && (beyond == "" || t.mode&Deep != 0 && !t.isTooFar(s.below))
}

func (t *trail) operation(s step, user *ir.Value, op *effects.Operation) {
	for i := range op.Writes {
		if write := &op.Writes[i]; write.Object == s.value {
			if key, rest := s.path.Split(); s.path == "" {
				t.use(s, user, Use{Kind: Written, Write: write})
			} else if write.Stored.Value != nil && write.Touches(key) {
				t.use(s, user, Use{Kind: Replaced, Write: write, Path: rest})
			}
		}
	}
	for _, flow := range op.Flows {
		if flow.From.Value == s.value {
			t.flow(s, user, flow)
		}
	}
	for i := range op.Calls {
		t.invocation(s, &op.Calls[i])
	}
	if slices.Contains(op.Keeps, s.value) {
		t.use(s, user, Use{Kind: Kept, Operand: s.value})
		if op.Unknown && s.path != "" {
			t.iterate(s, user)
		}
	}
	if slices.Contains(op.Escapes, s.value) || (op.Unknown || op.Hosted) && t.mode&Proof != 0 {
		t.escape(s, user, nil)
	}
}

func (t *trail) flow(s step, user *ir.Value, flow effects.Flow) {
	next, ok := t.read(s, flow.From.Path)
	if ok && flow.Copies && next.path == "" {
		t.use(next, user, Use{Kind: Copied, Operand: s.value})
		// `{ ...o }` does not hold o, but it holds all that o does.
		next, ok = t.read(next, access.PathOf(access.Any))
		next.path = access.PathOf(access.Any)
	}
	if key, _ := next.path.Split(); !ok || flow.Copies && user.IsLiteral() && conversions.Overrides(user, s.value, key) {
		return
	}
	switch {
	case user.Op == ir.New && user.Name == "super" && flow.To.Value == user:
		t.escape(s, user, nil) // a built-in base class puts it in `this`
	case flow.To.Value != user:
		t.use(next, user, Use{Kind: Kept, Operand: s.value})
		if (flow.From.Path != "" || t.storesBlindly(user) || !t.stops(next, user)) && t.mode&Sharing == 0 {
			t.insert(next.to(flow.To.Value, flow.To.Path+next.path), "", user, s.value, 0)
		}
	case flow.To.Path != "" && flow.From.Path == "" && t.mode&Sharing != 0:
		t.use(next, user, Use{Kind: Kept, Operand: s.value})
	case flow.From.Path == "" || !typing.IsPrimitive(t.values.TypeOf(user)):
		t.push(next.to(user, flow.To.Path+next.path))
	}
}

// storesBlindly reports whether an instruction is `Object.assign` or the like, whose parameter says nothing of how its target sees what it gets.
func (t *trail) storesBlindly(user *ir.Value) bool {
	return slices.ContainsFunc(t.Operation(user).Writes, func(write effects.Write) bool { return write.Blind && !write.Object.IsLiteral() })
}

// view returns how a user sees the object, which it gets in an operand. It reports whether that is a target's view.
func (t *trail) view(s step, user *ir.Value) (views.View, bool) {
	for operand, arg := range slices.Backward(user.Args) {
		if arg != s.value.Instr {
			continue
		}
		if target, reason := t.values.Classify(user, operand); reason == "" {
			view, _ := t.Views.Target(&target)
			if target.Spreads(s.value) {
				_, s.path = s.path.Split()
				view.Type = t.values.SpreadTo(target)
			}
			return t.Views.At(view, s.path), true
		}
	}
	return t.Views.At(t.Views.Of(s.value), s.path), false
}

// stops reports whether the target that a user gives the object ends the trail.
func (t *trail) stops(s step, user *ir.Value) bool {
	if t.mode&(Sharing|Calls) != 0 && !t.Views.Annotated {
		return false
	}
	v, isTarget := t.view(s, user)
	if !isTarget {
		return false
	}
	if t.Views.IsFixed(v) {
		if t.use(s, user, Use{Kind: Fixed, Operand: s.value}); t.mode&(Lengths|Deep) == Lengths {
			return true
		}
	}
	if v.Access() == rtype.DeepImmutable && t.mode&Sharing != 0 {
		t.use(s, user, Use{Kind: Frozen, Operand: s.value})
	}
	switch {
	case t.mode&(Sharing|Calls) != 0 || t.Views.Types.IsOpaque(v.Type):
		return false
	case t.mode&Deep != 0:
		// Something in it may be `unknown`, and written after a test.
		return v.Access() == rtype.DeepImmutable || t.mode&Visible == 0 && !t.Views.MayWriteWithin(v)
	}
	return !t.Views.MayWrite(v, access.Any) && !t.Views.MayCallMethods(v)
}

// escape hands the object to unseen code, which gets it as a user's operand.
func (t *trail) escape(s step, user *ir.Value, call *effects.Invocation) {
	if t.mode&Visible == 0 {
		view, _ := t.view(s, user)
		t.escapeAs(s, user, view, Use{Operand: s.value, Call: call})
	}
}

func (t *trail) escapeAs(s step, at *ir.Value, view views.View, u Use) {
	if u.Kind, u.View = Escaped, view; view.Type == nil {
		u.View.Type = t.Views.Types.GetUnknownType()
	}
	t.use(s, at, u)
}

// store follows the object into a variable.
func (t *trail) store(s step, store *ir.Value) {
	variable := store.Var
	if store.IsTemporary() {
		for _, load := range store.Graph.Mentions(variable) {
			if load.Op == ir.Load {
				t.push(s.to(load, s.path))
			}
		}
		return
	}
	isLocal := variable.Owner == store.Graph.Node
	if !isLocal {
		t.use(s, store, Use{Kind: Kept, Operand: s.value})
	} else if !isParameter(s.value) {
		t.use(s, store, Use{Kind: Aliased, Operand: s.value})
	}
	if t.stops(s, store) {
		return
	}
	if t.mode&Visible == 0 && (s.through == nil || birth(variable) < birth(s.through)) {
		s.through = variable
	}
	if effects.IsPublic(variable) {
		t.escapeAs(s, store, t.Views.At(t.Views.Declared(variable.Declaration), s.path), Use{})
	}
	for _, load := range t.effects.Loads(variable) {
		switch {
		case !isLocal:
			t.afterwards(s, store, t.from(load, s.path, t.mode), Use{})
		case load.Graph != store.Graph:
			t.captured(s, store, load)
		case !variable.Usage().Reassigned || variable.Usage().Shared || store.Reaches(load, variable):
			t.push(s.to(load, s.path))
		}
	}
}

func isParameter(v *ir.Value) bool {
	return slices.ContainsFunc(v.Sources(), func(source *ir.Value) bool { return source.Op == ir.Param })
}

// birth orders the variables in scope at one place, so that none outlives an earlier one.
func birth(variable *ir.Var) int {
	if root := ast.GetRootDeclaration(variable.Declaration); root.Parent.Kind == ast.KindVariableDeclarationList && root.Parent.Flags&ast.NodeFlagsBlockScoped == 0 {
		return -1
	}
	return variable.Declaration.Pos()
}

// captured adds the uses made through a value of a nested function, which are made whenever that runs.
func (t *trail) captured(s step, at, inner *ir.Value) {
	moments, timed := t.during(at.Graph, inner)
	if closure := t.closureIn(at.Graph, inner); closure != nil && !timed {
		at = closure
	}
	if !timed {
		if t.mode&Proof == 0 {
			t.use(s, at, Use{Kind: Kept, Cause: inner})
		}
		t.afterwards(s, at, t.from(inner, s.path, t.mode), Use{})
		return
	}
	for _, moment := range moments {
		t.include(t.from(inner, s.path, t.mode), s, moment, false, func(u Use) {
			if u.Kind == returned {
				t.afterwards(step{below: join(s.below, u.Below), through: s.through}, moment, t.result(inner.Graph.Node, u.Path, t.mode), u)
			} else {
				t.use(s, moment, u)
			}
		})
	}
}

// afterwards adds the uses of another trail, which may be made at any time once an instruction has left the object there.
// If that trail cannot say how the object gets to unseen code, exit does.
func (t *trail) afterwards(s step, at *ir.Value, other *trail, exit Use) {
	t.include(other, s, at, true, func(u Use) {
		if u.Cause == nil {
			u.Cause, u.Operand = exit.Cause, exit.Operand
		}
		switch u.Later = true; u.Kind {
		case Aliased, forwarded:
		case returned:
			// A function that returns its own result, in a cycle, adds nothing the second time.
			next := step{path: u.Path, below: join(s.below, u.Below), through: s.through}
			if key := (step{value: u.At, path: next.path, below: next.below}); t.left.add([2]step{key, {value: at}}) {
				t.afterwards(next, at, t.result(u.At.Graph.Node, u.Path, t.mode), u)
			}
		default:
			t.use(s, at, u)
		}
	})
}

// result returns the trail of what a function returns.
func (a *Analysis) result(function *ast.Node, p access.Path, mode Mode) *trail {
	return a.started(start{node: function, path: p, mode: mode}, func(t *trail) {
		calls, complete := a.callsOf(function)
		for _, call := range calls {
			t.returned(step{path: p}, call)
		}
		if !complete && mode&Visible != 0 && ast.IsFunctionExpressionOrArrowFunction(function) && a.values.ValueAt(function) != nil {
			t.returnedThrough(a.from(a.values.ValueAt(function), "", Calls), p, map[*trail]bool{})
		} else if !complete {
			view := views.View{Type: a.values.ResultOf(function)}
			if ast.IsFunctionLike(function) {
				view.Spec = a.Views.Result(function).Spec
			}
			if a.describesMember(function) {
				view.Type = a.Views.Result(function).Type
			}
			if view = a.Views.At(view, p); view.Type == nil {
				view.Type = a.Views.Types.GetUnknownType()
			}
			t.add(Use{Kind: Escaped, View: view})
		}
	})
}

// describesMember reports whether a function is the `get` of a descriptor. The library types its result as `any`, but it is read as a member.
func (a *Analysis) describesMember(function *ast.Node) bool {
	member := function
	if ast.IsFunctionExpressionOrArrowFunction(function) {
		member = function.Parent
	}
	return member.Parent != nil && ast.IsObjectLiteralExpression(member.Parent) && member.Name() != nil && ast.IsIdentifier(member.Name()) && member.Name().Text() == "get" &&
		typing.IsAny(a.values.ResultOf(function))
}

// insert follows the object into a container, and so to everything that holds the container.
// That is at a path in the step's value, and the step's own path leads from it to the object.
func (t *trail) insert(s step, container access.Path, at, stored *ir.Value, depth int) {
	whole := container + s.path
	if whole.Len() > maxDepth || depth > maxDepth {
		t.giveUp(s, at)
		return
	}
	key, rest := whole.Split()
	if _, field := t.Views.Types.Under(t.values.TypeOf(s.value), key); t.isPrivate(field) {
		t.afterwards(s, at, t.field(field, rest, t.mode), Use{})
		return
	} else if t.mode&(Calls|Visible) != 0 && isNamedInSource(field) {
		// These searches make little of an escape, so they also look at what the field's own file does with it.
		t.afterwards(s, at, t.field(field, rest, t.mode), Use{})
	}
	for _, source := range s.value.Sources() {
		// Whoever else holds the container sees it as this function does.
		leak := func() {
			holder := t.Views.Of(source)
			view := t.Views.At(holder, whole)
			if view.Type == nil && typing.IsGeneric(holder.Type) {
				view.Type = holder.Type
			}
			t.escapeAs(s, at, view, Use{Operand: stored})
		}
		switch op, held := t.Operation(source), t.Constant(source); {
		case source.Op == ir.Const:
		case op.Same != nil:
			t.insert(s.to(op.Same, s.path), container, at, stored, depth)
		case t.isMade(source):
			if source.Graph == at.Graph {
				t.push(s.to(source, whole))
			} else {
				t.afterwards(s, at, t.from(source, whole, t.mode), Use{})
			}
			// `[...rows][0]` is no newer than `rows[0]`, nor is `o.list` new after `o.list = shared`.
			if container != "" && !t.isLiteralTree(source) {
				leak()
			} else if container != "" {
				t.from(source, container, 0).wait(func(u Use) {
					if u.Kind == Replaced && (u.Write.Stored.Path != "" || !t.isLiteralTree(u.Write.Stored.Value)) {
						leak()
					}
				})
			}
		case held != nil && (t.isMade(held) || source.Var.Declaration.Kind == ast.KindVariableDeclaration && source.Var.Declaration.Type() == nil):
			t.insert(s.to(held, s.path), container, at, stored, depth+1)
		case (source.Op == ir.GetField || source.Op == ir.GetIndex) && len(op.Calls) == 0 && len(op.Flows) == 1:
			t.insert(s.to(source.Arg(0), s.path), op.Flows[0].From.Path+container, at, stored, depth)
		default:
			leak()
		}
	}
}

// isMade reports whether a value is a new object whose holders are all found by following it.
func (t *trail) isMade(v *ir.Value) bool {
	op := t.Operation(v)
	return op.Same != nil && t.isMade(op.Same) || op.Fresh && v.Op != ir.RestParams && (v.Op != ir.New || len(op.Calls) == 0)
}

// Constant returns the value that an instruction loads from a variable which is never reassigned, or nil.
func (a *Analysis) Constant(load *ir.Value) *ir.Value {
	variable := load.Var
	if load.Op != ir.Load || variable.Usage().Reassigned || variable.Declaration.Flags&ast.NodeFlagsAmbient != 0 {
		return nil
	}
	for _, store := range a.effects.Mentions(variable) {
		if store.Op == ir.Declare {
			return store.Arg(0)
		}
	}
	return nil
}

// isPrivate reports whether only its own file uses a field.
func (a *Analysis) isPrivate(field *ast.Node) bool {
	return isNamedInSource(field) && ir.IsPrivate(field) && !a.effects.IsIntrudedOn(field)
}

func isNamedInSource(field *ast.Node) bool {
	return views.IsClassField(field) && field.Flags&ast.NodeFlagsAmbient == 0 && ast.IsMemberName(field.Name())
}

// field returns the trail of what a field holds, in any object, through the reads in the field's own file.
func (a *Analysis) field(field *ast.Node, p access.Path, mode Mode) *trail {
	return a.started(start{node: field.Name(), path: p, mode: mode}, func(t *trail) {
		for _, v := range a.effects.Accesses(field) {
			if v.Op == ir.GetField || v.Op == ir.GetIndex {
				t.push(step{value: v, path: p})
			}
		}
	})
}
