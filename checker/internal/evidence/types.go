package evidence

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/sources"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// anyUse looks for evidence against the use of an `any`. Whatever tests the code makes of input, the prover has found them too few.
func (f *Finder) anyUse(failure Failure) Result {
	values := f.valuesOf(failure.Subject)
	if f.isClassified(failure.Subject) || isGuard(failure.Subject) || f.promisesNothing(failure.Type) || f.isValidatedLater(failure.Subject, failure.Type) {
		return Result{}
	}
	if isParameter(failure.Subject) {
		return f.delivery(failure.Subject.Parent.Parent)
	}
	if result := f.delivery(failure.Subject); result.Class != "" {
		return result
	}
	if failure.Strict {
		return f.mistyped(values, failure)
	}
	// A bad operand throws at once, and the code is ready for that.
	if failure.Type == nil && failure.Name != string(sites.Numeric) && sites.IsCaught(failure.Node) {
		return Result{}
	}
	q := question{derives: true, unclassified: true, untyped: failure.Problem == obligations.FromAny, called: failure.Name == string(sites.Callable), accept: func(o origin) verdict.Evidence {
		// What is only computed from input, and has been stored since, is the program's own data.
		if o.kind == outside && (!o.derived || !o.stored) && !f.isFittingText(o, failure) {
			return verdict.Input
		}
		return ""
	}}
	return either(
		func() Result { return f.find(values, q) },
		func() Result {
			if q.within = element; failure.Problem == obligations.HoldsAny {
				return f.find(values, q)
			}
			if ir.IsTested(failure.Subject) {
				return Result{}
			}
			return f.nullObject(failure, referenceOf(failure.Subject))
		},
	)
}

// isParameter reports whether a node is what a parameter declares: its name, or its pattern.
func isParameter(node *ast.Node) bool {
	return node.Parent != nil && node.Parent.Kind == ast.KindParameter && node.Parent.Name() == node
}

// isFittingText reports whether an origin is a table of texts, such as the environment, and the site wants a text.
// It must be ready for none, unless the build has put the text in.
func (f *Finder) isFittingText(o origin, failure Failure) bool {
	if failure.Type == nil || o.path.Len() != 1 || o.derived || o.value.Op != ir.GetField || !sources.Of(f.Effects.Values.MemberRead(o.value)).Texts {
		return false
	}
	key, _ := o.path.Split()
	target := f.Types.Traits(failure.Type)
	return target.Kinds.Meets(scalar.String) && target.Literals == nil &&
		(sources.Of(f.Effects.Values.MemberRead(o.value)).Built || key == access.Any || o.tested || o.defaulted || ir.IsTested(failure.Subject) || target.Kinds.Meets(scalar.Undefined))
}

// promisesNothing reports whether a type is no more than null or a dictionary of `any` or `unknown`. Any data will do for that:
// it must be tested before a member is read, and what is read is judged where it is used.
func (f *Finder) promisesNothing(t *typing.Type) bool {
	return !typing.IsTop(t) && f.Types.Kinds(t).Meets(scalar.Null) && !slices.ContainsFunc(t.Distributed(), func(member *typing.Type) bool {
		return !f.Types.Kinds(member).Within(scalar.Nullish) && !f.isUntypedDictionary(member)
	})
}

// isUntypedDictionary reports whether a type has no named members, and says nothing of those under its keys.
func (f *Finder) isUntypedDictionary(t *typing.Type) bool {
	indices := f.Types.GetIndexInfosOfType(t)
	return len(indices) == 1 && typing.IsTop(indices[0].ValueType()) && len(f.Types.GetPropertiesOfType(t)) == 0
}

