package aliasing

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/freezing"
	"github.com/rsc-verify/rsc/checker/internal/instances"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/presumptions"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// Checker checks files of one program with one type checker. It is not safe for concurrent use.
// What it reads of other files is recorded with its effects.Analysis.
type Checker struct {
	*finding.Pass
	generics  *presumptions.Finder
	instances *instances.Checker
	freezing  freezing.Checker
	// strictFunctions says that tsc compares the parameters of functions, if not of methods, the right way round.
	strictFunctions bool
}

// New returns a checker. strictFunctions is the compiler's option strictFunctionTypes.
func New(analysis *effects.Analysis, references *escape.Analysis, strictFunctions bool) *Checker {
	pass := finding.NewPass(analysis, references)
	k := &Checker{Pass: pass, freezing: freezing.Checker{Pass: pass}, strictFunctions: strictFunctions}
	k.generics = presumptions.New(analysis, references, func(u escape.Use) *typing.Type { return k.stored(handover{}, u, views.View{}, u.Write.Key).Type })
	k.instances = instances.New(pass, k.generics, k.checkPassedThrough)
	return k
}

// Section returns the obligations of a section of a file that has been type-checked, in order.
func (k *Checker) Section(section *ir.Section, enabled func(verdict.Rule) bool, proveRead instances.ReadProver) []verdict.Site {
	k.Start(section.File, enabled)
	k.instances.ProveRead = proveRead
	k.generics.Enter(section)
	if k.File.IsDeclarationFile || k.firstRule() == "" {
		return nil
	}
	for _, fn := range k.Values.Functions(section) {
		k.guarded(fn.Node, func() { k.checkFunction(fn) })
	}
	var visit func(*ast.Node) bool
	visit = func(node *ast.Node) bool {
		if ast.IsClassOrInterfaceLike(node) {
			k.guarded(node, func() {
				k.checkHeritage(node)
				k.checkClassSide(node)
				k.checkComputedMembers(node)
			})
		}
		return node.ForEachChild(visit)
	}
	for _, statement := range section.Statements {
		visit(statement)
	}
	// A failure comes before a proof at the same place, which it then replaces.
	rank := map[bool]int{true: 1}
	slices.SortStableFunc(k.Sites, func(a, b verdict.Site) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Rule, b.Rule), cmp.Compare(rank[a.Proven], rank[b.Proven]))
	})
	return slices.CompactFunc(k.Sites, func(a, b verdict.Site) bool { return a.Rule == b.Rule && a.Span.Start == b.Span.Start })
}

// firstRule returns the enabled rule that reports what cannot be checked at all, or "" if no rule can find anything.
func (k *Checker) firstRule() verdict.Rule {
	for _, rule := range []verdict.Rule{verdict.Immutability, verdict.Refinement, verdict.Variance, verdict.Key} {
		if k.Enabled(rule) && (rule != verdict.Refinement || k.Views.Annotated) {
			return rule
		}
	}
	return ""
}

// guarded confines a fault of the checker to one declaration, which then does not pass.
func (k *Checker) guarded(node *ast.Node, check func()) {
	defer func() {
		if cause := recover(); cause != nil {
			k.Escape.Reset()
			k.generics.Reset()
			k.Fail(k.firstRule(), cmp.Or(node.Name(), node), verdict.FaultMessage(cause), verdict.FaultHelp)
		}
	}()
	check()
}

func (k *Checker) checkFunction(fn *ir.Graph) {
	list, unlisted := k.Values.In(fn)
	for _, node := range unlisted {
		k.Fail(k.firstRule(), node, "rsc does not know what type "+finding.Quote(node)+" takes here", verdict.FaultHelp)
	}
	holders := map[*ir.Value][]conversions.Conversion{}
	for _, c := range list {
		if c.Value.IsLiteral() && c.Spread == "" {
			for _, other := range holders[c.Value] {
				k.checkSecondHolder(c, other)
				k.checkSecondHolder(other, c)
			}
			holders[c.Value] = append(holders[c.Value], c)
		}
		k.checkJoinedVariable(c)
		if (!c.Inferred || k.Views.Annotated) && !c.Value.IsGuard() {
			k.checkConversion(c)
		}
	}
	for v := range fn.Values {
		switch v.Op {
		case ir.SetField, ir.SetIndex, ir.Delete:
			k.checkAssignment(v)
		case ir.Call:
			k.instances.CheckAssignedPatch(v)
			k.checkCall(v)
			k.checkReflectedCall(v)
			k.checkGuard(v)
			k.checkFind(v)
		case ir.New:
			k.freezing.CheckHelper(v, k.Views.Called(v))
		case ir.Binary:
			switch v.Name {
			case "instanceof":
				k.checkRegained(v.Arg(0))
			case "in":
				k.checkRegained(v.Arg(1))
			}
		case ir.Throw:
			k.checkThrown(v)
		case ir.Cast:
			k.checkCast(v)
		case ir.Object, ir.Opaque:
			if (v.IsLiteral() && slices.Contains(v.Args, nil) || v.IsObjectRest() && v.Node.Kind == ast.KindBindingElement) && k.Enabled(verdict.Variance) {
				k.checkCopiedMethods(v)
				if v.IsLiteral() {
					k.instances.CheckPatch(v.Node)
				} else {
					k.checkOtherGroups(v)
				}
			}
		case ir.GetField, ir.GetIndex:
			k.checkDetached(v)
			k.checkGetterReceiver(v)
			k.checkAbstractUse(v)
			k.checkOverridesArity(v)
		case ir.Declare:
			k.checkCaught(v)
			k.checkUnique(v)
			k.checkEvolving(v)
		}
		if site := presumptions.InstantiationAt(v); site != nil && (k.Enabled(verdict.Variance) || k.Enabled(verdict.Key) || k.Views.Annotated) {
			k.checkTypeArguments(v)
			generic, instance := k.generics.InstanceAt(site)
			k.instances.Check(site, generic, instance, false)
			k.instances.CheckOverrides(site)
		}
		if k.Views.Annotated {
			k.checkFixed(v)
		}
	}
	k.checkReadOnlyMethod(fn.Node)
	k.checkOverloads(fn)
}
