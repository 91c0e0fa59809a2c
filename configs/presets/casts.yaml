# Only what the code itself claims: casts, `!`, type guards and refinements.
rules:
  cast: error
  nonnull: error
  guard: error
  refinement: error
  bounds: off
  immutability: off
  init: off
  overload: off
  narrowing: off
  key: off
  variance: off
  any: off
  throws: off
  nan: off
  type: error
  annotation: error
