package evidence

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Failure is a check that was not proven.
type Failure struct {
	obligations.Site
	obligations.Claim
	// Use is an untested use of the variable that a read goes into, or nil.
	Use *ast.Node
	// Loss is where a fact about the subject was lost, or nil.
	Loss *obligations.Loss
	// AlwaysFails and FailsForNull ask the solver. The first holds if the check fails whenever it is reached, there or from one caller.
	AlwaysFails, FailsForNull func() bool
}

// Result is the evidence for a failure.
type Result struct {
	Class verdict.Evidence
	// Chain leads from the source to the site.
	Chain []Step
	// Call is a call that fails at the site, as source text, or "". Caller is where the program makes it, if it does.
	Call   string
	Caller *ast.Node
	// LoopBound is the start or the condition of a loop that goes one step too far, or nil.
	LoopBound *ast.Node
}

// Step is a place that a value passes. It has no Node if that is the site.
type Step struct {
	Node *ast.Node
	Text string
}

// Finder finds evidence for the sites of one file.
type Finder struct {
	symbolic.Stages
	tests map[*ast.Node][]test
	// pageIDs holds the ids of the elements in each file's HTML page.
	pageIDs map[*ast.SourceFile][]string
	// blamed holds the first site that has evidence, of those that are alike.
	blamed map[blame]*ast.Node
	// nesting counts the searches that are under way, since a question may ask another.
	nesting int
}

// New returns a finder, which must not outlast the work on its file.
func New(stages symbolic.Stages, pageIDs map[*ast.SourceFile][]string) *Finder {
	return &Finder{Stages: stages, tests: map[*ast.Node][]test{}, pageIDs: pageIDs, blamed: map[blame]*ast.Node{}}
}

// Of looks for evidence that a check fails.
func (f *Finder) Of(failure Failure) (result Result) {
	defer f.contain(&result)
	if result = f.trace(failure); result.Class != "" && f.isHarmless(failure) {
		result = Result{}
	}
	result.Call, result.Caller = f.failingCall(failure, result.Class != "")
	if result.Class == verdict.Path && result.Call != "" && failure.Rule != verdict.Guard {
		// The call says it better.
		result.Chain = nil
	}
	if result.Class == "" && (result.Call != "" || isDefinite(failure)) {
		result.Class = verdict.Path
	}
	// Should a framework call it after all, then input is what gets there.
	if result.Class != "" && (result.Class != verdict.Input && f.isLeftOver(ir.Unit(failure.Node)) || f.isRepeated(failure)) {
		return Result{}
	}
	return result
}

// blame is an expression on one line that fails in one way.
type blame struct {
	line    int
	text    string
	problem obligations.Problem
}

// isRepeated reports whether another failure with evidence is the same, on the same line. One mend settles both.
func (f *Finder) isRepeated(failure Failure) bool {
	if !ast.IsExpression(failure.Node) || referenceOf(failure.Node) == "" {
		return false
	}
	key := blame{scanner.GetECMALineOfPosition(ast.GetSourceFileOfNode(failure.Node), failure.Node.End()), scanner.GetTextOfNode(failure.Node), failure.Problem}
	if f.blamed[key] == nil {
		f.blamed[key] = failure.Node
	}
	return f.blamed[key] != failure.Node
}

// OfNullError looks for evidence that the value at which tsc's error points is null or undefined.
func (f *Finder) OfNullError(node *ast.Node) (result Result) {
	defer f.contain(&result)
	switch parent := node.Parent; {
	case node.Kind == ast.KindReturnStatement:
		node = node.Expression()
	case parent == nil:
		return result
	case ast.IsAssignmentExpression(parent, true) && parent.AsBinaryExpression().Left == node:
		node = parent.AsBinaryExpression().Right
	case (ast.IsVariableDeclaration(parent) || ast.IsPropertyAssignment(parent)) && parent.Name() == node:
		node = parent.Initializer()
	}
	return f.absence(f.valuesOf(node), nil)
}

