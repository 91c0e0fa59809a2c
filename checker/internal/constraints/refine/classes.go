package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/infer"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// MakeRaw suspends an object's invariants, which are then owed.
func (x *Refiner) MakeRaw(object *symbolic.Value, class *ast.Symbol, constructing bool) {
	object.Own.Raw = &symbolic.Rawness{Class: class, Constructing: constructing, From: x.Clock}
	x.Raw = append(x.Raw, object)
}

// Finish ends the time in which an object's invariants are owed.
func (x *Refiner) Finish(object *symbolic.Value) {
	if symbolic.IsRaw(object) {
		object.Own.Raw.Until = x.Tick()
	}
}

// NewInstance makes the object that a class's constructor starts with.
func (x *Refiner) NewInstance(site, class *ast.Node) *symbolic.Value {
	object := x.Allocate(site, scalar.Object, 0, func(at symbolic.Location) *symbolic.Value {
		// The class's own fields start out undefined. What a base class does to others shows as a later event.
		if at.Region == effects.Property && at.Field != nil && ir.OwnerOf(at.Field) == class.Symbol() && at.Field.Flags&ast.NodeFlagsAmbient == 0 &&
			(at.Field.Kind == ast.KindPropertyDeclaration || at.Field.Kind == ast.KindParameter) && !ast.HasAbstractModifier(at.Field) && !ast.HasAmbientModifier(at.Field) {
			return x.Undefined()
		}
		return nil
	})
	object.Type = x.Types.GetDeclaredTypeOfSymbol(class.Symbol())
	if shape := x.Types.Traits(object.Type).Shape; shape.Is(typing.Builtin) {
		object.Shape = shape
	}
	x.MakeRaw(object, class.Symbol(), true)
	object.Own.Raw.From = object.Own.Time
	return object
}

// Initializations returns the immutable fields that a summarized call may write: those of an object under
// construction, and of a unique argument.
func (x *Refiner) Initializations(call *symbolic.Call, agreed *Contract, unseen bool) (changes []symbolic.Change) {
	all := effects.Change{Region: effects.Property, Initializes: true}
	if call.Constructs && call.This.Own != nil {
		changes = append(changes, symbolic.Change{Change: all, Object: call.This})
	} else if unseen && symbolic.IsRaw(call.This) && x.Annotated {
		for _, field := range ir.FieldsOf(call.This.Own.Raw.Class) {
			if !ast.HasSyntacticModifier(field, ast.ModifierFlagsReadonly) && x.Specs.IsImmutableField(field) {
				changes = append(changes, symbolic.Change{Change: effects.Change{Region: effects.Property, Name: ir.PropertyName(field.Name()), Initializes: true}, Object: call.This})
			}
		}
	}
	for position, v := range call.Args {
		if t := agreed.parameter(position).Type; t != nil && t.Access == rtype.Unique && unseen {
			changes = append(changes, symbolic.Change{Change: all, Object: v})
		}
	}
	return changes
}

// RequireInvariants proves, before other code runs, the invariants of an object that it is handed, or
// else of each raw object that has escaped. Fields that have no value yet are left to the `init` rule.
func (x *Refiner) RequireInvariants(node *ast.Node, handed *symbolic.Value) {
	if handed == nil {
		x.Infer.Settle(node)
	}
	for _, object := range x.Raw {
		if !symbolic.IsRaw(object) || !x.Checking() || handed != nil && handed.Own != object.Own || handed == nil && object.Own.EscapedAt == 0 {
			continue
		}
		// An object that another class's constructor is making, in place, is that constructor's business.
		if object.Own.Class == nil || !object.Own.Raw.Constructing || x.Record.Focus != nil {
			x.requireOwed(node, object)
		}
	}
}

func (x *Refiner) escapeIfRaw(node *ast.Node, v *symbolic.Value) {
	if symbolic.IsRaw(v) && !v.Own.Raw.Constructing {
		x.requireOwed(node, v)
	}
}

// LeaveConstructor proves the invariants that a constructor owes.
func (x *Refiner) LeaveConstructor(node *ast.Node, this *symbolic.Value) {
	if symbolic.IsRaw(this) {
		x.requireOwed(node, this)
	}
}

