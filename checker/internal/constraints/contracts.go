package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// contract is the refined signatures that govern one call or activation. A nil one demands nothing.
type contract struct {
	// clauses holds the function's own signature first, and then those that it overrides or was written for.
	clauses []clause
}

type clause struct {
	*spec.Signature
	scope *scope
}

// contractOf returns the contract of a declaration, whose variables are seen from a frame.
func (x *executor) contractOf(declaration *ast.Node, this *value, f *frame) *contract {
	if declaration == nil || !ast.IsFunctionLike(declaration) || x.Types.IsLibrary(declaration) {
		return &contract{}
	}
	declarations := []*ast.Node{declaration}
	if ast.IsClassOrTypeElement(declaration) && declaration.Kind != ast.KindConstructor && ast.IsClassOrInterfaceLike(declaration.Parent) {
		declarations = append(declarations, x.Specs.Overridden(declaration)...)
	}
	c := &contract{}
	for _, d := range declarations {
		s := &scope{this: this, frame: f, params: map[*spec.Param]*value{}}
		if this != nil {
			s.typeArguments = x.typeArgumentsOf(this, d)
		}
		if ast.IsFunctionLike(d) && (!ast.IsAccessor(d) || d.Kind == declaration.Kind) {
			c.clauses = append(c.clauses, clause{x.Specs.Signature(d), s})
		} else if t := x.declaredField(d, &value{extras: noExtras}).t; t != nil && t.Function != nil {
			c.clauses = append(c.clauses, clause{t.Function, s})
		} else if t != nil && declaration.Kind == ast.KindGetAccessor {
			c.clauses = append(c.clauses, clause{&spec.Signature{Result: t}, s})
		}
	}
	return c
}

// adding returns the contract with a function type's signature added.
func (c *contract) adding(r refined) *contract {
	if r.t != nil && r.t.Function != nil {
		c.clauses = append(c.clauses, clause{r.t.Function, r.scope.extended()})
	}
	return c
}

func (c clause) param(position int) *spec.Param {
	if last := len(c.Params) - 1; last >= 0 && c.Params[last].Rest && position >= last {
		return c.Params[last]
	}
	if position < len(c.Params) {
		return c.Params[position]
	}
	return nil
}

// governing returns the clause that says what an argument must be: the first that says anything.
func (c *contract) governing(position int) (clause, *spec.Param) {
	if c == nil {
		return clause{}, nil
	}
	for _, relevant := range []func(refined) bool{refined.matters, func(r refined) bool { return r.t != nil && r.t.Access != spec.Plain }} {
		for _, cl := range c.clauses {
			if p := cl.param(position); p != nil && relevant(refined{p.Type, cl.scope}) {
				return cl, p
			}
		}
	}
	return clause{}, nil
}

func (c *contract) parameter(position int) refined {
	if cl, p := c.governing(position); p != nil {
		return refined{p.Type, cl.scope}
	}
	return refined{}
}

func (c *contract) arity() (arity int) {
	for _, cl := range c.clauses {
		arity = max(arity, len(cl.Params))
	}
	return arity
}

func (c *contract) bind(position int, v *value) {
	for _, cl := range c.clauses {
		if position < len(cl.Params) {
			cl.scope.params[cl.Params[position]] = v
		}
	}
}

// bindDefaulted makes a parameter's name stand for its value after the default was applied.
func (c *contract) bindDefaulted(parameter *ast.Node, v *value) {
	if c != nil && parameter.Initializer() != nil {
		c.bind(slices.Index(ir.Parameters(parameter.Parent), parameter), v)
	}
}

func (x *executor) isUnique(declaration *ast.Node, position int) bool {
	params := x.Specs.Signature(declaration).Params
	return position < len(params) && params[position].Type != nil && params[position].Type.Access == spec.Unique
}

// hasDefault reports whether undefined, as an argument, stands for some other value.
func hasDefault(p *spec.Param) bool { return p.Optional && (p.Type == nil || !p.Type.Nullish) }

// enterContract assumes a function's preconditions as its frame starts.
func (x *executor) enterContract(f *frame) {
	if !x.annotated || !f.checked || x.st == nil {
		return
	}
	declaration := f.fn.Declaration
	if f.overload != nil {
		declaration = f.overload
	}
	f.contract = x.contractOf(declaration, f.this, f).adding(f.closure.expected)
	if holder := f.fn.Node.Parent; holder != nil && ir.IsUnit(f.fn.Node) && holder.Kind == ast.KindVariableDeclaration {
		f.contract.adding(refined{x.Specs.Declared(holder), &scope{frame: f}})
	}
	if f.unseenCaller {
		x.requireOverrides(f)
	}
	f.args = x.assumeArguments(f.contract, func(position int) *value { return x.argument(f, position) }, f.args, f.unseenCaller)
}

