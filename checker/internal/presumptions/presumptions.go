package presumptions

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/dispatch"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// Presumption is something that generic code takes for granted of a type parameter, and that its bound does not promise.
type Presumption struct {
	Kind      Kind
	Parameter *typing.Type
	// At is the code that presumes it.
	At *ast.Node
	// Path leads to the member that is replaced or called, and Given holds the types that it gets.
	Path  access.Path
	Given []*typing.Type
	// Lookup is set for the kind Closed.
	Lookup *Lookup
}

// Kind is a sort of presumption.
type Kind uint8

// The kinds, each with code that makes it.
const (
	Copyable          Kind = iota // `{ ...t }` is a T
	Spreadable                    // and has all that a T has, though that be undefined or a string
	Supplied                      // `Object.assign({}, a, b)` needs no b, where Given holds the types of the other sources
	Cloneable                     // and so is `structuredClone(t)`
	Replaceable                   // `{ ...t, name: null }` is a T
	Mergeable                     // `{ ...t, ...u }` is a T, where Given holds the U
	Overriding                    // `{ id: "a", ...t }` has a string for its id, where Given holds that type and the spread's
	Deletable                     // a T is still one after `delete t.name`
	Unrefined                     // `partial[key] = value` needs no proof, where Given holds the type of key
	Shared                        // a T may be returned as a `Partial<T>`
	Uniform                       // `t[a] = t[b]` suits whichever members those are, where Given holds the type of a and b
	Shrinkable                    // a T is still one after `args.pop()`
	Extensible                    // `class extends Base` suits whichever class a T is
	Callable                      // `t.put(1)` is a call that T's own `put` takes
	OneSignature                  // `Parameters<F>` and `ReturnType<F>` describe the call of an F, where Given holds its arguments' types unless they are spread
	Complete                      // `f(...args, 1)` has the 1 after every element that an A lists
	NoArray                       // `list.concat(t)` and `list.flatMap(() => t)` add one element
	NoArrayInUnion                // `Array.isArray(x)` tells a `T[]` from a T
	NoFunctionInUnion             // `typeof x === "function"` tells a `() => T` from a T
	NoInstanceInUnion             // `x instanceof Box` tells a `Box<T>` from a T
	NoKeyInUnion                  // `"error" in x` tells a `{ error: string }` from a T
	Testable                      // `x instanceof make` shows a T, where make is a `new () => T`
	Detachable                    // `t[key]` needs no T to be called on, where Given holds the type of key
	OneKey                        // `table[key]` is of one member, whichever a K is
	Assignable                    // a value suits a `T["id"]` or the like, where Given holds its type and the target's
	Present                       // a `Table<T>[K]` or the like has a member, where Given holds its type and the member's
	TextKeys                      // `for in` gives the keys as their type has them, where Given holds the object's type
	Settable                      // `t[key] = value` is a write that a T allows, where Given holds the type of key
	Patchable                     // `{ ...t, [key]: value }` is a T, where Given holds the types of key and value
	Keyed                         // `record[key] = value`, or `{ ...record, [key]: value }`, suits each key that a K is, where Given holds the types of record and value
	Closed                        // `object[key]` finds a member (lookups.go)
)

// Finder lists presumptions with one type checker.
type Finder struct {
	effects *effects.Analysis
	escape  *escape.Analysis
	views   *views.Resolver
	values  *conversions.Finder
	types   *typing.Members
	// stored returns the type of what a write puts in its object.
	stored func(escape.Use) *typing.Type

	section  *ir.Section
	presumed map[*ast.Node]*listing
	// provisional says that the presumptions now being found hold for this section only.
	provisional bool
}

// maxRenamings bounds a chain of constants that name each other.
const maxRenamings = 8

// New returns a finder. Stored gives the type of what a write puts in its object.
func New(analysis *effects.Analysis, references *escape.Analysis, stored func(escape.Use) *typing.Type) *Finder {
	return &Finder{effects: analysis, escape: references, views: references.Views, values: analysis.Values, types: analysis.Values.Types, stored: stored, presumed: map[*ast.Node]*listing{}}
}

// Enter says which section is checked from now on.
func (f *Finder) Enter(section *ir.Section) { f.section = section }

// Reset forgets every answer, as is needed after a panic has cut one short.
func (f *Finder) Reset() { clear(f.presumed) }

// Of returns those of a generic function or class, with those of the generic code that it hands its parameters to.
func (f *Finder) Of(generic *ast.Node) []Presumption {
	known := f.presumed[generic]
	if known == nil || known.section != nil && known.section != f.section {
		known = &listing{section: f.section}
		f.presumed[generic] = known // recursion adds nothing
		outer, provisional, references := f.effects.Record(&known.basis), f.provisional, f.escape
		// The list outlasts the file, so its searches have a budget of their own.
		f.escape = references.Apart()
		defer func() {
			f.escape = references
			f.effects.Record(outer)
			f.effects.RelyOn(&known.basis)
		}()
		f.provisional = false
		if known.list = f.findPresumptions(generic); !f.provisional {
			known.section = nil
		}
		f.provisional = f.provisional || provisional
		return known.list
	}
	f.provisional = f.provisional || known.section != nil
	f.effects.RelyOn(&known.basis)
	return known.list
}

