// The picture of a board. Inside it a square is 1 × 1, and around it `FRAME` gives the measures.

const FRAME = { left: 30, top: 22, side: 384, right: 32 };
/** Larger boards have no room for a number in each row. */
const MOST_NUMBERED = 30;
/** Larger boards have dots for queens, and plain squares. */
const MOST_DETAILED = 48;

class BoardView {
  constructor(svg, replay, isTree) {
    const { n } = replay;
    Object.assign(this, { svg, n, isTree, isToroidal: replay.isToroidal });
    this.given = replay.given.map((square) => this.rowAndColumn(square));
    this.blocked = new Set(replay.blocked);
    this.radius = Math.max(0.56, n / 55);
    svg.classList.toggle("dense", n > MOST_DETAILED);
    for (const layer of svg.querySelectorAll("svg")) layer.setAttribute("viewBox", `0 0 ${n} ${n}`);
    setPath(
      svg,
      ".blocked",
      this.outline((row, column) => this.isBlocked(row, column)),
    );

    const group = svg.querySelector(".queens");
    const href = n > MOST_DETAILED ? "#dot" : "#crown";
    for (const [y, x] of this.given) append(group, "use", { href, x, y, class: "queen given" });
    this.rows = Array.from({ length: n }, (_, row) => row);
    this.queens = this.rows.map((y) => append(group, "use", { href, y, class: "queen" }));
    this.addLabels();
  }

  addLabels() {
    const { n, svg } = this;
    const every = [1, 2, 5, 10, 20].find((step) => n / step <= 16);
    const labels = svg.querySelector(".labels");
    for (const index of this.rows.filter((index) => (index + 1) % every === 0)) {
      append(labels, "text", { x: FRAME.left + this.middle(index), y: FRAME.top / 2 }, index + 1);
      append(labels, "text", { x: FRAME.left / 2, y: FRAME.top + this.middle(index) }, index + 1);
    }
    const x = FRAME.left + FRAME.side + FRAME.right / 2;
    this.choices = (this.isTree && n <= MOST_NUMBERED ? this.rows : []).map((row) =>
      append(svg.querySelector(".choices"), "text", { x, y: FRAME.top + this.middle(row) }),
    );
  }

  middle(index) {
    return ((index + 0.5) * FRAME.side) / this.n;
  }

  rowAndColumn(square) {
    return [Math.floor(square / this.n), square % this.n];
  }

  isBlocked(row, column) {
    return this.blocked.has(row * this.n + column);
  }

  /** The squares that pass `test`, as a rectangle for each run of them. */
  outline(test) {
    let path = "";
    for (let row = 0; row < this.n; row++) {
      for (let column = 0; column < this.n; column++) {
        const from = column;
        while (column < this.n && test(row, column)) column++;
        if (column > from) path += `M${from} ${row}H${column}v1H${from}z`;
      }
    }
    return path;
  }

  draw({ columns, change }, isOneStepOn) {
    const { svg, n } = this;
    const own = this.rows.filter((row) => columns[row] !== EMPTY).map((row) => [row, columns[row]]);
    const attacks = new Attacks([...this.given, ...own], n, this.isToroidal);
    svg.classList.toggle("sliding", isOneStepOn && ["move", "swap"].includes(change.action));
    this.queens.forEach((queen, row) => {
      queen.style.display = columns[row] === EMPTY ? "none" : "";
      if (columns[row] !== EMPTY) queen.style.transform = `translateX(${columns[row]}px)`;
    });
    const count = this.given.length + own.length;
    svg.setAttribute("aria-label", `A board with ${several(count, "queen")}`);

    // On a full board every square is attacked, and showing that would say nothing.
    const isShaded = (row, column) => count < n && attacks.covers(row, column);
    setPath(svg, ".attacked", this.outline(isShaded));
    const lines = attacks.pairs.map(([one, other]) => `M${centre(one)}L${centre(other)}`);
    setPath(svg, ".collisions", lines.join(""));
    const isFree = (row, column) => !attacks.covers(row, column) && !this.isBlocked(row, column);
    if (this.isTree) {
      this.drawChoices(attacks, isFree);
      this.drawNextLine(change.nextLine, isFree);
    }
    this.drawChange(change, columns);
  }

