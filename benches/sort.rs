//! Prints the milliseconds that sorting one file's suffixes takes, with the builder's own general sorter.
//! The section `build` of `npm run bench` holds a whole build against that.

use std::hint::black_box;
use std::time::Instant;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    // A bare `cargo bench` passes only `--bench`.
    let Some(path) = env::args().nth(1).filter(|argument| argument != "--bench") else {
        eprintln!("this program is run by `npm run bench -- CORPUS_FOLDER`");
        return Ok(());
    };
    let text = fs::read(path)?;
    let mut array = vec![0; text.len()];
    let start = Instant::now();
    divsufsort::sort_in_place(&text, black_box(&mut array));
    println!("{}", start.elapsed().as_secs_f64() * 1e3);
    Ok(())
}
