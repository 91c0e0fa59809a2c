interface Sink {
  put(item: string | number): number;
}

const upper = {
  put(item: string): number {
    return item.toUpperCase().length;
  },
};

export function sink(): Sink {
  return upper as Sink; // expect: cast
}

export function witness(): boolean {
  return sink().put(1) < 0;
}
