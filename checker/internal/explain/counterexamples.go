package explain

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// counterexample is a set of values for which a check fails.
type counterexample struct {
	text                 string
	notInteger, negative bool
	// kind is that of the first value.
	kind scalar.Kinds
}

// counterexample returns nil if the check has nothing to show.
func (e *Explainer) counterexample(check *obligations.Check) *counterexample {
	shown := e.shownFor(check)
	if len(shown) == 0 {
		return nil
	}
	var terms []*logic.Term
	for _, s := range shown {
		terms = append(terms, s.Value.Tag, s.Value.Payload)
	}
	model, ok := e.plausibleModel(check, shown[0].Value, terms)
	if !ok {
		return nil
	}
	example := &counterexample{notInteger: model[0] != 0 && shown[0].Value == check.Value, negative: model[1] < 0, kind: kindOf(shown[0].Value, model[0])}
	var parts []string
	for i, s := range shown {
		parts = append(parts, describe(s.Value, model[2*i], model[2*i+1]))
		if i == 0 && example.kind.Within(scalar.Number) && check.Type != nil && !e.Types.Kinds(check.Type).Meets(scalar.Number) && s.Value == check.Value {
			parts[i] = "a number" // which one is of no account
		}
		if i == 0 && example.kind == scalar.String && check.Problem != obligations.GuardFails && check.Type != nil && e.Types.Kinds(check.Type).Meets(scalar.String) && s.Value == check.Value {
			parts[i] = "any string"
		}
		if i > 0 {
			parts[i] = fmt.Sprintf("`%s` is %s", s.Text, parts[i])
		}
	}
	example.text = fmt.Sprintf("`%s` may be %s", shown[0].Text, parts[0])
	if len(parts) > 1 {
		example.text += " when " + strings.Join(parts[1:], " and ")
	}
	if e.System.RestsOnInference(check.Query) || isRounded(check) {
		example.text = "as far as rsc could infer, " + example.text
	}
	return example
}

// plausibleModel prefers a failure with an integer, which is likelier to be the real mistake.
func (e *Explainer) plausibleModel(check *obligations.Check, first scalar.Value, terms []*logic.Term) ([]int64, bool) {
	if isInteger := e.Generator.Enc.Has(first, scalar.Int); isInteger != e.Builder.True && isInteger != e.Builder.False {
		if model, ok := e.System.Counterexample(liquid.Query{Path: check.Path, Goal: e.Builder.Implies(isInteger, check.Goal)}, terms); ok {
			return model, true
		}
	}
	return e.System.Counterexample(check.Query, terms)
}

func (e *Explainer) shownFor(check *obligations.Check) (shown []obligations.Shown) {
	name := "the value"
	if check.Subject != nil {
		name = ir.TextOf(check.Subject)
	} else if check.Name != "" {
		name = check.Name
	}
	isLiteral := check.Subject != nil && (ast.IsLiteralExpression(check.Subject) || ast.IsSignedNumericLiteral(check.Subject))
	switch v := check.Value; {
	case v.Tag == nil, isLiteral, check.Problem == obligations.InRange && check.Subject == nil:
	case check.Problem == obligations.IsPresent, v.Kinds.Within(scalar.Number | scalar.Nullish), !v.Kinds.Within(e.Types.Kinds(check.Type)):
		shown = append(shown, obligations.Shown{Text: name, Value: v})
	}
	if check.Length != nil {
		list := name
		if check.Problem == obligations.InRange || check.Problem == obligations.Admitted {
			list = "array"
			if check.Object != nil {
				list = ir.TextOf(check.Object)
			}
		}
		shown = append(shown, obligations.Shown{Text: list + ".length", Value: e.Generator.Enc.Int(check.Length)})
	}
	const maxShown = 4
	for _, s := range check.Context {
		if s.Text != name && len(shown) < maxShown {
			shown = append(shown, s)
		}
	}
	return shown
}

func kindOf(v scalar.Value, tag int64) scalar.Kinds {
	if kind := scalar.OfTag(tag); kind.Meets(v.Kinds) {
		return kind
	}
	return v.Kinds & -v.Kinds
}

func describe(v scalar.Value, tag, payload int64) string {
	kind := kindOf(v, tag)
	switch kind {
	case scalar.Int:
		return strconv.FormatInt(payload, 10)
	case scalar.Fraction:
		return strconv.FormatFloat(float64(payload)+0.5, 'f', -1, 64)
	}
	return kindNames[kind]
}

var kindNames = map[scalar.Kinds]string{
	scalar.Int: "an integer", scalar.Fraction: "a fraction", scalar.NaN: "NaN", scalar.PosInf: "Infinity", scalar.NegInf: "-Infinity",
	scalar.Undefined: "undefined", scalar.Null: "null", scalar.Boolean: "a Boolean", scalar.String: "a string", scalar.Symbol: "a symbol",
	scalar.BigInt: "a BigInt", scalar.Object: "an object", scalar.Function: "a function",
}

// isRounded reports whether a check is about arithmetic on fractions, of which only bounds are known.
func isRounded(check *obligations.Check) bool {
	return check.Subject != nil && check.Subject.Kind != ast.KindIdentifier && check.Value.Kinds.Within(scalar.Number) && check.Value.Kinds.Meets(scalar.Fraction|scalar.NaN)
}
