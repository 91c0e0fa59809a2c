package sites

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Reason says why an instruction needs no proof.
type Reason string

// The reasons.
const (
	Total          Reason = "it cannot fail, whatever its operands are"
	DeclaredMember Reason = "it names a member that its object's type declares"
	GenericMember  Reason = "its key is generic, so each choice of its types answers for it"
	Untyped        Reason = "its object is `any`, and so is its result"
	Defines        Reason = "a write or removal needs no key to be there"
	Unrefined      Reason = "the program has no annotation, so tsc's types are its whole contract"
	Assignable     Reason = "the operand's type proves the cast, and is not in doubt"
	Off            Reason = "its rule is off"
)

// Class is what an instruction needs. The zero Class has its function executed, so a form that nobody thought of is not skipped.
type Class struct {
	// Rule, if set, makes the instruction a site: it is counted, and fails unless execution deals with it.
	Rule verdict.Rule
	// Reason, if set, says why it needs no execution.
	Reason Reason
}

// Classify says what an instruction of the file needs. Conversions of its result are classified apart.
func (g *Finder) Classify(in *ir.Instr) Class {
	class := g.classify(in)
	if class.Rule != "" && !g.enabled(class.Rule) {
		class.Reason = Off
	}
	return class
}

func (g *Finder) classify(in *ir.Instr) Class {
	unless := func(needed bool, reason Reason) Class {
		if needed {
			return Class{}
		}
		return Class{Reason: reason}
	}
	if g.mayLeakNaN(in) {
		return Class{Rule: verdict.NaN}
	}
	switch in.Op {
	case ir.Const, ir.Regexp, ir.This, ir.Param, ir.RestParams, ir.ArgumentCount, ir.Self, ir.Closure, ir.Class, ir.Declare,
		ir.Unary, ir.Binary, ir.Template, ir.Array, ir.Spread, ir.UnpackRest, ir.HasNext, ir.Next, ir.Close, ir.NextKey, ir.Suspend,
		ir.Block, ir.Loop, ir.Jump, ir.JumpIf, ir.JumpUnless, ir.Try, ir.Throw:
		return Class{Reason: Total}
	case ir.Flow, ir.Return, ir.Opaque, ir.Unknown:
		return unless(g.annotated || g.enabled(verdict.Variance) && slices.ContainsFunc(g.MergeAt(in).Conflicts, Conflict.Matters), Unrefined)
	case ir.Load:
		return unless(in.Var.Declaration != nil && !in.Var.Module && in.Var.Usage().Captured && len(g.MissSources(in.Var))+len(g.DeferredTo(in.Var)) > 0, Total)
	case ir.Store:
		return unless(g.SteppedLiterals(in) != nil, Total)
	case ir.SetField:
		return unless(g.SteppedLiterals(in) != nil || in.Name == "length", Defines)
	case ir.Object:
		return unless(g.enabled(verdict.Variance) && slices.ContainsFunc(g.MergeAt(in).Conflicts, Conflict.Matters), Total)
	case ir.Call, ir.New:
		if lookup := g.LookupAt(in); lookup != nil {
			return Class{Rule: lookup.Rule}
		}
		if g.mayThrow(in) {
			return Class{Rule: verdict.Throws}
		}
		return unless(g.annotated || g.mayMakeHoles(in) || g.ChangedTuple(in) != nil || slices.ContainsFunc(g.MergeAt(in).Conflicts, Conflict.Matters), Unrefined)
	case ir.Cast:
		if g.isPlainCast(in) {
			return Class{verdict.Cast, Assignable}
		}
		return Class{Rule: verdict.Cast}
	case ir.NonNull:
		return Class{Rule: verdict.NonNull}
	case ir.Unpack:
		if typing.IsAny(g.Effects.IteratedType(in)) {
			return Class{Reason: Untyped}
		}
		return Class{Rule: verdict.Bounds}
	case ir.GetField, ir.GetIndex, ir.SetIndex, ir.Delete:
		return g.classifyAccess(in)
	}
	return Class{}
}

func (g *Finder) classifyAccess(in *ir.Instr) Class {
	if in.Op == ir.GetField && isWholeMember(g.Types.Property(in.Node, in.Name)) {
		return Class{Reason: DeclaredMember}
	}
	t := g.Types.Subject(in.Node)
	switch access := g.AccessOf(in, t); {
	case t == nil:
		// In a nested pattern, only execution knows what is taken apart.
		return Class{}
	case access == ByIndex:
		return Class{Rule: verdict.Bounds}
	case (in.Op == ir.SetIndex || in.Op == ir.Delete) && len(g.EndangeredMembers(in)) > 0:
		return Class{}
	case in.Op == ir.SetIndex, in.Op == ir.Delete:
		return Class{Reason: Defines}
	case access == ByName:
		return Class{Reason: DeclaredMember}
	case access == ByTypeParameter:
		return Class{Reason: GenericMember}
	case access == OnAny:
		return Class{Reason: Untyped}
	}
	return Class{Rule: verdict.Key}
}

// changesLength reports whether the function that is written or named as a call's first argument may shorten an array.
func (g *Finder) changesLength(call *ir.Instr) bool {
	arguments := call.Arguments()
	if len(arguments) == 0 {
		return false
	}
	function := arguments[0].Node
	if arguments[0].Op == ir.Load && !arguments[0].IsTemporary() && arguments[0].Var.Owner == ir.Container(call.Node) {
		function = arguments[0].Var.Initializer()
	}
	return function != nil && ast.IsFunctionLikeDeclaration(function) && function.Body() != nil &&
		slices.ContainsFunc(g.Effects.Summary(function).Changes, func(c effects.Change) bool { return c.Region == effects.Length && !c.Grows })
}

// mayMakeHoles reports whether a call is like `new Array(n)` or `Array.from({ length })`, or is a `find` or `map` that may lose its elements.
func (g *Finder) mayMakeHoles(in *ir.Instr) bool {
	contract := g.Effects.Callee(in).Contract
	return contract != nil && (contract.MayLeaveHoles(len(in.Arguments())) || (contract.VisitsHoles || contract.Model == "map") && g.changesLength(in))
}

// ChangedTuple returns the type of a tuple that a call or a write to `length` changes, or nil. tsc lets it be
// popped or sorted like any array, and goes on believing its type.
func (g *Finder) ChangedTuple(in *ir.Instr) *typing.Type {
	access := in
	if in.Op == ir.Call {
		if access = in.Args[0]; len(effects.LibraryChanges(cmp.Or(library.Lookup("Array", methodName(access)), unchanging))) == 0 {
			return nil
		}
	} else if in.Name != "length" {
		return nil
	}
	t := g.Types.Subject(access.Node)
	if traits := g.Types.Traits(t); traits.Shape == typing.Array && (traits.MinLength > 0 || traits.MaxLength >= 0 || len(g.Types.Tuples(t)) > 0) {
		return t
	}
	return nil
}

// methodName returns the name in `x.name` or `x["name"]`, and otherwise "".
func methodName(access *ir.Instr) (name string) {
	switch access.Op {
	case ir.GetField:
		name = access.Name
	case ir.GetIndex:
		name, _ = access.Args[1].Literal.(string)
	}
	return name
}

var unchanging = &library.Contract{Clauses: &library.Clauses{}}

// Unlowered returns the file's element accesses, casts and `!` that no planned function has an instruction for.
func (g *Finder) Unlowered() []*ast.Node {
	return slices.DeleteFunc(slices.Clone(g.Program.Index(g.file).Sites), func(node *ast.Node) bool { return g.lowered[node] })
}
