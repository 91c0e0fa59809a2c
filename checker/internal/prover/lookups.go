package prover

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/explain"
	"github.com/rsc-verify/rsc/checker/internal/instances"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// readProver proves generic reads as if their objects were dictionaries. It has terms of its own for each file that they are in.
func (p *Prover) readProver() instances.ReadProver {
	opened := map[*ast.SourceFile]*fileProver{}
	return func(read, site *ast.Node) verdict.Site {
		file := ast.GetSourceFileOfNode(read)
		if opened[file] == nil {
			opened[file] = p.aside(file, func(rule verdict.Rule) bool { return rule == verdict.Key || rule == verdict.Bounds })
			opened[file].generator.Sites.OpenKeys = true
		}
		return opened[file].proveRead(read, site)
	}
}

// proveRead proves a read for any caller, or else for the call that gives it its types.
func (f *fileProver) proveRead(read, call *ast.Node) verdict.Site {
	unit, site := ir.Unit(read), obligations.Site{Rule: verdict.Key, Node: read}
	f.Effects.Consult(unit)
	result := f.generator.Unit(unit)
	if result.Failure != "" {
		return f.explainer.Unanalysed(site, result.Failure)
	}
	o := result.Find(site)
	if o == nil {
		return verdict.Site{Proven: true} // it names a declared member, or is a site of its own
	}
	a := f.decide(o)
	if a.failed == nil {
		return verdict.Site{Proven: true}
	}
	if call.Kind == ast.KindCallExpression && f.Types.GetResolvedSignature(call).Declaration() == unit && ir.Unit(call) != unit {
		there := f.generator.InContext(ir.Unit(call), []*ast.Node{unit})
		if o := there.Find(site); there.Failure == "" && !there.Incomplete && o != nil && f.decide(o).failed == nil {
			return verdict.Site{Proven: true}
		}
	}
	return f.explainer.Finding(explain.Failure{Site: site, Check: a.failed, Use: a.use, GaveUp: a.outcome.GaveUp}, false)
}
