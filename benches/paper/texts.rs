//! The texts: files, a set of genomes, and the paper's "pseudo-real" copies of one stretch of them.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;

use crate::Outcome;

const STRETCH: usize = 200_000;
const COPIES: usize = 100;
/// One base in this many is changed in each copy.
const MUTATE_ONE_IN: usize = 1000;

enum Origin {
    File(PathBuf),
    Genomes(Vec<PathBuf>),
    PseudoReal(PathBuf),
}

pub struct Source {
    pub name: String,
    origin: Origin,
}

/// A text goes by its file's name, without `.txt`.
pub fn name_of(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.strip_suffix(".txt").unwrap_or(&name).into()
}

fn files_in(folder: &Path, ending: &str) -> Outcome<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Outcome<Vec<_>>>()?;
    paths.retain(|path| path.to_string_lossy().ends_with(ending));
    paths.sort();
    Ok(paths)
}

pub fn find(corpora: &[PathBuf], genomes: &Path) -> Outcome<Vec<Source>> {
    let mut sources = Vec::new();
    for corpus in corpora {
        let paths = if corpus.is_file() { vec![corpus.clone()] } else { files_in(corpus, ".txt")? };
        sources.extend(
            paths.into_iter().map(|path| Source { name: name_of(&path), origin: Origin::File(path) }),
        );
    }
    let strains = files_in(genomes, ".fasta.gz").unwrap_or_default();
    if let Some(first) = strains.first().cloned() {
        sources.push(Source { name: "aureus".into(), origin: Origin::Genomes(strains) });
        sources.push(Source { name: "pseudo-real".into(), origin: Origin::PseudoReal(first) });
    } else {
        eprintln!(
            "paper: {} has no genomes, so DNA is left out (Debian: ragout-examples)",
            genomes.display()
        );
    }
    Ok(sources)
}

fn bases(path: &Path) -> Outcome<Vec<u8>> {
    let mut fasta = String::new();
    MultiGzDecoder::new(fs::File::open(path)?).read_to_string(&mut fasta)?;
    Ok(fasta.lines().filter(|line| !line.starts_with('>')).flat_map(str::bytes).collect())
}

impl Source {
    pub fn load(&self) -> Outcome<Vec<u8>> {
        Ok(match &self.origin {
            Origin::File(path) => fs::read(path)?,
            Origin::Genomes(paths) => {
                paths.iter().map(|path| bases(path)).collect::<Outcome<Vec<_>>>()?.concat()
            }
            Origin::PseudoReal(path) => {
                let (genome, mut random) = (bases(path)?, fastrand::Rng::with_seed(1));
                let mut text = genome[..STRETCH.min(genome.len())].repeat(COPIES);
                for _ in 0..text.len() / MUTATE_ONE_IN {
                    let at = random.usize(..text.len());
                    let others: Vec<u8> = b"ACGT".iter().copied().filter(|&base| base != text[at]).collect();
                    text[at] = others[random.usize(..others.len())];
                }
                text
            }
        })
    }
}
