// preset: strict
function nameOf(user: { name: string } | undefined) {
  return (user! ?? null).name; // expect: nonnull
}

export const witness = () => void nameOf(undefined);
