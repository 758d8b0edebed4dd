// What a page shows, read from its text and shapes and not from its script's state.
// Rows and columns count from 1, as in the events.
(() => {
  document.getAnimations().forEach((animation) => animation.finish());
  const number = (text) => Number(text.replace(/\D/g, ""));
  const sorted = (squares) => squares.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const panes = [...document.querySelectorAll(".pane")].map((pane) => {
    const find = (selector) => pane.querySelector(selector);
    const all = (selector) => [...pane.querySelectorAll(selector)];
    const n = find(".squares").viewBox.baseVal.width;
    const board = find(".checks").getBoundingClientRect();
    const squares = Array.from({ length: n * n }, (_, i) => [Math.floor(i / n) + 1, (i % n) + 1]);
    const inside = (selector) => {
      const path = find(selector);
      return squares.filter(([row, column]) =>
        path.isPointInFill({ x: column - 0.5, y: row - 0.5 }),
      );
    };
    const strokes = (selector) =>
      (find(selector).getAttribute("d") ?? "")
        .split("M")
        .slice(1)
        .map((stroke) => stroke.match(/-?[\d.]+/g).map(Number));
    const starts = (selector) => sorted(strokes(selector).map(([x, y]) => [y + 0.5, x + 0.5]));
    const queens = all(".queen")
      .map((queen) => queen.getBoundingClientRect())
      .filter((box) => box.width > 0)
      .map((box) => [box.y + box.height / 2 - board.y, box.x + box.width / 2 - board.x])
      .map((place) => place.map((along) => Math.ceil((along * n) / board.width)));
    return {
      method: find("h2").textContent,
      text: find(".sentence").textContent,
      stats: Object.fromEntries(
        all("dt").map((dt) => [dt.textContent, number(dt.nextSibling.textContent)]),
      ),
      queens: sorted(queens),
      attacked: inside(".attacked"),
      blocked: inside(".blocked"),
      choices: all(".choices text").map((text) => text.textContent),
      bars: strokes(".choice-bars").length,
      next: inside(".next"),
      isDead: find(".next").classList.contains("dead"),
      put: starts(".put"),
      lifted: starts(".lifted"),
      refused: starts(".refused"),
      collisions: strokes(".collisions").length,
      chart: find("figcaption").textContent,
      restarts: strokes(".restarts").length,
      branches: find("figure").classList.contains("series") ? null : strokes(".trace").length,
    };
  });
  return { step: number(document.getElementById("position").textContent.split("of")[0]), panes };
})();
