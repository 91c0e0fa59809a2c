package loopholes

import (
	"regexp"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// invalidEscape finds an escape that a template may hold only if it has a tag, in text from which each `\\\\` is removed.
var invalidEscape = regexp.MustCompile(`\\(?:[1-9]|0\d|x[[:xdigit:]]?(?:[^[:xdigit:]]|$)|u(?:[[:xdigit:]]{1,3}(?:[^[:xdigit:]]|$)|[^[:xdigit:]{]|$|\{(?:\}|[[:xdigit:]]*(?:[^[:xdigit:]}]|$))))`)

// checkEscapes checks a tagged template with an invalid escape, such as `\unicode`. The tag gets undefined for that piece, but for its `raw` text.
func (f *finder) checkEscapes(call *ir.Value) {
	template, tag := call.Node.AsTaggedTemplateExpression().Template, f.Types.GetResolvedSignature(call.Node).Declaration()
	pieces := []*ast.Node{template}
	if template.Kind == ast.KindTemplateExpression {
		pieces = []*ast.Node{template.AsTemplateExpression().Head}
		for _, span := range template.AsTemplateExpression().TemplateSpans.Nodes {
			pieces = append(pieces, span.AsTemplateSpan().Literal)
		}
	}
	i := slices.IndexFunc(pieces, func(piece *ast.Node) bool {
		return invalidEscape.MatchString(strings.ReplaceAll(scanner.GetTextOfNode(piece), `\\`, "-"))
	})
	if i < 0 || tag == nil || tag.Flags&ast.NodeFlagsAmbient != 0 || len(ir.Parameters(tag)) == 0 {
		return
	}
	isRaw := func(reference *ast.Node) bool {
		use := reference.Parent
		return ast.IsPropertyAccessExpression(use) && (use.Name().Text() == "raw" || use.Name().Text() == "length") || ast.IsCallExpression(use) && scanner.GetTextOfNode(use.Expression()) == "String.raw"
	}
	f.Effects.Consult(tag)
	if texts := ir.Parameters(tag)[0]; tag.Body() == nil || ast.IsIdentifier(texts.Name()) && slices.ContainsFunc(f.Values.Program.Declared(texts).Usage().References, func(r *ast.Node) bool { return !isRaw(r) }) {
		f.Fail(verdict.Variance, pieces[i], "this text has an invalid escape, so the tag gets undefined in its place", "write `\\\\` for the backslash, or have the tag read `raw`")
	}
}
