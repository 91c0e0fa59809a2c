package trial

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// A trial ends early by a panic with one of these.
type (
	// stuck says that the trial cannot go on, or that the code throws somewhere else.
	stuck struct{}
	// failure says that the site has failed.
	failure struct{}
)

// machine runs one trial.
type machine struct {
	Runner
	site         Site
	steps, depth int
	// missed says that the site's read has missed.
	missed bool
}

// scope holds the variables of one call.
type scope struct {
	variables map[*ir.Var]value
	outer     *scope
}

// activation is a call that is under way.
type activation struct {
	*scope
	function  *ir.Func
	arguments []value
	values    []value
	result    value
}

// returned is the target of a `return`.
var returned = &ir.Instr{}

func (m *machine) call(c *closure, arguments []value) value {
	m.Effects.Consult(c.function)
	function := m.Program.Func(c.function)
	if m.depth++; m.depth > maxDepth || function.Async || function.Generator || function.UsesArguments || function.IsConstructor() {
		panic(stuck{})
	}
	a := &activation{scope: &scope{map[*ir.Var]value{}, c.scope}, function: function, arguments: arguments, values: make([]value, function.Size)}
	m.run(a, function.Body)
	m.depth--
	return a.result
}

// detached evaluates an instruction apart from its function, which works if it is made of literals.
func (m *machine) detached(in *ir.Instr) value {
	args := make([]value, len(in.Args))
	for i, arg := range in.Args {
		if arg != nil {
			args[i] = m.detached(arg)
		}
	}
	if in.Op == ir.Param || in.Op == ir.RestParams {
		panic(stuck{})
	}
	return m.evaluate(&activation{}, in, args)
}

// run returns the block that the instructions jump to, or nil if they end.
func (m *machine) run(a *activation, body []*ir.Instr) *ir.Instr {
	for _, in := range body {
		if m.steps++; m.steps > maxSteps {
			panic(stuck{})
		}
		args := make([]value, len(in.Args))
		for i, arg := range in.Args {
			if arg != nil {
				args[i] = a.values[arg.ID]
			}
		}
		if target := m.execute(a, in, args); target != nil {
			return target
		}
	}
	return nil
}

func (m *machine) execute(a *activation, in *ir.Instr, args []value) (target *ir.Instr) {
	switch in.Op {
	case ir.Block:
		if target = m.run(a, in.Body); target == in {
			return nil
		}
	case ir.Loop:
		for target == nil {
			target = m.run(a, in.Body)
		}
	case ir.Try:
		// Only the lowering's own is followed, which closes an iterator.
		if in.Node != nil {
			panic(stuck{})
		}
		return m.execute(a, in.Body[0], nil)
	case ir.Jump:
		return in.Target
	case ir.JumpIf, ir.JumpUnless:
		if isTruthy(args[0]) == (in.Op == ir.JumpIf) {
			return in.Target
		}
	case ir.Return:
		m.checkGuard(a, in, args[0])
		a.result = args[0]
		return returned
	case ir.Declare, ir.Store:
		a.store(in, args[0])
	default:
		a.values[in.ID] = m.evaluate(a, in, args)
	}
	return target
}

func (a *activation) store(in *ir.Instr, v value) {
	holder := a.scope
	if _, again := a.variables[in.Var]; in.Op == ir.Declare && again && in.Var.Usage().Captured {
		// Each round of a loop would need a variable of its own.
		panic(stuck{})
	}
	for in.Op == ir.Store && holder != nil && holder.variables[in.Var] == nil {
		holder = holder.outer
	}
	if holder == nil {
		panic(stuck{})
	}
	holder.variables[in.Var] = v
}

func (m *machine) load(a *activation, variable *ir.Var) value {
	for s := a.scope; s != nil; s = s.outer {
		if v := s.variables[variable]; v != nil {
			return v
		}
	}
	if !variable.Module {
		panic(stuck{})
	}
	if m.Types.IsLibrary(variable.Declaration) {
		return builtin{}
	}
	m.Effects.Consult(variable.Declaration)
	switch initializer := variable.Initializer(); {
	case initializer == nil:
	case ast.IsFunctionLikeDeclaration(initializer):
		return &closure{function: initializer}
	default:
		// An object may have changed since its module made it.
		if literal := m.Types.Traits(m.Types.Declared(variable.Declaration)).Literals; len(literal) == 1 && ast.IsLiteralExpression(initializer) {
			return m.evaluate(a, &ir.Instr{Op: ir.Const, Literal: literal[0]}, nil)
		}
	}
	panic(stuck{})
}

