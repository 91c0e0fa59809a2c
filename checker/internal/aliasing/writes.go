package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkAssignment checks the assignments that tsc accepts though an annotation or a member of a union forbids them.
func (k *Checker) checkAssignment(v *ir.Value) {
	if !ast.IsAccessExpression(v.Node) {
		return // a field's initializer
	}
	if v.Op != ir.Delete && k.Enabled(verdict.Variance) && len(k.Types.Objects(k.Values.TypeOf(v.Arg(0)))) > 1 {
		k.checkUnionWrite(v)
	}
	if v.Op == ir.SetField && views.IsConstantExport(k.Types.Property(v.Node, v.Name)) {
		k.Fail(verdict.Immutability, escape.NodeOf(v), finding.Quote(v.Node)+" is a module's export, so this write to it throws", "have that module export a function that sets it")
	}
	if k.isReadOnlyArray(v.Arg(0)) {
		k.checkWrite(v, v.Arg(0), access.Element, true)
	}
	if !k.Views.Annotated || !k.Enabled(verdict.Immutability) {
		return
	}
	object := k.Views.Of(v.Arg(0))
	for _, key := range k.Values.KeysAccessed(v) {
		field := k.Types.Field(object.Type, key)
		checkedByTsc := field != nil && (field.CheckFlags&ast.CheckFlagsReadonly != 0 ||
			field.ValueDeclaration != nil && ast.HasSyntacticModifier(field.ValueDeclaration, ast.ModifierFlagsReadonly))
		if !checkedByTsc || ast.IsClassLike(views.ThisOwner(v.Graph.Node)) {
			k.checkWrite(v, v.Arg(0), key, object.IsReadOnly())
		}
	}
}

// checkUnionWrite checks an assignment to a member of a union. tsc accepts a value that suits any one
// of the union's members, as in `shape.kind = "disc"`, whichever the object is.
func (k *Checker) checkUnionWrite(v *ir.Value) {
	value, key := v.Arg(len(v.Args)-1), k.Values.KeyAccessed(v)
	isStep := value.Op == ir.Unary || value.Op == ir.Binary && v.Source == value.Node && ast.IsAssignmentExpression(v.Source, false)
	members, stored := k.Types.Objects(k.Views.Operand(v, v.Arg(0)).Type), k.Views.Operand(v, value).Type
	for _, member := range members {
		wanted, field := k.Types.Under(member, key)
		if len(members) < 2 || wanted == nil || field != nil && ast.IsAccessor(field) || k.Types.IsTypeAssignableTo(stored, wanted) {
			continue
		}
		// `o.n++` and `o.n += 1` keep a number a number, and a bigint a bigint.
		if isStep && k.Types.Kinds(stored) != scalar.String && (k.Types.IsTypeAssignableTo(k.Types.GetNumberType(), wanted) || k.Types.IsTypeAssignableTo(k.Types.GetBigIntType(), wanted)) {
			continue
		}
		part := fmt.Sprintf("whose `%s`", key)
		if field == nil {
			// Under a computed key, tsc has checked the value against each named member.
			if part = "which"; k.isOwnElement(&k.Escape.Operation(v).Writes[0]) || !key.IsIndex() && len(k.Types.GetIndexInfosOfType(member)) == 0 {
				continue
			}
		}
		k.Fail(verdict.Variance, v.Node,
			fmt.Sprintf("%s may be a %s, %s cannot hold %s", finding.Quote(v.Node.Expression()), k.DescribeType(member), part, finding.Quote(finding.SyntaxOf(v, value))),
			"test which member of the union it is first, or make a new object", finding.Note(field, "the member is declared here"))
		return
	}
}

