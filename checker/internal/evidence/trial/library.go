package trial

import (
	"math"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// invoke calls one of the program's functions, or one of the few of the library that trials know.
func (m *machine) invoke(in *ir.Instr, args []value) value {
	this, arguments := args[1], spread(in.Arguments(), args[2:])
	if function, isOwn := args[0].(*closure); isOwn && in.Op == ir.Call {
		return m.call(function, arguments)
	}
	contract := m.Effects.Callee(in).Contract
	if args[0] != (builtin{}) || contract == nil {
		panic(stuck{})
	}
	if len(contract.Requires) > 0 {
		holds, known := contract.Admits(library.Call{This: operand(this), Arguments: operands(arguments)})
		if m.failIf(known && !holds && m.isAt(in, verdict.Throws) && !slices.ContainsFunc(arguments, isHuge)); !holds {
			panic(stuck{})
		}
	}
	switch this := this.(type) {
	case *list:
		return m.listMethod(this, contract.Name, arguments)
	case string:
		return stringMethod(this, contract.Name, arguments)
	}
	// These texts are the samples, neither of which starts like a number.
	m.failIf(m.isAt(in, verdict.NaN) && len(arguments) > 0 && (arguments[0] == "a" && len(arguments) == 1 || arguments[0] == "" && contract.Name != "call"))
	return function(contract.Owner+"."+contract.Name, arguments)
}

func isHuge(v value) bool {
	n, isNumber := v.(float64)
	return isNumber && n > math.MaxInt32 && !math.IsInf(n, 0)
}

func operand(v value) any {
	switch v := v.(type) {
	case float64, string, bool:
		return v
	case ir.Undefined:
		return nil
	case *list:
		return library.List(len(v.items))
	}
	return library.Unknown{}
}

func operands(values []value) (all []any) {
	for _, v := range values {
		all = append(all, operand(v))
	}
	return all
}

var roundings = map[string]func(float64) float64{"Math.floor": math.Floor, "Math.ceil": math.Ceil, "Math.trunc": math.Trunc, "Math.abs": math.Abs}

func function(name string, arguments []value) value {
	first := argument(arguments, 0)
	n, isNumber := first.(float64)
	switch {
	case roundings[name] != nil:
		return roundings[name](as[float64](first))
	case name == "Math.min" && len(arguments) == 2:
		return math.Min(as[float64](first), as[float64](arguments[1]))
	case name == "Math.max" && len(arguments) == 2:
		return math.Max(as[float64](first), as[float64](arguments[1]))
	case name == "NumberConstructor.isInteger":
		return isNumber && n == math.Trunc(n) && !math.IsInf(n, 0)
	case name == "NumberConstructor.isFinite":
		return isNumber && !math.IsNaN(n) && !math.IsInf(n, 0)
	case name == "NumberConstructor.isNaN":
		return isNumber && math.IsNaN(n)
	case name == "ArrayConstructor.isArray":
		_, isList := first.(*list)
		return kindOf(first) == scalar.Object && isList
	}
	panic(stuck{})
}

func stringMethod(text, name string, arguments []value) value {
	switch {
	case len(arguments) == 0 && name == "trim":
		return strings.TrimSpace(text)
	case len(arguments) == 0 && name == "toLowerCase":
		return strings.ToLower(text)
	case len(arguments) == 0 && name == "toUpperCase":
		return strings.ToUpper(text)
	case len(arguments) != 1:
	case name == "includes":
		return strings.Contains(text, as[string](arguments[0]))
	case name == "startsWith":
		return strings.HasPrefix(text, as[string](arguments[0]))
	case name == "endsWith":
		return strings.HasSuffix(text, as[string](arguments[0]))
	case name == "indexOf":
		return float64(strings.Index(text, as[string](arguments[0])))
	case name == "split":
		parts := &list{}
		for part := range strings.SplitSeq(text, as[string](arguments[0])) {
			parts.items = append(parts.items, part)
		}
		return parts
	}
	panic(stuck{})
}

func (m *machine) listMethod(this *list, name string, arguments []value) value {
	switch {
	case name == "push":
		this.items = append(this.items, arguments...)
		return float64(len(this.items))
	case (name == "pop" || name == "shift") && len(this.items) == 0:
		return undefined
	case name == "pop":
		last := this.items[len(this.items)-1]
		this.items = this.items[:len(this.items)-1]
		return last
	case name == "slice" && len(arguments) == 0:
		return &list{slices.Clone(this.items)}
	case (name == "sort" || name == "reverse") && len(this.items) < 2:
		return this
	case name == "indexOf" && len(arguments) == 1:
		return float64(slices.Index(this.items, arguments[0]))
	case name == "reduce" && len(arguments) == 2 && len(this.items) == 0:
		return arguments[1]
	case len(arguments) == 1:
		return m.scan(this, name, as[*closure](arguments[0]))
	}
	panic(stuck{})
}

// scan runs the methods that call a function on each element.
func (m *machine) scan(this *list, name string, f *closure) value {
	endings := map[string]value{"forEach": undefined, "find": undefined, "findIndex": -1.0, "some": false, "every": true, "map": &list{}, "filter": &list{}}
	result := endings[name]
	if result == nil {
		panic(stuck{})
	}
	for i, length := 0, len(this.items); i < length; i++ {
		item := this.items[i]
		answer := m.call(f, []value{item, float64(i), this})
		switch passed := isTruthy(answer); {
		case len(this.items) != length:
			panic(stuck{})
		case name == "map":
			as[*list](result).items = append(as[*list](result).items, answer)
		case name == "filter" && passed:
			as[*list](result).items = append(as[*list](result).items, item)
		case name == "find" && passed:
			return item
		case name == "findIndex" && passed:
			return float64(i)
		case name == "some" && passed, name == "every" && !passed:
			return passed
		}
	}
	return result
}
