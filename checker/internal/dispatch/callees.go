package dispatch

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch/survey"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Callee is what a call may run. With no field set, it is code that cannot be seen.
type Callee struct {
	// Contract is a standard one, and Declared is any other.
	Contract, Declared *library.Contract
	// Reenters says that it may run the program's code in spite of Declared, as through a getter of an argument.
	Reenters bool
	// Functions holds the node of every Func that it may be.
	Functions []*ast.Node
	// Prelude is "assert" or "assume".
	Prelude string
	// Overridable is the method that it is unless some unseen class overrides it.
	Overridable *ast.Node

	// MayBeData marks an access to what is declared as a plain property, but that an accessor may stand behind.
	// Functions is then empty. Accessors lists all that may run in place of the plain access, unless one cannot be seen.
	MayBeData bool
	Accessors []*ast.Node
	// Repeatable says that Accessors only read fields, so two reads with no write between them agree.
	Repeatable bool
}

// Callee resolves a Call or New from declarations alone.
func (r *Resolver) Callee(call *ir.Instr) Callee {
	return remember(r, r.callees, call.Node, func() Callee {
		callee := r.resolve(call)
		for _, function := range callee.Functions {
			r.Consult(function)
		}
		if c := callee.Contract; c != nil && (c.Name == library.Wildcard && r.passesFunction(call) || c.Owner == "global" && r.isGlobalReplaced(call.Node, c.Name)) {
			callee.Contract = nil
		}
		if callee.Contract == nil && callee.Prelude == "" && len(callee.Functions) == 0 {
			callee.Declared, callee.Reenters = r.declaredCallee(call)
		}
		return callee
	})
}

func (r *Resolver) passesFunction(call *ir.Instr) bool {
	return slices.ContainsFunc(call.Arguments(), func(argument *ir.Instr) bool {
		return argument.Op == ir.Closure || argument.Op == ir.Load && argument.Node != nil && r.types.Kinds(r.types.Of(argument.Node)) == scalar.Function
	})
}

func (r *Resolver) resolve(call *ir.Instr) Callee {
	if call.Op == ir.New {
		return r.resolveConstructor(call)
	}
	target := call.Args[0]
	for target.Op == ir.Cast || target.Op == ir.NonNull {
		target = target.Args[0]
	}
	switch {
	case target.Op == ir.Load && target.Var.Declaration != nil:
		return r.resolveVariable(target.Var, "call")
	case target.Op == ir.GetField:
		return r.resolveMember(target.Node)
	case call.Node.Kind == ast.KindCallExpression:
		return Callee{Functions: r.alternatives(call.Node.Expression())}
	}
	return Callee{}
}

// alternatives returns the functions among which an expression such as `up ? rise : fall` chooses, or nil.
func (r *Resolver) alternatives(node *ast.Node) []*ast.Node {
	if node = ir.Innermost(node); node.Kind == ast.KindConditionalExpression {
		first, second := r.alternatives(node.AsConditionalExpression().WhenTrue), r.alternatives(node.AsConditionalExpression().WhenFalse)
		if first != nil && second != nil {
			return slices.Concat(first, second)
		}
	} else if v := r.VariableAt(node); v != nil && v.Module {
		return r.resolveVariable(v, "call").Functions
	}
	return nil
}

func (r *Resolver) resolveConstructor(call *ir.Instr) Callee {
	expression := call.Node.Expression
	if call.Name == "super" {
		class := call.Node
		if !ast.IsClassLike(class) {
			class = ast.GetContainingClass(class)
		}
		expression = ast.GetClassExtendsHeritageElement(class).Expression
	}
	if v := r.VariableAt(expression()); v != nil {
		return r.resolveVariable(v, "new")
	}
	return Callee{}
}

// calleeAt resolves a call or `new` from its syntax.
func (r *Resolver) calleeAt(call *ast.Node) Callee {
	if !ast.IsCallOrNewExpression(call) {
		return Callee{}
	}
	signature, target := "call", ir.Innermost(call.Expression())
	if call.Kind == ast.KindNewExpression {
		signature = "new"
	}
	if v := r.VariableAt(target); v != nil {
		return r.resolveVariable(v, signature)
	}
	if target.Kind == ast.KindPropertyAccessExpression && signature == "call" {
		return r.resolveMember(target)
	}
	return Callee{}
}

// ContractAt returns the contract of the library function that an expression calls, or nil.
func (r *Resolver) ContractAt(call *ast.Node) *library.Contract { return r.calleeAt(call).Contract }

