// A place in one recorded search. It applies changes, and knows no algorithm.
// `page.rs` describes the data. A square is row × n + column.

const EMPTY = -1;
/** The steps between two saved boards. Going back or far means going on from the nearest. */
const SAVED_EVERY = 1024;

class Playback {
  constructor(search, n) {
    this.n = n;
    this.order = search.order;
    this.last = search.order.length - 1;
    this.changes = search.changes.map(([template, gain, level, ...rest]) => {
      const [action, words, lifts, puts] = search.templates[template];
      const [numbers, lifted, put] = [words.length - 1, lifts, puts].map((count) =>
        rest.splice(0, count),
      );
      const value = level === 0 ? null : level - 1;
      const [nextLine, collisions] = search.isTree ? [value, null] : [null, value];
      const gains = search.gains[gain];
      return { action, words, numbers, lifted, put, refused: rest, gains, nextLine, collisions };
    });
    this.step = 0;
    /** The column of each row's queen, without the given ones. */
    this.columns = new Int16Array(n).fill(EMPTY);
    this.counters = Float64Array.from(this.at(0).gains);
    this.saved = [];
    for (let step = 0; step <= this.last; step += SAVED_EVERY) {
      this.advance(step);
      this.saved.push([this.columns.slice(), this.counters.slice()]);
    }
  }

  at(step) {
    return this.changes[this.order[step]];
  }

  get change() {
    return this.at(this.step);
  }

  get sentence() {
    const { words, numbers } = this.change;
    return words.map((word, index) => word + (numbers[index] ?? "")).join("");
  }

  seek(step) {
    const target = Math.min(step, this.last);
    const index = Math.floor(target / SAVED_EVERY);
    if (this.step > target || this.step < index * SAVED_EVERY) {
      [this.columns, this.counters] = this.saved[index].map((values) => values.slice());
      this.step = index * SAVED_EVERY;
    }
    this.advance(target);
  }

  advance(target) {
    const { n, columns, counters } = this;
    while (this.step < target) {
      const { lifted, put, gains } = this.at(++this.step);
      for (let i = 0; i < lifted.length; i++) columns[(lifted[i] / n) | 0] = EMPTY;
      for (let i = 0; i < put.length; i++) columns[(put[i] / n) | 0] = put[i] % n;
      for (let i = 0; i < gains.length; i++) counters[i] += gains[i];
    }
  }

  /** The first later step that is this action, or Infinity. */
  next(action) {
    for (let step = this.step + 1; step <= this.last; step++) {
      if (this.at(step).action === action) return step;
    }
    return Infinity;
  }

  /** The last step that is this action, or -1. */
  lastOf(action) {
    let step = this.last;
    while (step >= 0 && this.at(step).action !== action) step--;
    return step;
  }
}
