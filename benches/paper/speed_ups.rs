//! Measures the appendix's speed-ups, each combination on the same patterns.

use cpu_time::ProcessTime;

use crate::baselines::{Bidirectional, SPEED_UPS};
use crate::figures::{Effort, SpeedUps};
use crate::patterns::Pattern;

/// Each length, and how many of its patterns are located.
const WORK: [(usize, usize); 2] = [(16, 200), (1024, 30)];
/// The quickest pass counts. A combination gets no further pass once it has taken [`SECONDS`].
const PASSES: usize = 5;
const SECONDS: f64 = 0.5;

pub fn measure(index: &Bidirectional, sets: &[Vec<Pattern>]) -> Vec<SpeedUps> {
    let combination = |(name, on): (&str, _)| {
        let effort = |&(m, most): &(usize, usize)| {
            let set = sets.iter().find(|set| set[0].bytes.len() == m)?;
            // No speed-up touches the reporting of copies, which is all that a very frequent pattern costs.
            let patterns: Vec<_> =
                set.iter().filter(|pattern| !pattern.is_very_frequent()).take(most).collect();
            if patterns.is_empty() {
                return None;
            }
            let (began, mut best, mut steps) = (ProcessTime::now(), f64::MAX, 0);
            for _ in (0..PASSES).take_while(|_| began.elapsed().as_secs_f64() < SECONDS) {
                let start = ProcessTime::now();
                let answers: Vec<_> =
                    patterns.iter().map(|pattern| index.locate(&pattern.bytes, on)).collect();
                best = best.min(start.elapsed().as_nanos() as f64);
                let is_right =
                    patterns.iter().zip(&answers).all(|(pattern, (found, _))| pattern.is_at(found));
                assert!(is_right, "a position is wrong");
                steps = answers.iter().map(|(_, steps)| steps).sum();
            }
            Some(Effort {
                m,
                time: best / patterns.len() as f64,
                steps: steps as f64 / patterns.len() as f64,
            })
        };
        SpeedUps {
            name: name.into(),
            bytes: index.bytes(on),
            efforts: WORK.iter().filter_map(effort).collect(),
        }
    };
    SPEED_UPS.map(combination).into()
}
