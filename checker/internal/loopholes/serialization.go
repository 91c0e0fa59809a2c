package loopholes

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkLibraryValue checks `structuredClone` or `JSON.stringify` where no call of it names it, as in `promise.then(JSON.stringify)`.
func (f *finder) checkLibraryValue(function *ir.Value, name string) {
	for _, holder := range holders(function) {
		for _, user := range holder.Users {
			given, taken := f.callThrough(holder, user)
			if given == nil || f.Types.AcceptsAny(taken) || !f.Types.IsLibrary(typing.Declaration(f.Values.TypeOf(function).Symbol())) {
				continue
			}
			if name == "structuredClone" {
				f.checkCloned(function.Node, given)
			} else if f.mayLackText(given) && !typing.AcceptsUndefined(taken) {
				f.Fail(verdict.Variance, function.Node, fmt.Sprintf("%s is given a `%s`, for which it may give undefined, but is taken to give a string", finding.Quote(function.Node), f.Types.TypeToString(given)),
					"call it in an arrow function, as in `(value) => JSON.stringify(value ?? null)`")
			}
		}
	}
}

// callThrough returns the types of the first argument and of the result, where a user takes a function for another type or forwards a call to it.
func (f *finder) callThrough(function, user *ir.Value) (given, taken *typing.Type) {
	if user.Op == ir.Call && user.Node.Kind == ast.KindCallExpression {
		if callee, arguments, isList := f.forwarded(user); callee == function && callee != user.Arg(0) && len(arguments) > 0 {
			if given = f.Views.Operand(user, arguments[0]).Type; isList {
				given = f.Types.Element(given, 0)
			}
			return given, f.Values.TypeOf(user)
		}
	}
	target, reason := f.Values.Classify(user, slices.Index(user.Args, function.Instr))
	if reason != "" || target.Inferred {
		return nil, nil
	}
	to, _ := f.Values.To(&target)
	seen := f.Types.OnlySignature(to)
	if seen == nil || len(seen.Parameters()) == 0 {
		return nil, nil
	}
	return f.Types.GetTypeAtPosition(seen, 0), f.Types.GetReturnTypeOfSignature(seen)
}

// checkClone checks `structuredClone`, whose result has its argument's type, but is of no class of the program.
func (f *finder) checkClone(call *ir.Value) {
	if len(call.Arguments()) == 0 {
		return
	}
	t := f.Values.Narrowed(call.Arg(2))
	if !typing.IsTop(f.Types.GetContextualType(call.Node, 0)) || call.Node.Parent.Kind != ast.KindCallExpression {
		f.checkCloned(call.Node, t)
	}
}

func (f *finder) checkCloned(at *ast.Node, t *typing.Type) {
	if typing.IsTop(t) {
		return
	}
	for _, held := range append(f.Types.Held(t), t) {
		for _, object := range f.Types.Objects(held) {
			if lost := f.lostInClone(at, object); lost != nil {
				f.Fail(verdict.Variance, at, fmt.Sprintf("the clone of a `%s` is taken to have `%s`, which no clone keeps", f.Types.TypeToString(object), ast.SymbolName(lost)),
					"clone plain data, and construct a new instance from it")
				return
			}
		}
	}
}

// cloneable holds the built-in classes, other than lists, collections and errors, whose instances a clone keeps.
var cloneable = []string{
	"Date", "RegExp", "Boolean", "Number", "String", "ArrayBuffer", "SharedArrayBuffer", "DataView", "Blob", "File", "FileList", "CryptoKey", "DOMException",
	"ImageData", "ImageBitmap", "DOMPoint", "DOMPointReadOnly", "DOMRect", "DOMRectReadOnly", "DOMQuad", "DOMMatrix", "DOMMatrixReadOnly",
	"FileSystemHandle", "FileSystemFileHandle", "FileSystemDirectoryHandle", "AudioData", "VideoFrame",
}

// lostInClone returns a member that a type requires, and that is or may be on its objects' prototype, or nil.
func (f *finder) lostInClone(call *ast.Node, t *typing.Type) *ast.Symbol {
	isHost := f.Types.IsHostClass(t)
	if isHost && (slices.Contains(cloneable, t.Symbol().Name) || f.Types.Traits(t).Shape.Is(typing.Builtin)) {
		return nil
	}
	members := f.Types.GetPropertiesOfType(t)
	// Of a built-in other than an array, only what makes it one is cloned.
	isBuiltIn := !f.Types.Traits(t).Shape.Is(typing.Array) && slices.ContainsFunc(members, func(member *ast.Symbol) bool {
		declaration := typing.Declaration(member)
		return f.Types.IsLibrary(declaration) && declaration.Parent.Symbol() != nil && f.Types.GetMergedSymbol(declaration.Parent.Symbol()).Flags&ast.SymbolFlagsVariable != 0
	})
	for _, member := range members {
		declaration := typing.Declaration(member)
		if declaration == nil || member.Flags&ast.SymbolFlagsOptional != 0 || f.Types.IsLibrary(declaration) && !isHost {
			continue
		}
		if isHost || isBuiltIn || checker.IsPrivateIdentifierSymbol(member) || access.Key(member.Name).IsSymbol() || f.Types.Kinds(f.Types.GetTypeOfSymbol(member)) == scalar.Function || ast.IsAccessor(declaration) && ast.IsClassLike(declaration.Parent) ||
			f.Effects.MayInheritGetter(call, t, member.Name) {
			return member
		}
	}
	return nil
}

