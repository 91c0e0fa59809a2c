// preset: strict
function widthOf(row?: { width: number }) {
  return (!row! || 5).toFixed(); // expect: nonnull
}

export const witness = () => void widthOf();
