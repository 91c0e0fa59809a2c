# yaml-language-server: $schema=configs/schema.json
#
# Every setting, at its default. The file is optional: a source file is judged under the nearest
# rsc.yaml in or above its folder. Paths and patterns are relative to the file that holds them.

# Another rsc.yaml to start from.
# extends: ../rsc.yaml

# Sets every rule's severity: application, recommended, strict or casts.
preset: recommended

# Severities that differ from the preset's: error, warn or off.
rules:
  # bounds: warn

# Verify only these files. A pattern that names node_modules adds a dependency.
include:
  # - src
  # - node_modules/some-package

# Do not verify these files.
exclude:
  # - "**/*.test.ts"

# `check` turns an unproven cast, `!`, index or refinement into a warning and a run-time check.
unproven: error

# `false` only checks, and leaves loading to esbuild or other plugins.
erase: true

# preset, rules, unproven and erase for some files. Later entries win.
overrides:
  # - files: src/legacy
  #   preset: casts
