# Every rule that proofs rest on is an error.
rules:
  cast: error
  nonnull: error
  guard: error
  refinement: error
  bounds: error
  immutability: error
  init: error
  overload: error
  narrowing: error
  key: error
  variance: error
  any: error
  throws: warn
  nan: off
  type: error
  annotation: error
