package judge

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// withoutGlue leaves out the sites that stand for a component's framework and template, which are not verified.
func withoutGlue(file *ast.SourceFile, sites []verdict.Site) []verdict.Site {
	if !component.IsScript(file.FileName()) {
		return sites
	}
	return slices.DeleteFunc(sites, func(site verdict.Site) bool { return component.IsGlue(file.Text(), site.Span.Start, site.Span.End) })
}
