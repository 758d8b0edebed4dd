// All that is shown of one search: its board, sentence, chart, counters and standing in the race.

const ENDINGS = { solved: "Solved", none: "No solution, proved", cut: "Cut" };

class Pane {
  constructor(search, replay) {
    const section = fromTemplate("pane", byId("panes"));
    const find = (selector) => section.querySelector(selector);
    this.search = search;
    this.playback = new Playback(search, replay.n);
    this.board = new BoardView(find(".board"), replay, search.isTree);
    const levels = replay.n - replay.given.length;
    this.chart = new ChartView(find("figure"), this.playback, search.isTree, levels);
    this.sentence = find(".sentence");
    this.endButton = find(".ending");
    find("h2").textContent = search.method;
    find(".about").textContent = `${search.about}.`;
    this.counters = search.counters.map((name) => {
      const pair = append(find(".counters"), "div");
      append(pair, "dt", {}, name);
      return append(pair, "dd");
    });
    this.standing = fromTemplate("standing", byId("standings"));
    this.standing.querySelector("b").textContent = search.method;
    this.drawn = null;
  }

  draw(clock) {
    const { playback, drawn } = this;
    playback.seek(clock.step);
    // A screen reader cannot keep up with a search that is playing.
    this.sentence.setAttribute("aria-live", clock.isPlaying ? "off" : "polite");
    // The track lengthens with the race, so that a search that ends early can be seen to do so.
    const track = Math.min(clock.last, clock.step + 100);
    this.standing.querySelector("i").style.width = `${(100 * playback.step) / track}%`;
    if (playback.step === drawn) return;
    this.drawn = playback.step;
    this.board.draw(playback, playback.step === drawn + 1 && !clock.isFast);
    this.chart.draw(playback.step);
    setText(this.sentence, playback.sentence);
    this.counters.forEach((value, index) => setText(value, grouped(playback.counters[index])));
    setText(this.standing.querySelector(".news"), this.news());
  }

  news() {
    const { playback, search } = this;
    const state = playback.step === playback.last ? ENDINGS[search.ending] : "Searching";
    const noun = search.method === "bfs" ? null : search.isTree ? "backtrack" : "attempt";
    const setbacks = noun && several(playback.counters[search.counters.indexOf(`${noun}s`)], noun);
    return `${state} at step ${grouped(playback.step)}${setbacks ? `, with ${setbacks}` : ""}`;
  }
}
