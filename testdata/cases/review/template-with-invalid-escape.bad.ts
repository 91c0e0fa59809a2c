// preset: strict
function trimmed(pieces: TemplateStringsArray) {
  pieces.forEach((piece) => piece.trim());
}

export const witness = () => trimmed`\unicode`; // expect: variance
