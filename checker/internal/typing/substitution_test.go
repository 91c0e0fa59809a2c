package typing_test

import (
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func TestSubstitution(t *testing.T) {
	program := spectest.Load(t, map[string]string{"main.ts": `
		declare class Table<T extends { id: unknown }> { get<K extends keyof T>(key: K): [T["id"], T[K]] }
		new Table<{ id: 1; name: string }>().get("name");
		declare function same<T>(value: T): T;
		declare function maybe<T>(value: T): T | null;
		declare function table<K extends string>(name: string): Record<K, number>;`})
	ts, statements := typing.NewMembers(typing.New(program.Program, program.Types)), program.File("main.ts").Statements.Nodes
	resolved := ts.GetResolvedSignature(statements[1].Expression())
	result := ts.GetReturnTypeOfSignature(ts.GetSignatureFromDeclaration(resolved.Declaration()))

	instance := typing.Instance{}
	for _, parameter := range ts.DependsOn(result) {
		instance[parameter] = ts.Chosen(parameter, resolved)
	}
	if got := ts.TypeToString(ts.Apply(instance, result)); len(instance) != 2 || got != "[1, string]" {
		t.Errorf("with %d arguments, the result is %s", len(instance), got)
	}
	same, maybe := ts.GetSignatureFromDeclaration(statements[2]), ts.GetSignatureFromDeclaration(statements[3])
	if !ts.GivesOther(maybe, same) || ts.GivesOther(same, maybe) {
		t.Error("only the function that may give null gives another result")
	}
	table := ts.GetSignatureFromDeclaration(statements[4])
	if got := ts.TypeToString(ts.GetReturnTypeOfSignature(ts.Aligned(maybe, table))); got != "string | null" {
		t.Errorf("given a string, maybe gives %s", got)
	}
	if got := ts.MappedValue(ts.GetReturnTypeOfSignature(table)); got != ts.GetNumberType() {
		t.Errorf("the record holds %v", got)
	}
}