// delivery looks for the messages that a listener is registered for.
func (f *Finder) delivery(listener *ast.Node) Result {
	call := ir.Outermost(listener).Parent
	if call == nil || call.Kind != ast.KindCallExpression || ir.Innermost(call.Expression()).Kind != ast.KindPropertyAccessExpression {
		return Result{}
	}
	method := ir.Innermost(call.Expression())
	source := sources.OfInherited(f.Types.GetNonNullableType(f.Types.Of(method.Expression())).Symbol(), method.Name().Text())
	if source.Delivers == "" || isLifecycleEvent(call.Arguments()) || len(f.Types.GetCallSignatures(f.Types.Of(listener))) == 0 {
		return Result{}
	}
	return Result{Class: verdict.Input, Chain: []Step{{method, code(method) + " gives its listener " + source.Delivers}}}
}

// lifecycleEvents are those by which a socket, a worker or a process tells of itself, and not of what its peer has sent.
var lifecycleEvents = []string{"open", "connect", "connection", "online", "spawn", "error", "disconnect", "close", "end", "exit"}

func isLifecycleEvent(arguments []*ast.Node) bool {
	return len(arguments) > 1 && ast.IsStringLiteralLike(arguments[0]) && slices.Contains(lifecycleEvents, arguments[0].Text())
}

// isFallbackKey reports whether an expression is the key of a lookup that is made only if another with that key has missed.
func isFallbackKey(key *ast.Node) bool {
	choice := key.Parent.Parent
	if !ast.IsLogicalOrCoalescingBinaryExpression(choice) || choice.AsBinaryExpression().Right != key.Parent {
		return false
	}
	first := ir.KeyOf(ir.Innermost(choice.AsBinaryExpression().Left))
	return first != nil && referenceOf(key) != "" && referenceOf(first) == referenceOf(key)
}

// cast looks for evidence that a value does not have the type that it is cast to.
func (f *Finder) cast(failure Failure) Result {
	values := f.valuesOf(failure.Subject)
	// In `table[text as Key] ?? fallback`, the lookup is the test.
	if key := ir.Outermost(failure.Node); ir.KeyOf(key.Parent) == key && !ir.IsWritten(key.Parent) && (f.isTestedLater(key.Parent) || isFallbackKey(key)) {
		return Result{}
	}
	if f.isClassified(failure.Subject) || f.promisesNothing(failure.Type) || f.isValidatedLater(failure.Node, failure.Type) {
		return Result{}
	}
	return either(
		func() Result { return f.mistyped(values, failure) },
		func() Result {
			if source := f.Types.Of(ir.Innermost(failure.Subject)); typing.IsTop(source) || f.Types.Kinds(failure.Type).Meets(scalar.Nullish) || f.mayBeAbsentLater(failure.Node) {
				return Result{}
			}
			return f.absence(values, ir.Innermost(failure.Subject))
		},
		func() Result { return f.nullObject(failure, referenceOf(failure.Subject)) },
		func() Result { return f.otherSubclass(failure) },
	)
}

// mistyped looks for a value that nothing has given the target type.
func (f *Finder) mistyped(values []*ir.Value, failure Failure) Result {
	subject := ir.Innermost(failure.Subject)
	source, target := f.Types.Of(subject), f.Types.Traits(failure.Type)
	isUntyped, isTested := typing.IsTop(source), f.isTested(subject, "", itself)
	isText := !isUntyped && f.Types.Kinds(source)&^scalar.Nullish == scalar.String && f.Types.Traits(source).Literals == nil
	if isText && f.isTestedLater(failure.Node) {
		return Result{}
	}
	q := question{derives: true, accept: func(o origin) verdict.Evidence {
		switch {
		case o.kind == outside && (isUntyped || !o.tested && (isText || o.trail == nil)):
			return verdict.Input
		case o.kind == foreign && o.path == "" && !o.derived && !o.stored && f.isUntypedData(o.value, source):
			return verdict.Input
		case o.kind == open && isUntyped && !isTested && !o.derived && !o.stored && target.Kinds != scalar.Any && (o.path == "" || typing.IsTop(f.Types.Declared(o.value.Node))):
			return verdict.Path
		case o.tested:
		case o.kind == foreign && isText && target.Literals != nil && !o.derived:
			return verdict.Input
		case !o.isItself() || o.stored:
		case o.kind == open && isText && target.Literals != nil:
			return verdict.Path
		case o.kind == constant && o.isHandedOver() && subject.Kind != ast.KindObjectLiteralExpression && !isAbsent(o.literal) && !admits(target, o.literal):
			return verdict.Path
		}
		return ""
	}}
	if subject.Kind == ast.KindObjectLiteralExpression {
		q.within = access.PathOf(access.Any)
	}
	return f.find(values, q)
}

