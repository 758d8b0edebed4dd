//! How fast long replays load, jump and play.

use anyhow::Result;

use super::visit::{Device, Site};

const REPLAYS: [&str; 3] = [
    "20 --method lex,min,qs2",
    "100",
    "100 --method lex,lex-cutoff,min,fc-mrv,bfs,middle-out,sosic-gu,min-conflicts,qs2",
];
/// Jumps from end to end, and then plays 1,000 steps a second for five seconds.
const SCRIPT: &str = "(async () => {
    const frame = () => new Promise(requestAnimationFrame);
    const load = performance.getEntriesByType('navigation')[0].domComplete;
    await frame();
    const before = performance.now();
    last.click();
    const jump = performance.now() - before;
    first.click();
    speed.value = 1000;
    speed.dispatchEvent(new Event('change'));
    play.click();
    let frames = 0;
    for (const start = await frame(); await frame() < start + 5000; ) frames++;
    return [load, jump, frames / 5];
})()";

pub(super) fn print(site: &mut Site) -> Result<()> {
    println!("megabytes  load ms  jump ms  frames/s  queens watch");
    for arguments in REPLAYS {
        let megabytes = site.open(arguments, Device::DESK)? as f64 / 1e6;
        let [load, jump, rate]: [f64; 3] = serde_json::from_value(site.browser.evaluate(SCRIPT)?)?;
        println!("{megabytes:9.1}  {load:7.0}  {jump:7.0}  {rate:8.0}  {arguments}");
    }
    Ok(())
}
