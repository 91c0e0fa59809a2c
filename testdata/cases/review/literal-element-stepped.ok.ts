// preset: strict
function flip(bits: (0 | 1)[]) {
  for (let i = 0; i < bits.length; i++) bits[i] = bits[i] ? 0 : 1;
  bits.forEach((bit) => ["off", "on"][bit].trim());
}

export const witness = () => flip([1]);
