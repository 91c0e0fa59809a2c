package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// Lookup returns a variable's value, as seen from a frame.
func (x *executor) Lookup(f *symbolic.Frame, v *ir.Var) *symbolic.Value {
	usage := v.Usage()
	switch {
	case usage.Volatile && x.Types.IsLibrary(v.Declaration):
		return x.moduleValue(f, v)
	case usage.Volatile:
		at := x.cell(f, v)
		at.Name = v.Name
		return x.refine.Declared(x.Read(at), v, f)
	case usage.Shared:
		return x.Read(x.cell(f, v))
	case usage.Reassigned:
		home, through := x.Home(f, v)
		if home == nil {
			break
		}
		slot, known := home.Slots[v]
		if known && through == nil && x.State.Slot(slot) != nil {
			return x.Narrowed(x.State.Slot(slot))
		}
		if known && through != nil && v.SettledBefore(through.Func.Node) && through.Creation.Slot(slot) != nil {
			return x.Narrowed(through.Creation.Slot(slot))
		}
	case v.Module:
		return x.moduleValue(f, v)
	default:
		if bound := x.Bound(f, v); bound != nil {
			return x.Narrowed(bound)
		}
	}
	return x.unknownVariable(f, v)
}

// unknownVariable returns what a variable's declaration alone says of its value.
func (x *executor) unknownVariable(f *symbolic.Frame, v *ir.Var) *symbolic.Value {
	if v.Declaration == nil {
		return x.Unknown(nil)
	}
	result := x.Unknown(x.Types.Declared(v.Declaration))
	result.Born = symbolic.Always
	if initializer := v.Initializer(); initializer != nil && v.Module && (initializer.Body() != nil || ast.IsClassLike(initializer)) {
		result = result.With(func(e *symbolic.Extras) { e.Function = initializer })
	}
	result = x.refine.Declared(result, v, f)
	if x.sites.MayBeAbsent(v) {
		result = x.Choose(x.B.BoolVar("present"), result, symbolic.Plain(x.Enc.Fresh("absent", scalar.Nullish)))
	}
	if ir.StartsUndefined(v) || !v.Module && len(x.sites.MissSources(v)) > 0 {
		return x.Choose(x.B.BoolVar("assigned"), result, x.Undefined())
	}
	return result
}

// cell returns where a shared variable is kept: in an object of its frame, which escapes with the closures that use it.
func (x *executor) cell(f *symbolic.Frame, v *ir.Var) symbolic.Location {
	at := symbolic.Location{Region: effects.Cell, Cell: v, Type: x.Types.Declared(v.Declaration)}
	if v.Module {
		x.Effects.Consult(v.Declaration)
		at.Object = &symbolic.Value{Value: x.Enc.Of(scalar.Object, x.B.Int(0)), Born: 1, Extras: symbolic.NoExtras}
	} else if at.Object = x.Bound(f, v); at.Object == nil {
		at.Object = &symbolic.Value{Value: x.Enc.Fresh("cell", scalar.Object), Born: symbolic.Always, Extras: symbolic.NoExtras}
	}
	return at
}

func (x *executor) load(in *ir.Instr) *symbolic.Value {
	v := x.Lookup(x.Frame, in.Var)
	if declaration := in.Var.Declaration; x.Annotated && declaration != nil && declaration.Kind == ast.KindVariableDeclaration &&
		x.Specs.Declared(declaration).MentionsLength() && !ir.StartsUndefined(in.Var) {
		v = x.refine.AssumeRefined(v, symbolic.Refined{Type: x.Specs.Declared(declaration), Scope: &symbolic.Scope{Frame: x.Frame, Lasting: true}})
	}
	if in.Node != nil && x.Checking() {
		x.rules.RequireTested(in, v)
		x.refine.RequireCalledInSight(in.Node, v)
		return x.rules.ReadNarrowed(in, v)
	}
	return v
}

func (x *executor) store(in *ir.Instr) {
	v, usage, f := in.Var, in.Var.Usage(), x.Frame
	stored := x.Arg(in, 0)
	if v.Declaration != nil {
		stored = x.refine.AsDeclared(in, stored)
		x.rules.Remember(in, stored)
	}
	if usage.Reassigned && usage.Captured || f.Exposed[v] || v.Module && (usage.Captured || usage.Exported) && stored.Function == nil {
		x.Escape(stored)
	}
	switch {
	case x.State == nil:
	case usage.Volatile:
		x.Clobber(in.Node, []symbolic.Change{{Change: effects.Change{Region: effects.Cell, Cell: v}}, {Change: effects.Change{Region: effects.Property, Name: v.Name}}})
	case usage.Shared:
		if !v.Module && v.Owner == f.Func.Node && (in.Op == ir.Declare || f.Bindings[v].Value == nil && !x.mayRepeat(in)) {
			storage := x.Allocate(v.Declaration, scalar.Object, 0, nil)
			if f.Bind(v, storage, x.Tick()); f.Exposed[v] {
				x.Escape(storage)
			}
		}
		x.infer.NoteWrite(v.Declaration, stored)
		x.Write(in.Node, x.cell(f, v), stored)
	case usage.Reassigned:
		x.State.SetSlot(x.SlotOf(f, v), stored)
		if v.Declaration != nil {
			x.MayThrow()
		}
	default:
		f.Bind(v, x.withKeptLength(v, stored), x.Tick())
	}
}

// mayRepeat reports whether a `var` statement is not at the top of its function, and so may run twice or not at all.
func (x *executor) mayRepeat(in *ir.Instr) bool {
	statement := ast.FindAncestor(in.Node, ast.IsStatement)
	return statement.Kind != ast.KindVariableStatement || statement.Parent.Parent == nil || statement.Parent.Parent.Body() != statement.Parent
}
