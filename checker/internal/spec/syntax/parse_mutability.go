package syntax

import (
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

// mutabilities holds the words that may be a class's first argument, as in Array<IM, T>.
var mutabilities = map[string]rtype.Access{
	"IM": rtype.DeepImmutable, "Immutable": rtype.DeepImmutable, "MU": rtype.Mutable, "Mutable": rtype.Mutable,
	"RO": rtype.ReadOnly, "ReadOnly": rtype.ReadOnly, "UQ": rtype.Unique, "Unique": rtype.Unique,
}

// mutabilityAt returns the mutability that a whole argument or bound names, or Plain.
func (p *parser) mutabilityAt(ahead int) rtype.Access {
	t := p.peek(ahead)
	if t.kind != nameToken || !p.peek(ahead+1).is(",", ">") {
		return rtype.Plain
	}
	// The prelude's two words are no types without an argument, so importing them changes nothing.
	if !t.is("Immutable", "Unique") && p.isDeclared != nil && p.isDeclared(t.text) {
		return rtype.Plain
	}
	return max(mutabilities[t.text], p.mutabilities[t.text])
}

// mutabilityParameter reads `M extends RO`, which TypeScript's declaration has no type parameter for.
func (p *parser) mutabilityParameter() bool {
	bound := p.mutabilityAt(2)
	if bound == rtype.Plain || !p.peek(1).is("extends") {
		return false
	}
	if p.mutabilities == nil {
		p.mutabilities = map[string]rtype.Access{}
	}
	p.mutabilities[p.name()] = bound
	p.at += 2
	return true
}

func (p *parser) mutabilityArgument() rtype.Access {
	access := p.mutabilityAt(0)
	if access != rtype.Plain {
		p.next()
		p.accept(",")
	}
	return access
}

// withMutability applies a mutability argument to the rest of its reference.
func withMutability(f *Form, access rtype.Access) *Form {
	if access == rtype.DeepImmutable && f.Value.Op == rtype.Name && (f.Value.Text == "Array" || f.Value.Text == "ReadonlyArray") {
		access = rtype.Immutable // the elements have a mutability of their own
	}
	if access != rtype.Mutable {
		f.Access = access
	}
	return f
}
