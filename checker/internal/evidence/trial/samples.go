package trial

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Limits on an argument, which must stay short enough to read.
const (
	maxNesting = 3
	maxMembers = 6
	maxSamples = 6
)

var plainName = regexp.MustCompile(`^[A-Za-z$][\w$]*$`)

// sample is an argument to try. Each trial makes its own, since it may change it.
type sample struct {
	text string
	make func() value
}

func constant(v value) sample {
	text, _ := json.Marshal(v)
	switch v {
	case null:
		text = []byte("null")
	case undefined:
		text = []byte("undefined")
	}
	return sample{string(text), func() value { return v }}
}

func constants(values ...value) (samples []sample) {
	for _, v := range values {
		samples = append(samples, constant(v))
	}
	return samples
}

func listOf(items ...sample) sample {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.text
	}
	return sample{"[" + strings.Join(texts, ", ") + "]", func() value {
		made := &list{}
		for _, item := range items {
			made.items = append(made.items, item.make())
		}
		return made
	}}
}

func objectOf(names []string, members []sample) sample {
	text := "{}"
	if len(names) > 0 {
		texts := make([]string, len(names))
		for i, name := range names {
			texts[i] = name + ": " + members[i].text
		}
		text = "{ " + strings.Join(texts, ", ") + " }"
	}
	return sample{text, func() value {
		made := &object{map[string]value{}}
		for i, name := range names {
			made.members[name] = members[i].make()
		}
		return made
	}}
}

// samples returns the simplest values of a type, or none if it has none that can be written as a literal.
func (r Runner) samples(t *typing.Type, nesting int) (samples []sample) {
	if t == nil || nesting > maxNesting {
		return nil
	}
	if t.IsTypeParameter() && typing.IsTop(r.Types.Constraint(t)) {
		return constants(0.0)
	}
	for _, member := range r.Types.Constraint(t).Distributed() {
		switch flags := member.Flags(); {
		case typing.IsTop(member):
			samples = append(samples, append(constants(null, 0.0, ""), objectOf(nil, nil))...)
		case flags&checker.TypeFlagsUndefined != 0:
			samples = append(samples, constant(undefined))
		case flags&checker.TypeFlagsNull != 0:
			samples = append(samples, constant(null))
		case flags&checker.TypeFlagsEnumLike != 0:
		case typing.Literal(member) != nil:
			samples = append(samples, constant(typing.Literal(member)))
		case flags&checker.TypeFlagsNumber != 0:
			samples = append(samples, constants(0.0, 1.0, -1.0)...)
		case flags&checker.TypeFlagsString != 0:
			samples = append(samples, constants("", "a")...)
		case flags&checker.TypeFlagsObject != 0:
			samples = append(samples, r.structures(member, nesting+1)...)
		}
	}
	samples = slices.DeleteFunc(samples, func(s sample) bool { return !isASCII(s.text) })
	return samples[:min(len(samples), maxSamples)]
}

func (r Runner) structures(t *typing.Type, nesting int) (samples []sample) {
	if r.Types.IsArrayType(t) {
		samples = []sample{listOf()}
		if items := r.samples(r.Types.Element(t, -1), nesting); len(items) > 0 {
			samples = append(samples, listOf(items[0]))
		}
		return samples
	}
	var names []string
	var choices [][]sample
	switch symbol := t.Symbol(); {
	case typing.TupleLength(t) >= 0:
		for i := range r.Types.Traits(t).MinLength {
			choices = append(choices, r.samples(r.Types.Element(t, i), nesting))
		}
	case symbol == nil || symbol.Flags&ast.SymbolFlagsClass != 0 || r.Types.Kinds(t) != scalar.Object && len(r.Types.GetPropertiesOfType(t)) > 0 || r.Types.TypeHasCallOrConstructSignatures(t):
		return nil
	default:
		for _, property := range r.Types.GetPropertiesOfType(t) {
			if !plainName.MatchString(property.Name) {
				return nil
			}
			if property.Flags&ast.SymbolFlagsOptional == 0 {
				if names = append(names, property.Name); len(names) > maxMembers {
					return nil
				}
			}
		}
		for _, name := range names {
			choices = append(choices, r.samples(r.Types.GetTypeOfSymbol(r.Types.GetPropertyOfType(t, name)), nesting))
		}
	}
	for _, members := range combinations(choices, maxSamples) {
		if typing.TupleLength(t) >= 0 {
			samples = append(samples, listOf(members...))
		} else {
			samples = append(samples, objectOf(names, members))
		}
	}
	return samples
}

// combinations returns some ways to pick one of each choice, those with the earliest picks first.
func combinations(choices [][]sample, limit int) (all [][]sample) {
	spare := 0
	for _, choice := range choices {
		if len(choice) == 0 {
			return nil
		}
		spare += len(choice) - 1
	}
	var pick func(picked []sample, left int)
	pick = func(picked []sample, left int) {
		if len(picked) == len(choices) {
			if left == 0 {
				all = append(all, slices.Clone(picked))
			}
			return
		}
		for i, s := range choices[len(picked)] {
			if i <= left && len(all) < limit {
				pick(append(picked, s), left-i)
			}
		}
	}
	for sum := 0; sum <= spare && len(all) < limit; sum++ {
		pick(nil, sum)
	}
	return all
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > '~' })
}