// assumeArguments binds a contract's parameters and assumes their refinements. It returns args with what was learned.
func (x *executor) assumeArguments(c *contract, argument func(int) *value, args []*value, freeze bool) []*value {
	count := c.arity()
	values := make([]*value, count)
	for position := range values {
		values[position] = argument(position)
		if r := c.parameter(position); freeze {
			values[position] = frozenAs(values[position], r.t, false)
		}
		c.bind(position, values[position])
	}
	for position, v := range values {
		switch cl, p := c.governing(position); {
		case p == nil || p.Rest:
		case hasDefault(p) && v.Kinds.Meets(scalar.Undefined):
			x.where(x.b.Not(x.has(v, scalar.Undefined)), func() { x.assumeRefined(x.narrowed(v), refined{p.Type, cl.scope}) })
			values[position] = x.carrying(v, refined{p.Type, cl.scope})
		default:
			values[position] = x.assumeRefined(v, refined{p.Type, cl.scope})
			c.bind(position, values[position])
		}
	}
	return append(values, args[min(count, len(args)):]...)
}

// requireOverrides proves that a method accepts whatever those that it overrides accept.
func (x *executor) requireOverrides(f *frame) {
	c := f.contract
	for i, other := range c.clauses {
		differs := false
		for position := range c.arity() {
			cl, p := c.governing(position)
			differs = differs || p != nil && cl.Signature != other.Signature && (refined{p.Type, cl.scope}).matters()
		}
		if i == 0 || !differs || f.fn.Declaration == nil {
			continue
		}
		name := f.fn.Declaration.Name()
		if name == nil {
			name = f.fn.Declaration
		}
		x.requireBuilt(Site{verdict.Refinement, name}, Claim{Problem: Overrides}, func(claim *Claim) *logic.Term {
			// A base that says nothing of a parameter is held to what it overrides in turn.
			wanted := &contract{slices.Clone(c.clauses[i:])}
			args := x.assumeArguments(wanted, func(position int) *value { return x.unknownArgument(f, position) }, nil, false)
			return x.acceptsAll(c, args, claim, 0)
		})
	}
}

// acceptsAll returns the formula that arguments meet a contract's preconditions.
func (x *executor) acceptsAll(c *contract, args []*value, claim *Claim, depth int) *logic.Term {
	for len(args) < c.arity() {
		args = append(slices.Clip(args), x.undefined())
	}
	for position, v := range args {
		c.bind(position, v)
	}
	var goals []*logic.Term
	for position, v := range args {
		if cl, p := c.governing(position); p != nil {
			r := refined{p.Type, cl.scope}
			if p.Rest {
				r = r.part(p.Type.Element)
			}
			goals = append(goals, x.b.Or(x.b.And(x.b.Bool(hasDefault(p)), x.has(v, scalar.Undefined)), x.satisfies(v, r, v.typ, claim, depth+1)))
			claim.Origin, claim.Refinement, claim.Name = p.Type.Origin, p.Type, p.Name
		}
	}
	return x.b.And(goals...)
}

// calleeContract returns the contract that governs a call.
func (x *executor) calleeContract(call *invocation) *contract {
	f := call.function
	if f.refined.t != nil && f.refined.t.Function != nil {
		return (&contract{}).adding(f.refined)
	}
	var declaration *ast.Node
	if call.signature != nil {
		declaration = call.signature.Declaration()
	}
	home := x.frame
	if f.own != nil && f.own.closure != nil {
		home = f.own.closure.frame
	}
	if declaration == nil && !hasSpread(call.args) {
		if target := x.target(call); target != nil {
			declaration = target.fn.Declaration
		}
	}
	c := x.contractOf(declaration, call.this, home)
	if f.function != nil && f.function.Parent.Kind == ast.KindVariableDeclaration {
		c.adding(refined{x.Specs.Declared(f.function.Parent), &scope{}})
	}
	x.bindTypeArguments(c, call, declaration)
	return c
}

