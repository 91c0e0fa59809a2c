// preset: strict
function nameOf(user: { name: string } | undefined) {
  return (user! ?? { name: "" }).name;
}

export const witness = () => void nameOf(undefined);
