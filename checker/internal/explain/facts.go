package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/constraints"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// Facts says what can be proven of the values seen in a range. Only what holds wherever a name was seen is said.
func (e *Explainer) Facts(sightings []constraints.Sighting, start, end int) (facts []string) {
	const maxNames = 12
	var names []string
	byName := map[string][]constraints.Sighting{}
	for _, s := range sightings {
		if s.End <= start || s.Start >= end {
			continue
		}
		if byName[s.Text] == nil {
			names = append(names, s.Text)
		}
		byName[s.Text] = append(byName[s.Text], s)
	}
	for _, name := range names[:min(len(names), maxNames)] {
		if known := e.factsOf(byName[name], sightings); len(known) > 0 {
			facts = append(facts, fmt.Sprintf("`%s`: %s", name, strings.Join(known, ", ")))
		}
	}
	return facts
}

func (e *Explainer) factsOf(seen, others []constraints.Sighting) (facts []string) {
	b, enc, name := e.Builder, e.Generator.Enc, seen[0].Text
	holds := func(formula func(constraints.Sighting) *logic.Term) bool {
		return !slices.ContainsFunc(seen, func(s constraints.Sighting) bool {
			return !e.System.Prove(liquid.Query{Path: s.Path, Goal: formula(s)}).Proven
		})
	}
	is := func(kinds scalar.Kinds) bool {
		return holds(func(s constraints.Sighting) *logic.Term { return enc.Has(s.Value, kinds) })
	}
	number := func(s constraints.Sighting) scalar.Value { return s.Value }
	switch {
	case !slices.ContainsFunc(seen, func(s constraints.Sighting) bool { return s.Length == nil }):
		name, number = name+".length", func(s constraints.Sighting) scalar.Value { return enc.Int(s.Length) }
	case strings.HasSuffix(name, ".length") && is(scalar.Int): // that goes without saying
	case is(scalar.Int):
		facts = append(facts, "an integer")
	case is(scalar.Finite):
		facts = append(facts, "a finite number")
	case is(scalar.Ordered):
		facts = append(facts, "a number other than NaN")
	case is(scalar.Number):
		return []string{"any number, perhaps a fraction or NaN"}
	case is(scalar.Any &^ scalar.Nullish):
		return []string{"neither null nor undefined"}
	default:
		return []string{"may be null or undefined"}
	}
	if n, constant := number(seen[0]).Payload.Const(); constant && holds(func(s constraints.Sighting) *logic.Term { return enc.Same(number(s), enc.Int(b.Int(n))) }) {
		return append(facts, fmt.Sprintf("`%s === %d`", name, n))
	}
	for _, low := range []int64{2, 1, 0, -1} {
		if (low > 0 || !strings.HasSuffix(name, ".length")) && holds(func(s constraints.Sighting) *logic.Term { return enc.AtMost(enc.Int(b.Int(low)), number(s)) }) {
			facts = append(facts, fmt.Sprintf("`%s >= %d`", name, low))
			break
		}
	}
	for _, other := range others {
		limit, text := other.Value, other.Text
		if other.Length != nil {
			limit, text = enc.Int(other.Length), text+".length"
		}
		if text == name || !limit.Kinds.Within(scalar.Number) || len(seen) > 1 && slices.ContainsFunc(others, func(o constraints.Sighting) bool { return o.Text == other.Text && o.Value != other.Value }) {
			continue
		}
		for i, relation := range []func(x, y scalar.Value) *logic.Term{enc.Same, enc.Less, enc.AtMost} {
			if holds(func(s constraints.Sighting) *logic.Term { return relation(number(s), limit) }) {
				if fact := fmt.Sprintf("`%s %s %s`", name, []string{"===", "<", "<="}[i], text); !slices.Contains(facts, fact) {
					facts = append(facts, fact)
				}
				break
			}
		}
	}
	return facts
}
