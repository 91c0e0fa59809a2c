preset: strict