// checkWrite checks one write to an object, given whether its view forbids the write outright.
func (k *Checker) checkWrite(write, object *ir.Value, key access.Key, forbidden bool) {
	view, node, at := k.Views.Of(object), finding.SyntaxOf(write, object), escape.NodeOf(write)
	if forbidden {
		what := finding.AccessWord(view)
		origin := finding.AnnotationNote(view.Spec, "it is declared "+what+" here")
		switch source := ir.Uncast(object); {
		case origin.Text != "":
		case source.Op == ir.This && view.IsReadOnly():
			origin = finding.Note(views.ThisOwner(source.Graph.Node), "this method promises not to write its receiver")
		case source.Op == ir.Load:
			origin = finding.Note(source.Var.Declaration, "it is declared here")
		case source.Op == ir.GetField:
			origin = finding.Note(typing.Declaration(k.Values.MemberRead(source)), "it is declared here")
		}
		k.Fail(verdict.Immutability, at, fmt.Sprintf("%s is %s, but this writes to it", finding.Quote(node), what), "make a copy, and change that", origin)
		return
	}
	if !k.Views.IsImmutableField(view, key) {
		return
	}
	field := typing.Declaration(k.Types.Field(view.Type, key))
	if isFirstWrite(write, field) {
		return
	}
	if found := k.Escape.Check(effects.Ref{Value: object}, write, escape.Claim{Kind: escape.Unshared}); found != nil {
		k.Fail(verdict.Immutability, at, fmt.Sprintf("the field `%s` is immutable, and %s is not the only reference to its object", key, finding.Quote(node)),
			"set the field in the constructor, or before the object is shared", finding.ObstacleNote(found), finding.Note(field, "the field is declared immutable here"))
	} else {
		k.Prove(verdict.Immutability, at)
	}
}

// isFirstWrite reports whether a constructor gives a field its first value. Who sees it before is for `init` to say.
func isFirstWrite(write *ir.Value, field *ast.Node) bool {
	if write.Op != ir.SetField || ir.Uncast(write.Arg(0)).Op != ir.This || field.Parent != write.Graph.Node {
		return false
	}
	for other := range write.Graph.Values {
		if other.Op == ir.SetField && other.Name == write.Name && other.Precedes(write, nil) {
			return false
		}
	}
	return true
}

// checkCall checks what a call does to its receiver, or to the object that a library function changes.
func (k *Checker) checkCall(call *ir.Value) {
	callee := k.Views.Called(call)
	switch {
	case callee == nil:
	case !k.Types.IsLibrary(callee):
		k.checkReceiver(call)
		k.freezing.CheckHelper(call, callee)
		for position, parameter := range ir.Parameters(callee) {
			if parameter.Type() != nil && parameter.Type().Kind == ast.KindIndexedAccessType && position < len(call.Arguments()) && k.Enabled(verdict.Variance) {
				k.instances.CheckKeyedArgument(call, position, parameter)
			}
		}
	case k.Views.Freezes(call):
		k.freezing.CheckFreeze(call, effects.Ref{Value: call.Arg(2)})
	default:
		k.checkBorrowedReceiver(call)
		k.freezing.CheckCallback(call)
		k.freezing.CheckSeal(call)
		k.checkListedMethods(call)
		k.checkJoinedCallback(call)
		k.checkFlattenedMatches(call)
		contract := k.Effects.Callee(call.Instr).Contract
		if contract == nil || contract.Changed != "" && (contract.Changed != "this" || k.Views.Annotated || k.isReadOnlyMember(call.Arg(0)) || k.isReadOnlyArray(call.Arg(1))) {
			op := k.Escape.Operation(call)
			for i := range op.Writes {
				k.checkLibraryWrite(call, &op.Writes[i])
			}
		}
	}
}

// isReadOnlyMember reports whether a method is reached through Readonly<T>, `as const` or the like.
func (k *Checker) isReadOnlyMember(method *ir.Value) bool {
	if method.Op != ir.GetField {
		return false
	}
	symbol := k.Types.Property(method.Node, method.Name)
	return symbol != nil && symbol.CheckFlags&ast.CheckFlagsReadonly != 0
}

// isReadOnlyArray reports whether a value is declared as no array but a read-only one. `Array.isArray` makes tsc forget that.
func (k *Checker) isReadOnlyArray(v *ir.Value) bool {
	objects := k.Types.Objects(k.Values.TypeOf(v))
	return len(objects) > 0 && !slices.ContainsFunc(objects, func(t *typing.Type) bool { return !k.Types.IsArray(t) || !k.Types.IsReadonlyArray(t) })
}