  drawChoices(attacks, isFree) {
    const choices = (row) => this.rows.reduce((sum, column) => sum + isFree(row, column), 0);
    const counts = this.rows.map((row) => (attacks.hasQueen(row) ? null : choices(row)));
    this.choices.forEach((text, row) => {
      setText(text, String(counts[row] ?? ""));
      text.classList.toggle("none", counts[row] === 0);
    });
    if (this.n <= MOST_NUMBERED) return;
    const [x, height] = [FRAME.left + FRAME.side + 3, FRAME.side / this.n];
    const unit = (FRAME.right - 3) / Math.max(8, ...counts);
    const bar = (count, row) =>
      count ? `M${x} ${FRAME.top + row * height}h${count * unit}v${0.8 * height}H${x}z` : "";
    setPath(this.svg, ".choice-bars", counts.map(bar).join(""));
  }

  drawNextLine(line, isFree) {
    const { n } = this;
    const isRow = line < n;
    const outline = isRow ? `M0 ${line}h${n}v1H0z` : `M${line - n} 0v${n}h1V0z`;
    const isDead =
      line !== null &&
      !this.rows.some((across) => (isRow ? isFree(line, across) : isFree(across, line - n)));
    setPath(this.svg, ".next", line === null ? "" : outline).classList.toggle("dead", isDead);
  }

  drawChange(change, columns) {
    const { svg, radius } = this;
    // These change every row, and a mark on each would hide the board.
    const isWholesale = ["start", "restart"].includes(change.action);
    const [lifted, put, refused] = [change.lifted, change.put, change.refused].map((squares) =>
      isWholesale ? [] : squares.map((square) => this.rowAndColumn(square)),
    );
    const left = lifted.filter(([row, column]) => columns[row] !== column);
    setPath(svg, ".lifted", left.map((square) => ring(square, 0.75 * radius)).join(""));
    setPath(svg, ".put", put.map((square) => ring(square, radius)).join(""));
    setPath(svg, ".refused", refused.map((square) => cross(square, 0.5 * radius)).join(""));
    setPath(svg, ".rays", change.action === "place" ? this.rays(put.at(-1)) : "");

    const made = this.isTree ? [] : left.map(([row, from]) => [row, from, columns[row]]);
    const tried = refused.map(([row, to]) => [row, columns[row], to]);
    const moves = [...made, ...tried].filter(([, from]) => from !== EMPTY);
    const arrows = moves.map((move) => arrow(...move, radius)).join("");
    setPath(svg, ".arrows", arrows).classList.toggle("tried", refused.length > 0);
  }

  /** A queen's four lines of attack. The board's edge cuts them short. */
  rays([row, column]) {
    const { n } = this;
    const [x, y] = [column + 0.5, row + 0.5];
    const diagonals = (this.isToroidal ? [-n, 0, n] : [0]).map(
      (shift) => `M${x - y + shift} 0l${n} ${n}M${x + y + shift} 0l${-n} ${n}`,
    );
    return `M0 ${y}h${n}M${x} 0v${n}${diagonals.join("")}`;
  }
}

const centre = ([row, column]) => `${column + 0.5} ${row + 0.5}`;
const ring = (square, r) =>
  `M${centre(square)}m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const cross = (square, r) =>
  `M${centre(square)}m${-r} ${-r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`;

/** An arrow along a row, which stops short of the mark at its end. */
function arrow(row, from, to, gap) {
  if (Math.abs(to - from) <= gap) return "";
  const back = Math.sign(from - to) * gap;
  const [x, y] = [0.45 * back, 0.3 * gap];
  return `M${centre([row, from])}H${to + 0.5 + back}m${x} ${-y}l${-x} ${y}l${x} ${y}`;
}
