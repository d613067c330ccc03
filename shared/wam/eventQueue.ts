interface Entry<Event> {
  frame: number;
  arrival: number;
  event: Event;
}

function precedes<Event>(a: Entry<Event>, b: Entry<Event>): boolean {
  return a.frame < b.frame || (a.frame === b.frame && a.arrival < b.arrival);
}

/** Events by frame, and by arrival within a frame. A binary heap, since hosts queue whole lanes one after another. */
export class EventQueue<Event> {
  private readonly heap: Entry<Event>[] = [];
  private arrivals = 0;

  get size(): number {
    return this.heap.length;
  }

  /** The frame of the earliest event. The queue must not be empty. */
  get nextFrame(): number {
    return this.heap[0].frame;
  }

  add(frame: number, event: Event): void {
    const { heap } = this;
    const entry = { frame, arrival: this.arrivals++, event };
    let place = heap.length;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (!precedes(entry, heap[parent])) break;
      heap[place] = heap[parent];
      place = parent;
    }
    heap[place] = entry;
  }

  /** Removes the earliest event. The queue must not be empty. */
  take(): Event {
    const { heap } = this;
    const { event } = heap[0];
    const lastPlace = heap.length - 1;
    const last = heap[lastPlace];
    let place = 0;
    for (let child = 1; child < lastPlace; child = 2 * place + 1) {
      if (child + 1 < lastPlace && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = last;
    heap.pop();
    return event;
  }

  clear(): void {
    this.heap.length = 0;
  }
}