// checkStringify checks `JSON.stringify` of what may be undefined, or is a function, for which it gives undefined.
func (f *finder) checkStringify(call *ir.Value) {
	if len(call.Arguments()) == 0 {
		return
	}
	argument := call.Node.Arguments()[0]
	if ast.IsBinaryExpression(argument) && argument.AsBinaryExpression().OperatorToken.Kind == ast.KindQuestionQuestionToken {
		argument = argument.AsBinaryExpression().Right
	}
	if f.needsText(call.Node) && (f.mayLackText(f.Views.OutlineOf(argument)) || len(call.Arguments()) > 1 && f.givesUnspelt(f.Values.TypeOf(call.Arg(3)))) {
		f.Fail(verdict.Variance, call.Node, fmt.Sprintf("%s may give undefined, as it does for undefined or a function, but is taken for a string", finding.Quote(call.Node)),
			"test the value first, or add a default, as in `JSON.stringify(value ?? null)`")
	}
}

// mayLackText reports whether `JSON.stringify` gives undefined for some value of a type.
func (f *finder) mayLackText(t *typing.Type) bool {
	return slices.ContainsFunc(t.Distributed(), func(t *typing.Type) bool {
		method := f.Types.Member(t, "toJSON")
		return f.isUnspelt(t) || method != nil && f.givesUnspelt(f.Types.GetTypeOfSymbol(method))
	})
}

func (f *finder) isUnspelt(t *typing.Type) bool {
	return f.Types.Kinds(t).Meets(scalar.Undefined) || f.Types.Kinds(t).Within(scalar.Function|scalar.Symbol)
}

// givesUnspelt asks isUnspelt of what a `toJSON` or a replacer returns, which is spelt in the value's place.
func (f *finder) givesUnspelt(function *typing.Type) bool {
	signature := f.Types.OnlySignature(function)
	return signature != nil && !typing.IsTop(f.Types.GetReturnTypeOfSignature(signature)) && slices.ContainsFunc(f.Types.GetReturnTypeOfSignature(signature).Distributed(), f.isUnspelt)
}

// checkDateText checks `date.toJSON()`, which gives null for an invalid date.
func (f *finder) checkDateText(call *ir.Value) {
	if f.Types.Kinds(f.Values.TypeOf(call)) != scalar.String || call.Args[1].Op == ir.New && len(call.Args[1].Arguments()) == 0 {
		return
	}
	if owner := f.Types.GetResolvedSignature(call.Node).Declaration().Parent; owner.Name() != nil && owner.Name().Text() == "Date" && f.needsText(call.Node) {
		f.Fail(verdict.Variance, call.Node, finding.Quote(call.Node)+" gives null for an invalid date, but is taken for a string", "use `toISOString`, or add a default with `??`")
	}
}

// needsText reports whether undefined would do harm in place of a string. The rules `cast` and `nonnull` answer for their own operands.
func (f *finder) needsText(node *ast.Node) bool {
	parent := ast.WalkUpParenthesizedExpressions(node.Parent)
	switch use, target := ir.UseOf(node); {
	case ast.IsAssertionExpression(parent):
		return false
	case parent.Kind == ast.KindTemplateSpan && parent.Parent.Parent.Kind == ast.KindTaggedTemplateExpression:
		return !typing.AcceptsUndefined(f.Types.GetContextualType(node, 0))
	case use == ir.Consumed:
		return parent.Kind != ast.KindTemplateSpan && parent.Kind != ast.KindBinaryExpression
	case use == ir.Passed:
		expected := f.Types.GetContextualType(target, 0)
		isForPlatform := ast.IsCallOrNewExpression(target.Parent) && f.Types.IsLibrary(f.Types.GetResolvedSignature(target.Parent).Declaration()) && !f.keepsArgument(target.Parent)
		return !typing.AcceptsUndefined(expected) && !isForPlatform && target.Parent.Kind != ast.KindJsxExpression
	case use == ir.Stored && ast.IsCallExpression(node):
		variable := f.Values.Variable(target)
		return variable != nil && !slices.ContainsFunc(variable.Usage().References, mayTestPresence) && slices.ContainsFunc(variable.Usage().References, f.needsText)
	}
	return false
}

// keepsArgument reports whether a library call stores what it is given in its receiver, as `push` does, where the platform would make text of it.
func (f *finder) keepsArgument(call *ast.Node) bool {
	contract := f.Effects.ContractAt(call)
	return contract != nil && contract.Changed == "this" && len(contract.Keeps) > 0
}

// mayTestPresence reports whether a use of a variable is a test, other than a comparison with some text.
func mayTestPresence(reference *ast.Node) bool {
	if parent := reference.Parent; ast.IsBinaryExpression(parent) && !ast.IsLogicalOrCoalescingBinaryExpression(parent) && parent.ForEachChild(ast.IsStringLiteralLike) {
		return false
	}
	return ir.IsTested(reference)
}
