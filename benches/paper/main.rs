//! The paper's experiment: size, memory, build time, count and locate, for every engine and the baselines.
//!
//! It writes `figures.md`, `times.tsv` and `plots.json`, which `npm run bench:paper` then draws. All times are CPU time.

mod baselines;
mod claims;
mod contender;
mod figures;
mod lineup;
mod patterns;
mod plots;
mod report;
mod speed_ups;
mod texts;
mod trial;

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;

/// Where it writes.
const FOLDER: &str = "target/paper";

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Repeats the experiment of Belazzougui, Cunial, Gagie, Prezza and Raffinot.
#[derive(Parser)]
#[command(bin_name = "npm run bench:paper --")]
struct Arguments {
    /// Texts, or folders whose *.txt files are the texts
    corpora: Vec<PathBuf>,
    /// A folder of *.fasta.gz genomes, which make the texts "aureus" and "pseudo-real"
    #[arg(long, default_value = "/usr/share/doc/ragout/examples/S.Aureus/references")]
    genomes: PathBuf,
    /// Measure only the text with this name, and keep the last run's figures for the others
    #[arg(long)]
    only: Vec<String>,
    /// A Pizza&Chili pattern file, to use on the text that it names instead of generated patterns
    #[arg(long)]
    patterns: Vec<PathBuf>,
    /// The CPU time for each index, operation and pattern length
    #[arg(long, default_value_t = 20)]
    cell_ms: u64,
    /// The sampling rates of fm-index, as powers of two. It sorts the suffixes anew for each
    #[arg(long, value_delimiter = ',', default_value = "5", value_parser = clap::value_parser!(u32).range(..=16))]
    fm_levels: Vec<u32>,
    /// Measure nothing, and write the tables and plots from the last run's figures
    #[arg(long)]
    redraw: bool,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

fn load(saved: &Path) -> Outcome<Vec<figures::Series>> {
    let bytes = fs::read(saved).map_err(|error| format!("{}: {error}", saved.display()))?;
    Ok(serde_json::from_slice(&bytes)?)
}

/// Saves the figures after each text, so that a run which is cut short can still be drawn.
fn measure_all(arguments: &Arguments, saved: &Path) -> Outcome<()> {
    let files =
        arguments.patterns.iter().map(|path| patterns::File::read(path)).collect::<Outcome<Vec<_>>>()?;
    let mut sources = texts::find(&arguments.corpora, &arguments.genomes)?;
    sources.retain(|source| arguments.only.is_empty() || arguments.only.contains(&source.name));
    if sources.is_empty() {
        return Err("there is no text to measure; give a folder of *.txt files".into());
    }
    if let Some(file) = files.iter().find(|file| sources.iter().all(|source| source.name != file.text)) {
        return Err(format!("a pattern file is for the text \"{}\", which is not measured", file.text).into());
    }
    let mut all = if arguments.only.is_empty() || !saved.exists() { Vec::new() } else { load(saved)? };
    let fm_rates: Vec<u32> = arguments.fm_levels.iter().map(|level| 1 << level).collect();
    baselines::check();
    for source in sources {
        let text = source.load()?;
        if text.len() < 2 {
            return Err(format!("the text \"{}\" is shorter than any pattern", source.name).into());
        }
        let given: Vec<_> =
            files.iter().filter(|file| file.text == source.name).map(|file| file.patterns.clone()).collect();
        let sets = if given.is_empty() { patterns::generate(&text) } else { given };
        let budget = Duration::from_millis(arguments.cell_ms);
        all.retain(|series| series.text != source.name);
        all.push(lineup::series(&source.name, &text, sets, budget, &fm_rates)?);
        fs::write(saved, serde_json::to_vec(&all)?)?;
    }
    Ok(())
}

fn run(arguments: &Arguments) -> Outcome<()> {
    let folder = Path::new(FOLDER);
    let saved = folder.join("figures.json");
    fs::create_dir_all(folder)?;
    if !arguments.redraw {
        measure_all(arguments, &saved)?;
    }
    let all = load(&saved)?;
    let figures = report::markdown(&all);
    fs::write(folder.join("figures.md"), &figures)?;
    fs::write(folder.join("times.tsv"), report::times(&all))?;
    fs::write(folder.join("plots.json"), plots::json(&all).to_string())?;
    print!("{figures}");
    Ok(())
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    // A bare `cargo bench` runs every benchmark, and this one needs to be asked for.
    if arguments.corpora.is_empty() && arguments.only.is_empty() && !arguments.redraw {
        eprintln!("paper: no corpus given; see `npm run bench:paper -- --help`");
        return ExitCode::SUCCESS;
    }
    run(&arguments).map_or_else(
        |error| {
            eprintln!("paper: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
