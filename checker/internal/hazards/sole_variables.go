package hazards

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec"
)

// others judges the uses made through the other mentions of a variable or `this`, which owner declares.
func (q inquiry) others(owner, variable, node *ast.Node, mentions []*ast.Node, p path) *obstacle {
	moment := q.momentIn(owner, q.moment)
	repeats := moment != nil && moment != q.moment // it is in a callback, which may run many times
	for _, other := range mentions {
		if overwrites(other) || other.Parent.Kind == ast.KindExportSpecifier {
			continue
		}
		mentioned := q.momentIn(owner, other)
		if variable != nil && other != node && !q.carries(variable, other, node) && !q.carries(variable, node, other) {
			continue
		}
		again := moment == nil || mentioned == nil || repeats && mentioned == moment || mayFollow(moment, mentioned, variable)
		if calls, timed := q.momentsIn(owner, other); mentioned == nil && moment != nil && timed {
			again = slices.ContainsFunc(calls, func(call *ast.Node) bool { return mayFollow(moment, call, variable) })
		}
		if again = again && (variable == nil || q.carries(variable, node, other)); q.kind == moved && again && (other != node || q.moment == node) {
			return &obstacle{node: other, reason: "it is used again here", after: q.moment == q.site && other != node && mentioned != nil}
		}
		if other == node {
			continue
		}
		for _, u := range q.explore(q.how(), func(t *trail) { t.mention(owner, other, p) }) {
			at := q.momentIn(owner, u.at)
			before, after := true, true
			switch {
			case at != nil && moment != nil:
				before = mayFollow(at, moment, variable) || at.Contains(moment) && !q.how().readers || repeats && at == moment ||
					at.Contains(moment) && other.End() <= q.moment.Pos()
				after = again && (mayFollow(moment, at, variable) || repeats && at == moment) || at.Contains(moment) ||
					mentioned != nil && !at.Contains(mentioned) && mayFollow(moment, at, variable)
			case at != nil && owner.Contains(q.moment) && ast.IsFunctionExpressionOrArrowFunction(closureIn(owner, q.moment)):
				after = mayFollow(closureIn(owner, q.moment), at, variable) // a closure cannot run before it is made
			case at != nil && owner.Kind == ast.KindSourceFile:
				// A module's own statements have run by the time its functions are called, unless they call them.
				after = slices.ContainsFunc(owner.Statements(), func(s *ast.Node) bool { return s.Pos() <= at.Pos() && s.End() > variable.End() && q.runsCode(s) })
			}
			if found := q.judge(u, before, after); found != nil {
				return found
			}
		}
	}
	return nil
}

// runsCode reports whether a top-level statement calls anything outside the standard library.
func (c *Checker) runsCode(node *ast.Node) bool {
	if ast.IsCallOrNewExpression(node) && c.libraryCall(node) == 0 {
		return true
	}
	return (!ast.IsFunctionLike(node) || argumentIndex(node) >= 0) && !isType(node) && node.ForEachChild(c.runsCode)
}

func (q inquiry) variable(declaration, node *ast.Node, p path) *obstacle {
	owner := ownerOf(declaration)
	if owner.Kind == ast.KindSourceFile {
		q.consult(owner)
	}
	if q.isExported(declaration) && (q.how().readers || q.exposes(use{view: q.at(q.declaredView(declaration), p)}) || declaration.Flags&ast.NodeFlagsAmbient != 0) {
		if found := q.shared(declaration.Name(), "other modules can reach it through "+quote(declaration.Name())); found != nil {
			return found
		}
	}
	if found := q.origins(declaration, node, p); found != nil {
		return found
	}
	return q.others(owner, declaration, node, q.referencesTo(declaration), p)
}

