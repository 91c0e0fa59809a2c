package aliasing

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

var ruleOf = map[views.Kind]verdict.Rule{
	views.Writable: verdict.Immutability, views.Unfixed: verdict.Immutability,
	views.Immutable: verdict.Immutability, views.Fixed: verdict.Immutability, views.Unique: verdict.Immutability,
	views.Wider: verdict.Variance, views.Deletable: verdict.Variance, views.Resizable: verdict.Variance, views.Bivariant: verdict.Variance,
	views.Missing: verdict.Variance, views.Unsettable: verdict.Variance, views.Misread: verdict.Variance, views.Retyped: verdict.Variance, views.Gapped: verdict.Variance,
	views.Split: verdict.Variance, views.Unrelated: verdict.Variance, views.Uncaptured: verdict.Variance,
	views.Unrefined: verdict.Refinement, views.Refined: verdict.Refinement,
}

// handover is an object's passing from one view to another: a conversion, or the parameter of a function that is converted.
type handover struct {
	// node is where findings stand.
	node *ast.Node
	to   views.View
	// declaration gives the new view its type.
	declaration *ast.Node
	// uses returns what is done through the new reference with the object at a path.
	uses func(access.Path, escape.Mode) []escape.Use
	// conversion is nil for a parameter, whose callers cannot be seen.
	conversion *conversions.Conversion
	// generic says that the new view is the bound of a type parameter.
	generic bool
	// isStored says that a library function puts the object in a member of another.
	isStored bool
	// results holds the signatures of the calls that lie between the converted value and the object.
	results []*checker.Signature
}

// moment returns the instruction with which the handover is complete.
func (h handover) moment() *ir.Value { return h.root().User }

// root returns the target of the outermost literal that the object is converted in, or else its own.
func (h handover) root() *conversions.Target {
	target := h.conversion.Target
	for target.Whole != nil {
		target = target.Whole
	}
	return target
}

func (h handover) isCast() bool { return h.conversion != nil && h.conversion.Kind == conversions.Cast }

// subject names the object that a difference is about, for a message.
func (h handover) subject(d views.Difference) string {
	if len(h.results) > 0 {
		return "what " + finding.Quote(h.node) + " gives"
	}
	return finding.DescribePart(h.node, d)
}

// call returns the call that the object is an argument of, or nil.
func (h handover) call() *ir.Value {
	if h.conversion == nil || h.conversion.Kind != conversions.Argument {
		return nil
	}
	return h.conversion.User
}

func (k *Checker) handoverOf(c conversions.Conversion) handover {
	return handover{node: c.Node, conversion: &c, uses: func(p access.Path, mode escape.Mode) []escape.Use { return k.Escape.Uses(c.Value, p, mode) }}
}

