package spec

// mutabilities holds the words that may be a class's first argument, as in Array<IM, T>.
var mutabilities = map[string]Access{
	"IM": DeepImmutable, "Immutable": DeepImmutable, "MU": Mutable, "Mutable": Mutable,
	"RO": ReadOnly, "ReadOnly": ReadOnly, "UQ": Unique, "Unique": Unique,
}

// mutabilityAt returns the mutability that a whole argument or bound names, or Plain.
func (p *parser) mutabilityAt(ahead int) Access {
	t := p.peek(ahead)
	if t.kind != nameToken || !p.peek(ahead+1).is(",", ">") {
		return Plain
	}
	// The prelude's two words are no types without an argument, so importing them changes nothing.
	if !t.is("Immutable", "Unique") && p.isDeclared != nil && p.isDeclared(t.text) {
		return Plain
	}
	return max(mutabilities[t.text], p.mutabilities[t.text])
}

// mutabilityParameter reads `M extends RO`, which TypeScript's declaration has no type parameter for.
func (p *parser) mutabilityParameter() bool {
	bound := p.mutabilityAt(2)
	if bound == Plain || !p.peek(1).is("extends") {
		return false
	}
	if p.mutabilities == nil {
		p.mutabilities = map[string]Access{}
	}
	p.mutabilities[p.name()] = bound
	p.at += 2
	return true
}

func (p *parser) mutabilityArgument() Access {
	access := p.mutabilityAt(0)
	if access != Plain {
		p.next()
		p.accept(",")
	}
	return access
}

// withMutability applies a mutability argument to the rest of its reference.
func withMutability(f *form, access Access) *form {
	if access == DeepImmutable && f.value.Op == Name && (f.value.Text == "Array" || f.value.Text == "ReadonlyArray") {
		access = Immutable // the elements have a mutability of their own
	}
	if access != Mutable {
		f.access = access
	}
	return f
}