// OfEarlyRead looks for evidence against a finding of `init`: a constructor itself makes the read, or calls its own method that does.
// Other findings rest on when unseen code calls back, or on which module is loaded first.
func (f *Finder) OfEarlyRead(node *ast.Node) (result Result) {
	defer f.contain(&result)
	if node.Kind == ast.KindCallExpression {
		node = node.Expression()
	}
	if object := ir.ObjectOf(node); object != nil && object.Kind == ast.KindThisKeyword && ast.IsClassLike(ir.Container(node)) {
		member := typing.Declaration(f.Types.Property(node, ""))
		if member != nil && member.Flags&ast.NodeFlagsAmbient == 0 && len(member.Decorators()) == 0 {
			result.Class = verdict.Path
		}
	}
	return result
}

// contain, when deferred, leaves a site without evidence if there is none, or if looking for it fails.
func (f *Finder) contain(result *Result) {
	if fault := recover(); fault != nil && f.OnPanic != nil {
		f.OnPanic(fault)
	}
	if result.Class == "" {
		*result = Result{Class: verdict.None}
	}
}

func (f *Finder) trace(failure Failure) Result {
	switch failure.Problem {
	case obligations.IsPresent:
		return f.unasserted(failure)
	case obligations.InRange:
		return f.position(f.Effects.Values.ValueAt(failure.Node))
	case obligations.HasKey, obligations.OwnKey:
		return f.key(f.Effects.Values.ValueAt(failure.Node), failure.Problem == obligations.OwnKey)
	case obligations.HasType:
		return f.cast(failure)
	case obligations.FromAny, obligations.HoldsAny:
		return f.anyUse(failure)
	case obligations.StillNarrowed:
		return f.cleared(failure)
	case obligations.GuardHolds:
		return f.nullObject(failure, failure.Name)
	case obligations.Admitted:
		if failure.Subject == nil {
			return f.length(f.valuesOf(failure.Object), 1)
		}
		return f.number(f.valuesOf(failure.Subject))
	case obligations.NonZero, obligations.Parses:
		return f.input(f.valuesOf(failure.Subject), question{derives: true})
	}
	return Result{}
}

// isDefinite reports whether a site fails whenever it is reached. `null!` does too, but is meant as a placeholder.
func isDefinite(failure Failure) bool {
	// Of a text, a precondition may only say that nothing is known.
	isNumeric := failure.Length != nil || failure.Value.Tag != nil && failure.Value.Kinds.Within(scalar.Number)
	return (failure.Problem == obligations.InRange && failure.Use == nil && !ir.IsWritten(failure.Node) || failure.Problem == obligations.Admitted && isNumeric ||
		failure.Problem == obligations.NonZero) && failure.AlwaysFails()
}

// valuesOf returns the instructions that may give an expression its value.
func (f *Finder) valuesOf(node *ast.Node) []*ir.Value {
	if node == nil {
		return nil
	}
	switch node = ir.Innermost(node); {
	case node.Kind == ast.KindConditionalExpression:
		return append(f.valuesOf(node.AsConditionalExpression().WhenTrue), f.valuesOf(node.AsConditionalExpression().WhenFalse)...)
	case ast.IsLogicalOrCoalescingBinaryExpression(node):
		return append(f.valuesOf(node.AsBinaryExpression().Left), f.valuesOf(node.AsBinaryExpression().Right)...)
	}
	if v := f.Effects.Values.ValueAt(node); v != nil {
		return []*ir.Value{v}
	}
	return nil
}

// either returns the first result that has evidence.
func either(attempts ...func() Result) Result {
	for _, attempt := range attempts {
		if result := attempt(); result.Class != "" {
			return result
		}
	}
	return Result{}
}

func code(node *ast.Node) string { return "`" + ir.TextOf(node) + "`" }
