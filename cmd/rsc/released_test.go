package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// released holds a project that was written for the first release, and that release's Go API. It is never edited.
const released = "../../testdata/released/0.1.0"

// copyReleased is the script command `released`, which copies that project into the working directory.
func copyReleased(ts *testscript.TestScript, _ bool, _ []string) {
	ts.Check(os.CopyFS(ts.MkAbs("."), os.DirFS(released)))
}

// TestReleasedGoAPI fails if anything released is gone or has another type. testdata/released.txtar tests the project.
func TestReleasedGoAPI(t *testing.T) {
	text, err := os.ReadFile(filepath.Join(released, "go-api.txt"))
	if err != nil {
		t.Fatal(err)
	}
	present := map[string][]string{}
	for line := range strings.Lines(string(text)) {
		pkg, declaration, _ := strings.Cut(strings.TrimSpace(line), ": ")
		if present[pkg] == nil {
			present[pkg] = packageAPI(t, filepath.Join("../..", pkg))
		}
		// A line holds one member of a struct or group, and leaves it open.
		switch {
		case strings.HasPrefix(declaration, "const ("):
			declaration += ")"
		case strings.Contains(declaration, " struct {"):
			declaration += "}"
		}
		for _, feature := range features(parse(t, "go-api.txt", "package p; "+declaration)) {
			if !slices.Contains(present[pkg], feature) {
				t.Errorf("%s no longer has `%s`", pkg, feature)
			}
		}
	}
	if len(present) == 0 {
		t.Fatal("go-api.txt lists nothing")
	}
}

func packageAPI(t *testing.T, folder string) (all []string) {
	paths, _ := filepath.Glob(filepath.Join(folder, "*.go"))
	for _, path := range paths {
		if !strings.HasSuffix(path, "_test.go") {
			all = append(all, features(parse(t, path, nil))...)
		}
	}
	return all
}

func parse(t *testing.T, path string, source any) *ast.File {
	file, err := parser.ParseFile(token.NewFileSet(), path, source, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// features spells each thing that a file declares, without what callers cannot see: grouping, and the names of parameters.
func features(file *ast.File) (all []string) {
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			all = append(all, fmt.Sprint("func ", typesOf(node.Recv), " ", node.Name, typesOf(node.Type.Params), typesOf(node.Type.Results)))
		case *ast.TypeSpec:
			all = append(all, typeFeatures(node)...)
		case *ast.ValueSpec:
			for i, name := range node.Names {
				feature := name.Name
				if node.Type != nil {
					feature += " " + types.ExprString(node.Type)
				}
				if i < len(node.Values) {
					feature += " = " + types.ExprString(node.Values[i])
				}
				all = append(all, feature)
			}
		default:
			return true
		}
		return false
	})
	return all
}

func typeFeatures(spec *ast.TypeSpec) []string {
	structure, ok := spec.Type.(*ast.StructType)
	if !ok {
		return []string{"type " + spec.Name.Name + " " + types.ExprString(spec.Type)}
	}
	all := []string{"type " + spec.Name.Name + " struct"}
	for _, field := range structure.Fields.List {
		if len(field.Names) == 0 {
			all = append(all, spec.Name.Name+" embeds "+types.ExprString(field.Type))
		}
		for _, name := range field.Names {
			all = append(all, spec.Name.Name+"."+name.Name+" "+types.ExprString(field.Type))
		}
	}
	return all
}

func typesOf(fields *ast.FieldList) (all []string) {
	if fields != nil {
		for _, field := range fields.List {
			all = append(all, slices.Repeat([]string{types.ExprString(field.Type)}, max(len(field.Names), 1))...)
		}
	}
	return all
}
