package ir

import (
	"fmt"
	"strings"
)

var opNames = strings.Fields(`const regexp opaque unknown suspend load store declare this param rest argc self closure class
	unary binary template getfield setfield getindex setindex delete array object spread unpack unpackrest hasnext next
	close nextkey call new cast nonnull flow block loop jump jumpif jumpunless try return throw`)

func (op Op) String() string { return opNames[op] }

// String prints the function, one instruction to a line.
func (f *Func) String() string {
	var out strings.Builder
	printBody(&out, f.Body, "")
	return out.String()
}

func printBody(out *strings.Builder, body []*Instr, indent string) {
	for _, in := range body {
		if in == nil {
			continue
		}
		words := []string{fmt.Sprintf("%s%%%d %s", indent, in.ID, in.Op)}
		switch {
		case in.Op == Const:
			words = append(words, fmt.Sprintf("%#v", in.Literal))
		case in.Var != nil && in.Var.Name != "":
			words = append(words, in.Var.Name)
		case in.Target != nil:
			words = append(words, fmt.Sprintf("->%%%d", in.Target.ID))
		case in.Name != "":
			words = append(words, in.Name)
		}
		for _, arg := range in.Args {
			if arg != nil {
				words = append(words, fmt.Sprintf("%%%d", arg.ID))
			}
		}
		out.WriteString(strings.Join(words, " ") + "\n")
		printBody(out, in.Body, indent+"  ")
	}
}