// FunctionAt returns the one function that an expression calls, or nil.
func (r *Resolver) FunctionAt(call *ast.Node) *ast.Node {
	if functions := r.calleeAt(call).Functions; len(functions) == 1 && !ast.IsClassLike(functions[0]) {
		return functions[0]
	}
	return nil
}

// VariableAt returns the variable that an identifier or a member of a namespace names, or nil.
func (r *Resolver) VariableAt(node *ast.Node) *ir.Var {
	switch node = ir.Innermost(node); node.Kind {
	case ast.KindIdentifier:
		return r.program.Variable(node)
	case ast.KindPropertyAccessExpression:
		return r.MemberVariable(node, r.types.Property(node, ""))
	}
	return nil
}

// MemberVariable returns the variable that an access to a module or a namespace reads, or nil.
// It is nil too if the program may give the namespace's object another function in that one's place:
//
//	const clock: { now(): number } = Clock;
//	clock.now = () => 0;
func (r *Resolver) MemberVariable(access *ast.Node, member *ast.Symbol) *ir.Var {
	v := r.program.Member(access, member)
	if v == nil || v.Declaration.Parent.Kind != ast.KindModuleBlock || v.Declaration.Flags&ast.NodeFlagsAmbient != 0 {
		return v
	}
	mayBeNamespace := func(t *typing.Type) bool { return r.fits(r.types.Apparent(r.types.Subject(access)), t, false) }
	replaces := func(d *survey.Definition) bool {
		return d.Target != nil && slices.ContainsFunc(r.targetTypes(d), mayBeNamespace)
	}
	if slices.ContainsFunc(r.linked(v.Declaration, v.Name, survey.Calling), replaces) {
		return nil
	}
	return v
}

// maxAliases bounds a chain of constants that only rename a function.
const maxAliases = 4

func (r *Resolver) resolveVariable(v *ir.Var, signature string) Callee {
	for range maxAliases {
		declaration := v.Declaration
		if name := r.specs.PreludeFunction(declaration); name != "" {
			return Callee{Prelude: name}
		}
		if declaration.Flags&ast.NodeFlagsAmbient != 0 {
			return Callee{Contract: r.GlobalContract(v, signature)}
		}
		r.Consult(declaration)
		initializer := v.Initializer()
		if declaration.Kind == ast.KindBindingElement && declaration.Initializer() == nil && !v.Usage().Reassigned && signature == "call" {
			return Callee{Contract: r.staticContract(declaration)}
		}
		if initializer == nil {
			break
		}
		initializer = ir.Innermost(initializer)
		if signature == "new" && ast.IsClassLike(initializer) && r.isPlainClass(initializer) || signature == "call" && initializer.Body() != nil {
			return Callee{Functions: []*ast.Node{initializer}}
		}
		if v = r.VariableAt(initializer); v == nil {
			if initializer.Kind == ast.KindPropertyAccessExpression && signature == "call" {
				return Callee{Contract: r.staticContract(initializer)}
			}
			break
		}
	}
	return Callee{}
}

// staticContract resolves `const floor = Math.floor` or `const {floor} = Math`, for the owners whose members need no receiver.
func (r *Resolver) staticContract(access *ast.Node) *library.Contract {
	name := access.Name()
	if access.Kind == ast.KindBindingElement {
		if name = access.PropertyNameOrName(); access.Parent.Kind != ast.KindObjectBindingPattern || !ast.IsIdentifier(name) {
			return nil
		}
	}
	c := r.memberContract(r.types.Property(access, name.Text()))
	if c != nil && (c.Owner == "Math" || c.Owner == "ObjectConstructor" || c.Owner == "NumberConstructor" || c.Model == "isArray") {
		return c
	}
	return nil
}

// borrowedContract resolves `method.call`, for the methods of Object.prototype that act like a function of Object.
func (r *Resolver) borrowedContract(method *ast.Node) *library.Contract {
	if v := r.VariableAt(method); v != nil && v.Declaration.Flags&ast.NodeFlagsAmbient == 0 {
		if r.Consult(v.Declaration); v.Initializer() == nil {
			return nil
		}
		method = v.Initializer()
	}
	method = ir.Innermost(method)
	if method.Kind != ast.KindPropertyAccessExpression {
		return nil
	}
	owner := ir.Innermost(method.Expression())
	isPrototype := owner.Kind == ast.KindPropertyAccessExpression && owner.Name().Text() == "prototype" && r.types.IsLibrary(valueDeclaration(r.types.Property(owner, "")))
	if c := r.memberContract(r.types.Property(method, "")); c == nil || c.Owner != "Object" || !isPrototype && owner.Kind != ast.KindObjectLiteralExpression {
		return nil
	}
	switch method.Name().Text() {
	case "hasOwnProperty":
		return library.Lookup("ObjectConstructor", "hasOwn")
	case "toString", "propertyIsEnumerable":
		return library.Lookup("ObjectConstructor", "is")
	}
	return nil
}

