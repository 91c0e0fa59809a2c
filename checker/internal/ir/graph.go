package ir

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// Graph is a Func that can be walked in any direction: from a value to its users, from a variable
// to its loads and stores, and from an instruction to those that may run after it.
type Graph struct {
	*Func
	values   []Value
	mentions map[*Var][]*Value
	byNode   map[*ast.Node]*Value
	// successors and reached are filled by the first question about order.
	successors [][]int32
	reached    map[search][]bool
}

// Value is an instruction in its Graph.
type Value struct {
	*Instr
	Graph *Graph
	// Users holds each instruction that has it as an operand, once.
	Users []*Value
}

// Graph returns the graph of a Func's node.
func (p *Program) Graph(node *ast.Node) *Graph {
	f := p.Func(node)
	if f.graph == nil {
		f.graph = newGraph(f)
	}
	return f.graph
}

// ValueAt returns the instruction that reads an identifier or access, or computes any other expression, or nil.
func (p *Program) ValueAt(node *ast.Node) *Value {
	g := p.Graph(Container(node))
	if g.byNode == nil {
		g.byNode = map[*ast.Node]*Value{}
		for v := range g.Values {
			if v.Node != nil && g.byNode[v.Node] == nil && v.Op != Flow && v.Op != Return {
				g.byNode[v.Node] = v
			}
		}
	}
	return g.byNode[node]
}

func newGraph(fn *Func) *Graph {
	g := &Graph{Func: fn, values: make([]Value, fn.Size)}
	// Most values have one user, so the first of each is cut from one array.
	firstUsers := make([]*Value, fn.Size)
	Walk(fn.Body, func(in *Instr) {
		v := &g.values[in.ID]
		*v = Value{Instr: in, Graph: g, Users: firstUsers[in.ID : in.ID : in.ID+1]}
		for _, arg := range in.Args {
			if operand := g.Of(arg); operand != nil && (len(operand.Users) == 0 || operand.Users[len(operand.Users)-1] != v) {
				operand.Users = append(operand.Users, v)
			}
		}
	})
	return g
}

// Of returns the value of one of the function's instructions, or nil for nil.
func (g *Graph) Of(in *Instr) *Value {
	if in == nil {
		return nil
	}
	return &g.values[in.ID]
}

// Values yields every instruction, operands before their users.
func (g *Graph) Values(yield func(*Value) bool) {
	for i := range g.values {
		if g.values[i].Instr != nil && !yield(&g.values[i]) {
			return
		}
	}
}

// Mentions returns the function's loads, stores and declarations of a variable.
func (g *Graph) Mentions(variable *Var) []*Value {
	if g.mentions == nil {
		g.mentions = map[*Var][]*Value{}
		for v := range g.Values {
			if v.Var != nil {
				g.mentions[v.Var] = append(g.mentions[v.Var], v)
			}
		}
	}
	return g.mentions[variable]
}

// Arg returns an operand, which may be nil.
func (v *Value) Arg(i int) *Value { return v.Graph.Of(v.Args[i]) }

// IsTemporary reports whether an instruction reads or writes the result of a branching expression.
func (in *Instr) IsTemporary() bool { return in.Var != nil && in.Var.Declaration == nil }

// Sources returns the instructions that compute a value, looking through `!` and through the
// expressions that only choose, such as `a ?? b`.
func (v *Value) Sources() []*Value { return v.appendSources(nil) }

func (v *Value) appendSources(sources []*Value) []*Value {
	switch {
	case v.Op == NonNull, v.Op == Flow:
		return v.Arg(0).appendSources(sources)
	case v.Op == Load && v.IsTemporary():
		for _, store := range v.Graph.Mentions(v.Var) {
			if store.Op != Load {
				sources = store.Arg(0).appendSources(sources)
			}
		}
		return sources
	}
	if element := v.Unpacked(); element != nil {
		return element.appendSources(sources)
	}
	return append(sources, v)
}

// IsGuard reports whether a value is the left operand of `&&`, and so goes on only if it is no object.
func (v *Value) IsGuard() bool {
	return len(v.Users) == 2 && v.Users[0].Op == JumpIf && v.Users[1].IsTemporary()
}

// Unpacked returns the element that an Unpack takes straight from a literal, as in `[a, b] = [b, a]`, or nil.
func (v *Value) Unpacked() *Value {
	if v.Op != Unpack {
		return nil
	}
	if list := v.Args[0]; list.Op == Array && int(v.Index) < len(list.Args) && !slices.ContainsFunc(list.Args, isSpread) {
		return v.Graph.Of(list.Args[v.Index])
	}
	return nil
}

// IsAwaitedItem reports whether an instruction gives each item of a `for await`.
func (in *Instr) IsAwaitedItem() bool {
	return in.Op == Suspend && len(in.Args) == 1 && in.Args[0].Op == Next
}

func isSpread(in *Instr) bool { return in.Op == Spread }

// IsLiteral reports whether an instruction is an array or object literal, with accessors or without.
func (in *Instr) IsLiteral() bool {
	return in.Op == Array || in.Op == Object || in.Op == Opaque && in.Node != nil && in.Node.Kind == ast.KindObjectLiteralExpression && in.Name == ""
}

// Syntax returns the expression of an operand, or else of the instruction. Constants and choices have no node of their own.
func (v *Value) Syntax(operand *Value) *ast.Node {
	i := slices.Index(v.Args, operand.Instr)
	switch {
	case operand.Node != nil || v.Node == nil && v.Source == nil:
		return operand.Node
	case v.Source != nil && (i == len(v.Args)-1 || v.Op == Next || v.Op == HasNext):
		return v.Source
	case v.Op == Array && i >= 0:
		return v.Node.Elements()[i]
	case ast.IsCallOrNewExpression(v.Node) && i >= 2:
		return v.Node.Arguments()[i-2]
	case ast.IsCallExpression(v.Node) && i == 1 && ast.IsAccessExpression(Innermost(v.Node.Expression())):
		return Innermost(v.Node.Expression()).Expression()
	case i == 0 && (ast.IsAccessExpression(v.Node) || ast.IsCallOrNewExpression(v.Node) || ast.IsAssertionExpression(v.Node)):
		return v.Node.Expression()
	case v.IsLiteral() && i%2 == 1 && v.Node.Properties()[i/2].Kind == ast.KindPropertyAssignment:
		return v.Node.Properties()[i/2].Initializer()
	}
	return v.Node
}

// RunsBetween reports whether a test holds of an instruction that runs after an operand, and before its user.
func (f *Func) RunsBetween(operand, user *Instr, test func(*Instr) bool) (found bool) {
	if f.graph == nil {
		f.graph = newGraph(f)
	}
	for _, v := range f.graph.values[operand.ID+1 : max(operand.ID+1, user.ID)] {
		found = found || v.Instr != nil && test(v.Instr)
	}
	return found
}

// Writes reports whether an instruction itself changes an object.
func (in *Instr) Writes() bool { return in.Op == SetField || in.Op == SetIndex || in.Op == Delete }
