package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Contract is the refined signatures that govern one call or activation. A nil one demands nothing.
type Contract struct {
	// clauses holds the function's own signature first, and then those that it overrides or was written for.
	clauses []clause
}

type clause struct {
	*rtype.Signature
	scope *symbolic.Scope
	// member is the declaration in a class or interface that it comes from, if it does.
	member *ast.Node
}

// contractOf returns the contract of a declaration, whose variables are seen from a frame.
func (x *Refiner) contractOf(declaration *ast.Node, this *symbolic.Value, f *symbolic.Frame) *Contract {
	if declaration == nil || !ast.IsFunctionLike(declaration) || x.Types.IsLibrary(declaration) {
		return &Contract{}
	}
	declarations := []*ast.Node{declaration}
	if ast.IsClassOrTypeElement(declaration) && declaration.Kind != ast.KindConstructor && ast.IsClassOrInterfaceLike(declaration.Parent) {
		declarations = append(declarations, x.Specs.Overridden(declaration)...)
	}
	c := &Contract{}
	for _, d := range declarations {
		s := &symbolic.Scope{This: this, Frame: f, Params: map[*rtype.Param]*symbolic.Value{}}
		if this != nil {
			s.TypeArguments = x.typeArgumentsOf(this, d)
		}
		if ast.IsFunctionLike(d) && (!ast.IsAccessor(d) || d.Kind == declaration.Kind) {
			c.clauses = append(c.clauses, clause{x.Specs.Signature(d), s, d})
		} else if t := x.DeclaredField(d, &symbolic.Value{Extras: symbolic.NoExtras}).Type; t != nil && t.Function != nil {
			c.clauses = append(c.clauses, clause{t.Function, s, d})
		} else if t != nil && declaration.Kind == ast.KindGetAccessor {
			c.clauses = append(c.clauses, clause{&rtype.Signature{Result: t}, s, d})
		}
	}
	return c
}

// adding returns the contract with a function type's signature added.
func (c *Contract) adding(r symbolic.Refined) *Contract {
	if r.Type != nil && r.Type.Function != nil {
		c.clauses = append(c.clauses, clause{Signature: r.Type.Function, scope: r.Scope.Extended()})
	}
	return c
}

func (c clause) param(position int) *rtype.Param {
	if last := len(c.Params) - 1; last >= 0 && c.Params[last].Rest && position >= last {
		return c.Params[last]
	}
	if position < len(c.Params) {
		return c.Params[position]
	}
	return nil
}

// governing returns the clause that says what an argument must be: the first that says anything.
func (c *Contract) governing(position int) (clause, *rtype.Param) {
	if c == nil {
		return clause{}, nil
	}
	for _, relevant := range []func(symbolic.Refined) bool{symbolic.Refined.Matters, func(r symbolic.Refined) bool { return r.Type != nil && r.Type.Access != rtype.Plain }} {
		for _, cl := range c.clauses {
			if p := cl.param(position); p != nil && relevant(symbolic.Refined{Type: p.Type, Scope: cl.scope}) {
				return cl, p
			}
		}
	}
	return clause{}, nil
}

func (c *Contract) parameter(position int) symbolic.Refined {
	if cl, p := c.governing(position); p != nil {
		return symbolic.Refined{Type: p.Type, Scope: cl.scope}
	}
	return symbolic.Refined{}
}

func (c *Contract) arity() (arity int) {
	for _, cl := range c.clauses {
		arity = max(arity, len(cl.Params))
	}
	return arity
}

func (c *Contract) bind(position int, v *symbolic.Value) {
	for _, cl := range c.clauses {
		if position < len(cl.Params) {
			cl.scope.Params[cl.Params[position]] = v
		}
	}
}

// bindDefaulted makes a parameter's name stand for its value after the default was applied.
func (c *Contract) bindDefaulted(parameter *ast.Node, v *symbolic.Value) {
	if c != nil && parameter.Initializer() != nil {
		c.bind(slices.Index(ir.Parameters(parameter.Parent), parameter), v)
	}
}

// hasDefault reports whether undefined, as an argument, stands for some other value.
func hasDefault(p *rtype.Param) bool {
	if p.Type == nil && p.Declaration != nil && p.Declaration.Parent.Body() != nil {
		return p.Declaration.Initializer() != nil
	}
	return p.Optional && (p.Type == nil || !p.Type.Nullish)
}

