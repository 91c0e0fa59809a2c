// rsc-verify prelude, version 1. The checker recognises the file by this line.

/** A `T` of which the predicate `_P` holds. The predicate calls the value `v`. To tsc it is just `T`. */
export type Refined<T, _P extends string> = T;

/** A number with no fractional part; neither NaN nor infinite. */
export type int = Refined<number, "isInt(v)">;
/** An integer that is not negative. */
export type nat = Refined<number, "isInt(v) && 0 <= v">;
/** An integer above zero. */
export type pos = Refined<number, "isInt(v) && 0 < v">;
/** The `nat` that equals `_n`. */
export type natN<_n> = Refined<nat, "v === _n">;
/** A `nat` that is at most `_n`. */
export type natLE<_n> = Refined<nat, "v <= _n">;
/** A `nat` below `_n`. */
export type natLT<_n> = Refined<nat, "v < _n">;
/** An index into the array or string `_a`, as in `idx<typeof xs>`. */
export type idx<_a> = Refined<nat, "v < len(_a)">;

/** A read-only array with at least one element. */
export type NEArray<T> = Refined<readonly T[], "0 < len(v)">;
/** An array of `_n` elements, as in `ArrayN<number, 3>` or `ArrayN<number, typeof xs.length>`. */
export type ArrayN<T, _n> = Refined<T[], "len(v) === _n">;
/** An array whose elements may be written, but that nobody resizes. */
export type FixedArray<T> = T[];
/** An array that nobody writes, through this reference or any other. */
export type IArray<T> = readonly T[];

/** A value that nobody writes, nor anything that it reaches. To tsc it is just `T`. */
export type Immutable<T> = T;

/** The only reference to an object. It may write immutable fields until it is given away. */
export type Unique<T> = T;

/** `p` must be proven. The call is then erased. */
export declare function assert(p: unknown, message?: string): asserts p;
/** `p` is believed without proof. The call is erased, and counted in the summary. */
export declare function assume(p: unknown, message?: string): asserts p;
