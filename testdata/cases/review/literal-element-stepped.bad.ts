// preset: strict
function flip(bits: (0 | 1)[]) {
  for (let i = 0; i < bits.length; i++) bits[i] += 1; // expect: variance
  bits.forEach((bit) => ["off", "on"][bit].trim());
}

export const witness = () => flip([1]);
