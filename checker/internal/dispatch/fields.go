package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch/survey"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func classOf(field *ast.Node) *ast.Node {
	if field.Kind == ast.KindParameter {
		return field.Parent.Parent
	}
	return field.Parent
}

// IsImmutable reports whether nobody writes a field once its object is initialized.
func (r *Resolver) IsImmutable(field *ast.Symbol) bool {
	if field == nil || len(field.Declarations) == 0 {
		return false
	}
	first := field.Declarations[0]
	return (r.specs.IsImmutableProperty(field) || len(field.Declarations) == 1 && r.isFinal(first)) && !r.changesInUse(first) && !r.isRedefined(first)
}

// isRedefined reports whether a subclass gives a field a second value, after its own class's constructor has used the first:
//
//	class Ring { readonly capacity = 4; data = new Array(this.capacity) }
//	class BigRing extends Ring { readonly capacity = 8 }
func (r *Resolver) isRedefined(field *ast.Node) bool {
	if field.Flags&ast.NodeFlagsAmbient != 0 || !ast.IsClassLike(classOf(field)) || ast.HasAbstractModifier(field) {
		return false
	}
	return remember(r, r.redefined, field, func() bool {
		return slices.ContainsFunc(r.redeclarations(field), func(other *ast.Node) bool {
			return other.Flags&ast.NodeFlagsAmbient == 0 && !ast.HasAmbientModifier(other) && (!r.hasKnownBases(classOf(other)) || slices.Contains(r.Bases(classOf(other)), classOf(field)))
		})
	})
}

// changesInUse reports whether a constructor may change a field that code which it has started has already read.
// The `init` rule sees to it that a field is not read before its first value, unless it may be undefined.
func (r *Resolver) changesInUse(field *ast.Node) bool {
	class := classOf(field)
	if field.Flags&ast.NodeFlagsAmbient != 0 || !ast.IsClassLike(class) || field.Name() == nil || !ast.IsMemberName(field.Name()) {
		return false
	}
	constructor := ast.FindConstructorDeclaration(class)
	if constructor == nil {
		return false
	}
	r.Consult(constructor)
	return remember(r, r.changing, field, func() bool { return r.isWrittenLate(field) })
}

// isWrittenLate reports whether a constructor writes a field that could be read, after code that has `this` may have run.
func (r *Resolver) isWrittenLate(field *ast.Node) (late bool) {
	name, readable := ir.PropertyName(field.Name()), typing.AcceptsUndefined(r.types.Declared(field))
	isThis := func(in *ir.Instr) bool { return in != nil && in.Op == ir.This }
	// exposed says that a call may reach `this` without being passed it.
	exposed, started := false, false
	var visit func(in *ir.Instr)
	visit = func(in *ir.Instr) {
		switch in.Op {
		case ir.Loop:
			// A second round follows all that the first one did.
			ir.Walk(in.Body, visit)
		case ir.Closure:
			_, this := r.program.Captures(r.program.Func(in.Node))
			exposed = exposed || this
		case ir.GetField, ir.SetField:
			if in.Op == ir.SetField && in.Name == name {
				late, readable = late || started && readable, readable || !started
			}
			exposed = exposed || slices.ContainsFunc(in.Args[1:], isThis)
			started = started || (exposed || isThis(in.Args[0])) && r.types.IsAccessor(r.types.Property(in.Node, in.Name))
		case ir.Call, ir.New:
			started = started || exposed || in.Name != "super" && slices.ContainsFunc(in.Args, isThis)
		default:
			exposed = exposed || slices.ContainsFunc(in.Args, isThis)
		}
	}
	ir.Walk(r.program.Func(classOf(field)).Body, visit)
	return late
}

// isFinal reports whether only its constructor writes a private field.
func (r *Resolver) isFinal(field *ast.Node) bool {
	if field.Kind != ast.KindPropertyDeclaration && field.Kind != ast.KindParameter || !ir.IsPrivate(field) || field.Flags&ast.NodeFlagsAmbient != 0 {
		return false
	}
	r.ConsultFile(field)
	return remember(r, r.final, field, func() bool {
		return !ast.IsStatic(field) && r.IsFileLocal(field) && !slices.ContainsFunc(r.AccessesOf(field), func(access *ast.Node) bool {
			return ast.IsAccessExpression(access) && ir.IsWritten(access) && (!isOnThis(access) || ir.Container(access) != classOf(field))
		})
	})
}

