package rewrite

import (
	"fmt"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/jsnum"

	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

const (
	// maxTypes bounds the size of one test. A type that needs more gets a partial one.
	maxTypes = 400
	// auditDepth is how far the audit looks into a value: it runs at every cast, however hot.
	auditDepth = 2
	// auditProperties also keeps the audit to the oldest members of a built-in, which every engine has.
	auditProperties = 12
)

func (r *rewriter) checkCast(site *verdict.Site, cast *ast.Node) bool {
	if ast.IsConstAssertion(cast) {
		return false
	}
	t := r.newTester(cast)
	code := t.ofType(r.Types.GetTypeFromTypeNode(cast.Type()), t.value)
	if refined := r.Specs.FromNode(cast.Type()); refined.IsRefined() {
		code = and(code, t.ofRefinement(refined, t.value))
	}
	return r.checkValue(site, cast.Expression(), t, code, "the value is not of type "+r.source(cast.Type()))
}

// checkValue wraps an expression in a test of t.value. Only the audit has a use for a partial one.
func (r *rewriter) checkValue(site *verdict.Site, node *ast.Node, t *tester, code, failure string) bool {
	if !t.isUseful(site, code) || !canWrap(node) {
		return false
	}
	r.wrap(node, valueLayer, r.open(valueHelper), fmt.Sprintf(", (%s) => %s, %s)", t.value, code, r.label(site, failure, !t.partial)))
	return !t.partial
}

// tester writes the JavaScript test of a type, for use at one place.
type tester struct {
	*rewriter
	at *ast.Node
	// value is the name under which tests know their subject.
	value string
	// partial is set once the test accepts a value that the type may not.
	partial bool
	types   int
	// open holds the object types that are being tested, outermost first.
	open []*checker.Type
	bindings
}

func (r *rewriter) newTester(at *ast.Node) *tester {
	return &tester{rewriter: r, at: at, value: r.name("v")}
}

const always = "true"

func (t *tester) isUseful(site *verdict.Site, code string) bool {
	if t.Audit {
		return code != always || !site.Proven
	}
	return !t.partial
}

// giveUp stands for a test that cannot be written.
func (t *tester) giveUp() string {
	t.partial = true
	return always
}

func and(tests ...string) string {
	tests = slices.DeleteFunc(tests, func(test string) bool { return test == always })
	if len(tests) == 0 {
		return always
	}
	return strings.Join(tests, " && ")
}

func or(tests ...string) string {
	if slices.Contains(tests, always) {
		return always
	}
	return "(" + strings.Join(tests, " || ") + ")"
}

func typeOf(v, tag string) string { return "typeof " + v + " === " + quote(tag) }

var primitives = []struct {
	flags checker.TypeFlags
	tag   string
}{
	{checker.TypeFlagsString, "string"}, {checker.TypeFlagsNumber, "number"}, {checker.TypeFlagsBoolean, "boolean"},
	{checker.TypeFlagsBigInt, "bigint"}, {checker.TypeFlagsESSymbol, "symbol"}, {checker.TypeFlagsVoidLike, "undefined"},
}

// ofType returns a test of the name v.
func (t *tester) ofType(typ *checker.Type, v string) string {
	if t.types++; t.types > maxTypes {
		return t.giveUp()
	}
	flags := typ.Flags()
	for _, primitive := range primitives {
		if flags&primitive.flags != 0 {
			return typeOf(v, primitive.tag)
		}
	}
	switch {
	case typ == t.Types.GetErrorType():
		return t.giveUp()
	case flags&checker.TypeFlagsAnyOrUnknown != 0:
		return always
	case flags&checker.TypeFlagsNever != 0:
		return "false"
	case flags&checker.TypeFlagsNull != 0:
		return v + " === null"
	case flags&checker.TypeFlagsLiteral != 0:
		return t.ofLiteral(typ, v)
	case flags&checker.TypeFlagsUnion != 0:
		return or(append(t.each(typ.Types(), v), t.ofFlags(typ.Types(), v)...)...)
	case flags&checker.TypeFlagsIntersection != 0:
		return t.ofIntersection(typ.Types(), v)
	case flags&checker.TypeFlagsNonPrimitive != 0:
		return "globalThis.Object(" + v + ") === " + v
	case flags&checker.TypeFlagsObject != 0:
		return t.ofObject(typ, v)
	case flags&checker.TypeFlagsStringLike != 0:
		return and(t.giveUp(), typeOf(v, "string"))
	}
	return t.giveUp()
}

func (t *tester) each(types []*checker.Type, v string) []string {
	tests := make([]string, len(types))
	for i, typ := range types {
		tests[i] = t.ofType(typ, v)
	}
	return tests
}

func (t *tester) ofLiteral(typ *checker.Type, v string) string {
	switch value := typ.AsLiteralType().Value().(type) {
	case string:
		if strings.ToValidUTF8(value, "") == value { // JSON has no way to write half a surrogate pair
			return v + " === " + quote(value)
		}
	case bool, jsnum.Number:
		return fmt.Sprint(v, " === ", value)
	case jsnum.PseudoBigInt:
		return fmt.Sprint(v, " === ", value, "n")
	}
	return t.giveUp()
}

// ofIntersection judges a branded type on what is branded.
func (t *tester) ofIntersection(members []*checker.Type, v string) string {
	isPrimitive := func(member *checker.Type) bool { return member.Flags()&checker.TypeFlagsPrimitive != 0 }
	if slices.ContainsFunc(members, isPrimitive) {
		members = slices.DeleteFunc(slices.Clone(members), func(member *checker.Type) bool { return member.Flags()&checker.TypeFlagsObject != 0 })
	}
	members = slices.DeleteFunc(slices.Clone(members), func(member *checker.Type) bool { return typing.IsBrand(t.Types, member) })
	return and(t.each(members, v)...)
}

// nameOf returns a symbol's name, if that name has its value at the tester's place.
func (t *tester) nameOf(symbol *ast.Symbol) (string, bool) {
	name := symbol.Name
	if declaration := symbol.ValueDeclaration; declaration != nil && declaration.Name() != nil && ast.IsIdentifier(declaration.Name()) {
		name = declaration.Name().Text() // that of a default export too
	}
	found := t.Types.ResolveName(name, t.at, ast.SymbolFlagsValue, false)
	if found == nil {
		return "", false
	}
	if found.Flags&ast.SymbolFlagsAlias != 0 {
		// An import that only served types must not start to load its module.
		if t.Audit || !t.isLoaded(found) {
			return "", false
		}
		found = t.Types.SkipAlias(found)
	}
	return name, t.Types.GetExportSymbolOfSymbol(found).ValueDeclaration == symbol.ValueDeclaration
}