// checkEvolving checks an array whose type tsc infers from what it has been given so far. In
// `const xs = []; xs.push("a"); const names: string[] = xs; xs.push(1)`, only xs learns of the number.
func (k *Checker) checkEvolving(declare *ir.Value) {
	if list := declare.Args[0]; list.Op != ir.Array || len(list.Args) > 0 || declare.IsTemporary() || !conversions.IsAuto(declare.Var.Declaration) {
		return
	}
	loads := slices.DeleteFunc(slices.Clone(declare.Graph.Mentions(declare.Var)), func(v *ir.Value) bool { return v.Op != ir.Load })
	for _, shared := range loads {
		if !slices.ContainsFunc(k.Escape.Uses(shared, "", escape.Sharing), func(u escape.Use) bool {
			return u.Kind == escape.Aliased && u.At == u.Cause || u.Kind == escape.Kept && u.At.Op != ir.Call || u.Kind == escape.Escaped && u.Call != nil
		}) {
			continue
		}
		d := views.Difference{Kind: views.Wider, Key: access.Element, From: views.View{Type: k.Values.Narrowed(shared)}}
		for _, later := range loads {
			for _, u := range k.Escape.Uses(later, "", escape.Visible) {
				if u.Kind == escape.Written && u.At == u.Cause && k.Types.IsArrayType(d.From.Type) && shared.Reaches(later, declare.Var) && k.breaks(handover{}, d, u) {
					k.Fail(verdict.Variance, escape.NodeOf(u.At), fmt.Sprintf("%s was shared as %s, but this stores something else in it", finding.Quote(shared.Node), k.Describe(d.From)),
						"declare the array's type, or share a copy", finding.Note(shared.Node, "it is shared here"))
					return
				}
			}
		}
	}
}

func (k *Checker) checkLibraryWrite(call *ir.Value, write *effects.Write) {
	object, u := k.Views.Operand(call, write.Object), escape.Use{Kind: escape.Written, At: call, Cause: call, Write: write}
	if made := ir.Uncast(write.Object); made.IsLiteral() && (made.Op != ir.Array || !write.Copies || len(made.Args) == 0 && made == write.Object) {
		return // the result has a type of its own
	}
	isOwnMethod := write.Object == call.Arg(1)
	if object.IsReadOnly() || isOwnMethod && (k.isReadOnlyMember(call.Arg(0)) || k.isReadOnlyArray(write.Object)) {
		k.checkWrite(call, write.Object, write.Key, true)
	}
	if isOwnMethod && k.Views.Annotated && k.mixesRefinements(object) && call.Args[0].Name != "push" && call.Args[0].Name != "pop" {
		k.Fail(verdict.Refinement, call.Node, fmt.Sprintf("the elements of %s have different refinements, but this may move them", finding.Quote(finding.SyntaxOf(call, write.Object))), "work on a copy")
	}
	if isOwnMethod || len(write.Changes) == 0 {
		return
	}
	// tsc holds neither `Object.assign(o, patch)` nor `push.call(xs, x)` to the object's type.
	write.Blind = true
	node := finding.SyntaxOf(call, write.Object)
	if write.Copies && object.Type.IsTypeParameter() && !views.IsThis(object.Type) {
		if source := k.Views.Operand(call, write.Stored.Value).Type; k.Types.IsKeylessMapping(source) && !k.Types.IsTypeAssignableTo(source, object.Type) {
			k.Fail(verdict.Variance, call.Node, fmt.Sprintf("%s must stay a %s, but this may copy undefined into any of its members", finding.Quote(node), k.Describe(object)),
				"copy only the members that are defined, or make a new object")
		}
	}
	k.checkBlindlyStored(call, object, u)
	violations := k.violations(handover{}, object, u)
	if write.Copies {
		// Those leave out methods, which a member of the same name hides.
		source := k.Views.Operand(call, write.Stored.Value)
		for _, key := range k.Types.Keys(source.Type) {
			if d := (views.Difference{Kind: views.Wider, Key: key, From: object}); typing.IsMethod(k.Types.Field(object.Type, key)) && k.breaks(handover{}, d, u) {
				violations = append(violations, d)
			} else if k.Views.Requires(source, key) && slices.ContainsFunc(k.Types.Objects(object.Type), func(t *typing.Type) bool { return k.Views.IsGetter(views.View{Type: t}, key) }) {
				k.Fail(verdict.Immutability, call.Node, fmt.Sprintf("`%s` of %s has no setter, so this write to it throws", key, finding.Quote(node)), "leave that member out of the source")
			}
		}
	}
	if len(violations) == 0 && len(k.Types.Objects(object.Type)) == 1 && k.Views.ForbidsAdding(object) {
		violations = []views.Difference{{Kind: views.Writable, Key: write.Key, From: object}}
	}
	for _, d := range violations {
		k.reportBlindWrite(call, node, d, u)
	}
}

