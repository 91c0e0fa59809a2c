package census

import (
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// openChosen opens what a use has put in the place of type parameters. It is given some types as they are declared, and
// as that use has them. What the generic code does with the rest of them, its own census says.
func (c *census) openChosen(condition world.Claim, declared, given []*typing.Type, depth int) {
	if len(declared) != len(given) || depth > maxDepth {
		c.open(condition, given...)
		return
	}
	for i, t := range given {
		if t == declared[i] {
			continue
		}
		general, t := c.withoutAbsence(declared[i]), c.withoutAbsence(t)
		if c.spend(); c.areAlike(general, t) {
			c.openChosen(condition, c.partsOf(general), c.partsOf(t), depth+2)
		} else {
			c.open(condition, t)
		}
	}
}

func (c *census) withoutAbsence(t *typing.Type) *typing.Type {
	if t.IsUnion() {
		return c.types.GetNonNullableType(t)
	}
	return t
}

// areAlike reports whether two types are instances of one class, interface, tuple, type literal or function type.
func (c *census) areAlike(s, t *typing.Type) bool {
	if s.ObjectFlags()&t.ObjectFlags()&checker.ObjectFlagsReference != 0 {
		return s.Target() == t.Target()
	}
	if s.ObjectFlags()&t.ObjectFlags()&checker.ObjectFlagsAnonymous == 0 || s.Symbol() == nil || s.Symbol() != t.Symbol() {
		return false
	}
	signatures := c.types.GetCallSignatures(s)
	return len(c.types.GetIndexInfosOfType(s))+len(c.types.GetConstructSignatures(s)) == 0 &&
		(len(signatures) == 0 || len(signatures) == 1 && c.types.GetTypePredicateOfSignature(signatures[0]) == nil)
}

// partsOf lists the types that one is made of, in an order that types which are alike share.
func (c *census) partsOf(t *typing.Type) (parts []*typing.Type) {
	if t.ObjectFlags()&checker.ObjectFlagsReference != 0 {
		return c.typeArguments(t)
	}
	for _, member := range c.types.GetPropertiesOfType(t) {
		parts = append(parts, c.types.GetTypeOfSymbol(member))
	}
	for _, signature := range c.types.GetCallSignatures(t) {
		parts = append(parts, c.signatureTypes(signature)...)
	}
	return parts
}

func (c *census) signatureTypes(signature *checker.Signature) []*typing.Type {
	return append(c.parameterTypes(signature), c.types.GetReturnTypeOfSignature(signature))
}
