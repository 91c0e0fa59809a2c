package prover

import "github.com/microsoft/typescript-go/rsc/ast"

// Exhaustive returns options under which every function is executed.
func (o Options) Exhaustive() Options {
	o.exhaustive = true
	return o
}

// Unaccounted returns the operations of a file that its plans leave out.
func (p *Prover) Unaccounted(file *ast.SourceFile, options Options) []*ast.Node {
	f := p.open(file, options)
	defer p.close(f)
	return f.generator.Sites.Unaccounted()
}