// EnterContract assumes a function's preconditions as its frame starts.
func (x *Refiner) EnterContract(f *symbolic.Frame) {
	if x.enterTrial(f); !x.Annotated || !f.Checked || x.State == nil {
		return
	}
	declaration := f.Func.Declaration
	if f.Overload != nil {
		declaration = f.Overload
	}
	x.contracts[f] = x.contractOf(declaration, f.This, f).adding(f.Closure.Expected)
	if storage := f.Func.Node.Parent; storage != nil && ir.IsUnit(f.Func.Node) && storage.Kind == ast.KindVariableDeclaration {
		x.contracts[f].adding(x.asFunction(symbolic.Refined{Type: x.Specs.Declared(storage), Scope: &symbolic.Scope{Frame: f}}))
	}
	if f.UnseenCaller {
		x.requireOverrides(f)
		x.requireCalledByName(f.Func.Declaration)
	}
	x.contracts[f].countArguments(func() *logic.Term { return x.ArgumentCountOf(f) })
	f.Args = x.assumeArguments(x.contracts[f], func(position int) *symbolic.Value { return x.Argument(f, position) }, f.Args, f.UnseenCaller)
}

// assumeArguments binds a contract's parameters and assumes their refinements. It returns args with what was learned.
func (x *Refiner) assumeArguments(c *Contract, argument func(int) *symbolic.Value, args []*symbolic.Value, freeze bool) []*symbolic.Value {
	count := c.arity()
	values := make([]*symbolic.Value, count)
	for position := range values {
		values[position] = argument(position)
		if r := c.parameter(position); freeze {
			values[position] = frozenAs(values[position], r.Type, false)
		}
		c.bind(position, values[position])
	}
	for position, v := range values {
		switch cl, p := c.governing(position); {
		case p == nil || p.Rest:
		case hasDefault(p) && v.Kinds.Meets(scalar.Undefined):
			x.Where(x.B.Not(x.Has(v, scalar.Undefined)), func() { x.AssumeRefined(x.Narrowed(v), symbolic.Refined{Type: p.Type, Scope: cl.scope}) })
			values[position] = x.carrying(v, symbolic.Refined{Type: p.Type, Scope: cl.scope})
		default:
			values[position] = x.AssumeRefined(v, symbolic.Refined{Type: p.Type, Scope: cl.scope})
			c.bind(position, values[position])
		}
	}
	x.AssumeRefined(x.Undefined(), c.requirement())
	return append(values, args[min(count, len(args)):]...)
}

// requireOverrides proves that a method accepts whatever those that it overrides accept.
func (x *Refiner) requireOverrides(f *symbolic.Frame) {
	c := x.contracts[f]
	for i, other := range c.clauses {
		differs := c.requirement().Type != nil && c.requirement().Type != other.Requires
		for position := range c.arity() {
			cl, p := c.governing(position)
			differs = differs || p != nil && cl.Signature != other.Signature && (symbolic.Refined{Type: p.Type, Scope: cl.scope}).Matters()
		}
		if i == 0 || !differs || f.Func.Declaration == nil {
			continue
		}
		name := f.Func.Declaration.Name()
		if name == nil {
			name = f.Func.Declaration
		}
		x.Record.RequireBuilt(obligations.Site{Rule: verdict.Refinement, Node: name}, obligations.Claim{Problem: obligations.Overrides}, func(claim *obligations.Claim) *logic.Term {
			// A base that says nothing of a parameter is held to what it overrides in turn.
			wanted := &Contract{slices.DeleteFunc(slices.Clone(c.clauses[i:]), func(cl clause) bool {
				return cl.member != other.member && cl.member != nil && other.member != nil && !slices.Contains(x.Specs.Overridden(other.member), cl.member)
			})}
			args := x.assumeArguments(wanted, func(position int) *symbolic.Value {
				// The base's type may lack the refinements that come with the override's.
				if p := other.param(position); p != nil && p.Declaration != nil && !p.Rest && len(p.Type.TypeParameters(nil)) == 0 {
					return x.Unknown(x.Types.Declared(p.Declaration))
				}
				return x.UnknownArgument(f, position)
			}, nil, false)
			return x.acceptsAll(c, args, claim, 0)
		})
	}
}

