# Every rule is on, and a finding stops the build if there is evidence that it fails.
rules:
  cast: evidence
  nonnull: evidence
  guard: evidence
  refinement: evidence
  bounds: evidence
  immutability: evidence
  init: evidence
  overload: evidence
  narrowing: evidence
  key: evidence
  variance: evidence
  any: evidence
  throws: evidence
  nan: warn
  type: evidence
  annotation: evidence