// requireContract proves a call's preconditions.
func (x *executor) requireContract(call *invocation, inlined bool) *contract {
	x.requireOperands(call)
	if !x.annotated || x.st == nil {
		return nil
	}
	c := x.calleeContract(call)
	if !inlined && x.checking() {
		x.inferTypeArguments(c, call)
	}
	spread := slices.IndexFunc(call.args, func(v *value) bool { return v.spread })
	argument := func(position int) *value {
		switch {
		case spread >= 0 && position >= spread:
			return x.unknown(nil)
		case position < len(call.args):
			return call.args[position]
		}
		return x.undefined()
	}
	count := max(c.arity(), len(call.args))
	for position := range c.arity() {
		v := argument(position)
		for _, cl := range c.clauses {
			if position < len(cl.Params) && cl.Params[position].Rest {
				v = x.arrayOf(call.node, call.args[min(position, len(call.args)):])
			} else if position < len(cl.Params) && hasDefault(cl.Params[position]) {
				v = x.choose(x.has(v, scalar.Undefined), x.unknown(nil), v)
			}
		}
		c.bind(position, v)
	}
	for position := 0; position < count && x.checking() && (spread < 0 || position < spread || !call.args[spread].unchecked); position++ {
		if !x.requireArgument(c, call, position, argument(position)) {
			break
		}
	}
	return c
}

// requireArgument reports whether more arguments are to be checked.
func (x *executor) requireArgument(c *contract, call *invocation, position int, v *value) bool {
	node := argumentNode(call, position)
	site, claim := Site{verdict.Refinement, node}, Claim{Problem: Argument, At: call.node, Subject: node}
	if node == nil {
		site.Node = call.node
	}
	var targetType *typing.Type
	if call.signature != nil && position < len(call.args) && !call.args[position].spread {
		targetType = x.Types.GetTypeAtPosition(call.signature, position)
	}
	x.requireGenericField(call, position, v)
	cl, p := c.governing(position)
	if p == nil {
		x.give(v, refined{}, x.Types.Of(node), targetType, site, claim)
		return true
	}
	claim.Name = p.Name
	target := refined{p.Type, cl.scope}
	switch {
	case p.Rest:
		x.give(cl.scope.params[p], target, nil, nil, Site{verdict.Refinement, call.node}, claim)
		return false
	case hasDefault(p) && v.Kinds.Meets(scalar.Undefined):
		optional := *p.Type
		optional.Nullish = true
		target.t = &optional
	}
	x.give(v, target, x.Types.Of(node), targetType, site, claim)
	return true
}

// requireGenericField holds an argument of type `T[K]` to the refinements of the fields that it may stand for.
func (x *executor) requireGenericField(call *invocation, position int, v *value) {
	if call.signature == nil || call.signature.Target() == nil || argumentNode(call, position) == nil {
		return
	}
	generic := call.signature.Target()
	declared := x.Types.GetTypeAtPosition(generic, position)
	if declared.Flags()&checker.TypeFlagsIndexedAccess == 0 {
		return
	}
	access := declared.AsIndexedAccessType()
	var names []any
	for i := range call.args {
		if x.Types.GetTypeAtPosition(generic, i) == access.IndexType() {
			names = x.Types.Traits(x.Types.GetTypeAtPosition(call.signature, i)).Literals
		}
	}
	for i, object := range call.args {
		if x.Types.GetTypeAtPosition(generic, i) == access.ObjectType() {
			x.requireFields(call.node, argumentNode(call, position), object, x.Types.GetTypeAtPosition(call.signature, i), names, v)
		}
	}
}

// argumentNode returns the expression of an argument, if positions in the source and in the call agree.
func argumentNode(call *invocation, position int) *ast.Node {
	if !call.written {
		return nil
	}
	arguments := call.node.Arguments()
	if position >= len(arguments) || slices.ContainsFunc(arguments[:position+1], ast.IsSpreadElement) {
		return nil
	}
	return arguments[position]
}

// assumeContract assumes a call's postconditions.
func (x *executor) assumeContract(c *contract, call *invocation, result *value, inlined bool) *value {
	if c == nil {
		return result
	}
	if call.constructs && call.this.own != nil {
		result = x.withTypeArguments(call.this, call)
	}
	for _, cl := range c.clauses {
		if cl.Result != nil && cl.Result.Access == spec.Unique && !inlined {
			result = x.adopt(call.node, result)
		}
		if !inlined || result.born > 0 && result.either == nil && result.own == nil && frozenBy(cl.Result, false) == frozenDeeply {
			result = frozenAs(result, cl.Result, false)
		}
		result = x.assumeRefined(result, refined{cl.Result, cl.scope})
	}
	return result
}
