package smt

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/logic"
)

// encoder writes terms as SMT-LIB. Names are numbered in order of appearance, so the text holds
// nothing of the user's and does not depend on what else the builder made.
type encoder struct {
	script    strings.Builder
	texts     map[*logic.Term]string
	functions map[signature]string
	names     int
}

// signature identifies an uninterpreted function, or the unspecified part of an operator.
type signature struct {
	function *logic.Func
	op       logic.Op
	arity    int
}

var (
	sortNames = map[logic.Sort]string{logic.Int: "Int", logic.Bool: "Bool"}
	opNames   = map[logic.Op]string{
		logic.OpProduct: "*", logic.OpTimes: "*", logic.OpPlus: "+", logic.OpDiv: "div", logic.OpMod: "mod",
		logic.OpIte: "ite", logic.OpNot: "not", logic.OpAnd: "and", logic.OpOr: "or",
		logic.OpBitAnd: "bvand", logic.OpBitOr: "bvor", logic.OpBitXor: "bvxor",
	}
)

// encode returns commands that assert the formulas.
func encode(formulas []*logic.Term) string {
	e := encoder{texts: map[*logic.Term]string{}, functions: map[signature]string{}}
	for _, formula := range formulas {
		e.assert(e.term(formula))
	}
	return e.script.String()
}

func call(operator string, args ...string) string {
	if len(args) == 0 {
		return operator
	}
	return "(" + operator + " " + strings.Join(args, " ") + ")"
}

func number(n int64) string {
	if n < 0 {
		return call("-", strconv.FormatInt(-n, 10))
	}
	return strconv.FormatInt(n, 10)
}

func (e *encoder) assert(text string) { e.script.WriteString(call("assert", text) + "\n") }

func (e *encoder) declare(arity int, sort string) string {
	e.names++
	fmt.Fprintf(&e.script, "(declare-fun t%d (%s) %s)\n", e.names, strings.Repeat("Int ", arity), sort)
	return "t" + strconv.Itoa(e.names)
}

// define names an expression, which keeps the text as small as the graph of terms.
func (e *encoder) define(sort, text string) string {
	name := e.declare(0, sort)
	e.assert(call("=", name, text))
	return name
}

func (e *encoder) apply(t *logic.Term, args []string) string {
	key := signature{t.Func, t.Op, len(args)}
	if e.functions[key] == "" {
		e.functions[key] = e.declare(len(args), sortNames[t.Sort])
	}
	return call(e.functions[key], args...)
}

func (e *encoder) term(t *logic.Term) string {
	if text, ok := e.texts[t]; ok {
		return text
	}
	args := make([]string, len(t.Args))
	for i, arg := range t.Args {
		args[i] = e.term(arg)
	}
	text := e.expression(t, args)
	if lo, hi, _ := t.Range(); t.IsAtom() {
		if lo != logic.NoLower {
			e.assert(call("<=", number(lo), text))
		}
		if hi != logic.NoUpper {
			e.assert(call("<=", text, number(hi)))
		}
	}
	e.texts[t] = text
	return text
}

func (e *encoder) expression(t *logic.Term, args []string) string {
	switch t.Op {
	case logic.OpConst:
		if t.Sort == logic.Bool {
			return strconv.FormatBool(t.Offset() == 1)
		}
		return number(t.Offset())
	case logic.OpVar:
		return e.declare(0, sortNames[t.Sort])
	case logic.OpApply:
		return e.define(sortNames[t.Sort], e.apply(t, args))
	case logic.OpSum:
		for i := range args {
			args[i] = call("*", number(t.Summand(i).Coeff), args[i])
		}
		return call("+", append(args, number(t.Offset()))...)
	case logic.OpLe:
		return call("<=", args[0], "0")
	case logic.OpEq:
		return call("=", args[0], "0")
	case logic.OpProduct, logic.OpNot:
		return call(opNames[t.Op], args...)
	case logic.OpDiv, logic.OpMod:
		text := call(opNames[t.Op], args...)
		if lo, _, _ := t.Args[1].Range(); lo <= 0 {
			text = call("ite", call("<", "0", args[1]), text, e.apply(t, args))
		}
		return e.define("Int", text)
	case logic.OpBitAnd, logic.OpBitOr, logic.OpBitXor:
		return e.define("Int", e.bitwise(t, args[0], args[1]))
	}
	return e.define(sortNames[t.Sort], call(opNames[t.Op], args...))
}

// bitwise stays within arithmetic for constant masks, since Z3 converts to bit-vectors slowly.
func (e *encoder) bitwise(t *logic.Term, x, y string) string {
	mask, ok := t.Args[1].Const()
	if !ok {
		unsigned := e.define("Int", call("bv2int", call(opNames[t.Op], call("(_ int2bv 32)", x), call("(_ int2bv 32)", y))))
		return call("ite", call("<", unsigned, number(1<<31)), unsigned, call("-", unsigned, number(1<<32)))
	}
	var and string
	if mask >= 0 {
		and = selectBits(x, mask)
	} else {
		and = call("-", x, selectBits(x, ^mask))
	}
	switch t.Op {
	case logic.OpBitOr:
		return call("-", call("+", x, y), and)
	case logic.OpBitXor:
		return call("-", call("+", x, y), call("*", "2", and))
	}
	return and
}

// selectBits returns x & mask for a non-negative mask, as a sum over its runs of ones.
func selectBits(x string, mask int64) string {
	runs := []string{"0", "0"}
	for mask != 0 {
		start := bits.TrailingZeros64(uint64(mask))
		width := bits.TrailingZeros64(^uint64(mask >> start))
		runs = append(runs, call("*", number(1<<start), call("mod", call("div", x, number(1<<start)), number(1<<width))))
		mask &^= (1<<width - 1) << start
	}
	return call("+", runs...)
}