// origins makes the claim of each value that a variable may have at one mention.
func (q inquiry) origins(declaration, node *ast.Node, p path) *obstacle {
	if q.kind == unshared {
		q.kind = moved // what the variable came from must not be used any more
	}
	first := q
	if q.kind == moved {
		q.site = nil
	}
	for _, reference := range q.referencesTo(declaration) {
		write := writeTo(reference)
		if write == nil || !q.carries(declaration, write, node) {
			continue
		}
		value := storedIn(reference)
		if value == nil {
			return q.shared(reference, quote(reference)+" is given a value here that may be shared")
		}
		if found := q.from(value).value(value, p); found != nil {
			return found
		}
	}
	if !q.carries(declaration, declaration, node) {
		return nil
	}
	if declaration.Initializer() != nil && declaration.Kind != ast.KindVariableDeclaration {
		if found := q.from(declaration.Initializer()).value(declaration.Initializer(), p); found != nil {
			return found
		}
	}
	switch origin := q.sourceOf(declaration); {
	case isRest(declaration) && p == "" && !q.deep:
		return nil
	case origin.value != nil:
		return q.from(origin.value).value(origin.value, origin.path+p)
	case declaration.Kind == ast.KindParameter:
		return first.parameter(declaration, p)
	case declaration.Kind == ast.KindVariableDeclaration && declaration.Parent.Kind != ast.KindCatchClause:
		return nil
	}
	return q.shared(declaration.Name(), quote(declaration.Name())+" comes from elsewhere, and may be shared")
}

// from moves the moment back to where a variable got its value, for claims that leave no other reference.
func (q inquiry) from(value *ast.Node) inquiry {
	if q.kind == moved {
		q.moment = value
	}
	return q
}

func (q inquiry) parameter(declaration *ast.Node, p path) *obstacle {
	function, v := declaration.Parent, q.declaredView(declaration)
	i := slices.Index(parametersOf(function), declaration)
	if accessOf(v.spec) == spec.Unique && p == "" {
		return nil // if the claim is deep, checkArgument passes the rest on to each caller
	}
	if q.kind == unresized && p == "" && v.spec.MentionsLength() {
		return nil // checkArgument passes the demand on to each caller
	}
	var calls []*ast.Node
	seen := false
	if last := len(q.calls) - 1; last >= 0 && q.calls[last].function == function {
		calls, seen = []*ast.Node{q.calls[last].call}, true
		q.moment, q.calls = q.calls[last].moment, q.calls[:last]
	} else if q.moment = nil; !q.how().readers && q.kind != frozen {
		calls, seen = q.callersOf(function)
	}
	if !seen || i < 0 || isRest(declaration) {
		return q.shared(declaration.Name(), "the caller may still hold "+quote(declaration.Name()))
	}
	for _, call := range calls {
		if !ast.IsCallOrNewExpression(call) || slices.ContainsFunc(call.Arguments(), ast.IsSpreadElement) {
			return q.shared(call, "what this call passes may be shared")
		}
		if i < len(call.Arguments()) {
			outer := q
			if outer.moment == nil || q.kind == moved {
				outer.moment = call.Arguments()[i]
			}
			if found := outer.value(call.Arguments()[i], p); found != nil {
				return found
			}
		}
	}
	return nil
}

func (q inquiry) this(node *ast.Node, p path) *obstacle {
	owner := thisOwnerOf(node)
	if q.kind == frozen && ast.IsFunctionLike(owner) {
		return q.others(owner, nil, node, thisesIn(owner), p)
	}
	if q.kind != unshared || p != "" || !q.constructs(owner, 0) || q.momentIn(owner, node) == nil {
		return q.shared(node, "whoever called the method holds `this` too")
	}
	mentions := slices.DeleteFunc(thisesIn(owner), func(this *ast.Node) bool { return q.momentIn(owner, this) == nil })
	for _, other := range mentions {
		for _, u := range q.explore(q.how(), func(t *trail) { t.mention(owner, other, p) }) {
			// A constructor may leave `this` with its own parts. Whether they read it too early is for `init` to say.
			if at := q.momentIn(owner, u.at); u.kind == escaped && at != nil && mayFollow(at, q.momentIn(owner, node), nil) {
				return &obstacle{node: u.cause, reason: "code that cannot be seen gets it here"}
			}
		}
	}
	return nil
}

// constructs reports whether a function runs only while its `this` is being constructed.
func (c *Checker) constructs(function *ast.Node, depth int) bool {
	if function.Kind == ast.KindConstructor || function.Kind == ast.KindPropertyDeclaration || function.Kind == ast.KindClassStaticBlockDeclaration {
		return true
	}
	if function.Kind != ast.KindMethodDeclaration || depth > maxAliases || suspends(function) {
		return false
	}
	calls, seen := c.callersOf(function)
	return seen && !slices.ContainsFunc(calls, func(call *ast.Node) bool {
		owner := thisOwnerOf(call)
		return bare(receiverOf(call)).Kind != ast.KindThisKeyword || c.momentIn(owner, call) == nil || owner != function && !c.constructs(owner, depth+1)
	})
}
