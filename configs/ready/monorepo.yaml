# rsc settings for every package below this folder. `rsc explain RULE` describes a rule.
# A package may have its own rsc.yaml, starting with `extends: ../../rsc.yaml`.
preset: recommended

# Tests and their helpers break the rules on purpose.
exclude:
  - "**/*.{test,spec,e2e-spec}.{ts,tsx,mts,cts}"
  - "**/{test,tests,__test__,__tests__,__mocks__}"

# To hold some packages to more, or to less:
# overrides:
#   - files: packages/core
#     preset: strict
#   - files: packages/legacy
#     preset: casts