// isUntypedData reports whether a package's call gives a dictionary or a list that says nothing of what it holds, and
// that is not made from one of the program's collections.
func (f *Finder) isUntypedData(call *ir.Value, t *typing.Type) bool {
	if call.Op != ir.Call || typing.IsTop(t) {
		return false
	}
	for i := range call.Arguments() {
		if given := f.Effects.Values.TypeOf(call.Arg(i + 2)); typing.IsTop(given) || len(f.Types.GetCallSignatures(given)) == 0 && f.Types.Kinds(given).Meets(scalar.Reference) {
			return false
		}
	}
	t = f.Types.GetNonNullableType(t)
	for range maxPath {
		if !f.Effects.Values.Types.IsArray(t) {
			break
		}
		if t = f.Types.Element(t, -1); typing.IsTop(t) {
			return true
		}
	}
	return f.isUntypedDictionary(t)
}

func admits(t *typing.Traits, literal any) bool {
	kinds := scalar.Number
	switch literal.(type) {
	case string:
		kinds = scalar.String
	case bool:
		kinds = scalar.Boolean
	}
	return t.Kinds.Meets(kinds) && (t.Literals == nil || slices.Contains(t.Literals, literal))
}

// nullObject looks for a `typeof x === "object"` that lets null through to the site.
func (f *Finder) nullObject(failure Failure, reference string) Result {
	for _, t := range f.testsAround(failure.Node) {
		query := ir.Outermost(t.node).Parent
		if t.reference != reference || query.Kind != ast.KindTypeOfExpression || ir.Container(query) != ir.Container(failure.Node) || query.Pos() >= failure.Node.End() {
			continue
		}
		if comparison := query.Parent; ast.IsBinaryExpression(comparison) {
			name := comparison.AsBinaryExpression().Right
			if ast.IsStringLiteralLike(name) && name.Text() == "object" && failure.FailsForNull() {
				return Result{Class: verdict.Path, Chain: []Step{{comparison, "null passes this test, since `typeof null` is \"object\""}}}
			}
		}
	}
	return Result{}
}

// otherSubclass looks for a class of the program whose instances may get to an untested cast to its sibling, and lack the member that is then read.
func (f *Finder) otherSubclass(failure Failure) Result {
	subject, read := ir.Innermost(failure.Subject), ir.Outermost(failure.Node).Parent
	target := typing.Declaration(f.Types.GetNonNullableType(failure.Type).Symbol())
	if target == nil || !ast.IsClassLike(target) || target.Flags&ast.NodeFlagsAmbient != 0 || subject.Kind == ast.KindThisKeyword ||
		read.Kind != ast.KindPropertyAccessExpression || ir.IsWritten(read) || f.isTested(subject, "", itself) || f.isTestedLater(read) {
		return Result{}
	}
	for _, base := range f.Effects.Bases(target) {
		for _, class := range f.Effects.Subclasses(base.Symbol()) {
			instance := f.Types.GetDeclaredTypeOfSymbol(class.Symbol())
			if class.Name() == nil || ast.HasAbstractModifier(class) {
				continue
			}
			if f.Effects.Consult(class.Name()); f.Types.Member(instance, read.Name().Text()) == nil && f.Types.IsTypeAssignableTo(instance, f.Types.Of(subject)) {
				text := fmt.Sprintf("%s may be an instance of this class, which has no %s", code(subject), code(read.Name()))
				return Result{Class: verdict.Path, Chain: []Step{{class.Name(), text}}}
			}
		}
	}
	return Result{}
}
