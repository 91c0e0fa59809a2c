package frontend

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// The codes of tsc's errors about a result that is inferred from itself.
const (
	codeCircularResult          = 7023
	codeCircularAnonymousResult = 7024
)

// maxSpelledTypes bounds the size of a spelling, since type arguments can be recursive.
const maxSpelledTypes = 200

// spellResult spells a function's inferred result, so that it can be compared with one in another version of the
// program. It fails unless the result is made of primitives and of types that are declared outside all functions.
func (t *Types) spellResult(function *ast.Node) (spelling string, ok bool) {
	// The panic will recur when the file is judged, and be reported there.
	defer func() { ok = recover() == nil && ok }()
	signature, s := t.GetSignatureFromDeclaration(function), speller{types: t, function: function}
	result := t.GetReturnTypeOfSignature(signature)
	if result.Flags()&checker.TypeFlagsAny != 0 && t.mayBeCircular(function) || !s.spell(result) {
		return "", false
	}
	if predicate := t.GetTypePredicateOfSignature(signature); predicate != nil {
		if s.write("is", predicate.ParameterIndex()); !s.spell(predicate.Type()) {
			return "", false
		}
	}
	// Messages show a union as it was written.
	return s.text.String() + t.TypeToString(result), true
}

// mayBeCircular reports whether a result may be `any` because it depends on itself, as others' would then too.
func (t *Types) mayBeCircular(function *ast.Node) bool {
	options := t.program.Options()
	return !options.GetStrictOptionValue(options.NoImplicitAny) ||
		slices.ContainsFunc(t.GetDiagnostics(context.Background(), ast.GetSourceFileOfNode(function)), func(d *ast.Diagnostic) bool {
			return d.Code() == codeCircularResult || d.Code() == codeCircularAnonymousResult
		})
}

type speller struct {
	types    *Types
	function *ast.Node
	text     strings.Builder
	count    int
}

func (s *speller) write(words ...any) { _, _ = fmt.Fprintln(&s.text, words...) }

func (s *speller) spell(t *checker.Type) bool {
	if s.count++; s.count > maxSpelledTypes {
		return false
	}
	flags := t.Flags()
	s.write(uint32(flags), t.Alias() != nil)
	switch {
	case t.Alias() != nil:
		return s.name(t.Alias().Symbol()) && s.spellAll(t.Alias().TypeArguments())
	case flags&checker.TypeFlagsEnumLike != 0:
		return s.name(t.Symbol()) && (!t.IsUnion() || s.spellAll(t.Types())) && (t.IsUnion() || s.literal(t))
	case flags&checker.TypeFlagsLiteral != 0:
		return s.literal(t)
	case flags&checker.TypeFlagsUnionOrIntersection != 0:
		return s.spellAll(t.Types())
	case flags&checker.TypeFlagsIntrinsic != 0:
		s.write(t.AsIntrinsicType().IntrinsicName(), t == s.types.GetUndefinedType(), t == s.types.GetAnyType())
		return true
	case t.IsTypeParameter():
		return s.name(t.Symbol())
	case t.ObjectFlags()&checker.ObjectFlagsReference != 0:
		return s.name(t.Symbol()) && s.spellAll(s.types.GetTypeArguments(t))
	}
	return t.ObjectFlags()&checker.ObjectFlagsClassOrInterface != 0 && s.name(t.Symbol())
}

func (s *speller) spellAll(types []*checker.Type) bool {
	s.write(len(types))
	return !slices.ContainsFunc(types, func(t *checker.Type) bool { return !s.spell(t) })
}

func (s *speller) literal(t *checker.Type) bool {
	literal := t.AsLiteralType()
	s.write(fmt.Sprintf("%#v", literal.Value()), literal.FreshType() == t)
	return true
}

// name spells a symbol by its file and the declarations around it. Of those in functions, only the
// function's own type parameters can be told apart so.
func (s *speller) name(symbol *ast.Symbol) bool {
	if symbol == nil || len(symbol.Declarations) == 0 {
		return false
	}
	node := symbol.Declarations[0]
	if ast.IsTypeParameterDeclaration(node) && node.Parent == s.function {
		s.write("own", symbol.Name)
		return true
	}
	for ; !ast.IsSourceFile(node); node = node.Parent {
		switch name := node.Name(); {
		case ast.IsModuleBlock(node):
		case name == nil || ast.IsFunctionLike(node) || !ast.IsIdentifier(name) && !ast.IsStringLiteral(name):
			return false
		default:
			s.write(int(node.Kind), name.Text())
		}
	}
	s.write(node.AsSourceFile().FileName())
	return true
}