func (k *Checker) checkConversion(c conversions.Conversion) {
	h := k.handoverOf(c)
	switch {
	case c.IsInParts():
		if c.Kind == conversions.Argument {
			h.to, h.declaration = k.Views.Target(c.Target)
			k.checkDemands(h)
			if k.hasBoundedParameter(h.declaration) {
				k.checkBound(h, k.Views.Source(c))
			}
		}
		k.checkLiteral(h)
		return
	case c.Value.Op == ir.Closure:
		k.checkLiteralMethod(h)
		if !c.Inferred && (c.Node.Type() != nil || slices.ContainsFunc(c.Node.Parameters(), func(p *ast.Node) bool { return p.Type() != nil })) {
			to, _ := k.Values.To(c.Target)
			k.checkGenericOverloads(cmp.Or(c.Node.Name(), c.Node), k.Values.TypeOf(c.Value), to)
		}
		if k.Views.Annotated || slices.ContainsFunc(c.Node.Parameters(), func(p *ast.Node) bool { return p.Type() != nil || p.Initializer() != nil }) || c.Node.Type() != nil {
			k.checkClosure(h)
		} else if len(c.Node.Parameters()) > 0 && !c.Inferred {
			to, _ := k.Values.To(c.Target)
			for _, seen := range k.signaturesSeen(to) {
				k.checkRest(c.Node, c.Node, seen)
			}
		}
		return
	}
	from := k.Views.Source(c)
	if typing.IsPrimitive(from.Type) {
		k.checkVoidValue(c, from.Type)
		return
	}
	h.to, h.declaration = k.Views.Target(c.Target)
	if c.Kind == conversions.Argument {
		k.checkDemands(h)
		k.checkBound(h, from)
		k.checkOtherCallees(h, from)
	}
	k.checkGenericOverloads(h.node, from.Type, h.to.Type)
	k.checkFunctionValue(h, from)
	k.checkClassValue(h, from)
	k.checkAbstractValue(h, from)
	k.checkFromAny(h, from)
	k.checkFrozenValue(h, from)
	if (from.Type.IsUnion() && len(k.Views.Compare(from, h.to)) > 0 || from.Type.Flags()&checker.TypeFlagsUnknown != 0) && from.Type != k.Values.FromNarrowed(c) {
		narrowed := from
		narrowed.Type = k.Values.FromNarrowed(c)
		matters := func() bool { return !k.passAlike(h, from, narrowed) }
		if c.Spread != "" || k.Views.ActualIf(matters, c.Node, narrowed.Type) == narrowed.Type {
			from = narrowed
		}
	}
	k.checkViews(h, from)
}

// passAlike reports whether a conversion has the same obligations from either of two views, and meets them all.
func (k *Checker) passAlike(h handover, a, b views.View) bool {
	try := func(from views.View) []verdict.Site {
		start := len(k.Sites)
		k.checkViews(h, from)
		found := slices.Clone(k.Sites[start:])
		k.Sites = k.Sites[:start]
		return found
	}
	return slices.EqualFunc(try(a), try(b), func(x, y verdict.Site) bool { return x.Proven && y.Proven && x.Rule == y.Rule && x.Span == y.Span })
}

// checkViews checks how the target of a conversion differs from a view of its value.
func (k *Checker) checkViews(h handover, from views.View) {
	differences := k.Views.Compare(from, h.to)
	// `Readonly<T>` as T, whose members no comparison can list.
	if k.Types.IsReadonlyMapping(from.Type) && typing.ParameterIn(k.Types.Awaited(h.to.Type)) != nil && k.Types.Kinds(h.to.Type).Meets(scalar.Object) {
		differences = append(slices.Clip(differences), views.Difference{Kind: views.Writable, Key: access.Any, From: from, To: h.to})
	}
	if i := slices.IndexFunc(differences, func(d views.Difference) bool { return d.Kind == views.Refined }); i >= 0 && h.conversion.Kind == conversions.Receiver {
		k.Fail(verdict.Refinement, h.node, fmt.Sprintf("the method needs `%s` of %s to be %s, which its type does not say", differences[i].Key, finding.Quote(h.node), k.Describe(k.Views.Member(differences[i].To, differences[i].Key))),
			"give the object a type with that refinement")
	}
	k.checkDifferences(h, located(*h.conversion, differences))
}

// checkLiteral checks what a literal's parts do not show: the elements that one with a length lacks, what its type leaves out, and its accessors or its target's.
func (k *Checker) checkLiteral(h handover) {
	c := h.conversion
	if c.Value.Op == ir.Array || c.Inferred {
		return
	}
	h.to, h.declaration = k.Views.Target(c.Target)
	isAssembled := views.IsAssembled(c.Node) && c.Spread == ""
	if c.Value.Op != ir.Object || isAssembled || k.Types.HasAccessors(h.to.Type) || slices.ContainsFunc(c.Value.Args, func(key *ir.Instr) bool { return key != nil && key.Literal == "length" }) {
		k.checkDifferences(h, slices.DeleteFunc(slices.Clone(k.Views.Compare(k.Views.Source(*c), h.to)), func(d views.Difference) bool {
			return d.Kind != views.Missing && (d.Kind != views.Unsettable && d.Kind != views.Misread || d.Path != "")
		}))
	}
}

