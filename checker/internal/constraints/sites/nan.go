package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/sources"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// mayLeakNaN reports whether an instruction divides or parses, and its result is returned or stored without a test.
func (g *Finder) mayLeakNaN(in *ir.Instr) bool {
	if !g.enabled(verdict.NaN) || in.Node == nil || !g.isDivision(in) && !g.isParse(in) {
		return false
	}
	leak := leakFinder{Finder: g, seen: map[*ir.Value]bool{}}
	for v := range g.values.Graph(ir.Container(in.Node)).Values {
		if v.Node == in.Node && v.Op == in.Op {
			leak.follow(v)
		}
	}
	return leak.kept && !leak.tested
}

func (g *Finder) isDivision(in *ir.Instr) bool {
	if in.Op != ir.Binary || in.Name != "/" && in.Name != "%" {
		return false
	}
	divisor, isConstant := in.Args[1].Literal.(float64)
	return (!isConstant || divisor == 0) && g.Types.Kinds(g.Types.Of(in.Node)).Within(scalar.Number)
}

func (g *Finder) isParse(in *ir.Instr) bool {
	var text *ast.Node
	switch {
	case in.Op == ir.Unary && in.Name == "+":
		text = in.Node.AsPrefixUnaryExpression().Operand
	case in.Op == ir.Call && in.Node.Kind == ast.KindCallExpression && len(in.Arguments()) > 0 && in.Arguments()[0].Op != ir.Spread &&
		sources.Named(calleeName(in)) != nil && sources.Of(g.Types.GetSymbolAtLocation(ir.Innermost(in.Node.Expression()))).Parses:
		text = in.Node.Arguments()[0]
	default:
		return false
	}
	return g.Types.Kinds(g.Types.Of(text)).Meets(scalar.String)
}

// leakFinder follows a number through the arithmetic and the variables of its function.
type leakFinder struct {
	*Finder
	seen map[*ir.Value]bool
	// kept says that the number is returned or stored, and tested that the code compares it or branches on it.
	kept, tested bool
}

var (
	comparisons = []string{"<", "<=", ">", ">=", "==", "===", "!=", "!==", "!"}
	// arithmetic holds the operators that pass NaN on. The bitwise ones make it 0.
	arithmetic = []string{"+", "-", "*", "/", "%", "**", "numeric", "++", "--"}
)

func (f *leakFinder) follow(v *ir.Value) {
	if f.seen[v] {
		return
	}
	f.seen[v] = true
	for _, user := range v.Users {
		switch user.Op {
		case ir.JumpIf, ir.JumpUnless:
			f.tested = true
		case ir.Unary, ir.Binary:
			// A comparison with no node is that of `??`, which lets NaN through.
			f.tested = f.tested || user.Node != nil && slices.Contains(comparisons, user.Name)
			if slices.Contains(arithmetic, user.Name) && (user.Name != "+" || f.Types.Kinds(f.Types.Of(user.Node)) != scalar.String) {
				f.follow(user)
			}
		case ir.Cast, ir.NonNull, ir.Flow:
			f.follow(user)
		case ir.Declare, ir.Store:
			f.followVariable(user)
		case ir.Call:
			f.followCall(user)
		case ir.SetField, ir.SetIndex:
			f.kept = f.kept || user.Args[len(user.Args)-1] == v.Instr
		case ir.Return, ir.Array, ir.Object:
			f.kept = true
		}
	}
}

func (f *leakFinder) followVariable(store *ir.Value) {
	f.kept = f.kept || store.Var.Module || store.Var.Owner != store.Graph.Node
	for _, load := range store.Graph.Mentions(store.Var) {
		if load.Op == ir.Load && store.Reaches(load, store.Var) {
			f.follow(load)
		}
	}
}

func (f *leakFinder) followCall(call *ir.Value) {
	switch contract := f.Effects.Callee(call.Instr).Contract; {
	case f.Types.Kinds(f.Types.Result(call.Node)) == scalar.Boolean:
		f.tested = true
	case contract != nil && contract.Owner == "Math":
		f.follow(call)
	case contract != nil && contract.Changed == "this":
		f.kept = true
	}
}
