//! The indexes that take part: builds each for one text, and has it timed.
//!
//! Every engine in `Engine::ALL` is here by itself. One with a parameter to sweep needs an arm in [`settings`].

use std::rc::Rc;
use std::slice;
use std::time::Duration;

use cpu_time::ProcessTime;
use peak_alloc::PeakAlloc;
use revfind::build::{Options, build_raw};
use revfind::{Engine, Index, Memory};

use crate::baselines::{self, Baseline, Bidirectional, Fm, Hybrid, Lz77, Psi, Rlcsa, Suffixes, Variant};
use crate::contender::Contender;
use crate::figures::{FM, HYBRID, LZ_SEARCH, LZ_TRIES, RLCSA, Row, Series};
use crate::patterns::{Pattern, Set};
use crate::trial::Trial;
use crate::{Outcome, claims, speed_ups};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const SKIPS: [u32; 6] = [32, 64, 128, 256, 512, 1024];
const RLCSA_RATES: [u32; 9] = [4, 8, 16, 32, 64, 128, 256, 512, 1024];
/// The least M that the paper gives the hybrid index.
const SHORTEST_HYBRID: usize = 8;
/// The slow indexes that the paper's main claims compare get this many budgets.
const PATIENCE: u32 = 10;

/// The builds of `engine`, each with the parameter that tells it from the others.
fn settings(engine: Engine) -> Vec<(Option<u32>, Options)> {
    let plain = Options { engine, ..Options::default() };
    match engine {
        Engine::Sparse => SKIPS.map(|d| (Some(d), Options { skip: Some(d), ..plain.clone() })).into(),
        _ => vec![(None, plain)],
    }
}

/// The CPU time and the peak memory of a build.
#[derive(Clone, Copy, Default)]
struct Cost {
    seconds: f64,
    peak: usize,
    /// What it leaves allocated.
    kept: usize,
}

impl Cost {
    /// Runs `build`, which uses what this cost has paid for, and gives the cost of both.
    fn then<T>(self, build: impl FnOnce() -> T) -> (T, Self) {
        let (start, before) = (ProcessTime::now(), HEAP.current_usage());
        HEAP.reset_peak_usage();
        let made = build();
        let seconds = self.seconds + start.elapsed().as_secs_f64();
        let peak = self.peak.max(self.kept + HEAP.peak_usage() - before);
        (made, Self { seconds, peak, kept: self.kept + HEAP.current_usage() - before })
    }

    fn row(self, name: &str, parameter: Option<u32>) -> Row {
        let (build_seconds, build_memory) = (self.seconds, self.peak);
        Row { name: name.into(), parameter, build_seconds, build_memory, ..Row::default() }
    }
}

impl Series {
    fn add(&mut self, index: &dyn Contender, row: Row, trial: Trial) -> Outcome<()> {
        eprintln!("  {}{}", row.label(), if row.compact { ", compact" } else { "" });
        self.rows.push(Row { cells: trial.time(index)?, ..row });
        Ok(())
    }

    fn add_baseline(&mut self, index: &impl Baseline, row: Row, trial: Trial) -> Outcome<()> {
        self.add(index, Row { memory: index.bytes(), ..row }, trial)
    }

    fn add_engine(&mut self, parameter: Option<u32>, options: Options, trial: Trial) -> Outcome<()> {
        let (engine, mut file) = (options.engine, Vec::new());
        let (built, cost) = Cost::default().then(|| build_raw("text", trial.text.into(), options, &mut file));
        if let Err(refusal) = built {
            eprintln!("  {} is left out: {refusal}", engine.name());
            return Ok(());
        }
        for compact in [false, true] {
            let before = HEAP.current_usage();
            let index = Index::open(file.clone(), if compact { Memory::Compact } else { Memory::Fast })?;
            let (memory, info) = (HEAP.current_usage() - before, index.info());
            let is_claimed = engine == Engine::Sparse && compact && parameter == Some(claims::SKIP);
            let budget = trial.budget * if is_claimed { PATIENCE } else { 1 };
            let (measure, file) = (info.z.or(info.e), Some(file.len()));
            let row = Row { compact, measure, file, memory, ..cost.row(engine.name(), parameter) };
            self.add(&index, row, Trial { budget, ..trial })?;
        }
        Ok(())
    }
}

pub fn series(
    name: &str,
    text: &[u8],
    sets: Vec<Set>,
    budget: Duration,
    fm_rates: &[u32],
) -> Outcome<Series> {
    eprintln!("{name}");
    let (suffixes, sorted) = Cost::default().then(|| Suffixes::new(text));
    let (psi, with_psi) = sorted.then(|| Rc::new(Psi::new(&suffixes)));
    let sets = Pattern::answer(sets, &suffixes);
    let trial = Trial { text, sets: &sets, budget, is_sampled: false };
    let mut series =
        Series { text: name.into(), n: suffixes.array.len() as u64, r: psi.runs.into(), ..Series::default() };

    for (parameter, options) in Engine::ALL.iter().copied().flat_map(settings) {
        series.add_engine(parameter, options, trial)?;
    }

    let sampled = Trial { is_sampled: true, ..trial };
    for rate in RLCSA_RATES {
        let (index, cost) = with_psi.then(|| Rlcsa::new(psi.clone(), &suffixes, rate));
        series.add_baseline(&index, cost.row(RLCSA, Some(rate)), sampled)?;
    }
    for &rate in fm_rates {
        match Cost::default().then(|| Fm::new(text, rate)) {
            (Some(index), cost) => series.add_baseline(&index, cost.row(FM, Some(rate)), sampled)?,
            (None, _) => eprintln!("  {FM} is left out: it cannot index all 256 bytes"),
        }
    }

    let (phrases, parsed) = sorted.then(|| baselines::parse(&suffixes));
    let (patient, measure) = (Trial { budget: budget * PATIENCE, ..trial }, Some(phrases.len() as u64));
    for (name, variant) in [(LZ_TRIES, Variant::Tries), (LZ_SEARCH, Variant::BinarySearch)] {
        let (index, cost) = parsed.then(|| Lz77::new(&suffixes, &phrases, variant));
        series.add_baseline(&index, Row { measure, ..cost.row(name, None) }, patient)?;
    }
    for set in sets.iter().filter(|set| set[0].bytes.len() >= SHORTEST_HYBRID) {
        let longest = set[0].bytes.len() as u32;
        let (index, cost) = parsed.then(|| Hybrid::new(text, &phrases, longest));
        let own_length = Trial { sets: slice::from_ref(set), ..patient };
        series.add_baseline(&index, cost.row(HYBRID, Some(longest)), own_length)?;
    }

    eprintln!("  the speed-ups");
    series.speed_ups = speed_ups::measure(&Bidirectional::new(psi, &suffixes, &phrases), &sets);
    Ok(series)
}
