package explain

import (
	"fmt"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func (e *Explainer) typeName(t *typing.Type) string {
	const maxLength = 80
	if t == nil {
		return "true"
	}
	name := []rune(e.Types.TypeToString(t))
	if len(name) > maxLength {
		name = append(name[:maxLength-1], '…')
	}
	return "`" + string(name) + "`"
}

func refinementName(check *obligations.Check) string {
	switch t := check.Refinement; {
	case t == nil:
	case t.Text != "":
		return "`" + t.Text + "`"
	case t.Named != nil:
		return "`" + t.Named.Name + "`"
	}
	return "its refined type"
}

func orElse(node *ast.Node, fallback string) string {
	if node == nil {
		return fallback
	}
	return code(node)
}

// message says what could not be proven.
func (e *Explainer) message(check *obligations.Check) string {
	subject := code(check.Subject)
	var claim string
	switch check.Problem {
	case obligations.InRange:
		claim = fmt.Sprintf("%s is an index of %s", subject, code(check.Object))
		if check.Subject == nil {
			claim = fmt.Sprintf("%s has an element at position %d", orElse(check.Object, "the array"), check.Position)
		}
	case obligations.HasKey:
		claim = fmt.Sprintf("%s has the key %s", orElse(check.Object, "the object"), orElse(check.Subject, "`"+check.Name+"`"))
	case obligations.IsPresent:
		claim = subject + " is neither null nor undefined"
	case obligations.HasType:
		claim = fmt.Sprintf("%s has type %s", subject, e.typeName(check.Type))
		if check.Refinement != nil && check.Refinement.Text != "" {
			claim = fmt.Sprintf("%s has type %s", subject, refinementName(check))
		}
	case obligations.StillNarrowed:
		claim = fmt.Sprintf("%s still has type %s", subject, e.typeName(check.Type))
	case obligations.GuardHolds:
		claim = fmt.Sprintf("`%s` is %s whenever this says so", check.Name, e.typeName(check.Type))
	case obligations.GuardFails:
		claim = fmt.Sprintf("`%s` is not %s when this is false, as callers will conclude", check.Name, e.typeName(check.Type))
	case obligations.Asserted:
		claim = subject + " holds"
	case obligations.Argument:
		claim = fmt.Sprintf("%s meets %s", orElse(check.Subject, "the argument"), refinementName(check))
		if check.Name != "" {
			claim += fmt.Sprintf(", as the parameter `%s` demands", check.Name)
		}
	case obligations.Precondition:
		claim = fmt.Sprintf("%s meets the precondition %s", subject, refinementName(check))
	case obligations.Returned:
		claim = fmt.Sprintf("%s meets the result type %s", orElse(check.Subject, "the result"), refinementName(check))
	case obligations.Assigned:
		claim = fmt.Sprintf("%s meets %s", orElse(check.Subject, "the new value"), refinementName(check))
	case obligations.Invariant:
		claim = fmt.Sprintf("the invariant `%s` holds", check.Name)
	case obligations.SharedState:
		claim = fmt.Sprintf("only the methods of this class change `%s`, which its invariant speaks of", check.Name)
	case obligations.FieldInvariant:
		claim = fmt.Sprintf("the field `%s` meets %s at this point", check.Name, refinementName(check))
	case obligations.LosesContract:
		claim = "callers will keep to the preconditions of " + subject
		if check.Type != nil {
			claim += " once it has type " + e.typeName(check.Type)
		}
	case obligations.Unfollowed:
		claim = orElse(check.Subject, "this") + " keeps to a refined type argument, which reaches it through overloads or a computed type"
	case obligations.CalledUnseen:
		claim = "this precondition holds when the language, or a base class's static code, makes the call"
	case obligations.Overrides:
		claim = fmt.Sprintf("this accepts every `%s` that callers of the declaration it stands for may pass", check.Name)
		if check.Name == "" {
			claim = "callers of the declaration that this stands for meet " + refinementName(check)
		}
	case obligations.OverloadResult:
		claim = fmt.Sprintf("%s has the overload's result type %s", orElse(check.Subject, "the result"), e.typeName(check.Type))
	case obligations.OverloadOperand:
		claim = fmt.Sprintf("%s is %s under every overload", subject, check.Name)
	case obligations.OwnKey:
		claim = fmt.Sprintf("%s is not a key that %s inherits, such as \"constructor\"", orElse(check.Subject, "the key"), orElse(check.Object, "the object"))
	case obligations.Merged:
		claim = fmt.Sprintf("`%s` is still %s once %s is copied in", check.Name, e.typeName(check.Type), orElse(check.Subject, "the object"))
		if check.Object != nil {
			claim = fmt.Sprintf("`%s` is still %s, since %s may name it", check.Name, e.typeName(check.Type), code(check.Object))
		}
	case obligations.FitsTuple:
		claim = fmt.Sprintf("%s still has type %s", subject, e.typeName(check.Type))
	case obligations.Filled:
		claim = "every element that this loop meets has been set"
	case obligations.Captured:
		claim = fmt.Sprintf("every group in %s took part in the match, and so is a string", subject)
	case obligations.LeavesHole:
		claim = fmt.Sprintf("nobody reads the hole that deleting %s leaves", subject)
	case obligations.LooksUp:
		claim = fmt.Sprintf("%s finds a member under %s", code(check.Object), subject)
	case obligations.Unmodelled:
		claim = subject + " is safe, since rsc has no rule for this form"
	case obligations.Admitted, obligations.NonZero, obligations.Parses:
		claim = e.builtinClaim(check)
	case obligations.FromAny, obligations.HoldsAny:
		return e.anyMessage(check)
	}
	return "cannot prove that " + claim
}

// help says what to do about a failure.
func (e *Explainer) help(check *obligations.Check, loss *obligations.Loss, example *counterexample) string {
	switch {
	case check.Problem == obligations.FromAny, check.Problem == obligations.HoldsAny:
		return e.anyHelp(check)
	case loss != nil && loss.Overridable != nil:
		return "make the method private, or test again after the call"
	case loss != nil && check.Problem == obligations.StillNarrowed:
		return fmt.Sprintf("keep %s in a constant before the change, or test it again", code(check.Subject))
	case loss != nil && check.Problem != obligations.HasType && check.Problem != obligations.FitsTuple:
		return "test again after the change, or read the value before it"
	}
	switch check.Problem {
	case obligations.InRange:
		if check.Object != nil && e.Types.IsMatch(e.Types.Of(check.Object)) {
			return "a group that takes no part in the match is undefined: give it a default with `??`, or make the group required"
		}
		return rangeHelp(check, example)
	case obligations.HasKey:
		return "test for the key first with `in` or `Object.hasOwn`, or handle a missing one with `??`"
	case obligations.OwnKey:
		return "use a `Map` or `Object.create(null)`, or test the key with `Object.hasOwn`"
	case obligations.Merged:
		if check.Object != nil {
			return "test which member the key names, or tie the value's type to it with `<K extends keyof T>(key: K, value: T[K])`"
		}
		return fmt.Sprintf("a spread copies an explicit undefined, and no method of a class: set `%s` after it, with `??` for a default", check.Name)
	case obligations.Admitted, obligations.NonZero, obligations.Parses:
		return e.builtinHelp(check)
	case obligations.FitsTuple:
		return "test the length first, or declare it as an array"
	case obligations.Filled:
		return "fill the array first, or test each element"
	case obligations.Captured:
		return "a group that takes no part in the match is undefined: take the groups out with defaults, or make them required"
	case obligations.LeavesHole:
		return "remove the element with `splice`, or add `| undefined` to the elements' type"
	case obligations.LooksUp:
		return "test for the index or key first, or handle a missing member with `??`"
	case obligations.Unmodelled:
		return "write it more plainly, and please report this, with the code"
	case obligations.IsPresent:
		if ir.Innermost(check.Subject).Kind == ast.KindElementAccessExpression {
			return "compare the index with the length first, or replace `!` with `??` and a default"
		}
		return "test the value first, or replace `!` with `?.` or `??`"
	case obligations.HasType:
		return e.castHelp(check)
	case obligations.StillNarrowed:
		return fmt.Sprintf("keep %s in a constant, and test that", code(check.Subject))
	case obligations.GuardHolds:
		return "test everything that the type demands, or claim a weaker type"
	case obligations.GuardFails:
		return "return true for every value of the type, or return a plain `boolean`"
	case obligations.OverloadResult, obligations.OverloadOperand:
		return "tell the overloads apart with `typeof`, `Array.isArray` or `arguments.length`"
	case obligations.LosesContract:
		return "put the same refinements in that type, or wrap the function in one that tests its arguments"
	case obligations.Unfollowed:
		return "use another member, or pass an interface with refined members as the type argument"
	case obligations.CalledUnseen:
		return "drop the precondition, and test it in the body"
	case obligations.Overrides:
		return "demand no more than the other declaration does, or move the demand there"
	case obligations.SharedState:
		return "give the field only new arrays, and hand out copies of it"
	case obligations.Invariant, obligations.FieldInvariant:
		return "give the fields values that meet it, or demand more of the values that they come from"
	}
	return "test for it first, or demand it of callers with a refined parameter type"
}

func rangeHelp(check *obligations.Check, example *counterexample) string {
	switch {
	case check.Subject == nil:
		return "test the length first, or give the element a default"
	case example != nil && example.notInteger:
		return fmt.Sprintf("a `number` may be fractional or NaN: test `Number.isInteger(%s)`, or use the type `int` or `nat`", ir.TextOf(check.Subject))
	case example != nil && example.negative:
		return fmt.Sprintf("make sure that %s is not negative, or handle a missing element with `??`", code(check.Subject))
	}
	return fmt.Sprintf("compare the index with `%s.length` first, or handle a missing element with `??`", ir.TextOf(check.Object))
}

func (e *Explainer) castHelp(check *obligations.Check) string {
	switch source := e.Types.Of(check.Subject); {
	case e.Types.Proves(source, check.Type) && e.Generator.Sites.OperandType(check.Subject) != source:
		return "the test that tsc goes by may no longer hold: test again, or keep the value in a constant"
	case e.Types.Proves(source, check.Type):
		return "tsc gives it that type, but by way of `any`, a spread, a missing key or a failed test, which prove nothing: test the value itself"
	case e.className(check.Type) != "" && check.Subject.Kind != ast.KindObjectLiteralExpression:
		return fmt.Sprintf("test for it with `instanceof %s`, in place of the cast", e.className(check.Type))
	case typing.IsAny(source):
		return "the type `any` proves nothing: test the value with `typeof`, `instanceof` or a type guard first"
	case check.Subject.Kind == ast.KindObjectLiteralExpression:
		return "give the literal every member that the type requires, and write `satisfies` or a declared type instead"
	case !typing.IsTop(source) && e.Types.Proves(e.Types.GetNonNullableType(source), check.Type):
		return "the cast only hides that the value may be missing: test for that first, or give it a default with `??`"
	case e.Types.Traits(check.Type).Literals != nil && e.Types.Kinds(check.Type) != scalar.Boolean && e.Types.Traits(source).Literals == nil:
		return fmt.Sprintf("all that is known is %s: compare it with the allowed values first, here or in a type guard", e.typeName(source))
	default:
		return fmt.Sprintf("all that is known is %s: narrow it with `typeof`, `instanceof`, a discriminant or a type guard first", e.typeName(source))
	}
}

func (e *Explainer) anyMessage(check *obligations.Check) string {
	subject := code(check.Subject)
	switch {
	case check.Strict:
		return fmt.Sprintf("cannot prove that %s has type %s, which `as any` lets it pass for", code(check.Subject.Expression()), e.typeName(check.Type))
	case check.Problem == obligations.HoldsAny && e.holdsAnyElements(check):
		return fmt.Sprintf("the elements of %s are `any`, and are used as %s without a test", subject, e.typeName(e.Types.Element(check.Type, -1)))
	case check.Problem == obligations.HoldsAny:
		return fmt.Sprintf("%s is taken for %s only because of an `any` within one of the two types", subject, e.typeName(check.Type))
	case check.Type != nil:
		return fmt.Sprintf("%s is `any`, and is used as %s without a test", subject, e.typeName(check.Type))
	case check.Name == string(sites.Present):
		return subject + " is `any`, and may be null or undefined where its member is used"
	case check.Name == string(sites.Callable):
		return subject + " is `any`, so nothing checks that it is a function which takes these arguments"
	}
	return fmt.Sprintf("%s is `any`, and is used as %s without a test", subject, check.Name)
}

func (e *Explainer) holdsAnyElements(check *obligations.Check) bool {
	t := e.Types.Of(check.Subject)
	return t != nil && e.Types.IsArrayType(t) && e.Types.IsArrayType(check.Type) && typing.IsAny(e.Types.Element(t, -1))
}

func (e *Explainer) anyHelp(check *obligations.Check) string {
	switch {
	case check.Strict:
		return "remove the cast, and give the value that type or test for it"
	case check.Problem == obligations.HoldsAny && e.holdsAnyElements(check):
		return "test each element, as with `every` and a type guard, or give the array its type where it is made"
	case check.Problem == obligations.HoldsAny:
		return "write `unknown` for what is `any`, and test it where it is taken out: an awaited result, an element or a parameter"
	case check.Name == string(sites.Present) && !takesOptionalChain(check.Subject):
		return "test it first"
	case check.Name == string(sites.Present):
		return "test it first, or use `?.`"
	case check.Name == string(sites.Callable):
		return "give it a type that lists its parameters, such as `(text: string) => void`"
	}
	return "give it the type `unknown`, and test it first with `typeof`, `instanceof` or a type guard"
}

// takesOptionalChain reports whether `?.` may follow an expression. It may not in a write, or in place of a pattern.
func takesOptionalChain(node *ast.Node) bool {
	return ast.IsAccessExpression(ir.Outermost(node).Parent) && !isInWrite(node)
}
