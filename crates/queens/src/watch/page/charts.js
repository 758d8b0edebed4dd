// The picture beside a board: a tree that grows, or a number over time.

const PLOT = { left: 34, top: 10, width: 406, height: 186 };
/** A tree with more nodes is a smudge. */
const MOST_NODES = 600;

const plotX = (share) => (PLOT.left + share * PLOT.width).toFixed(1);
const plotY = (share) => (PLOT.top + share * PLOT.height).toFixed(1);

/** The search tree, as far as it is small enough to draw. */
class Tree {
  constructor(playback, levels) {
    this.levels = Math.max(levels, 1);
    this.root = { depth: 0, born: 0, children: [] };
    /** The node at which the search stands after each step. */
    this.visits = [];
    for (let node = this.root, size = 1; this.visits.length <= playback.last;) {
      const born = this.visits.length;
      const { lifted, put } = playback.at(born);
      lifted.forEach(() => (node = node.parent));
      for (const square of put) {
        const parent = node;
        node = parent.children.find((child) => child.square === square);
        if (node) continue;
        if (++size > MOST_NODES) return;
        node = { square, parent, born, depth: parent.depth + 1, children: [] };
        parent.children.push(node);
      }
      this.visits.push(node);
    }
  }

  /** Each leaf gets a place of its own, and a parent stands midway over her children. */
  picture(step) {
    const nodes = [];
    let leaves = 0;
    const lay = (node) => {
      nodes.push(node);
      const places = node.children.filter((child) => child.born <= step).map(lay);
      return (node.place = places.length ? (places[0] + places.at(-1)) / 2 : leaves++);
    };
    lay(this.root);
    const point = (node) => [
      plotX(0.5 + (node.place - (leaves - 1) / 2) / Math.max(leaves, 8)),
      plotY(node.depth / this.levels),
    ];
    const route = [];
    for (let node = this.visits[step]; node; node = node.parent) route.push(point(node));
    return {
      title: `The search tree: ${several(nodes.length, "board")} so far`,
      labels: ["0", String(this.levels), "", ""],
      trace: nodes
        .slice(1)
        .map((node) => `M${point(node.parent)}L${point(node)}`)
        .join(""),
      route: `M${route.join("L")}`,
      now: route[0],
    };
  }
}

/** A tree search's depth or a local search's collisions, step by step. */
class Series {
  constructor(playback, isDepth, levels) {
    Object.assign(this, { isDepth, last: playback.last, restarts: [], span: 0 });
    this.values = new Float32Array(playback.last + 1);
    this.most = Math.max(isDepth ? levels : 0, 1);
    for (let step = 0, depth = 0; step <= playback.last; step++) {
      const { action, lifted, put, collisions } = playback.at(step);
      depth += put.length - lifted.length;
      this.values[step] = isDepth ? depth : (collisions ?? NaN);
      this.most = Math.max(this.most, collisions ?? 0);
      if (action === "restart") this.restarts.push(step);
    }
  }

  /** Depth runs downwards, as in the tree. */
  point(step, value) {
    const share = value / this.most;
    return [plotX(step / this.span), plotY(this.isDepth ? share : 1 - share)];
  }

  /** Cuts the first `span` steps into strokes, each with its least and greatest value. */
  stretch(span) {
    this.span = span;
    this.width = Math.ceil(span / PLOT.width);
    this.strokes = [];
    for (let from = 0; from <= span; from += this.width) {
      let [least, most] = [Infinity, -Infinity];
      for (let step = from; step < from + this.width && step <= span; step++) {
        const value = this.values[step];
        if (value < least) least = value;
        if (value > most) most = value;
      }
      const pen = this.strokes.at(-1) ? "L" : "M";
      this.strokes.push(
        least > most ? "" : `${pen}${this.point(from, most)}L${this.point(from, least)}`,
      );
    }
  }

  picture(step) {
    // The axis doubles as the run goes on, so that its start can be seen too.
    const span = Math.min(this.last, 100 * 2 ** Math.ceil(Math.log2(Math.max(step / 100, 1))));
    if (span !== this.span) this.stretch(span);
    const value = this.values[step];
    const isKnown = !Number.isNaN(value);
    const restarts = this.restarts.filter((at) => at <= step);
    const ends = this.isDepth ? ["0", String(this.most)] : [String(this.most), "0"];
    const name = this.isDepth ? "Depth" : "Collisions";
    return {
      title: isKnown ? `${name} over time, now ${value}` : "Collisions, once the board is full",
      labels: [...ends, several(span, "step"), restarts.length ? "dashes are restarts" : ""],
      trace: this.strokes.slice(0, Math.floor((step + 1) / this.width)).join(""),
      restarts: restarts.map((at) => `M${plotX(at / span)} ${PLOT.top}v${PLOT.height}`).join(""),
      now: isKnown ? this.point(step, value) : null,
    };
  }
}

class ChartView {
  constructor(figure, playback, isTree, levels) {
    this.figure = figure;
    this.tree = isTree ? new Tree(playback, levels) : null;
    this.series = new Series(playback, isTree, levels);
  }

  draw(step) {
    const { figure } = this;
    const source = this.tree?.visits[step] ? this.tree : this.series;
    const picture = source.picture(step);
    figure.classList.toggle("series", source === this.series);
    setText(figure.querySelector("figcaption"), picture.title);
    figure.querySelector("svg").setAttribute("aria-label", picture.title);
    figure.querySelectorAll("text").forEach((text, index) => setText(text, picture.labels[index]));
    for (const part of ["trace", "route", "restarts"])
      setPath(figure, `.${part}`, picture[part] ?? "");
    const now = figure.querySelector(".now");
    now.style.display = picture.now ? "" : "none";
    picture.now?.forEach((place, axis) => now.setAttribute(["cx", "cy"][axis], place));
  }
}
