// Package explain puts failed checks into the user's words: what could not be proven, values for
// which it fails, where a fact was lost, and what to do.
package explain

import (
	"cmp"
	"fmt"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/constraints"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/evidence"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Explainer explains the checks of one file.
type Explainer struct {
	symbolic.Stages
	File      *ast.SourceFile
	Builder   *logic.Builder
	System    *liquid.System
	Generator *constraints.Generator
}

// Failure is an obligation that was not proven.
type Failure struct {
	obligations.Site
	Check *obligations.Check
	// Use is an untested use of the variable that a read goes into.
	Use *obligations.Check
	// AtCaller is the same check, as it fails for one caller of a function with an inferred precondition.
	AtCaller *obligations.Check
	GaveUp   string
	Evidence evidence.Result
}

// Finding describes a failure. Detail adds what takes more solver work.
func (e *Explainer) Finding(f Failure, detail bool) verdict.Site {
	site := verdict.Site{Rule: f.Rule, Node: Operand(f.Site, f.Check), Span: e.where(f), Message: e.message(f.Check)}
	// Where the value may be bad from the start, it is beside the point how the proof failed.
	// So it is for a parse, since no caller and no test can show that a text spells a number.
	isTraced := f.Evidence.Class == verdict.Input || f.Evidence.Class == verdict.Lookup || f.Evidence.LoopBound != nil || f.Check.Problem == obligations.Parses
	if f.GaveUp != "" && !isTraced {
		site.Notes = append(site.Notes, verdict.Note{Text: "the solver gave up: " + f.GaveUp})
	}
	shown := f.Check
	if f.AtCaller != nil && f.AtCaller.Caller != nil {
		shown = f.AtCaller
	}
	var example *counterexample
	if detail && f.GaveUp == "" {
		example = e.counterexample(shown)
		site.Notes = append(site.Notes, e.describeValues(f, example)...)
	}
	loss := obligations.LossOf(e.Generator.World, shown)
	if isTraced {
		loss = nil
	}
	if loss != nil {
		site.Notes = append(site.Notes, verdict.Note{Span: SpanOf(placeOf(loss.Node)), Text: describeLoss(loss, shown)})
	}
	if shown.Caller != nil && !isTraced {
		site.Notes = append(site.Notes, verdict.Note{Span: SpanOf(shown.Caller), Text: "this caller does not guarantee it"})
	}
	if f.Use != nil && f.Use.Subject != nil {
		site.Notes = append(site.Notes, verdict.Note{Span: SpanOf(f.Use.Subject), Text: describeUse(f.Use)})
	}
	AddEvidence(&site, f.Evidence)
	// Beside a chain, a declaration of the library or on the finding's own line is one note too many.
	isNeedless := func(at verdict.Span) bool {
		return len(f.Evidence.Chain) > 0 && (at.File == e.File && e.line(at.Start) == e.line(site.Span.Start) || e.Types.IsLibrary(at.File.AsNode()))
	}
	if origin := f.Check.Origin; origin.File != nil && spanOfOrigin(origin) != site.Span && !isNeedless(spanOfOrigin(origin)) {
		site.Notes = append(site.Notes, verdict.Note{Span: spanOfOrigin(origin), Text: describeOrigin(f.Check)})
	}
	site.Help = cmp.Or(e.specialHelp(f, loss), e.help(f.Check, loss, example))
	if f.Rule == verdict.Any && f.Check.Problem == obligations.FromAny {
		site.Demand = f.Check.Type
	}
	if detail {
		site.Fixes = e.fixes(f, example)
	}
	return site
}

// Unanalysed describes a site that the prover never got to.
func (e *Explainer) Unanalysed(site obligations.Site, reason string) verdict.Site {
	finding := verdict.Site{
		Rule: site.Rule, Node: site.Node, Span: SpanOf(site.Node), Message: "this is not proven, because " + reason,
		Help: "split or simplify the code around it",
	}
	if site.Rule == verdict.Refinement {
		finding.Node = nil
	}
	if !e.Specs.Any() {
		finding.Evidence = verdict.None
	}
	return finding
}

// Operand returns what verdict.Site.Node must be: for a refinement, only an expression that must meet its context's type.
func Operand(site obligations.Site, check *obligations.Check) *ast.Node {
	switch {
	case check.Problem == obligations.FromAny && site.Rule == verdict.Cast, check.Problem == obligations.LeavesHole, check.Problem == obligations.Unmodelled:
		return nil // no run-time check of the node would settle it
	case site.Rule != verdict.Refinement:
		return site.Node
	}
	switch check.Problem {
	case obligations.Asserted:
		return site.Node
	case obligations.Argument, obligations.Returned, obligations.Assigned:
		if check.Subject == site.Node && check.Refinement != nil && len(check.Refinement.Predicates) > 0 {
			return site.Node
		}
	}
	return nil
}

// where returns the operation at which a finding stands. An argument or value on the same line is more exact.
func (e *Explainer) where(f Failure) verdict.Span {
	at := f.Check.At
	if at == nil {
		at = f.Node
	}
	span := SpanOf(placeOf(at))
	if subject := f.Check.Subject; subject != nil && f.Rule == verdict.Refinement {
		if inner := SpanOf(subject); inner.Start >= span.Start && e.line(inner.Start) == e.line(span.Start) {
			return inner
		}
	}
	return span
}

func (e *Explainer) line(position int) int { return scanner.GetECMALineOfPosition(e.File, position) }

// placeOf returns the part of a node to point at.
func placeOf(node *ast.Node) *ast.Node {
	if ast.IsClassLike(node) || node.Kind == ast.KindPropertyDeclaration || ast.IsFunctionLikeDeclaration(node) {
		return NameOf(node)
	}
	return node
}

// NameOf returns a declaration's name, or the node itself if it has none.
func NameOf(node *ast.Node) *ast.Node {
	if ast.IsDeclaration(node) && !ast.IsAccessExpression(node) && node.Name() != nil {
		return node.Name()
	}
	return node
}

// SpanOf returns a node's range. That of a function's body is its closing brace, where it returns.
func SpanOf(node *ast.Node) verdict.Span {
	file := ast.GetSourceFileOfNode(node)
	switch node.Kind {
	case ast.KindBlock:
		return verdict.Span{File: file, Start: node.End() - 1, End: node.End()}
	case ast.KindSourceFile:
		return verdict.Span{File: file}
	}
	return verdict.Span{File: file, Start: scanner.GetTokenPosOfNode(node, file, false), End: node.End()}
}

func spanOfOrigin(origin rtype.Origin) verdict.Span {
	start := origin.Start
	if trimmed := scanner.SkipTrivia(origin.File.Text(), start); trimmed < origin.End {
		start = trimmed
	}
	return verdict.Span{File: origin.File, Start: start, End: origin.End}
}

func code(node *ast.Node) string {
	if node == nil {
		return "the value"
	}
	return "`" + ir.TextOf(node) + "`"
}

func describeOrigin(check *obligations.Check) string {
	switch check.Problem {
	case obligations.OverloadResult, obligations.OverloadOperand:
		return "when it is called by this overload"
	case obligations.Invariant, obligations.SharedState:
		return "the invariant is declared here"
	case obligations.FromAny, obligations.HoldsAny:
		if subject := check.Subject; check.Problem == obligations.FromAny && subject != nil && subject.Parent.Kind == ast.KindParameter && subject.Parent.Name() == subject {
			return "by this declaration, a caller may pass anything"
		}
		return "this declaration makes the demand"
	}
	return "the demand is made here"
}

func describeLoss(loss *obligations.Loss, check *obligations.Check) string {
	cause := code(loss.Node)
	switch span := SpanOf(loss.Node); {
	case component.IsScript(span.File.FileName()) && component.IsGlue(span.File.Text(), span.Start, span.End):
		cause = "the framework or the template"
	case loss.Node.Kind == ast.KindAwaitExpression, loss.Node.Kind == ast.KindYieldExpression, loss.Node.Kind == ast.KindForOfStatement:
		cause = "other code runs at this point, and"
	case ast.IsFunctionLikeDeclaration(loss.Node):
		cause = "this function runs later, and other code"
	case ast.IsAccessExpression(loss.Node) && !ir.IsWritten(loss.Node), loss.Node.Kind == ast.KindBindingElement:
		cause += " may be computed by a getter, and reading it"
	case loss.Node.Kind == ast.KindIdentifier && !ir.IsWritten(loss.Node):
		cause = "using " + cause
	case ast.IsAccessExpression(loss.Node) && loss.Overridable != nil:
		cause += " runs an accessor, which"
	case loss.Node.Kind == ast.KindIdentifier && loss.Node.Text() == loss.Name:
		cause = "this assignment"
	case ast.IsAccessExpression(loss.Node), loss.Node.Kind == ast.KindIdentifier:
		cause = "writing " + cause
	}
	what := "change `" + loss.Name + "`"
	switch object := check.Object; {
	case loss.Region == effects.Length && object != nil:
		what = "resize " + code(object)
	case loss.Region == effects.Length:
		what = "resize the array"
	case loss.Region == effects.Member || loss.Region == effects.Own || loss.Region == effects.Held:
		what = "remove the key"
	case loss.Region == effects.Element || loss.Region == effects.Entry || loss.Name == "":
		what = "replace the element"
	case loss.Name[0] == '#':
		what = "change the private field"
	}
	text := fmt.Sprintf("%s may %s", cause, what)
	if loss.InLoop {
		text += " in an earlier round of the loop"
	}
	if loss.Overridable != nil {
		text += ", since a subclass may override it"
	}
	return text
}
