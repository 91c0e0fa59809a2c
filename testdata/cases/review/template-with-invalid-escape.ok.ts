// preset: strict
function trimmed(pieces: TemplateStringsArray) {
  pieces.raw.forEach((piece) => piece.trim());
}

export const witness = () => trimmed`\unicode`;