func (m *machine) evaluate(a *activation, in *ir.Instr, args []value) value {
	switch in.Op {
	case ir.Const:
		if text, isText := in.Literal.(string); isText && !isASCII(text) {
			panic(stuck{})
		}
		return in.Literal
	case ir.Load:
		v := m.load(a, in.Var)
		m.failIf(m.missed && in.Node == m.site.Use && v == undefined)
		return v
	case ir.Param:
		return argument(a.arguments, int(in.Index))
	case ir.RestParams:
		return &list{slices.Clone(a.arguments[min(int(in.Index), len(a.arguments)):])}
	case ir.Closure:
		return &closure{in.Node, a.scope}
	case ir.Unary:
		return unary(in.Name, args[0])
	case ir.Binary:
		m.failIf(m.isAt(in, verdict.NaN) && args[1] == 0.0 && kindOf(args[0]) == scalar.Number)
		return binary(in.Name, args[0], args[1])
	case ir.NonNull:
		m.failIf(m.isAt(in, verdict.NonNull) && in.Name == "" && kindOf(args[0]).Within(scalar.Nullish))
		return args[0]
	case ir.Cast:
		m.failIf(m.isAt(in, verdict.Cast) && in.Name == "" && m.isMisfit(args[0]))
		return args[0]
	case ir.Flow:
		return args[0]
	case ir.Call, ir.New:
		return m.invoke(in, args)
	}
	return m.structure(in, args)
}

// structure evaluates what makes, reads or writes an array or an object.
func (m *machine) structure(in *ir.Instr, args []value) value {
	switch in.Op {
	case ir.Array:
		return &list{spread(in.Args, args)}
	case ir.Spread:
		return &list{slices.Clone(as[*list](args[0]).items)}
	case ir.Object:
		made := &object{map[string]value{}}
		for i := 0; i < len(args); i += 2 {
			write(made, args[i], args[i+1])
		}
		return made
	case ir.GetField:
		if _, isObject := args[0].(*object); !isObject && in.Name != "length" && ast.IsCallExpressionTarget(in.Node, false, false) && args[0] != null && args[0] != undefined {
			return builtin{}
		}
		return m.read(in, args[0], in.Name)
	case ir.GetIndex, ir.Next:
		return m.read(in, args[0], args[1])
	case ir.Unpack:
		return m.read(in, args[0], float64(in.Index))
	case ir.HasNext:
		_, found := read(args[0], args[1])
		return found
	case ir.SetField:
		write(as[*object](args[0]), in.Name, args[1])
	case ir.SetIndex:
		write(args[0], args[1], args[2])
	case ir.Close:
		if _, isText := args[0].(string); !isText {
			as[*list](args[0])
		}
	default:
		panic(stuck{})
	}
	return undefined
}

func spread(operands []*ir.Instr, values []value) (items []value) {
	for i, v := range values {
		if operands[i].Op == ir.Spread {
			items = append(items, as[*list](v).items...)
		} else {
			items = append(items, v)
		}
	}
	return items
}

func argument(arguments []value, position int) value {
	if position < len(arguments) {
		return arguments[position]
	}
	return undefined
}

func (m *machine) read(in *ir.Instr, holder, key value) value {
	v, found := read(holder, key)
	if !found && (m.isAt(in, verdict.Bounds) || m.isAt(in, verdict.Key)) {
		m.missed = true
		m.failIf(m.site.Use == nil)
	}
	return v
}

func (m *machine) isAt(in *ir.Instr, rule verdict.Rule) bool {
	return m.site.Rule == rule && in.Node == m.site.Node
}

func (m *machine) failIf(failed bool) {
	if failed {
		panic(failure{})
	}
}

// isMisfit reports whether a value plainly does not have the site's type.
func (m *machine) isMisfit(v value) bool {
	if m.site.Type == nil {
		return false
	}
	traits := m.Types.Traits(m.site.Type)
	return !traits.Kinds.Meets(kindOf(v)) || traits.Literals != nil && !kindOf(v).Within(scalar.Nullish) && !slices.Contains(traits.Literals, v)
}

// checkGuard fails a type guard that says yes to a misfit, where that answer is the trial's own result.
func (m *machine) checkGuard(a *activation, in *ir.Instr, result value) {
	if !m.isAt(in, verdict.Guard) || m.depth > 1 || result != true {
		return
	}
	predicate := m.Types.GetTypePredicateOfSignature(m.Types.GetSignatureFromDeclaration(a.function.Declaration))
	m.failIf(predicate != nil && predicate.ParameterIndex() >= 0 && predicate.ParameterName() != "" && m.isMisfit(argument(a.arguments, int(predicate.ParameterIndex()))))
}
