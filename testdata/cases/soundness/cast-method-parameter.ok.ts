interface Sink {
  put(item: string): number;
}

const upper = {
  put(item: string): number {
    return item.toUpperCase().length;
  },
};

export function sink(): Sink {
  return upper as Sink;
}

export function witness(): boolean {
  return sink().put("a") < 0;
}
