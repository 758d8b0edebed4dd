// What the queens on a board attack. A queen is [row, column].

class Attacks {
  constructor(queens, n, isToroidal) {
    this.n = n;
    this.wrap = isToroidal ? n : 2 * n;
    /** The last queen that was seen on each line. */
    this.holders = new Array(6 * n).fill(null);
    /** The queens that are neighbours on a line, of which there is a pair for each collision. */
    this.pairs = [];
    for (const queen of queens) {
      const [row, column] = queen;
      for (const line of [row, n + column, this.rising(row, column), this.falling(row, column)]) {
        if (this.holders[line]) this.pairs.push([this.holders[line], queen]);
        this.holders[line] = queen;
      }
    }
  }

  rising(row, column) {
    return 2 * this.n + ((row + column) % this.wrap);
  }

  falling(row, column) {
    return 4 * this.n + ((row - column + this.n) % this.wrap);
  }

  hasQueen(row) {
    return this.holders[row] !== null;
  }

  covers(row, column) {
    const { holders, n } = this;
    return Boolean(
      holders[row] ||
      holders[n + column] ||
      holders[this.rising(row, column)] ||
      holders[this.falling(row, column)],
    );
  }
}