// checkSecondHolder compares the types that one literal takes in two places, as in `a = b = []`.
func (k *Checker) checkSecondHolder(c, other conversions.Conversion) {
	if c.Kind == conversions.Own || other.Kind == conversions.Own || c.Kind == conversions.Part && other.Kind == conversions.Part {
		return
	}
	h := k.handoverOf(c)
	from, _ := k.Views.Target(other.Target)
	h.to, h.declaration = k.Views.Target(c.Target)
	// Nobody counts on the `never[]` that tsc infers for `[]`.
	if element := k.Types.Element(from.Type, -1); !k.Types.IsOpaque(from.Type) && (element == nil || element.Flags()&checker.TypeFlagsNever == 0) {
		k.checkDifferences(h, slices.DeleteFunc(slices.Clone(k.Views.Compare(from, h.to)), func(d views.Difference) bool { return d.Kind >= views.Missing || d.Kind == views.Writable }))
	}
}

// located restates differences in terms of the whole value that a conversion spreads.
func located(c conversions.Conversion, differences []views.Difference) []views.Difference {
	if c.Spread == "" {
		return differences
	}
	differences = slices.Clone(differences)
	if c.Spread != access.Any {
		for i := range differences {
			differences[i].Path = access.PathOf(access.Element) + differences[i].Path
		}
		return differences
	}
	// A copy shares only what the object holds, its functions among that.
	return slices.DeleteFunc(differences, func(d views.Difference) bool {
		first, _ := d.Path.Split()
		if d.Path == "" && !d.Deep {
			return d.Kind != views.Retyped && d.Kind != views.Bivariant || c.Overridden(d.Key)
		}
		return c.Overridden(first)
	})
}

// checkDifferences reports the first difference of each rule that does harm.
func (k *Checker) checkDifferences(h handover, differences []views.Difference) {
	start := len(k.Sites)
	failed := func(rule verdict.Rule) bool {
		return slices.ContainsFunc(k.Sites[start:], func(site verdict.Site) bool { return site.Rule == rule })
	}
	var judged []verdict.Rule
	for _, d := range differences {
		rule := ruleOf[d.Kind]
		switch {
		case d.Kind == views.Uncompared:
			k.reportUncompared(h.node, d)
		case d.Kind == views.Erased:
			k.checkErased(h, d)
		case !k.Enabled(rule) || failed(rule):
			continue
		case d.Kind == views.Missing:
			k.reportMissing(h, d)
		case d.Kind == views.Unrelated:
			k.Fail(rule, h.node, fmt.Sprintf("%s is taken for %s because tsc compares only their type arguments, but its `%s` need not be %s", h.subject(d), k.Describe(d.To), d.Key, k.Describe(k.Views.Member(d.To, d.Key))),
				"build an object of the new type", finding.Note(h.declaration, "the type comes from here"))
		case d.Kind == views.Unsettable:
			k.reportUnsettable(h.node, k.Types.Field(d.From.Type, d.Key), k.Types.Field(d.To.Type, d.Key))
		case d.Kind == views.Misread:
			k.checkMisread(h, d)
		case d.Kind == views.Bivariant:
			k.checkMethodCalls(h, d)
		case d.Kind == views.Retyped:
			k.checkHeldFunction(h, d)
		case d.Kind == views.Gapped:
			k.checkGaps(h, d)
		case d.Kind == views.Split:
			k.checkSplit(h, d)
		case d.Kind == views.Uncaptured:
			k.checkHeldMatches(h, d)
		case d.Kind < views.Erased:
			k.checkPermission(h, d)
		default:
			k.checkReliance(h, d)
		}
		// The summary counts the differences that a reader would call an obligation.
		if (rule == verdict.Immutability && !k.Views.IsGetter(d.From, d.Key) || d.Kind == views.Wider && d.Key.IsIndex()) && !k.Types.IsOpaque(d.To.Type) && !slices.Contains(judged, rule) {
			judged = append(judged, rule)
		}
	}
	for _, rule := range judged {
		if !failed(rule) {
			k.Prove(rule, h.node)
		}
	}
}

