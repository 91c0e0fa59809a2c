package scalar

import (
	"math"
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
)

var awkward = []float64{0, 1, -1, 2, 7, -7, 0.5, -0.5, 2.75, 1 << 31, 1<<32 + 1, math.NaN(), math.Inf(1), math.Inf(-1)}

func toInt32(n float64) int32 {
	if math.IsNaN(n) || math.IsInf(n, 0) {
		return 0
	}
	return int32(int64(n))
}

var reference = map[string]func(x, y float64) float64{
	"+":   func(x, y float64) float64 { return x + y },
	"-":   func(x, y float64) float64 { return x - y },
	"*":   func(x, y float64) float64 { return x * y },
	"/":   func(x, y float64) float64 { return x / y },
	"%":   math.Mod,
	"&":   func(x, y float64) float64 { return float64(toInt32(x) & toInt32(y)) },
	"|":   func(x, y float64) float64 { return float64(toInt32(x) | toInt32(y)) },
	">>":  func(x, y float64) float64 { return float64(toInt32(x) >> (toInt32(y) & 31)) },
	">>>": func(x, y float64) float64 { return float64(uint32(toInt32(x)) >> (toInt32(y) & 31)) },
}

// world holds two numbers as facts about variables, so that nothing is folded.
type world struct {
	*Encoder
	x, y   Value
	proves func(*logic.Term) bool
}

func newWorld(x, y float64) world {
	b := logic.NewBuilder()
	e, system := NewEncoder(b), liquid.NewSystem(b, nil)
	v, w := e.Fresh("x", Number), e.Fresh("y", Number)
	path := &liquid.Path{Fact: b.And(e.Same(v, e.Number(x)), e.Same(w, e.Number(y)))}
	return world{e, v, w, func(goal *logic.Term) bool { return system.Prove(liquid.Query{Path: path, Goal: goal}).Proven }}
}

func TestArithmeticAllowsTheTrueResult(t *testing.T) {
	exact := 0
	for operator, compute := range reference {
		for _, x := range awkward {
			for _, y := range awkward {
				want := compute(x, y)
				if !math.IsInf(want, 0) && math.Abs(want) > maxSafe {
					continue
				}
				w := newWorld(x, y)
				result, _ := w.Arithmetic(operator, w.x, w.y)
				same := w.Same(result, w.Number(want))
				if w.proves(w.b.Not(same)) {
					t.Errorf("%v %s %v is proven not to be %v", x, operator, y, want)
				}
				if w.proves(same) {
					exact++
				}
			}
		}
	}
	if exact < 400 {
		t.Errorf("only %d results are known exactly", exact)
	}
}

func TestComparisonsAreExact(t *testing.T) {
	for _, x := range awkward {
		for _, y := range awkward {
			w := newWorld(x, y)
			for name, claim := range map[string]*logic.Term{
				"<":      w.b.Iff(w.Less(w.x, w.y), w.b.Bool(x < y)),
				"<=":     w.b.Iff(w.AtMost(w.x, w.y), w.b.Bool(x <= y)),
				"===":    w.b.Iff(w.StrictEqual(w.x, w.y), w.b.Bool(x == y)),
				"truthy": w.b.Iff(w.Truthy(w.x), w.b.Bool(x != 0 && !math.IsNaN(x))),
			} {
				if !w.proves(claim) {
					t.Errorf("%s of %v and %v is not what JavaScript gives", name, x, y)
				}
			}
		}
	}
}
