//! The particles that are alive at once, and their resampling.

use rand::RngExt;

use super::particle::Particle;
use crate::logarithm::ZERO;
use crate::random::Random;

#[derive(Default)]
pub(super) struct Generation {
    pub(super) particles: Vec<Particle>,
    /// The running sum of weight times twist, in units of the largest, as last weighed.
    running: Vec<f64>,
    /// Those that go on, each with its number of children.
    parents: Vec<(Particle, usize)>,
    /// Those that have ended, kept for their memory.
    spare: Vec<Particle>,
}

impl Generation {
    /// Starts again with copies of `particles`.
    pub(super) fn copy_from(&mut self, particles: &[Particle]) {
        self.spare.append(&mut self.particles);
        for particle in particles {
            self.particles.push(copy(particle, &mut self.spare));
        }
    }

    /// The logarithm of the sum of weight times twist.
    pub(super) fn weigh(&mut self) -> f64 {
        let twisted = |particle: &Particle| particle.ln_weight + particle.ln_twist;
        let ln_largest = self.particles.iter().map(twisted).fold(ZERO, f64::max);
        if ln_largest == ZERO {
            return ZERO;
        }
        let mut sum = 0.0;
        self.running.clear();
        for particle in &self.particles {
            sum += libm::exp(twisted(particle) - ln_largest);
            self.running.push(sum);
        }
        ln_largest + libm::log(sum)
    }

    /// Systematic resampling: lays weight times twist end to end, and gives a particle a child for
    /// each of `count` evenly spaced points in its stretch. Returns false if there is no weight.
    pub(super) fn resample(&mut self, count: usize, rng: &mut Random) -> bool {
        let ln_mean = self.weigh() - libm::log(count as f64);
        if ln_mean == ZERO {
            return false;
        }
        let (sum, offset) = (self.running[self.running.len() - 1], rng.random::<f64>());
        let mut points_before = 0;
        for (particle, through) in self.particles.drain(..).zip(&self.running) {
            let points = ((through / sum * count as f64 + offset) as usize).min(count);
            match points - points_before {
                0 => self.spare.push(particle),
                children => self.parents.push((particle, children)),
            }
            points_before = points;
        }
        for (mut parent, children) in self.parents.drain(..) {
            (parent.ln_weight, parent.ln_twist) = (ln_mean - parent.ln_twist, 0.0);
            for _ in 1..children {
                self.particles.push(copy(&parent, &mut self.spare));
            }
            self.particles.push(parent);
        }
        true
    }
}

fn copy(particle: &Particle, spare: &mut Vec<Particle>) -> Particle {
    let mut copy = spare.pop().unwrap_or_default();
    copy.copy_from(particle);
    copy
}
