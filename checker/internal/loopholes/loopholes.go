package loopholes

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// finder looks through one file.
type finder struct {
	*finding.Pass
}

// Find returns the findings of a file that has been type-checked. It leaves out the functions that isTrusted.
func Find(analysis *effects.Analysis, references *escape.Analysis, section *ir.Section, enabled func(verdict.Rule) bool, isTrusted func(*ast.Node) bool) []verdict.Site {
	if section.File.IsDeclarationFile {
		return nil
	}
	f := &finder{finding.NewPass(analysis, references)}
	f.Start(section.File, enabled)
	for _, fn := range f.Values.Functions(section) {
		if !isTrusted(fn.Node) {
			f.function(fn)
		}
	}
	return f.Sites
}

// function confines a fault of the checker to one function, which then does not pass.
func (f *finder) function(fn *ir.Graph) {
	defer func() {
		if cause := recover(); cause != nil {
			f.Escape.Reset()
			f.Fail(verdict.Any, cmp.Or(fn.Node.Name(), fn.Node), verdict.FaultMessage(cause), verdict.FaultHelp)
		}
	}()
	if guard := ir.GuardOf(fn.Declaration); guard != nil && guard.Type() != nil {
		f.checkFound(guard.Type())
	}
	f.checkDefaultedGuard(fn.Node)
	for v := range fn.Values {
		f.checkEnumMember(v)
		f.checkPrivateKey(v)
		if v.Op == ir.GetField || v.Op == ir.SetField {
			f.checkPrivateName(v)
		} else if v.Op == ir.Template || v.Op == ir.Binary && v.Name == "+" {
			f.checkSpelledOut(v)
		}
		switch {
		case v.Op == ir.JumpIf || v.Op == ir.JumpUnless:
			f.checkFalsy(v.Arg(0))
		case v.Node == nil:
		case (v.Op == ir.Call || v.Op == ir.New) && v.Name != "super" && ast.IsCallOrNewExpression(v.Node):
			f.checkCallee(v)
			f.checkResumption(v)
			f.checkLibraryCall(v)
			f.checkBorrowedMethod(v)
			f.checkSpreadArguments(v)
			f.checkShiftedGuard(v)
			if v.Op == ir.Call {
				f.checkBracketCall(v)
				f.checkClonedElement(v)
			}
			if f.checkDetail(v); v.Args[0].Op == ir.GetField && v.Op == ir.Call && f.Types.IsLibrary(typing.Declaration(f.Values.MemberRead(v.Arg(0)))) {
				f.checkTrailing(v, v.Arg(1))
			}
		case v.Op == ir.Call && v.Node.Kind == ast.KindTaggedTemplateExpression:
			f.checkCallee(v)
			f.checkEscapes(v)
		case v.Op == ir.Opaque && v.Node.Kind == ast.KindObjectLiteralExpression:
			f.checkPrototypeMember(v.Node)
			f.checkComputedAccessor(v.Node)
		case v.Op == ir.GetField && isOfReflection(v) && !ir.IsOnlyCalled(v):
			f.checkChangerValue(v)
		case v.Op == ir.Object:
			f.checkCopiedError(v)
		case v.Op == ir.Load && !v.IsTemporary() && v.Var.Declaration.Kind == ast.KindParameter:
			f.checkPassedOn(v)
		case v.Op == ir.Load && !v.IsTemporary() && v.Var.Name == "structuredClone":
			f.checkLibraryValue(v, v.Var.Name)
		case v.Op == ir.Cast && f.Types.IsOpaque(f.Values.TypeOf(v.Arg(0))):
			f.checkFound(v.Node.Type())
		case v.Op == ir.Suspend && v.Node.Kind == ast.KindYieldExpression:
			f.checkDelegation(v)
		case v.Op == ir.GetField && (v.Name == "structuredClone" || v.Name == "stringify"):
			f.checkLibraryValue(v, v.Name)
		case (v.Op == ir.GetField || v.Op == ir.GetIndex) && ast.IsAccessExpression(v.Node):
			f.checkExpando(v)
			f.checkPrototypeRead(v)
		case v.Op == ir.Class:
			f.checkComponentStatics(v.Node)
			f.checkDecorators(v.Node)
		case v.Op == ir.Unary:
			f.checkBigInt(v)
		case v.Op == ir.Store && !v.IsTemporary(), v.Op == ir.SetField, v.Op == ir.SetIndex:
			f.checkStep(v)
			f.checkFunctionMember(v)
			if f.checkSteppedElement(v); v.Op == ir.SetIndex {
				f.checkTrailing(v, v.Arg(0))
			}
		case v.Op == ir.Delete:
			f.checkDeletion(v)
		case v.Op == ir.Spread:
			f.checkShifted(v)
			f.checkSpreadHoles(v)
		case v.Op == ir.Return:
			f.checkConstructed(v)
			f.checkThisMember(v)
		case v.Op == ir.New && v.Node.Kind == ast.KindCallExpression:
			f.checkSuper(v)
		case v.Op == ir.Binary && v.Node.Kind == ast.KindBinaryExpression:
			f.checkZero(v)
			f.checkLooseGuard(v)
			f.checkInstanceOf(v)
			f.checkGenericInstance(v)
		}
	}
}

// holders returns a value, and the instructions of its function that may give it again.
func holders(v *ir.Value) []*ir.Value {
	found := []*ir.Value{v}
	for i := 0; i < len(found); i++ {
		for _, user := range found[i].Users {
			var next []*ir.Value
			switch user.Op {
			case ir.Suspend, ir.Flow, ir.NonNull:
				next = []*ir.Value{user}
			case ir.Declare, ir.Store:
				next = user.Graph.Mentions(user.Var)
			}
			for _, holder := range next {
				if !slices.Contains(found, holder) {
					found = append(found, holder)
				}
			}
		}
	}
	return found
}