// listing is what is known of one generic function or class.
type listing struct {
	list  []Presumption
	basis dispatch.Basis
	// section is set if the list holds only while that is checked: it rests on a list that was not yet whole.
	section *ir.Section
}

func (f *Finder) findPresumptions(generic *ast.Node) (found []Presumption) {
	f.effects.Consult(generic)
	var parameters []*typing.Type
	if ast.IsClassLike(generic) {
		parameters = f.types.GetLocalTypeParametersOfClassOrInterfaceOrTypeAlias(generic.Symbol())
	} else {
		parameters = f.types.GetSignatureFromDeclaration(generic).TypeParameters()
	}
	// A call of a method, or of a closure, also shows what the type parameters around it stand for.
	own := len(parameters)
	parameters = slices.Concat(parameters, f.outerParameters(generic))
	add := func(p Presumption) {
		if (p.Kind < Assignable || p.Kind == Closed) && p.Kind != Unrefined && !slices.Contains(parameters[:own], cmp.Or(f.types.DerivedFrom(p.Parameter), p.Parameter)) {
			return
		}
		if slices.Contains(parameters, cmp.Or(f.types.DerivedFrom(p.Parameter), p.Parameter)) &&
			!slices.ContainsFunc(found, func(q Presumption) bool {
				return q.At == p.At && q.Kind == p.Kind && q.Parameter == p.Parameter && q.Path == p.Path
			}) {
			found = append(found, p)
		}
	}
	functions := []*ast.Node{generic}
	if ast.IsClassLike(generic) {
		functions = ir.Members(generic)
	}
	isBounded := slices.ContainsFunc(parameters, func(t *typing.Type) bool { return !typing.IsTop(f.types.Constraint(t)) })
	for i := 0; i < len(functions); i++ {
		for v := range f.values.Graph(functions[i]).Values {
			switch {
			case v.Op == ir.Closure:
				functions = append(functions, v.Node)
			case v.Op == ir.Object && slices.Contains(v.Args, nil):
				f.presumeOfSpread(v.Node, add)
			case ir.IsJSX(v.Node) && v.Op == ir.Unknown:
				f.presumeOfSpread(ir.Attributes(v.Node), add)
			case v.Op == ir.Unary && v.Name == "typeof":
				f.presumeOfTest(v, v.Arg(0), NoFunctionInUnion, add)
			case v.Op == ir.Binary && v.Name == "instanceof" && v.Args[1].Op == ir.Load && v.Args[1].Var.Name == "Function":
				f.presumeOfTest(v, v.Arg(0), NoFunctionInUnion, add)
			case v.Op == ir.Binary && v.Name == "in" && v.Node != nil && ast.IsStringLiteralLike(v.Node.AsBinaryExpression().Left):
				f.presumeOfTest(v, v.Arg(1), NoKeyInUnion, add)
			case v.Op == ir.Binary && v.Name == "instanceof":
				f.presumeOfTest(v, v.Arg(0), NoInstanceInUnion, add)
				for _, signature := range f.types.GetConstructSignatures(f.types.Apparent(f.values.TypeOf(v.Arg(1)))) {
					add(Presumption{Kind: Testable, Parameter: typing.ParameterIn(f.types.GetReturnTypeOfSignature(signature)), At: v.Node})
				}
			case isBounded && (v.Op == ir.GetField || v.Op == ir.GetIndex) && !ir.IsOnlyCalled(v):
				f.presumeOfRead(v, add)
			case v.Op == ir.Spread && v.Node != nil && v.Node.Kind == ast.KindSpreadElement && f.keepsPositionsAfter(v.Node):
				add(Presumption{Kind: Complete, Parameter: typing.ParameterIn(f.values.TypeOf(v.Arg(0))), At: v.Node})
			case v.IsObjectRest():
				add(Presumption{Kind: Copyable, Parameter: f.types.GenericIn(f.values.TypeOf(v.Arg(0))), At: v.Node})
			case (v.Op == ir.SetIndex || v.Op == ir.Delete) && ast.IsAccessExpression(v.Node):
				f.presumeOfWrite(generic, v, add)
			case v.Op == ir.Return && v.Source != nil && ast.IsFunctionLike(v.Graph.Node) && v.Graph.Node.Type() != nil:
				f.presumeOfResult(v, add)
			case v.Op == ir.Class && ast.GetClassExtendsHeritageElement(v.Node) != nil:
				add(Presumption{Kind: Extensible, Parameter: typing.ParameterIn(f.types.Of(ast.GetClassExtendsHeritageElement(v.Node).Expression())), At: v.Node})
			case v.Op == ir.Call && v.Node.Kind == ast.KindCallExpression:
				f.presumeOfCall(v, isBounded, add)
			}
			if isBounded && v.Node != nil && slices.Contains([]ir.Op{ir.Param, ir.RestParams, ir.Call, ir.New, ir.GetField, ir.GetIndex, ir.Next, ir.Object, ir.Array, ir.Suspend}, v.Op) {
				f.presumeOfValue(generic, v, add)
			}
			if v.Op == ir.GetIndex && v.Node != nil || v.Op == ir.Call && v.Node.Kind == ast.KindCallExpression && !ast.IsImportCall(v.Node) {
				f.presumeOfLookup(v, add)
			}
			f.presumeOfDependent(v, parameters, isBounded, add)
			if site := InstantiationAt(v); site != nil {
				f.presumeOfCallee(site, add)
			}
		}
	}
	return found
}
