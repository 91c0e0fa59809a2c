package evidence

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/sources"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// isOwnText reports whether the build puts a text in, or its variable only ever holds constants and what the program has encoded.
func (f *Finder) isOwnText(v *ir.Value) bool {
	for v.Op == ir.Flow {
		v = v.Arg(0)
	}
	if v.Op == ir.GetField && v.Args[0].Op == ir.GetField {
		return sources.Of(f.Effects.Values.MemberRead(v.Arg(0))).Built
	}
	if v.Op != ir.Load || v.IsTemporary() || !ast.IsVariableDeclaration(v.Var.Declaration) || v.Var.Declaration.Flags&ast.NodeFlagsAmbient != 0 {
		return false
	}
	return !slices.ContainsFunc(f.Effects.Mentions(v.Var), func(store *ir.Value) bool {
		return store.Op != ir.Load && slices.ContainsFunc(store.Arg(0).Sources(), func(text *ir.Value) bool { return text.Op != ir.Const && !f.sourceOf(text).Encodes })
	})
}

// isOwnCode reports whether a function is made on the spot, from a text that the program spells out.
func isOwnCode(function *ir.Value) bool {
	if function.Op != ir.New || len(function.Arguments()) == 0 {
		return false
	}
	text := function.Args[len(function.Args)-1]
	for text.Op == ir.Binary && text.Name == "+" {
		text = text.Args[0]
	}
	return text.Op == ir.Const || text.Op == ir.Template
}

// holdsOwnValue reports whether a package's object is only a box, such as Vue's `computed(...)`: the member has whatever
// type its user chose, and the program has made the object from its own values. One that is made empty may be filled from a form.
func (f *Finder) holdsOwnValue(object *ir.Value, member *ast.Node, ifEmpty bool) bool {
	if member.Type() == nil || f.Types.GetTypeFromTypeNode(member.Type()).Flags()&checker.TypeFlagsTypeParameter == 0 {
		return false
	}
	for range maxHops {
		switch object.Op {
		case ir.GetField, ir.Unpack, ir.Flow, ir.Cast, ir.NonNull:
			object = object.Arg(0)
		case ir.Load:
			if object.IsTemporary() || object.Var.Usage().Reassigned || object.Var.Declaration.Flags&ast.NodeFlagsAmbient != 0 {
				return false
			}
			mentions := f.Effects.Mentions(object.Var)
			at := slices.IndexFunc(mentions, func(v *ir.Value) bool { return v.Op != ir.Load })
			if at < 0 {
				return false
			}
			object = mentions[at].Arg(0)
		case ir.Call:
			if len(object.Arguments()) == 0 {
				return ifEmpty
			}
			// A text may be an address or a key, and a promise a request.
			result := f.Effects.Values.TypeOf(object)
			return f.Effects.Values.Types.Awaited(result) == result &&
				(typing.IsTop(f.Effects.Values.TypeOf(object.Arg(2))) || !f.Types.Kinds(f.Effects.Values.TypeOf(object.Arg(2))).Meets(scalar.String))
		default:
			return false
		}
	}
	return false
}