// checkBlindlyStored checks an object that a library function stores, which from then on has the type of its new place.
func (k *Checker) checkBlindlyStored(call *ir.Value, object views.View, u escape.Use) {
	stored := u.Write.Stored
	if stored.Value == nil {
		return
	}
	target := &conversions.Target{Kind: conversions.Argument, User: call, Position: max(slices.Index(call.Arguments(), stored.Value.Instr), 0)}
	h := k.handoverOf(conversions.Conversion{Value: stored.Value, Node: finding.SyntaxOf(call, stored.Value), Target: target})
	h.isStored = true
	for _, key := range k.Types.Keys(object.Type) {
		if !k.mayName(handover{}, u, key) {
			continue
		}
		from, p := k.stored(handover{}, u, object, key), stored.Path
		if h.to = k.Views.Member(object, key); from.Type == nil || k.Types.IsOpaque(h.to.Type) || !k.Types.IsTypeAssignableTo(from.Type, h.to.Type) {
			continue
		}
		k.checkPreconditions(h.node, from.Type, h.to)
		if u.Write.Copies {
			p += access.PathOf(key)
		}
		differences := slices.Clone(k.Views.Compare(from, h.to))
		for i := range differences {
			differences[i].Path = p + differences[i].Path
		}
		k.checkDifferences(h, differences)
	}
}

func (k *Checker) reportBlindWrite(call *ir.Value, node *ast.Node, d views.Difference, u escape.Use) {
	wanted, object := k.Views.Written(d.From, d.Key), u.Write.Object
	member := finding.Note(typing.Declaration(k.Types.Field(d.From.Type, d.Key)), "the member is declared here")
	switch {
	case d.Kind == views.Writable && k.Views.IsImmutableField(d.From, d.Key):
		k.checkWrite(call, object, d.Key, !k.Views.IsImmutableField(k.Views.Of(object), d.Key))
	case d.Kind == views.Writable:
		// A read-only type is no obstacle to filling in an object that nobody else has yet.
		if k.freezing.IsFrozen(object) || k.Escape.Check(effects.Ref{Value: object}, call, escape.Claim{Kind: escape.Unshared, Unfrozen: true}) != nil {
			k.checkWrite(call, object, d.Key, true)
		}
	case d.Kind == views.Unrefined:
		k.Fail(verdict.Refinement, call.Node, fmt.Sprintf("%s must hold only %s%s, which cannot be proven of this write", finding.Quote(node), k.Describe(wanted), finding.Under(d.Key)),
			"assign the member directly", finding.AnnotationNote(wanted.Spec, "the refinement is declared here"))
	case d.Kind == views.Resizable:
		k.Fail(verdict.Variance, call.Node, finding.Quote(node)+" has a fixed length, but this may resize it", "work on a copy")
	case d.Kind == views.Wider && u.Write.Deletes:
		k.Fail(verdict.Variance, call.Node, fmt.Sprintf("%s must have `%s`, but this may delete it", finding.Quote(node), d.Key), "make the member optional, or make a new object", member)
	case d.Kind == views.Wider:
		k.Fail(verdict.Variance, call.Node,
			fmt.Sprintf("%s holds only %s%s, but this may store %s there", finding.Quote(node), k.DescribeType(wanted.Type), finding.Under(d.Key), k.DescribeType(k.stored(handover{}, u, d.From, d.Key).Type)),
			"assign the member directly, after testing the value", member)
	}
}