func (x *Refiner) requireOwed(node *ast.Node, object *symbolic.Value) {
	raw := object.Own.Raw
	if raw.InSuper > 0 {
		return
	}
	if raw.Constructing {
		x.Infer.SettleObject(node, infer.Touched{Object: x.Infer.Fields.ObjectFor(raw.Class.ValueDeclaration), Value: object})
		for _, field := range ir.FieldsOf(raw.Class) {
			if x.Infer.Fields.MayBeStorage(field) {
				x.At(x.State, func() {
					name := ir.PropertyName(field.Name())
					x.Infer.NoteFieldWrite(name, x.FieldSymbol(field), x.Member(object, x.FieldSymbol(field), name), object)
				})
			}
		}
	}
	if !x.Annotated || raw.Class == nil || raw.Class.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) == 0 {
		return
	}
	class := x.Types.GetMergedSymbol(raw.Class)
	site := obligations.Site{Rule: verdict.Refinement, Node: node}
	for _, field := range x.Specs.RefinedFields(class) {
		if field.Name().Kind == ast.KindComputedPropertyName {
			continue
		}
		r, name := x.DeclaredField(field, object), ir.PropertyName(field.Name())
		claim := obligations.Claim{Problem: obligations.FieldInvariant, Name: field.Name().Text(), Refinement: r.Type, Origin: r.Type.Origin}
		x.Record.RequireBuilt(site, claim, func(claim *obligations.Claim) *logic.Term {
			symbol := x.Types.Member(object.Type, name)
			if symbol == nil {
				symbol = x.FieldSymbol(field)
			}
			// An abstract field is for each subclass to prove.
			if own := typing.Declaration(x.Types.Member(x.Specs.InstanceType(class), name)); x.Types.IsAccessor(symbol) || own != nil && ast.HasAbstractModifier(own) {
				return x.B.True
			}
			v := x.Member(object, symbol, name)
			if claim.Value, raw.Unassigned = v.Value, false; v.Kinds == scalar.Function {
				return x.B.True
			}
			var goal *logic.Term
			assigned := x.B.Not(x.Has(v, scalar.Undefined))
			x.Where(assigned, func() { goal = x.Satisfies(v, r, x.sourceTypeOf(v), claim, 0) })
			return x.B.Or(x.B.Implies(assigned, goal), x.B.Bool(raw.Unassigned && !isExit(node)))
		})
	}
	for _, invariant := range x.Specs.Invariants(class) {
		claim := obligations.Claim{Problem: obligations.Invariant, Name: invariant.Predicate.String(), Origin: invariant.Origin}
		x.Record.RequireBuilt(site, claim, func(claim *obligations.Claim) *logic.Term {
			raw.Unassigned = false
			s := &symbolic.Scope{This: object}
			goal := x.Truth(invariant.Predicate, s, proving)
			claim.Context = x.shownBy(symbolic.Refined{Type: &rtype.Type{Predicates: []*rtype.Expr{invariant.Predicate}}, Scope: s}, nil)
			return x.B.Or(goal, x.B.Bool(raw.Unassigned && !isExit(node)))
		})
	}
}

// sourceTypeOf returns the type under which a field's value was stored, as far as it is known.
func (x *Refiner) sourceTypeOf(v *symbolic.Value) *typing.Type {
	if v.Type != nil || v.Own == nil {
		return v.Type
	}
	if v.Own.Site != nil && ast.IsExpression(v.Own.Site) && v.Shape != typing.Array {
		return x.Types.Of(v.Own.Site)
	}
	if v.Own.Items != nil {
		return nil
	}
	return x.Infer.ArrayType(v)
}

func isExit(node *ast.Node) bool {
	return slices.Contains([]ast.Kind{ast.KindReturnStatement, ast.KindBlock, ast.KindClassDeclaration, ast.KindClassExpression}, node.Kind)
}

// AssumeBaseInitialized assumes, after `super(...)`, what the base class's constructor has proven.
func (x *Refiner) AssumeBaseInitialized(this *symbolic.Value, call *ast.Node) {
	class := ast.FindAncestor(call, ast.IsClassLike)
	if !x.Annotated || x.State == nil {
		return
	}
	for _, base := range x.Types.GetBaseTypes(x.Types.GetDeclaredTypeOfSymbol(class.Symbol())) {
		symbol := base.Symbol()
		if symbol == nil || symbol.Flags&ast.SymbolFlagsClass == 0 {
			continue
		}
		for _, field := range x.Specs.RefinedFields(symbol) {
			if name := field.Name(); name.Kind != ast.KindComputedPropertyName && field.Kind != ast.KindPropertySignature && !ast.HasAbstractModifier(field) {
				v := x.Member(this, x.FieldSymbol(field), ir.PropertyName(name))
				x.Where(x.B.Not(x.Has(v, scalar.Undefined)), func() { x.AssumeRefined(v, x.DeclaredField(field, this)) })
			}
		}
		if !ast.HasAbstractModifier(symbol.ValueDeclaration) {
			x.AssumeInvariants(this, symbol)
		}
	}
}