// IsFileLocal reports whether every write to a field names it, in its own file.
func (r *Resolver) IsFileLocal(field *ast.Node) bool {
	class := classOf(field)
	if field.Flags&ast.NodeFlagsAmbient != 0 || !ast.IsMemberName(field.Name()) || len(field.Decorators()) > 0 || len(class.Decorators()) > 0 || ast.HasAccessorModifier(field) {
		return false
	}
	if field.Name().Kind == ast.KindPrivateIdentifier {
		return true
	}
	index := r.program.Index(ast.GetSourceFileOfNode(field))
	if !ir.IsPrivate(field) {
		// Only a class that no other file can extend or imitate has readonly fields that are its own.
		redeclared := slices.ContainsFunc(index.Members[field.Name().Text()], func(other *ast.Node) bool { return other != field && other.Kind != ast.KindPropertyAssignment })
		if !ast.HasSyntacticModifier(field, ast.ModifierFlagsReadonly) || redeclared || !r.IsSealed(class) || !r.types.IsNominal(r.types.GetDeclaredTypeOfSymbol(class.Symbol())) {
			return false
		}
	}
	return !r.isReachedByKey(field) && !slices.ContainsFunc(index.ThisUses, func(this *ast.Node) bool {
		return ast.IsNodeDescendantOf(this, class) && r.writesAnyField(ir.Outermost(this))
	})
}

// writesAnyField reports whether a use of an object writes fields that it does not name.
func (r *Resolver) writesAnyField(object *ast.Node) bool {
	switch parent := object.Parent; parent.Kind {
	case ast.KindElementAccessExpression:
		return ir.IsWritten(parent) && !ast.IsStringLiteralLike(parent.AsElementAccessExpression().ArgumentExpression)
	case ast.KindCallExpression:
		callee := parent.Expression()
		return callee.Kind == ast.KindPropertyAccessExpression && len(parent.Arguments()) > 0 && parent.Arguments()[0] == object &&
			slices.Contains([]string{"assign", "defineProperty", "defineProperties", "set", "deleteProperty"}, callee.Name().Text()) && r.types.IsLibrary(valueDeclaration(r.types.Property(callee, "")))
	}
	return false
}

func valueDeclaration(symbol *ast.Symbol) *ast.Node {
	if symbol == nil {
		return nil
	}
	return symbol.ValueDeclaration
}

// AccessesOf returns the accesses in a member's file that may reach it.
func (r *Resolver) AccessesOf(member *ast.Node) []*ast.Node {
	name := member.Name().Text()
	r.ConsultMentions(member, name)
	return slices.DeleteFunc(slices.Clone(r.program.Index(ast.GetSourceFileOfNode(member)).Accesses[name]), func(access *ast.Node) bool {
		symbol := r.types.Property(access, name)
		return symbol != nil && r.IsAnotherMember(symbol, member)
	})
}

// IsAnotherMember reports whether a property is known not to be a class's member. An interface may
// describe the class's instances, so only another class's or the library's property is.
func (r *Resolver) IsAnotherMember(symbol *ast.Symbol, member *ast.Node) bool {
	for _, declaration := range symbol.Declarations {
		owner := classOf(declaration)
		if owner == classOf(member) || !ast.IsClassLike(owner) && !r.types.IsLibrary(declaration) && !ir.IsPrivate(member) {
			return false
		}
	}
	return len(symbol.Declarations) > 0
}

// KeepsTestedValue reports whether each instance of a class keeps, in a read-only field, what its constructor has tested.
func (r *Resolver) KeepsTestedValue(field *ast.Node, symbol *ast.Symbol) bool {
	class, name := classOf(field), survey.MemberName(field)
	if !ast.IsClassLike(class) || !ast.HasSyntacticModifier(field, ast.ModifierFlagsReadonly) || !survey.TestsArguments(class) ||
		ast.HasDecorators(class) || ast.HasDecorators(field) || ast.HasAbstractModifier(field) || !r.IsImmutable(symbol) || len(r.redeclarations(field)) > 0 {
		return false
	}
	return !slices.ContainsFunc(slices.Concat(r.linked(field, name, survey.Rewriting), r.linked(field, survey.AnyName, survey.Rewriting)), func(d *survey.Definition) bool {
		t := r.types.GetTypeAtLocation(d.Target)
		other := r.types.Member(t, name)
		return other == nil && r.isVague(t) && d.Name == name || other != nil && !r.IsAnotherMember(other, field)
	})
}
