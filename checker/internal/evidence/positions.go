package evidence

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// position looks for evidence that an access or a pattern's element misses its list.
func (f *Finder) position(read *ir.Value) Result {
	if read == nil || len(read.Args) == 0 {
		return Result{}
	}
	list := read.Arg(0)
	if needed := f.neededLength(read); needed > 0 {
		return either(func() Result { return f.length([]*ir.Value{list}, needed) }, func() Result { return f.expectedShort(list, needed) })
	}
	if read.Op != ir.GetIndex && read.Op != ir.SetIndex {
		return Result{}
	}
	if result := f.overrun(read.Node); result.Class != "" {
		return result
	}
	isMeasured := list.Node != nil && f.isTested(list.Node, "", contents)
	return f.find([]*ir.Value{read.Arg(1)}, question{derives: true, accept: func(o origin) verdict.Evidence {
		switch {
		case o.isItself() && !o.stored && (o.kind == negative || o.kind == searched || o.kind == constant && o.literal == -1.0 && o.trail != nil):
			return verdict.Lookup
		case isMeasured || read.Op == ir.SetIndex:
		case o.kind == outside && !o.stored, o.kind == foreign && o.value.Op == ir.GetField && o.path == "" && !o.derived && o.trail == nil:
			return verdict.Input
		case o.kind == parsed && o.path == "" && !f.isListedText(o.value.Args[2].Node):
			return verdict.Input
		}
		return ""
	}})
}

// neededLength returns how long a list must be for a read at a fixed distance from one of its ends, or 0 for any other read.
func (f *Finder) neededLength(read *ir.Value) int {
	if read.Op == ir.Unpack {
		return int(read.Index) + 1
	}
	if read.Op != ir.GetIndex {
		return 0
	}
	if position, isConstant := read.Args[1].Literal.(float64); isConstant {
		return int(position) + 1
	}
	distance := 0
	for index := read.Arg(1); ; {
		switch {
		case index.Op == ir.Binary && index.Name == "-" && index.Args[1].Op == ir.Const:
			n, _ := index.Args[1].Literal.(float64)
			index, distance = index.Arg(0), distance+int(n)
		case index.Op == ir.Load && !index.IsTemporary() && !index.Var.Module && index.Var.Initializer() != nil && index.Var.Initializer().End() < index.Node.Pos():
			values := f.valuesOf(index.Var.Initializer())
			if len(values) != 1 {
				return 0
			}
			index = values[0]
		case index.Op == ir.GetField && index.Name == "length" && index.Args[0].Node != nil && read.Args[0].Node != nil && referenceOf(index.Args[0].Node) == referenceOf(read.Args[0].Node):
			return distance
		default:
			return 0
		}
	}
}

// length looks for evidence that a list has fewer elements than are needed.
func (f *Finder) length(values []*ir.Value, needed int) Result {
	var text Result
	result := f.find(values, question{aspect: contents, accept: func(o origin) verdict.Evidence {
		switch {
		case o.tested:
		case o.kind == outside && !o.stored:
			return verdict.Input
		case o.path != "" || o.stored:
		case o.kind == short && len(o.value.Args) > 2 && o.value.Args[2].Literal == "":
			// `split("")` looks for nothing.
		case o.kind == short:
			if contract := f.Effects.Callee(o.value.Instr).Contract; contract != nil && contract.Owner == "String" {
				// A text has one part at least, and the program knows what is in its own.
				if contract.Name == "split" && needed == 1 {
					return ""
				}
				if text = f.uncontrolled([]*ir.Value{o.value.Arg(1)}, o.frame); text.Class == "" {
					return ""
				}
			}
			return verdict.Lookup
		case o.kind == literal && o.isHandedOver() && o.frame != nil && o.frame.call.Op == ir.Call && len(o.value.Args) == 0 && !f.mayGiveUp(o):
		case o.kind == literal && f.standsInForOwnMatch(o):
		case o.kind == literal && len(o.value.Args) < needed && (o.isHandedOver() && (o.frame == nil || len(o.value.Args) == 0) || o.trail == nil && isFallback(o.value)), o.kind == open:
			return verdict.Path
		}
		return ""
	}})
	if text.Class == verdict.Input {
		// The parts of a text from outside are input too.
		return Result{Class: text.Class, Chain: append(text.Chain, result.Chain...)}
	}
	return result
}

// isFallback reports whether a literal is an outcome of an expression such as `found ?? []`.
func isFallback(literal *ir.Value) bool {
	return len(literal.Users) == 1 && literal.Users[0].IsTemporary()
}

// standsInForOwnMatch reports whether a literal is the fallback in `text.match(pattern) ?? []`, for one of the program's own texts.
func (f *Finder) standsInForOwnMatch(o origin) bool {
	literal := o.value
	return isFallback(literal) && slices.ContainsFunc(literal.Graph.Mentions(literal.Users[0].Var), func(store *ir.Value) bool {
		if store.Op == ir.Load || !f.sourceOf(store.Arg(0)).Missing {
			return false
		}
		text := store.Arg(0).Arg(1)
		return f.Types.Kinds(f.Effects.Values.TypeOf(text)) == scalar.String && f.uncontrolled([]*ir.Value{text}, o.frame).Class == ""
	})
}

// number looks for evidence that a count or an offset is out of a built-in's range.
func (f *Finder) number(values []*ir.Value) Result {
	return f.find(values, question{derives: true, accept: func(o origin) verdict.Evidence {
		switch {
		case o.tested || o.stored:
		case o.kind == outside && o.path == "" && !o.derived:
			// A whole response or message is seldom a number. A typed array takes it for its contents.
		case o.kind == outside, o.kind == parsed && o.path == "":
			return verdict.Input
		case o.kind == negative && o.isItself():
			return verdict.Lookup
		}
		return ""
	}})
}

// key looks for evidence that a dictionary lacks a key, or else that the key is one that it inherits.
func (f *Finder) key(read *ir.Value, inherited bool) Result {
	if read == nil || read.Op != ir.GetIndex && read.Op != ir.GetField {
		return Result{}
	}
	object := read.Arg(0)
	if ast.IsAssertionExpression(read.Node.Parent) || !inherited && (f.isTested(read.Node, "", itself) || object.Node != nil && f.isTested(object.Node, "", contents)) {
		return Result{}
	}
	return either(
		func() Result {
			if read.Op != ir.GetIndex {
				return Result{}
			}
			return f.input([]*ir.Value{read.Arg(1)}, question{derives: true})
		},
		func() Result {
			if inherited || !isDereferenced(read.Node) && !typing.IsPrimitive(f.Types.Of(read.Node)) {
				return Result{}
			}
			return f.input([]*ir.Value{object}, question{})
		},
	)
}

// isDereferenced reports whether the code at once reads a member of an expression, or calls it.
func isDereferenced(node *ast.Node) bool {
	node = ir.Outermost(node)
	parent := node.Parent
	return (ast.IsAccessExpression(parent) || parent.Kind == ast.KindCallExpression) && parent.Expression() == node && parent.QuestionDotToken() == nil
}

// input looks for untested data from outside.
func (f *Finder) input(values []*ir.Value, q question) Result {
	q.accept = func(o origin) verdict.Evidence {
		if o.kind == outside && !o.tested {
			return verdict.Input
		}
		return ""
	}
	return f.find(values, q)
}