// isPlainClass reports whether `new` gives the object that the constructor initializes.
func (r *Resolver) isPlainClass(class *ast.Node) bool {
	return len(class.Decorators()) == 0 && !slices.ContainsFunc(append(r.Bases(class), class), func(owner *ast.Node) bool {
		constructor := ast.FindConstructorDeclaration(owner)
		if constructor == nil {
			return false
		}
		r.Consult(constructor)
		return ast.ForEachReturnStatement(constructor.Body(), func(statement *ast.Node) bool { return statement.Expression() != nil })
	})
}

// GlobalContract returns the contract of a global function, or of a class's signature: "call" or "new".
func (r *Resolver) GlobalContract(v *ir.Var, signature string) *library.Contract {
	switch {
	case r.isNodeGlobal(v.Declaration):
		return library.Lookup("global", v.Name)
	case !r.types.IsLibrary(v.Declaration):
		return nil
	case v.Declaration.Kind == ast.KindFunctionDeclaration && v.Declaration.Parent.Kind == ast.KindModuleBlock:
		return library.Lookup(v.Declaration.Parent.Parent.Name().Text(), v.Name)
	case v.Declaration.Kind == ast.KindFunctionDeclaration:
		return library.Lookup("global", v.Name)
	case typing.IsTypedArray(v.Name):
		return library.Lookup("TypedArrayConstructor", signature)
	}
	return library.Lookup(v.Name+"Constructor", signature)
}

func (r *Resolver) resolveMember(access *ast.Node) Callee {
	symbol := r.types.Property(access, "")
	if symbol == nil {
		return Callee{}
	}
	if v := r.MemberVariable(access, symbol); v != nil {
		return r.resolveVariable(v, "call")
	}
	switch contract := r.memberContract(symbol); {
	case contract != nil && access.Kind == ast.KindPropertyAccessExpression && !r.keepsContract(access, contract):
		return Callee{}
	case contract != nil:
		return Callee{Contract: contract}
	case !r.types.IsLibrary(valueDeclaration(symbol)):
	case symbol.Name == "call":
		return Callee{Contract: r.borrowedContract(access.Expression())}
	case symbol.Name == "next" && r.isNewCursor(access.Expression()):
		return Callee{Contract: library.Lookup("MapIterator", "next")}
	}
	return r.Method(access, symbol, ast.KindMethodDeclaration)
}

// isNewCursor reports whether an expression makes a built-in iterator.
func (r *Resolver) isNewCursor(node *ast.Node) bool {
	node = ir.Innermost(node)
	return r.types.Traits(r.types.Of(node)).Shape == typing.Cursor && r.ContractAt(node) != nil
}

// memberContract returns the contract that every declaration of a member shares, or nil.
func (r *Resolver) memberContract(symbol *ast.Symbol) *library.Contract {
	if symbol == nil {
		return nil
	}
	var found *library.Contract
	for _, declaration := range symbol.Declarations {
		owner := declaration.Parent
		if owner.Kind != ast.KindInterfaceDeclaration || declaration.Flags&ast.NodeFlagsAmbient == 0 {
			return nil
		}
		name := owner.Name().Text()
		if r.redeclaresBuiltin(declaration) {
			continue
		} else if !r.types.IsLibrary(declaration) && name != "Console" {
			return nil
		}
		if base, isConstructor := strings.CutSuffix(name, "Constructor"); typing.IsTypedArray(base) && isConstructor {
			name = "TypedArrayConstructor"
		} else if typing.IsTypedArray(name) {
			name = "TypedArray"
		}
		contract := library.Lookup(name, symbol.Name)
		switch {
		case contract == nil:
			return nil
		case found == nil:
			found = contract
		case found.Clauses != contract.Clauses:
			if !IsInert(found) || !IsInert(contract) {
				return nil
			}
			found = library.Lookup("Number", library.Wildcard)
		}
	}
	return found
}