func (k *Checker) reportMissing(h handover, d views.Difference) {
	what := fmt.Sprintf("`%s`", d.Key)
	switch d.Key {
	case access.Element:
		what = "an element at each index"
	case access.Any:
		what = "each of the keys"
	}
	// A cast is the rule `cast`'s to prove, and `Array.from({ length: n })` expects no elements unless its callback does.
	if !h.isCast() && (d.Key != access.Element || !k.Types.IsLibrary(h.declaration) || k.mapsElements(h.call()) || k.staysBlank(h.call())) {
		k.Fail(verdict.Variance, h.node, fmt.Sprintf("%s need not have %s, which %s requires", h.subject(d), what, k.Describe(d.To)),
			"build an object that has it, or let the receiving type say that it may be missing", finding.Note(h.declaration, "the type comes from here"))
	}
}

func (k *Checker) reportUnsettable(node *ast.Node, own, seen *ast.Symbol) {
	taken, _ := k.Views.Settable(own)
	given, _ := k.Views.Settable(seen)
	k.Fail(verdict.Variance, node, fmt.Sprintf("`%s` takes only %s, but by its other type it may be set to any %s", ast.SymbolName(own), k.DescribeType(taken), k.DescribeType(given)),
		"give it a setter that takes as much", finding.Note(typing.Declaration(seen), "the other type's member is here"))
}

// mapsElements reports whether a call, which may be nil, has a second argument that is a function, and needs its first parameter.
func (k *Checker) mapsElements(call *ir.Value) bool {
	if call == nil || len(call.Arguments()) < 2 {
		return false
	}
	signature := k.Types.OnlySignature(k.Values.TypeOf(call.Arg(3)))
	if signature == nil || len(signature.Parameters()) == 0 || typing.AcceptsUndefined(k.Types.GetTypeAtPosition(signature, 0)) {
		return false
	}
	parameter := signature.Parameters()[0].ValueDeclaration
	return call.Args[3].Op != ir.Closure || !ast.IsIdentifier(parameter.Name()) || len(k.Values.Program.Declared(parameter).Usage().References) > 0
}

func (k *Checker) reportUncompared(node *ast.Node, d views.Difference) {
	k.Fail(k.firstRule(), node, fmt.Sprintf("%s in %s is taken for %s, and the two are too large to compare", k.Describe(d.From), finding.Quote(node), k.Describe(d.To)),
		"give the value and its destination the same type")
}

// staysBlank reports whether nothing fills the array of an `Array.from({ length: n })`, nor calls a method of it on the spot.
func (k *Checker) staysBlank(call *ir.Value) bool {
	return call != nil && len(call.Arguments()) == 1 && k.Types.IsArrayType(k.Values.TypeOf(call)) &&
		!slices.ContainsFunc(call.Users, func(user *ir.Value) bool { return user.Op == ir.GetField }) &&
		!slices.ContainsFunc(k.Escape.Uses(call, "", 0), func(u escape.Use) bool { return u.Kind == escape.Written })
}

// checkPassedThrough checks a call whose result is an object that it was given, with some type.
func (k *Checker) checkPassedThrough(call *ir.Value, from *typing.Type) {
	h := handover{node: call.Node, to: k.Views.Of(call), uses: func(p access.Path, mode escape.Mode) []escape.Use { return k.Escape.Uses(call, p, mode|escape.Visible) }}
	k.checkDifferences(h, k.Views.Compare(views.View{Type: from}, h.to))
}
