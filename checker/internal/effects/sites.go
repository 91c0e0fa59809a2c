package effects

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// Loads returns the instructions of a variable's file that read it.
func (a *Analysis) Loads(variable *ir.Var) (loads []*ir.Value) {
	for _, v := range a.Mentions(variable) {
		if v.Op == ir.Load {
			loads = append(loads, v)
		}
	}
	return loads
}

// Mentions returns the instructions of a variable's file that read, write or declare it.
func (a *Analysis) Mentions(variable *ir.Var) []*ir.Value {
	if variable.Module {
		a.Consult(variable.Declaration)
	} else {
		a.Consult(ir.Unit(variable.Declaration))
	}
	mentions, owners := a.Values.Graph(variable.Owner).Mentions(variable), []*ast.Node{variable.Owner}
	for _, reference := range variable.Usage().References {
		if owner := ir.Container(reference); !slices.Contains(owners, owner) {
			mentions, owners = slices.Concat(mentions, a.Values.Graph(owner).Mentions(variable)), append(owners, owner)
		}
	}
	return mentions
}

// Accesses returns the instructions of a member's file that may read, write or initialize it.
func (a *Analysis) Accesses(member *ast.Node) (accesses []*ir.Value) {
	nodes, owners := append(a.AccessesOf(member), member), []*ast.Node(nil)
	for _, node := range nodes {
		owner := ir.Container(node)
		if node == member && member.Kind == ast.KindPropertyDeclaration && member.Initializer() != nil {
			owner = ir.Container(member.Initializer())
		}
		if slices.Contains(owners, owner) {
			continue
		}
		a.Consult(owner)
		owners = append(owners, owner)
		for v := range a.Values.Graph(owner).Values {
			if (v.Op == ir.GetField || v.Op == ir.SetField || v.Op == ir.GetIndex || v.Op == ir.SetIndex) && slices.Contains(nodes, v.Node) {
				accesses = append(accesses, v)
			}
		}
	}
	return accesses
}

// IsPublic reports whether code that is not in a variable's file may use it.
func IsPublic(variable *ir.Var) bool {
	return variable.Usage().Exported || variable.Declaration.Flags&ast.NodeFlagsAmbient != 0
}

// CallSites returns the invocations of a Func's node, and whether there can be no others.
func (a *Analysis) CallSites(function *ast.Node) (calls []*Invocation, complete bool) {
	finder := siteFinder{Analysis: a, complete: true}
	switch {
	case function.Kind == ast.KindMethodDeclaration && ir.IsPrivate(function) && ast.IsMemberName(function.Name()) && !a.IsIntrudedOn(function):
		for _, v := range a.Accesses(function) {
			finder.follow(v)
		}
	case function.Kind == ast.KindFunctionDeclaration:
		finder.variable(a.program.Declared(function))
	case function.Kind == ast.KindClassDeclaration:
		constructor := ast.FindConstructorDeclaration(function)
		finder.isClass, finder.hidden = true, constructor != nil && ir.IsPrivate(constructor)
		finder.variable(a.program.Declared(function))
	case ast.IsFunctionExpressionOrArrowFunction(function) && a.Values.ValueAt(function) != nil:
		if function.Name() != nil {
			finder.variable(a.program.Declared(function))
		}
		a.Consult(ir.Unit(function))
		finder.follow(a.Values.ValueAt(function))
	default:
		return nil, false
	}
	return finder.calls, finder.complete
}

// siteFinder follows a function value to where it is called.
type siteFinder struct {
	*Analysis
	calls    []*Invocation
	complete bool
	seen     []*ir.Var
	// hidden says that a class's constructor is private.
	isClass, hidden bool
}

func (f *siteFinder) variable(variable *ir.Var) {
	if slices.Contains(f.seen, variable) {
		return
	}
	f.seen, f.complete = append(f.seen, variable), f.complete && (f.hidden || !IsPublic(variable))
	for _, load := range f.Loads(variable) {
		f.follow(load)
	}
}

func (f *siteFinder) follow(v *ir.Value) {
	for _, user := range v.Users {
		switch user.Op {
		case ir.Unary, ir.Binary, ir.JumpIf, ir.JumpUnless:
		case ir.Cast, ir.NonNull, ir.Flow:
			f.follow(user)
		case ir.Declare:
			if user.IsTemporary() {
				f.complete = false
			} else {
				f.variable(user.Var)
			}
		case ir.GetField:
			// A static member, or the `call` of `f.call(...)`, whose invocation is found with the call.
			f.complete = f.complete && (f.isClass || slices.ContainsFunc(user.Users, func(call *ir.Value) bool { return call.Op == ir.Call && call.Arg(1) == v }))
		default:
			op, found := f.Operation(user), false
			for i, call := range op.Calls {
				if call.Function == v {
					f.calls, found = append(f.calls, &op.Calls[i]), true
				}
			}
			passed := slices.Index(user.Args[1:], v.Instr) > 0 && len(op.Calls) > 0 && op.Calls[0].IsDirect()
			f.complete = f.complete && !passed && (found || f.isClass && user.Op == ir.Call && user.Arg(1) == v)
		}
	}
}
