package hazards

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

var ruleOf = map[gapKind]verdict.Rule{
	unlocked: verdict.Immutability, unfixed: verdict.Immutability, widened: verdict.Variance, bivariant: verdict.Variance,
	promisesImmutable: verdict.Immutability, promisesFixed: verdict.Immutability, promisesUnique: verdict.Immutability,
	unrefined: verdict.Refinement, promisesRefined: verdict.Refinement, trustsAny: verdict.Any,
	uncompared: verdict.Immutability,
}

// checkValue checks an expression that may be a reference to an existing object, or an `any`.
func (c *Checker) checkValue(node *ast.Node) {
	slotted, demanded := hasSlot(node), c.anys && demandOn(node) != ""
	if !slotted && !demanded && !c.annotated || !c.aliases && !c.anys || node.Kind == ast.KindIdentifier && !isReference(node) {
		return
	}
	if parent := node.Parent; parent.Kind == ast.KindVariableDeclaration && parent.Type() == nil && !c.annotated && !demanded {
		return
	}
	if !slotted && !demanded && !c.mayBeFixed(node) {
		return
	}
	from := c.viewOf(node)
	if isPrimitive(from.typ) {
		return
	}
	if c.isFixed(from) && !overwrites(node) {
		c.checkFixed(node, from)
	}
	var to slot
	if slotted {
		to = c.slotOf(node)
	}
	if isAny(from.typ) && c.anys {
		c.checkAny(node, to)
	}
	if to.typ == nil {
		return
	}
	if c.annotated {
		c.checkArgument(node, to)
	}
	c.checkBoundedArgument(node, from, to)
	if function := c.functionValue(node, from, to); function != nil {
		c.checkFunction(node, function, to.view, to.declaration)
	}
	if from.typ.Flags()&checker.TypeFlagsAnyOrUnknown != 0 && c.anys && ast.IsIdentifier(node) && len(c.objects(to.typ)) > 0 {
		from.typ = c.types.GetTypeAtLocation(node) // Array.isArray narrows to any[]
	}
	gaps := c.gapsBetween(from, to.view)
	if len(gaps) > 0 && from.typ.IsUnion() && !ast.IsCallOrNewExpression(node) {
		from.typ = c.types.GetTypeAtLocation(node) // narrowing may have closed them
		gaps = c.gapsBetween(from, to.view)
	}
	if len(gaps) > 0 {
		c.checkGaps(conversion{node: node, to: to, follow: func(p path, how tracking) []use { return c.fate(node, p, how) }}, gaps)
	}
}

// mayBeFixed rules out most expressions as fixed arrays without asking for their types, which tsc may have to work out again.
func (c *Checker) mayBeFixed(node *ast.Node) bool {
	if callOf(node) != nil {
		return false
	}
	if ast.IsIdentifier(node) && !c.isArray(c.typeOf(node)) {
		return false
	}
	t, holds := c.specOf(node)
	return holds && t.MentionsLength()
}

// functionValue returns the function, or else the signature, of a value that enters a slot of function type.
func (c *Checker) functionValue(node *ast.Node, from view, to slot) *ast.Node {
	if !c.aliases || from.typ == to.typ && to.spec == nil && from.spec == nil || from.typ.ObjectFlags()&checker.ObjectFlagsAnonymous == 0 {
		return nil
	}
	signature := c.onlySignature(from.typ)
	if signature == nil || c.onlySignature(to.typ) == nil {
		return nil
	}
	if function := c.functionIn(node); function != nil || c.inLibrary(signature.Declaration()) || from.typ == to.typ {
		return function
	}
	return signature.Declaration()
}

// conversion is a value's entry into a slot.
type conversion struct {
	node *ast.Node
	to   slot
	// follow returns the uses made through the new reference.
	follow func(path, tracking) []use
	// given says that node is a parameter, whose value comes from callers that cannot be seen.
	given bool
}

// checkGaps reports the first gap of each rule that is put to harmful use.
func (c *Checker) checkGaps(v conversion, gaps []gap) {
	var failed, proven []verdict.Rule
	follow, followed := v.follow, map[holder][]use{}
	v.follow = func(p path, how tracking) []use {
		key := holder{path: p, tracking: how}
		if _, ok := followed[key]; !ok {
			followed[key] = follow(p, how)
		}
		return followed[key]
	}
	for _, g := range gaps {
		rule := ruleOf[g.kind]
		first, _ := g.path.split()
		if !c.enabled(rule) && g.kind != uncompared || slices.Contains(failed, rule) || v.to.spread && (g.path == "" && !g.deep || isReplaced(v.node, first)) {
			continue
		}
		before := len(c.sites)
		switch g.kind {
		case unlocked, widened, unrefined, unfixed:
			c.checkRight(v, g)
		case bivariant:
			c.checkMethodCalls(v, g)
		case trustsAny:
			c.checkAnyInside(v, g)
		case uncompared:
			c.reportUncompared(v.node, g)
		default:
			c.checkPromise(v, g)
		}
		if len(c.sites) > before {
			failed = append(failed, rule)
		} else if g.kind != bivariant && (g.kind != widened || isIndex(g.key)) && !c.isOpaque(g.to.typ) && !slices.Contains(proven, rule) {
			proven = append(proven, rule)
		}
	}
	for _, rule := range proven {
		if !slices.Contains(failed, rule) && rule != verdict.Refinement {
			c.prove(rule, v.node)
		}
	}
}

// demand points at where an annotation was written.
func demand(t *spec.Type, text string) verdict.Note {
	if t = objectSpec(t); t == nil || t.Origin.File == nil {
		return verdict.Note{}
	}
	return verdict.Note{Span: verdict.Span(t.Origin), Text: text}
}

// describePart names the object that a gap is about, in an expression's value.
func describePart(node *ast.Node, g gap) string {
	text, p := spelled(node).Text, g.path
	for p != "" {
		var key string
		if key, p = p.split(); key == element || key == mapKey {
			text += "[i]"
		} else {
			text += "." + key
		}
	}
	if g.deep && accessOf(g.to.spec) != spec.DeepImmutable {
		return quoteText(text) + " or something in it"
	}
	return quoteText(text)
}

func under(key string) string {
	switch key {
	case element, anyKey:
		return ""
	case mapKey:
		return " as keys"
	}
	return " in `" + key + "`"
}