// acceptsAll returns the formula that arguments meet a contract's preconditions.
func (x *Refiner) acceptsAll(c *Contract, args []*symbolic.Value, claim *obligations.Claim, depth int) *logic.Term {
	for len(args) < c.arity() {
		args = append(slices.Clip(args), x.Undefined())
	}
	for position, v := range args {
		c.bind(position, v)
	}
	var goals []*logic.Term
	for position, v := range args {
		if cl, p := c.governing(position); p != nil {
			r := symbolic.Refined{Type: p.Type, Scope: cl.scope}
			if p.Rest {
				r = r.Part(p.Type.Element)
			}
			goals = append(goals, x.B.Or(x.B.And(x.B.Bool(hasDefault(p)), x.Has(v, scalar.Undefined)), x.Satisfies(v, r, v.Type, claim, depth+1)))
			claim.Origin, claim.Refinement, claim.Name = p.Type.Origin, p.Type, p.Name
		}
	}
	return x.B.And(append(goals, x.meetsRequirement(c, claim))...)
}

// calleeContract returns the contract that governs a call.
func (x *Refiner) calleeContract(call *symbolic.Call) *Contract {
	f := call.Function
	if f.Refined.Type != nil && f.Refined.Type.Function != nil && !hasArguments(f.Refined) {
		return (&Contract{}).adding(f.Refined)
	}
	var declaration *ast.Node
	if call.Signature != nil {
		declaration = call.Signature.Declaration()
	}
	home := x.Frame
	if f.Own != nil && f.Own.Closure != nil {
		home = f.Own.Closure.Frame
	}
	if declaration == nil && !symbolic.HasSpread(call.Args) {
		if target := x.run.Target(call); target != nil {
			declaration = target.Func.Declaration
		}
	}
	c := x.contractOf(declaration, call.This, home)
	if hasArguments(f.Refined) && len(c.clauses) > 0 {
		if declaration.Kind != ast.KindCallSignature && declaration.Kind != ast.KindConstructSignature {
			return (&Contract{}).adding(x.asFunction(f.Refined)) // tsc has narrowed it, or it is a literal
		}
		c.clauses[0].scope.TypeArguments = x.typeArgumentsOf(f, declaration)
	}
	if f.Function != nil && f.Function.Parent.Kind == ast.KindVariableDeclaration {
		c.adding(x.asFunction(symbolic.Refined{Type: x.Specs.Declared(f.Function.Parent), Scope: &symbolic.Scope{}}))
	}
	return c
}

// RequireContract proves a call's preconditions.
func (x *Refiner) RequireContract(call *symbolic.Call, inlined bool) *Contract {
	if !x.Annotated || x.State == nil {
		return nil
	}
	c := x.calleeContract(call)
	if x.bindTypeArguments(c, call); x.Checking() && (!inlined || x.callsItself(call)) {
		x.guessTypeArguments(c, call)
	}
	spread := slices.IndexFunc(call.Args, func(v *symbolic.Value) bool { return v.Spread })
	argument := func(position int) *symbolic.Value {
		switch {
		case spread >= 0 && position >= spread:
			return x.Unknown(nil)
		case position < len(call.Args):
			return call.Args[position]
		}
		return x.Undefined()
	}
	if spread < 0 {
		c.countArguments(func() *logic.Term { return x.B.Int(int64(len(call.Args))) })
	}
	count := max(c.arity(), len(call.Args))
	for position := range c.arity() {
		v := argument(position)
		for _, cl := range c.clauses {
			if position < len(cl.Params) && cl.Params[position].Rest {
				v = x.ArrayOf(call.Node, call.Args[min(position, len(call.Args)):])
			} else if position < len(cl.Params) && hasDefault(cl.Params[position]) {
				v = x.Choose(x.Has(v, scalar.Undefined), x.Unknown(nil), v)
			}
		}
		c.bind(position, v)
	}
	if !call.Written && x.Effects.DeclaredContract(call.Node) != nil {
		return c // a package calls back what it was given, which was then held to the parameter's type
	}
	for position := 0; position < count && x.Checking() && (spread < 0 || position < spread || !call.Args[spread].Unchecked); position++ {
		if !x.requireArgument(c, call, position, argument(position)) {
			break
		}
	}
	x.requireRequirement(c, call)
	x.requireTest(call)
	return c
}