// IsInert reports whether a library function changes, calls and keeps nothing of its receiver.
func IsInert(c *library.Contract) bool {
	return c.Changed == "" && c.Callback == "" && c.Iterates == "" && c.Returns() == "" && !c.Retains("this")
}

// Method resolves a method, getter or setter, as kind says, that is reached through an access.
func (r *Resolver) Method(access *ast.Node, symbol *ast.Symbol, kind ast.Kind) Callee {
	callee := r.methodInFile(access, symbol, kind)
	if len(callee.Functions) == 0 {
		if found := r.implementations(access, symbol, kind); len(found) > 0 {
			return Callee{Functions: found}
		}
	}
	return callee
}

// methodInFile goes by the member's own file.
func (r *Resolver) methodInFile(access *ast.Node, symbol *ast.Symbol, kind ast.Kind) Callee {
	var found []*ast.Node
	for _, declaration := range symbol.Declarations {
		body := survey.Implementation(declaration, kind)
		if body == nil {
			if declaration.Kind == kind && !ast.HasAbstractModifier(declaration) && declaration.Flags&ast.NodeFlagsAmbient == 0 ||
				ast.IsAccessor(declaration) && declaration.Kind != kind {
				continue
			}
			if !ast.HasAbstractModifier(declaration) {
				return Callee{}
			}
		}
		if !ast.IsClassLike(declaration.Parent) {
			return Callee{}
		}
		r.ConsultFile(declaration)
		index := r.program.Index(ast.GetSourceFileOfNode(declaration))
		name := declaration.Name()
		if name.Kind == ast.KindComputedPropertyName || r.mayBeReplaced(declaration) {
			return Callee{}
		}
		switch {
		case body != nil && r.isDirect(access, declaration):
			found = append(found, body)
		case r.IsSealed(declaration.Parent) && (isOnThis(access) || r.HasNoImpostors(declaration.Parent)):
			for _, member := range index.Members[name.Text()] {
				if other := survey.Implementation(member, kind); other != nil {
					if ast.IsClassLike(member.Parent) && r.mayBeReplaced(member) {
						return Callee{}
					}
					found = append(found, other)
				} else if !ast.IsFunctionLikeDeclaration(member) && (ast.IsClassLike(classOf(member)) || !isOnThis(access)) {
					return Callee{}
				}
			}
		default:
			return Callee{Overridable: body}
		}
	}
	return Callee{Functions: found}
}

// mayBeReplaced reports whether a decorator or a write, in any file, may put something else in a class member's place.
func (r *Resolver) mayBeReplaced(member *ast.Node) bool {
	name, class := survey.MemberName(member), member.Parent
	if ast.HasDecorators(member) || member.Name().Kind != ast.KindPrivateIdentifier && r.hasVisibleDecorator(class) {
		return true
	}
	r.ConsultFile(member)
	isWrite := func(access *ast.Node) bool { return ast.IsAccessExpression(access) && ir.IsWritten(access) }
	if !ast.IsAccessor(member) && (slices.ContainsFunc(r.program.Index(ast.GetSourceFileOfNode(member)).Accesses[name], isWrite) || ast.IsMemberName(member.Name()) && r.isReachedByKey(member)) {
		return true
	}
	if member.Name().Kind == ast.KindPrivateIdentifier {
		return false
	}
	patches := slices.DeleteFunc(slices.Concat(r.linked(member, name, survey.AnyUse), r.linked(member, survey.AnyName, survey.Calling)), func(d *survey.Definition) bool {
		return d.Target == nil || ast.IsAccessor(member) && d.Uses == survey.Calling
	})
	return len(patches) > 0 && len(r.applicable(receiver{site: member, t: r.typeOf(class, member)}, name, patches)) > 0
}

func isOnThis(access *ast.Node) bool {
	return ast.IsAccessExpression(access) && access.Expression().Kind == ast.KindThisKeyword
}

// isDirect reports whether an access reaches this very member, whatever subclasses there are.
func (r *Resolver) isDirect(access, member *ast.Node) bool {
	if ir.IsPrivate(member) {
		return true
	}
	if !ast.IsAccessExpression(access) {
		return false
	}
	subject := access.Expression()
	if subject.Kind == ast.KindSuperKeyword {
		return r.hasKnownBases(classOfThis(subject))
	}
	if !ast.IsStatic(member) {
		return false
	}
	v := r.VariableAt(subject)
	return v != nil && ast.IsClassLike(v.Declaration) && (v.Declaration == member.Parent || r.hasKnownBases(v.Declaration))
}
