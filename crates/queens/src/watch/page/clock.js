// The one clock of a replay, which counts steps.

/** Steps a second. */
const SPEEDS = [1, 2, 4, 10, 30, 100, 300, 1000, 3000, 10000, 30000, 100000];
/** A speed that grows with the step, so that a run of any length takes about a minute. */
const RISING = 0;
const IS_CALM = matchMedia("(prefers-reduced-motion: reduce)").matches;
/** A speed at which every step is seen. */
const EASY_SPEED = IS_CALM ? 2 : 4;
/** A run with more steps starts at the rising speed. */
const MOST_EASY_STEPS = 300;
/** The milliseconds for which a picture stays at least, while the replay plays. */
const SHORTEST_FRAME = IS_CALM ? 450 : 0;

class Clock {
  constructor(last, onChange) {
    Object.assign(this, { last, onChange, step: 0, isPlaying: false, frame: 0 });
    this.speed = last > MOST_EASY_STEPS ? RISING : EASY_SPEED;
  }

  get rate() {
    return this.speed === RISING ? Math.max(EASY_SPEED, this.step / 4) : this.speed;
  }

  get isFast() {
    return this.isPlaying && this.rate > EASY_SPEED;
  }

  goTo(step) {
    cancelAnimationFrame(this.frame);
    this.isPlaying = false;
    this.step = Math.max(0, Math.min(step, this.last));
    this.onChange();
  }

  setSpeed(speed) {
    this.speed = speed;
    this.onChange();
  }

  faster() {
    this.setSpeed(SPEEDS.find((speed) => speed > this.rate) ?? SPEEDS.at(-1));
  }

  slower() {
    this.setSpeed(SPEEDS.filter((speed) => speed < this.rate).at(-1) ?? SPEEDS[0]);
  }

  toggle() {
    if (this.isPlaying) return this.goTo(this.step);
    if (this.step === this.last) this.step = 0;
    this.isPlaying = true;
    let [before, shown, owed] = [null, -Infinity, 0];
    const tick = (now) => {
      // Time in a hidden tab does not count.
      owed += (this.rate * Math.min(now - (before ?? now), 250)) / 1000;
      before = now;
      if (owed >= 1 && now - shown >= SHORTEST_FRAME) {
        if (this.step + owed >= this.last) return this.goTo(this.last);
        this.step += Math.floor(owed);
        [shown, owed] = [now, owed % 1];
        this.onChange();
      }
      this.frame = requestAnimationFrame(tick);
    };
    this.frame = requestAnimationFrame(tick);
    this.onChange();
  }
}