// requireArgument reports whether more arguments are to be checked.
func (x *Refiner) requireArgument(c *Contract, call *symbolic.Call, position int, v *symbolic.Value) bool {
	node := symbolic.ArgumentNode(call, position)
	site, claim := obligations.Site{Rule: verdict.Refinement, Node: node}, obligations.Claim{Problem: obligations.Argument, At: call.Node, Subject: node}
	if node == nil {
		site.Node = call.Node
	}
	var targetType *typing.Type
	if call.Signature != nil && position < len(call.Args) && !call.Args[position].Spread {
		targetType = x.Types.GetTypeAtPosition(call.Signature, position)
	}
	x.requireGenericField(call, position, v)
	x.requireBoundKeeps(call, position, node)
	cl, p := c.governing(position)
	if p == nil {
		x.Give(v, symbolic.Refined{}, x.Types.Of(node), targetType, site, claim)
		return true
	}
	claim.Name = p.Name
	target := symbolic.Refined{Type: p.Type, Scope: cl.scope}
	switch {
	case p.Rest:
		claim.Subject = nil
		x.Give(cl.scope.Params[p], target, nil, nil, obligations.Site{Rule: verdict.Refinement, Node: call.Node}, claim)
		return false
	case hasDefault(p) && v.Kinds.Meets(scalar.Undefined):
		optional := *p.Type
		optional.Nullish = true
		target.Type = &optional
	}
	x.Give(v, target, x.Types.Of(node), targetType, site, claim)
	return true
}

// requireGenericField holds an argument of type `T[K]` to the refinements of the fields that it may stand for.
func (x *Refiner) requireGenericField(call *symbolic.Call, position int, v *symbolic.Value) {
	if call.Signature == nil || call.Signature.Target() == nil || symbolic.ArgumentNode(call, position) == nil {
		return
	}
	generic := call.Signature.Target()
	declared := x.Types.GetTypeAtPosition(generic, position)
	if declared.Flags()&checker.TypeFlagsIndexedAccess == 0 {
		return
	}
	access := declared.AsIndexedAccessType()
	var names []any
	for i := range call.Args {
		if x.Types.GetTypeAtPosition(generic, i) == access.IndexType() {
			names = x.Types.Traits(x.Types.GetTypeAtPosition(call.Signature, i)).Literals
		}
	}
	for i, object := range call.Args {
		if x.Types.GetTypeAtPosition(generic, i) == access.ObjectType() {
			x.requireFields(call.Node, symbolic.ArgumentNode(call, position), object, x.Types.GetTypeAtPosition(call.Signature, i), names, v)
		}
	}
}

// AssumeContract assumes a call's postconditions.
func (x *Refiner) AssumeContract(c *Contract, call *symbolic.Call, result *symbolic.Value, inlined bool) *symbolic.Value {
	if call.Written {
		result = x.assumeParsed(call.Node, result, false)
	}
	if c == nil {
		return result
	}
	if call.Constructs && call.This.Own != nil {
		x.assumeInstance(call.This)
		result = x.WithTypeArguments(call.This, call)
	} else if call.Constructs {
		result = x.WithTypeArguments(result, call)
	}
	for _, cl := range c.clauses {
		if cl.Result != nil && cl.Result.Access == rtype.Unique && !inlined {
			result = x.Adopt(call.Node, result)
		}
		if !inlined || result.Born > 0 && result.Either == nil && result.Own == nil && symbolic.FrozenBy(cl.Result, false) == symbolic.FrozenDeeply {
			result = frozenAs(result, symbolic.Refined{Type: cl.Result, Scope: cl.scope}.Resolved().Type, false)
		}
		if r := (symbolic.Refined{Type: cl.Result, Scope: cl.scope}); !x.isInferredIn(r, call) {
			result = x.AssumeRefined(result, r)
		} else if x.State != nil {
			x.assumeAtOnce(result, r)
		}
	}
	return x.withReceiver(result, call)
}

// withReceiver gives the result of a method that returns `this` the type arguments of its object.
func (x *Refiner) withReceiver(result *symbolic.Value, call *symbolic.Call) *symbolic.Value {
	if call.This == nil || !hasArguments(call.This.Refined) || call.Signature == nil || call.Signature.Declaration() == nil {
		return result
	}
	switch written := call.Signature.Declaration().Type(); {
	case written == nil:
	case written.Kind == ast.KindThisType:
		return x.carrying(result, call.This.Refined)
	case mentionsThis(written) && x.isDemanding(call.This.Refined):
		return x.carrying(result, call.This.Refined.Part(spec.Unfollowable(named(call.This.Refined))))
	}
	return result
}

func mentionsThis(node *ast.Node) bool {
	return node.Kind == ast.KindThisType || node.ForEachChild(mentionsThis)
}

// ParameterOf returns the refinement of a parameter of a frame's function.
func (x *Refiner) ParameterOf(f *symbolic.Frame, position int) symbolic.Refined {
	return x.contracts[f].parameter(position)
}
