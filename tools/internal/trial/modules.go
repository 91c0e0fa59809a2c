package trial

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/prelude"
)

// split makes a module of each top-level declaration, which imports all those before it. The last module is the
// program's entry. It takes all from the first declaration that could not be imported, or that an earlier one names.
func split(name, source string) (modules map[string]string) {
	modules = map[string]string{}
	statements := Parse(source).Statements.Nodes
	var header string
	for i, statement := range statements {
		text := strings.TrimSpace(source[statement.Pos():statement.End()]) + "\n"
		if ast.IsImportDeclaration(statement) {
			header += text
			continue
		}
		namesLater := slices.ContainsFunc(statements[i+1:], func(later *ast.Node) bool { return mentions(statement, declaredBy(later)) })
		if declaredBy(statement) == "" || namesLater || !ast.IsStatement(statement) || strings.HasPrefix(text, "export") || strings.HasPrefix(text, "/*") || strings.HasPrefix(text, "@") {
			modules[name+".ts"] = header + source[statement.Pos():]
			return modules
		}
		part := fmt.Sprintf("%s-%d", name, i)
		modules[part+".ts"] = header + "export " + text
		header += fmt.Sprintf("import {%s} from \"./%s\";\n", declaredBy(statement), part)
	}
	modules[name+".ts"] = header
	return modules
}

// declaredBy returns the one name that a statement declares and nobody assigns, or "".
func declaredBy(statement *ast.Node) string {
	if ast.IsVariableStatement(statement) {
		list := statement.AsVariableStatement().DeclarationList
		if declarations := list.AsVariableDeclarationList().Declarations.Nodes; len(declarations) == 1 && list.Flags&ast.NodeFlagsConst != 0 {
			statement = declarations[0]
		}
	}
	if name := statement.Name(); name != nil && ast.IsIdentifier(name) {
		return name.Text()
	}
	return ""
}

func mentions(node *ast.Node, name string) bool {
	return ast.IsIdentifier(node) && node.Text() == name || node.ForEachChild(func(child *ast.Node) bool { return mentions(child, name) })
}

// join makes one verdict of those on a program's modules. Its rewrite turns the whole program into their bundle.
func join(dir, name string, program Program, modules map[string]string, verdicts map[string]*checker.File) (*checker.File, error) {
	joined := &checker.File{Path: filepath.Join(dir, name+".ts")}
	for module, source := range modules {
		instrumented, err := Instrumented(source, verdicts[module])
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, module), []byte(instrumented), 0o666)
		}
		if err != nil {
			return nil, err
		}
		joined.Findings = append(joined.Findings, verdicts[module].Findings...)
	}
	if (Outcome{Findings: joined.Findings}).Breaks("type") {
		return joined, nil
	}
	result := api.Build(api.BuildOptions{EntryPoints: []string{joined.Path}, Bundle: true, External: []string{prelude.Module}, Format: api.FormatESModule, TreeShaking: api.TreeShakingFalse})
	if len(result.Errors) > 0 {
		return nil, fmt.Errorf("seed %d: instrumented code does not bundle: %s", program.Seed, result.Errors[0].Text)
	}
	joined.Rewrites = []checker.Rewrite{{End: len(program.Source), Text: string(result.OutputFiles[0].Contents)}}
	return joined, nil
}
