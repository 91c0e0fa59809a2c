// preset: strict
function widthOf(row?: { width: number }) {
  return (!row! ? 5 : 6).toFixed();
}

export const witness = () => void widthOf();
