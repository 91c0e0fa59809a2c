// Package library tests the contracts of prelude/library.txt against Node, on seeded random calls.
//
// Arguments are drawn from the types that TypeScript declares for each member, and clauses are
// translated to JavaScript, so a new contract needs no new code. `model` clauses are not tested
// here: they name rules of the prover, which `audit models` tests.
package library

import (
	_ "embed"
	"fmt"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/bundled"
	"github.com/microsoft/typescript-go/rsc/osvfs"

	"github.com/rsc-verify/rsc/tools/internal/trial"
)

var (
	// Reader is a script that reads files of contracts, and translates their expressions.
	//
	//go:embed contracts.cjs
	Reader string
	//go:embed values.cjs
	values string
	//go:embed flows.cjs
	flows string
	//go:embed judge.cjs
	judge string
)

// Result says how the contracts fared.
type Result struct {
	// Members counts those that were called and returned, and Calls those calls.
	Members, Calls int
	// Absent lists the members that have a contract, but that this Node lacks.
	Absent []string
	// Failures lists the clauses that were false, or that no call put to the test.
	Failures []string
}

// parameter is as TypeScript declares it.
type parameter struct {
	Type           string
	Optional, Rest bool
}

// declarations holds the overloads of each member of each interface. Functions are members of "global".
type declarations map[string]map[string][][]parameter

// Test makes so many calls of each member that the contracts cover.
func Test(contractText string, calls int) (result Result, err error) {
	declared, err := readDeclarations()
	if err != nil {
		return result, err
	}
	request := map[string]any{"Contracts": contractText, "Declared": declared, "Calls": calls}
	return result, trial.Node(Reader+values+flows+judge, request, &result)
}

func readDeclarations() (declarations, error) {
	declared := declarations{}
	files := bundled.WrapFS(osvfs.FS())
	for _, name := range bundled.LibNames {
		if !strings.HasPrefix(name, "lib.es") && name != "lib.dom.d.ts" {
			continue
		}
		text, ok := files.ReadFile(bundled.LibPath() + "/" + name)
		if !ok {
			return nil, fmt.Errorf("TypeScript's %s cannot be read", name)
		}
		declared.addAll(trial.Parse(text).Statements.Nodes, text)
	}
	// The built-in iterators inherit it.
	declared["MapIterator"] = map[string][][]parameter{"next": {{}}}
	return declared, nil
}

func (d declarations) addAll(statements []*ast.Node, text string) {
	for _, statement := range statements {
		switch statement.Kind {
		case ast.KindFunctionDeclaration:
			d.add("global", statement, text)
		case ast.KindModuleDeclaration:
			if statement.Name().Text() == "global" {
				d.addAll(statement.Body().Statements(), text)
				continue
			}
			for _, member := range statement.Body().Statements() {
				d.add(statement.Name().Text(), member, text)
			}
		case ast.KindVariableStatement:
			variable := statement.AsVariableStatement().DeclarationList.AsVariableDeclarationList().Declarations.Nodes[0]
			if variable.Type() != nil && variable.Type().Kind == ast.KindTypeLiteral {
				for _, member := range variable.Type().Members() {
					d.add(variable.Name().Text()+"Constructor", member, text)
				}
			}
		case ast.KindInterfaceDeclaration:
			for _, member := range statement.Members() {
				d.add(statement.Name().Text(), member, text)
			}
		}
	}
}

func (d declarations) add(owner string, signature *ast.Node, text string) {
	var name string
	switch {
	case signature.Kind == ast.KindConstructSignature:
		name = "new"
	case signature.Kind == ast.KindCallSignature:
		name = "call"
	case (signature.Kind == ast.KindMethodSignature || signature.Kind == ast.KindFunctionDeclaration) && ast.IsIdentifier(signature.Name()):
		name = signature.Name().Text()
	default:
		return
	}
	parameters := []parameter{}
	for _, p := range signature.Parameters() {
		if !ast.IsThisParameter(p) && p.Type() != nil {
			declaration := p.AsParameterDeclaration()
			parameters = append(parameters, parameter{text[p.Type().Pos():p.Type().End()], declaration.QuestionToken != nil, declaration.DotDotDotToken != nil})
		}
	}
	if d[owner] == nil {
		d[owner] = map[string][][]parameter{}
	}
	d[owner][name] = append(d[owner][name], parameters)
}
