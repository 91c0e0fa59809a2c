package initialization

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Some parts of an object do not merely lack a value at first. They are not there, and any use of them throws: `this`
// until `super()` has returned, and a #private member until its class has installed it.

// checkSuper checks that a derived constructor calls `super`, and that no closure uses `this` before that returns.
func (c *checker) checkSuper(class *ast.Node) {
	constructor := ast.FindConstructorDeclaration(class)
	if constructor != nil && ast.GetClassExtendsHeritageElement(class) != nil {
		c.checkSecondSuper(constructor)
	}
	if constructor == nil || ast.GetClassExtendsHeritageElement(class) == nil || callsSuperFirst(constructor) {
		return
	}
	var w *walker
	reported := false
	report := func(node *ast.Node, message, help string, call *ast.Node) {
		if !reported {
			reported = true
			c.fail(node, message, help, note(call, "this call may run it"))
		}
	}
	w = c.newWalker(pending{constructor}, hooks{
		tooLarge: func(site *ast.Node) {
			report(site, "this is too large to follow, so it may use `this` before `super` has returned", "call `super` first, and hand it nothing that uses `this`", nil)
		},
		observe: func(in *ir.Instr) {
			switch {
			case in.Op == ir.New && in.Name == "super" && w.top() == w.root:
				w.call(in)
				w.now = nil
			case in.Op == ir.This && in.Node != nil && ast.GetThisContainer(in.Node, false, false) == constructor:
				report(in.Node, "`this` may be used before `super` has returned", "use the constructor's parameters here, or do this after `super`", w.site(in.Node))
			}
		},
	})
	w.invoke(&task{referent: referent{function: class}, this: value{{object: &object{class: class, members: map[string]value{}}}}}, nil, false)
	for _, e := range w.root.exits {
		if len(e.pending) > 0 && (e.at.Kind != ast.KindReturnStatement || e.at.Expression() == nil) {
			report(constructor.Body(), "the constructor may end without calling `super`", "call it on every path", nil)
		}
	}
}

// checkSecondSuper reports a call of `super` that may follow another, and then throws.
func (c *checker) checkSecondSuper(constructor *ast.Node) {
	var calls []*ir.Value
	for v := range c.Program.Graph(constructor.Parent).Values {
		if v.Op == ir.New && v.Name == "super" {
			calls = append(calls, v)
		}
	}
	for _, second := range calls {
		if i := slices.IndexFunc(calls, func(first *ir.Value) bool { return first.Precedes(second, nil) }); i >= 0 {
			c.fail(second.Node, "`super` may have been called already, and then this throws", "call it once on each path", note(calls[i].Node, "it is called here"))
			return
		}
	}
}

// callsSuperFirst reports whether a statement of a constructor's own calls `super`, with no `this` or `return` up to its end.
func callsSuperFirst(constructor *ast.Node) bool {
	var isEarly func(*ast.Node) bool
	isEarly = func(node *ast.Node) bool {
		return node.Kind == ast.KindThisKeyword || node.Kind == ast.KindReturnStatement || node.Kind == ast.KindSuperKeyword && !isSuperCall(node.Parent) || node.ForEachChild(isEarly)
	}
	statements := constructor.Body().Statements()
	call := slices.IndexFunc(statements, func(statement *ast.Node) bool {
		return statement.Kind == ast.KindExpressionStatement && isSuperCall(statement.Expression())
	})
	return call >= 0 && !slices.ContainsFunc(statements[:call+1], isEarly) && !slices.ContainsFunc(constructor.Parameters(), isEarly)
}

func isSuperCall(node *ast.Node) bool {
	return ast.IsCallExpression(node) && node.Expression().Kind == ast.KindSuperKeyword
}

// checkPrivates runs a class's constructor on an instance of actual, and reports a use of a #private member that is not there yet.
func (c *checker) checkPrivates(class, actual *ast.Node) {
	later := c.subclassesTo(class, actual)
	if !slices.ContainsFunc(later, hasPrivates) && (class != actual || !hasPrivates(class)) {
		return
	}
	var w *walker
	reported := map[*ast.Node]bool{}
	w = c.newWalker(pending{class}, hooks{
		tooLarge: func(site *ast.Node) {
			if !reported[site] {
				reported[site] = true
				c.fail(site, "this is too large to follow, so it may use a private member before that exists", "make this call once the object is constructed")
			}
		},
		observe: func(in *ir.Instr) {
			if in.Op != ir.GetField && in.Op != ir.SetField || in.Node.Kind != ast.KindPropertyAccessExpression || !w.value(in.Args[0]).isRaw() {
				return
			}
			member, site := typing.Declaration(c.Types.Property(in.Node, in.Name)), w.site(in.Node)
			if in.Node.Name().Kind != ast.KindPrivateIdentifier {
				member = typing.Declaration(c.Types.Member(c.instanceType(actual), in.Name))
			}
			if member == nil || !isPrivateName(member) || reported[member] || ast.GetSourceFileOfNode(site) != c.file || c.isReported(site) {
				return
			}
			running := ast.FindAncestor(site, func(node *ast.Node) bool { return node.Parent == class })
			message := fmt.Sprintf("this may use `%s` before the object has it", member.Name().Text())
			if slices.Contains(later, member.Parent) {
				reported[member] = true
				c.fail(site, message, "make the call once the object is constructed", note(in.Node, "it is used here"), note(member, "the subclass adds it only after this constructor has returned"))
			} else if member.Parent == class && running != nil && running.Kind == ast.KindPropertyDeclaration && isInstalledAfter(member, running) {
				reported[member] = true
				c.fail(site, message, "declare it above this field", note(in.Node, "it is used here"), note(member, "it is added here, which comes later"))
			}
		},
		callbacks: atOnce,
	})
	w.invoke(&task{referent: referent{function: class}, this: value{{object: &object{class: actual, members: map[string]value{}, raw: true}}}}, nil, false)
}

func (c *checker) isReported(node *ast.Node) bool {
	return slices.ContainsFunc(c.out.Sites, func(site verdict.Site) bool { return site.Rule == verdict.Init && site.Node == node && !site.Proven })
}

func hasPrivates(class *ast.Node) bool {
	return slices.ContainsFunc(class.Members(), func(member *ast.Node) bool { return isPrivateName(member) && !ast.IsStatic(member) })
}

// isPrivateName reports whether a member is #private, or keeps its value in such a field, as an `accessor` does.
func isPrivateName(member *ast.Node) bool {
	return ast.HasAccessorModifier(member) || member.Name() != nil && member.Name().Kind == ast.KindPrivateIdentifier
}

// isInstalledAfter reports whether a member is a #private field that is not there while another's initializer runs. Methods come first.
func isInstalledAfter(member, running *ast.Node) bool {
	return member.Kind == ast.KindPropertyDeclaration && isPrivateName(member) && member.Pos() >= running.Pos()
}
