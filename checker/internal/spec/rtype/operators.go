package rtype

import (
	"strings"
	"unicode"
)

const (
	conditionPrecedence = 3
	RelationPrecedence  = 10
	unaryPrecedence     = 14
	atomPrecedence      = 15
)

// Precedence says how tightly each binary operator binds, for the parser and the printer alike.
var Precedence = map[string]int{
	"<=>": 1, "=>": 2, "?": conditionPrecedence,
	"||": 4, `\/`: 4, "&&": 5, `/\`: 5, "|": 6, "^": 7, "&": 8,
	"=": 9, "==": 9, "===": 9, "!=": 9, "!==": 9,
	"<": RelationPrecedence, "<=": RelationPrecedence, ">": RelationPrecedence, ">=": RelationPrecedence,
	"instanceof": RelationPrecedence, "in": RelationPrecedence,
	"<<": 11, ">>": 11, ">>>": 11, "+": 12, "-": 12, "*": 13, "/": 13, "%": 13,
}

// BinaryOf applies an operator.
func BinaryOf(operator string, left, right *Expr) *Expr {
	return &Expr{Op: Binary, Text: operator, Args: []*Expr{left, right}}
}

// IsNullish returns the predicate that e is null or undefined.
func IsNullish(e *Expr) *Expr {
	return BinaryOf("||", BinaryOf("===", e, &Expr{Op: Null}), BinaryOf("===", e, &Expr{Op: Undefined}))
}

// FieldOf reads a field.
func FieldOf(object *Expr, name string) *Expr {
	return &Expr{Op: Field, Text: name, Args: []*Expr{object}}
}

// IsDigit reports whether a byte is a decimal digit.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// IsNamePart reports whether a character may stand in a name.
func IsNamePart(r rune) bool {
	return r == '_' || r == '$' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// NameLength returns the length of the name that a text starts with.
func NameLength(text string) int {
	if end := strings.IndexFunc(text, func(r rune) bool { return !IsNamePart(r) }); end >= 0 {
		return end
	}
	return len(text)
}
